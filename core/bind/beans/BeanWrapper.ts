import type { Limits } from '../../lang/Limits.js';
import { classOf, isPlainObject } from '../../lang/types.js';
import { TEXT } from '../convert/ConversionService.js';
import { keyTypeOf, parseKey } from '../convert/parseKey.js';
import { BindingLimitException } from '../exceptions/BindingLimitException.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import type { SchemaShape } from '../type/SchemaShape.js';
import { elementAt, factsOf, isUntyped, TypeDescriptor } from '../type/TypeDescriptor.js';
import { signatureFor } from '../type/indexSignatures.js';
import { type Bean, FORBIDDEN_NAMES, isBeanClass } from './BeanProperty.js';
import { BeanType, currentValueOf } from './BeanType.js';
import { Draft, type FormObjects, type Path, type Slot } from './FormObjects.js';
import { type FormOptions, isOptionOf } from './FormOptions.js';
import { LIST_INDEX, type PathSegment } from './PropertyPath.js';

/** The form object itself. A new one holds nothing but initial values. */
export interface RootSlot extends Slot {
  readonly isNew: boolean;
}

export const ANYTHING = TypeDescriptor.of(Object);

/**
 * Finds the place in a form object that a path names, and creates the objects, lists and maps on the way. In a
 * class or an interface it sees only declared properties. A plain object of no type takes any key but those that
 * lead to a prototype, and there the form's schema may give the types.
 */
export class BeanWrapper {
  readonly #root: RootSlot;
  readonly #limits: Limits;
  readonly #objects: FormObjects;
  readonly #options: FormOptions;
  #padding = 0;

  constructor(root: RootSlot, limits: Limits, objects: FormObjects, options: FormOptions) {
    this.#root = root;
    this.#limits = limits;
    this.#objects = objects;
    this.#options = options;
  }

  /** An unknown field gives `undefined`. An index that does not suit its field is an error. */
  locate(segments: Path): Slot | undefined {
    let slot: Slot | undefined = this.#root;
    for (let step = 0; slot && step < segments.length; step++) {
      const path = segments.slice(0, step);
      const segment = segments[step]!;
      const isUnion = factsOf(slot.type).structure?.kind === 'union';
      const type: TypeDescriptor = isUnion
        ? this.#options.choose(slot.type, path, segment, slot.get())
        : slot.type;
      const container = this.#open(slot, type, path, segment, isUnion);
      slot = this.#slotIn(container, type, slot.shape, path, segment, segments[step + 1]);
    }
    return slot;
  }

  #open(slot: Slot, type: TypeDescriptor, path: Path, next: PathSegment, isOption: boolean): unknown {
    const present = this.#objects.findDraft(path) ?? slot.get();
    if (present instanceof Draft) return present;
    if (present != null && path.length === 0) return present;
    if (
      present != null &&
      (!isOption || this.#objects.has(present) || isOptionOf(slot.type, type, present))
    ) {
      // An initial value that is a record can only be replaced.
      const isFixed = this.#root.isNew && factsOf(type).declared && !BeanType.of(type)?.find(next.key)?.set;
      return (isFixed ? this.#objects.draft(type, slot, path, next) : undefined) ?? present;
    }
    const made = this.#objects.create(type, path, next);
    if (made === undefined) return this.#objects.draft(type, slot, path, next);
    slot.set(made);
    // A setter may have kept a copy.
    return (slot.hasSetter ? slot.get() : undefined) ?? made;
  }

  #slotIn(
    container: unknown,
    type: TypeDescriptor,
    outerShape: SchemaShape | undefined,
    path: Path,
    { key, indexed }: PathSegment,
    next?: PathSegment,
  ): Slot | undefined {
    const shape = outerShape?.at([key]);
    if (isPlainObject(container)) return entryOf(container, key, type, shape);
    if (indexed && Array.isArray(container)) return this.#elementOf(container, type, path, key, shape, next);
    if (indexed && container instanceof Map) {
      const mapKey = parseKey(key, keyTypeOf(type));
      return {
        type: type.getMapValueTypeDescriptor() ?? TEXT,
        shape,
        get: () => container.get(mapKey),
        set: (value) => container.set(mapKey, value),
      };
    }
    if (indexed)
      throw new ConversionFailedException(`[${key}] follows something that is neither a list nor a map`);
    if (container == null) return undefined;

    const bean = container instanceof Draft ? container.bean : beanTypeOf(container, type);
    if (bean) return propertyOf(container as Bean | Draft, bean, key, outerShape);
    if (isUntyped(type))
      throw new ConversionFailedException(`.${key} follows something that is not an object`);
    return undefined;
  }

