import { memoize } from '../../lang/lazily.js';
import type { Class } from '../../lang/types.js';
import { unionOf, UNKNOWN } from '../type/composeTypes.js';
import { indexOf } from '../type/indexSignatures.js';
import {
  factsOf,
  type Index,
  type Literal,
  type Member,
  optionsOf,
  typeArgumentsOf,
  type TypeDescriptor,
  typeWith,
} from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import { type Bean, isBeanClass } from './BeanProperty.js';
import { ClassView, isShownAsIs } from './ClassView.js';
import { DeclaredProperties } from './DeclaredProperties.js';
import { isJsonClass } from './jsonMarks.js';

/** The members that an object of some type shows. */
export interface Outline {
  /** The `Pet` of a `Partial<Pet>`, if its JSON decorators apply. */
  readonly origin: Class | undefined;
  readonly members: ReadonlyMap<string, TypeDescriptor>;
  /** The types of all other keys, if it has any. */
  readonly others: Index | undefined;
  /** The names of the members that an object keeps under another key, by that key. */
  readonly names: ReadonlyMap<string, string>;
  /** In the members' order, which most objects have too, the name of each that needs no look at its value. */
  readonly plainNames: readonly (string | undefined)[];
}

export const viewOf = memoize((type: TypeDescriptor) =>
  ClassView.of(TypeScope.of(type.getType() as Class, typeArgumentsOf(type))),
);

/** The one option whose literal members an object has, or else the union itself. */
export function taggedOption(object: Bean, type: TypeDescriptor): TypeDescriptor {
  const fitting = optionsOf(type).filter((option) =>
    tagsOf(option)?.every(([name, values]) => object[name] == null || values.has(object[name] as Literal)),
  );
  return fitting.length === 1 ? fitting[0]! : type;
}

const tagsOf = memoize((option: TypeDescriptor) => {
  const members = outlineOf(option)?.members;
  if (!members) return null;
  return [...members].flatMap(([name, type]) => {
    const { structure } = factsOf(type);
    return structure?.kind === 'choice' ? [[name, structure.names] as const] : [];
  });
});

/** The lists of a union as one. Tuples among them are left as they are. */
export const mergedList = memoize((union: TypeDescriptor): TypeDescriptor | null => {
  const lists = optionsOf(union).filter((each) => each.isCollection());
  const elements = lists.flatMap((each) => each.getElementTypeDescriptor() ?? []);
  if (lists.length === 1) return lists[0]!;
  if (lists.length === 0 || elements.length < lists.length) return null;
  const element = unionOf(elements);
  return typeWith({ content: () => element }, lists[0]);
});

/** The `Pet` of an `Iterable<Pet>`, a generator or a stream. Null if the type is none that says what it yields. */
export const itemTypeOf = memoize((type: TypeDescriptor): TypeDescriptor | null => {
  const items = optionsOf(type).flatMap((option) => {
    const { structure } = factsOf(option);
    return (structure && 'items' in structure && structure.items?.()) || [];
  });
  if (items.length === 0) return null;
  const all = [...items, ...optionsOf(type).flatMap((each) => each.getElementTypeDescriptor() ?? [])];
  return all.length === 1 ? all[0]! : unionOf(all);
});

/** An object with each member under the name that a client knows. */
export function underNames(object: Bean, { names }: Outline): Bean {
  if (names.size === 0) return object;
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [names.get(key) ?? key, value]));
}

/** Null for a type that does not say which members there are. A union has those of all its options. */
export const outlineOf = memoize((type: TypeDescriptor): Outline | null => {
  const { type: raw, structure } = factsOf(type);
  if (structure?.kind === 'object') {
    const members = new Map(structure.members().map((member) => [member.name, member.type]));
    const others = structure.index();
    const names = structure.members().flatMap(({ key, name }) => (key ? [[key, name] as const] : []));
    return members.size === 0 && !others
      ? null
      : toOutline(members, others, new Map(names), originOf(structure.members()));
  }
  if (structure?.kind === 'union') return merge(structure.options.filter(isObjectLike).map(outlineOf));
  if (
    !isBeanClass(raw) ||
    TypeScope.of(raw)
      .hierarchy()
      .some((each) => !each.declaration)
  )
    return null;
  const types = viewOf(type)?.types;
  return types ? toOutline(types, undefined) : null;
});

/** Whether a type names its members as a class does. A `Record` and a type without a name are Java's `Map`. */
export function hasOwnNames(type: TypeDescriptor): boolean {
  const { type: raw, structure, name } = factsOf(type);
  if (structure?.kind === 'union') return structure.options.some(hasOwnNames);
  if (structure?.kind !== 'object') return isBeanClass(raw);
  const isMap = name === undefined || name === 'Record' || structure.members().some(({ key }) => key);
  return !isMap && !structure.index();
}

/** There is none for a type that draws on several classes, or that declares a member of its class anew. */
function originOf(members: readonly Member[]): Class | undefined {
  const [origin, other] = new Set(
    members.map((each) => each.origin).filter((each) => each && isJsonClass(each)),
  );
  if (!origin || other) return undefined;
  const declared = DeclaredProperties.of(TypeScope.of(origin)).members;
  return members.some((each) => each.origin !== origin && declared.has(each.name)) ? undefined : origin;
}

function isObjectLike(type: TypeDescriptor): boolean {
  const { type: raw, structure } = factsOf(type);
  return structure?.kind === 'object' || structure?.kind === 'undescribable' || isBeanClass(raw);
}

function merge(all: readonly (Outline | null)[]): Outline | null {
  if (all.length === 0 || all.includes(null)) return null;
  const outlines = all as readonly Outline[];
  const others = outlines.flatMap((each) => each.others?.value ?? []);
  const typeOf = (name: string): TypeDescriptor =>
    unionOf(outlines.flatMap((each) => each.members.get(name) ?? each.others?.value ?? []));
  const members = new Map(
    outlines.flatMap((each) => [...each.members.keys()]).map((name) => [name, typeOf(name)]),
  );
  const index = others.length > 0 ? indexOf([{ key: UNKNOWN, value: unionOf(others) }]) : undefined;
  return toOutline(members, index, new Map(outlines.flatMap((each) => [...each.names])));
}

function toOutline(
  members: Outline['members'],
  others: Index | undefined,
  names: Outline['names'] = new Map(),
  origin?: Class,
): Outline {
  return {
    origin,
    members,
    others,
    names,
    plainNames: Array.from(members, ([name, type]) => (isShownAsIs(type) ? name : undefined)),
  };
}
