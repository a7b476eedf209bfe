import type { Limits } from '../../lang/Limits.js';
import { classOf, isPlainObject } from '../../lang/types.js';
import { BindingLimitException } from '../BindingLimitException.js';
import { ConversionFailedException } from '../convert/ConversionFailedException.js';
import { TEXT } from '../convert/ConversionService.js';
import { TypeDescriptor } from '../convert/TypeDescriptor.js';
import { FORBIDDEN_NAMES, getBeanProperties, instantiate, isBeanClass } from './BeanProperty.js';
import type { PathSegment } from './PropertyPath.js';

/** A place that a value can be written to: a field, an element of a list, or an entry of a map. */
export interface Slot {
  readonly type: TypeDescriptor;
  readonly primitive?: boolean;
  get(): unknown;
  set(value: unknown): void;
}

const ANYTHING = TypeDescriptor.of(Object);
const LIST_INDEX = /^(?:0|[1-9]\d*)$/;

/**
 * Finds the place in a form object that a path names, and creates the objects, lists and maps on the way. In a
 * class it sees only declared fields. A plain object takes any key but those that lead to a prototype.
 */
export class BeanWrapper {
  readonly #target: object;
  readonly #limits: Limits;
  #padding = 0;

  constructor(target: object, limits: Limits) {
    this.#target = target;
    this.#limits = limits;
  }

  /** An unknown field gives `undefined`. An index that does not suit its field is an error. */
  locate(segments: readonly PathSegment[]): Slot | undefined {
    let slot = this.#slotIn(this.#target, ANYTHING, segments[0]!, segments[1]);
    for (let step = 1; slot && step < segments.length; step++) {
      const segment = segments[step]!;
      let container = slot.get();
      if (container == null) {
        container = create(slot.type, segment);
        if (container !== undefined) slot.set(container);
      }
      slot = this.#slotIn(container, slot.type, segment, segments[step + 1]);
    }
    return slot;
  }

  #slotIn(
    container: unknown,
    type: TypeDescriptor,
    segment: PathSegment,
    next?: PathSegment,
  ): Slot | undefined {
    const { key, indexed } = segment;
    const untyped = type.getType() === Object;
    if (isPlainObject(container)) return entryOf(container, key);
    if (indexed && Array.isArray(container)) {
      return this.#elementOf(
        container,
        key,
        type.getElementTypeDescriptor() ?? (untyped ? ANYTHING : TEXT),
        next,
      );
    }
    if (indexed && container instanceof Map) {
      const valueType = type.getMapValueTypeDescriptor() ?? TEXT;
      return { type: valueType, get: () => container.get(key), set: (value) => container.set(key, value) };
    }
    if (indexed)
      throw new ConversionFailedException(`[${key}] follows something that is neither a list nor a map`);

    const owner = container == null ? undefined : classOf(container);
    if (owner && isBeanClass(owner)) {
      const bean = container as Record<string, unknown>;
      const property = getBeanProperties(owner).get(key);
      if (!property) return undefined;
      const { type = TEXT, primitive } = property;
      return { type, primitive, get: () => bean[key], set: (value) => (bean[key] = value) };
    }
    if (owner && untyped)
      throw new ConversionFailedException(`.${key} follows something that is not an object`);
    return undefined;
  }

  #elementOf(list: unknown[], key: string, type: TypeDescriptor, next: PathSegment | undefined): Slot {
    // With one spelling for each index, `[00]` cannot slip past a rule about `[0]`.
    if (!LIST_INDEX.test(key)) throw new ConversionFailedException(`[${key}] is not a list index`);
    const index = Number(key);
    if (index >= list.length) this.#checkGrowth(list, index);
    return {
      type,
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

function entryOf(object: Record<string, unknown>, key: string): Slot | undefined {
  const get = (): unknown => (Object.hasOwn(object, key) ? object[key] : undefined);
  if (FORBIDDEN_NAMES.has(key) || typeof get() === 'function') return undefined;
  return { type: ANYTHING, get, set: (value) => (object[key] = value) };
}

/** An empty value of a type, provided that the next step of the path can go into it. */
function create(descriptor: TypeDescriptor, next: PathSegment): object | undefined {
  const type = descriptor.getType();
  if (type === Object) return next.indexed && LIST_INDEX.test(next.key) ? [] : {};
  if (next.indexed) return type === Array ? [] : type === Map ? new Map() : undefined;
  return isBeanClass(type) && getBeanProperties(type).has(next.key) ? instantiate(type) : undefined;
}
