import type { Limits } from '../../lang/Limits.js';
import { classOf, isPlainObject } from '../../lang/types.js';
import { BindingLimitException } from '../exceptions/BindingLimitException.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { TEXT } from '../convert/ConversionService.js';
import { TypeDescriptor } from '../type/TypeDescriptor.js';
import type { SchemaShape } from '../type/SchemaShape.js';
import { findBeanProperty, FORBIDDEN_NAMES, instantiate, isBeanClass } from './BeanProperty.js';
import type { PathSegment } from './PropertyPath.js';

/** A place that a value can be written to: a field, an element of a list, or an entry of a map. */
export interface Slot {
  readonly type: TypeDescriptor;
  readonly primitive?: boolean;
  /** What the form's schema expects here. */
  readonly shape: SchemaShape | undefined;
  get(): unknown;
  set(value: unknown): void;
}

const ANYTHING = TypeDescriptor.of(Object);
const LIST_INDEX = /^(?:0|[1-9]\d*)$/;

/**
 * Finds the place in a form object that a path names, and creates the objects, lists and maps on the way. In a
 * class it sees only declared fields. A plain object takes any key but those that lead to a prototype.
 * Where no class gives a type, the form's schema may.
 */
export class BeanWrapper {
  readonly #target: object;
  readonly #limits: Limits;
  readonly #shape: SchemaShape | undefined;
  #padding = 0;

  constructor(target: object, limits: Limits, shape?: SchemaShape) {
    this.#shape = shape;
    this.#target = target;
    this.#limits = limits;
  }

  /** An unknown field gives `undefined`. An index that does not suit its field is an error. */
  locate(segments: readonly PathSegment[]): Slot | undefined {
    let slot = this.#slotIn(this.#target, { type: ANYTHING, shape: this.#shape }, segments[0]!, segments[1]);
    for (let step = 1; slot && step < segments.length; step++) {
      const segment = segments[step]!;
      let container = slot.get();
      if (container == null) {
        container = create(slot.type, segment);
        if (container !== undefined) slot.set(container);
      }
      slot = this.#slotIn(container, slot, segment, segments[step + 1]);
    }
    return slot;
  }

  #slotIn(
    container: unknown,
    { type, shape: outerShape }: Pick<Slot, 'type' | 'shape'>,
    segment: PathSegment,
    next?: PathSegment,
  ): Slot | undefined {
    const { key, indexed } = segment;
    const untyped = type.getType() === Object;
    const shape = outerShape?.at([key]);
    if (isPlainObject(container)) return entryOf(container, key, shape);
    if (indexed && Array.isArray(container)) {
      const element = refine(type.getElementTypeDescriptor(), shape) ?? (untyped ? ANYTHING : TEXT);
      return this.#elementOf(container, key, { type: element, shape }, next);
    }
    if (indexed && container instanceof Map) {
      const valueType = type.getMapValueTypeDescriptor() ?? TEXT;
      return {
        type: valueType,
        shape,
        get: () => container.get(key),
        set: (value) => container.set(key, value),
      };
    }
    if (indexed)
      throw new ConversionFailedException(`[${key}] follows something that is neither a list nor a map`);

    const owner = container == null ? undefined : classOf(container);
    if (owner && isBeanClass(owner)) {
      const bean = container as Record<string, unknown>;
      const found = findBeanProperty(owner, key);
      if (!found) return undefined;
      const [name, { type: declared, primitive }] = found;
      const fieldShape = name === key ? shape : outerShape?.at([name]);
      return {
        type: refine(declared, fieldShape) ?? TEXT,
        primitive,
        shape: fieldShape,
        get: () => bean[name],
        set: (value) => (bean[name] = value),
      };
    }
    if (owner && untyped)
      throw new ConversionFailedException(`.${key} follows something that is not an object`);
    return undefined;
  }

  #elementOf(
    list: unknown[],
    key: string,
    { type, shape }: Pick<Slot, 'type' | 'shape'>,
    next: PathSegment | undefined,
  ): Slot {
    // With one spelling for each index, `[00]` cannot slip past a rule about `[0]`.
    if (!LIST_INDEX.test(key)) throw new ConversionFailedException(`[${key}] is not a list index`);
    const index = Number(key);
    if (index >= list.length) this.#checkGrowth(list, index);
    return {
      type,
      shape,
      get: () => list[index],
      set(value) {
        while (list.length < index) list.push((next && create(type, next)) ?? null);
        list[index] = value;
      },
    };
  }

  #checkGrowth(list: unknown[], index: number): void {
    const { listIndex, parameters } = this.#limits;
    if (index >= listIndex)
      throw new BindingLimitException('listIndex', listIndex, 'A list index is too high');
    // Each skipped element counts as a parameter. Otherwise `a[255].b[255]…` would multiply a small request.
    this.#padding += index - list.length;
    if (this.#padding > Math.max(parameters, listIndex)) {
      throw new BindingLimitException('parameters', parameters, 'List indexes skip too many elements');
    }
  }
}

/** A class's word stands, unless it has none or says only "an object" or "a list". */
function refine(
  declared: TypeDescriptor | undefined,
  shape: SchemaShape | undefined,
): TypeDescriptor | undefined {
  const isVague =
    !declared ||
    declared.getType() === Object ||
    (declared.isCollection() && !declared.getElementTypeDescriptor());
  return (isVague ? shape?.type : undefined) ?? declared;
}

function entryOf(
  object: Record<string, unknown>,
  key: string,
  shape: SchemaShape | undefined,
): Slot | undefined {
  const get = (): unknown => (Object.hasOwn(object, key) ? object[key] : undefined);
  if (FORBIDDEN_NAMES.has(key) || typeof get() === 'function') return undefined;
  return { type: shape?.type ?? ANYTHING, shape, get, set: (value) => (object[key] = value) };
}

/** An empty value of a type, provided that the next step of the path can go into it. */
function create(descriptor: TypeDescriptor, next: PathSegment): object | undefined {
  const type = descriptor.getType();
  if (type === Object) return next.indexed && LIST_INDEX.test(next.key) ? [] : {};
  if (next.indexed) return type === Array ? [] : type === Map ? new Map() : undefined;
  return isBeanClass(type) && findBeanProperty(type, next.key) ? instantiate(type) : undefined;
}