  #elementOf(
    list: unknown[],
    listType: TypeDescriptor,
    path: Path,
    key: string,
    shape: SchemaShape | undefined,
    next: PathSegment | undefined,
  ): Slot {
    const index = Number(key);
    const declared = elementAt(listType, index);
    // With one spelling for each index, `[00]` cannot slip past a rule about `[0]`.
    if (!LIST_INDEX.test(key) || (!declared && factsOf(listType).structure?.kind === 'tuple'))
      throw new ConversionFailedException(`[${key}] is not a list index`);
    if (index >= list.length) this.#checkGrowth(list, index);
    if (index > list.length || factsOf(listType).structure) this.#objects.watch(list, listType, path);

    const type = refine(declared, shape) ?? (isUntyped(listType) ? ANYTHING : TEXT);
    const filler = (): object | undefined => {
      const at = [...path, { key: String(list.length), indexed: true }];
      return (
        next &&
        this.#objects.create(factsOf(listType).structure ? elementAt(listType, list.length)! : type, at, next)
      );
    };
    return {
      type,
      shape,
      get: () => list[index],
      set(value) {
        while (list.length < index) list.push(filler() ?? null);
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

/** An instance of a subclass has its own properties. */
function beanTypeOf(instance: NonNullable<unknown>, type: TypeDescriptor): BeanType | null {
  const owner = classOf(instance);
  if (!isBeanClass(owner)) return null;
  return owner === type.getType() ? BeanType.of(type) : BeanType.ofClass(owner);
}

function propertyOf(
  owner: Bean | Draft,
  bean: BeanType,
  key: string,
  outerShape: SchemaShape | undefined,
): Slot | undefined {
  const property = bean.find(key);
  if (!property) return undefined;
  const { name, hasSetter, set } = property;
  const shape = outerShape?.at([name]);
  const type = refine(property.type, shape) ?? TEXT;
  if (owner instanceof Draft)
    return { type, shape, get: () => owner.values.get(name), set: (value) => owner.values.set(name, value) };
  return (
    set && {
      type,
      shape,
      hasSetter,
      get: () => currentValueOf(owner, property),
      set: (value) => set(owner, value),
    }
  );
}

/** A class's word stands, unless it has none or says only "an object" or "a list". */
function refine(
  declared: TypeDescriptor | undefined,
  shape: SchemaShape | undefined,
): TypeDescriptor | undefined {
  const isVague = !declared || isUntyped(declared) || (declared.isCollection() && !elementAt(declared, 0));
  return (isVague ? shape?.type : undefined) ?? declared;
}

function entryOf(
  object: Bean,
  sent: string,
  objectType: TypeDescriptor,
  shape: SchemaShape | undefined,
): Slot | undefined {
  const bean = factsOf(objectType).declared ? BeanType.of(objectType) : null;
  const member = bean?.find(sent);
  if (bean && !member && !bean.index) return undefined;
  const key = member?.key ?? member?.name ?? (bean?.index ? String(parseKey(sent, bean.index.key)) : sent);
  const get = (): unknown => (Object.hasOwn(object, key) ? object[key] : undefined);
  if (FORBIDDEN_NAMES.has(key) || typeof get() === 'function') return undefined;
  const type = refine(member?.type ?? signatureFor(bean?.index, key)?.value, shape) ?? ANYTHING;
  return { type, shape, get, set: (value) => (object[key] = value) };
}
