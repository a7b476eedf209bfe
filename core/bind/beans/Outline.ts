import { memoize } from '../../lang/lazily.js';
import type { Class } from '../../lang/types.js';
import { unionOf } from '../type/composeTypes.js';
import {
  factsOf,
  type Literal,
  optionsOf,
  typeArgumentsOf,
  type TypeDescriptor,
  typeWith,
} from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import { type Bean, isBeanClass } from './BeanProperty.js';
import { ClassView, isShownAsIs } from './ClassView.js';

/** The members that an object of some type shows. */
export interface Outline {
  readonly members: ReadonlyMap<string, TypeDescriptor>;
  /** The type of all other keys, if it has any. */
  readonly others: TypeDescriptor | undefined;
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

/** Null for a type that does not say which members there are. A union has those of all its options. */
export const outlineOf = memoize((type: TypeDescriptor): Outline | null => {
  const { type: raw, structure } = factsOf(type);
  if (structure?.kind === 'object') {
    const members = new Map(structure.members().map((member) => [member.name, member.type]));
    const others = structure.index()?.value;
    return members.size === 0 && !others ? null : toOutline(members, others);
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

/** Whether a type names its members as a class does. `Record<string, T>` and a type without a name are Java's `Map`. */
export function hasOwnNames(type: TypeDescriptor): boolean {
  const { type: raw, structure, name } = factsOf(type);
  if (structure?.kind === 'union') return structure.options.some(hasOwnNames);
  return structure?.kind === 'object' ? name !== undefined && !structure.index() : isBeanClass(raw);
}

function isObjectLike(type: TypeDescriptor): boolean {
  const { type: raw, structure } = factsOf(type);
  return structure?.kind === 'object' || structure?.kind === 'undescribable' || isBeanClass(raw);
}

function merge(all: readonly (Outline | null)[]): Outline | null {
  if (all.length === 0 || all.includes(null)) return null;
  const outlines = all as readonly Outline[];
  const others = outlines.flatMap((each) => each.others ?? []);
  const typeOf = (name: string): TypeDescriptor =>
    unionOf(outlines.flatMap((each) => each.members.get(name) ?? each.others ?? []));
  const members = new Map(
    outlines.flatMap((each) => [...each.members.keys()]).map((name) => [name, typeOf(name)]),
  );
  return toOutline(members, others.length > 0 ? unionOf(others) : undefined);
}

function toOutline(members: Outline['members'], others: TypeDescriptor | undefined): Outline {
  return {
    members,
    others,
    plainNames: Array.from(members, ([name, type]) => (isShownAsIs(type) ? name : undefined)),
  };
}
