import { once } from '../../lang/lazily.js';
import {
  type EnumType,
  factsOf,
  isUntyped,
  type Literal,
  optionsOf,
  type TypeDescriptor,
  type TypeFacts,
  typeWith,
} from './TypeDescriptor.js';

// The ways in which one type is made of others.

/** A type as the compile step knows it, which admits neither `null` nor `undefined` unless it says so. */
export function declared(facts: Partial<TypeFacts>): TypeDescriptor {
  return typeWith({ declared: true, nullable: false, optional: false, ...facts });
}

export const UNKNOWN = declared({ nullable: true, optional: true });
export const NEVER = choiceOf([], { name: 'never' });

export function orAbsent(type: TypeDescriptor): TypeDescriptor {
  return factsOf(type).optional ? type : typeWith({ optional: true }, type);
}

/** Some literals, or the constants of an enum. To a converter, literals are an enum whose names are its values. */
export function choiceOf(
  given: readonly Literal[] | EnumType,
  facts?: Partial<TypeFacts>,
  doc?: string,
): TypeDescriptor {
  if (Array.isArray(given)) {
    const values = given as readonly Literal[];
    const type = Object.fromEntries(values.map((value) => [String(value), value])) as EnumType;
    const names = new Map(values.map((value) => [value, value]));
    return declared({ type, structure: { kind: 'choice', names }, ...facts });
  }
  const constants = given as EnumType;
  const names = new Map<Literal, Literal>();
  for (const [name, value] of Object.entries(constants))
    if (!names.has(value)) names.set(value, typeof value === 'number' ? name : value);
  return declared({ structure: { kind: 'choice', names, constants, doc }, ...facts });
}

/** `Pet | null` is a `Pet` that may be null, and `'a' | 'b'` one choice. Only what differs more stays a union. */
export function unionOf(types: readonly TypeDescriptor[], name?: string): TypeDescriptor {
  const gaps = {
    nullable: types.some((each) => factsOf(each).nullable),
    optional: types.some((each) => factsOf(each).optional),
  };
  const all = [...new Set(types.flatMap(optionsOf))];
  const untyped = all.find(isUntyped);
  if (untyped) return typeWith(gaps, untyped);

  const literals = all.flatMap((each) => literalsOf(each) ?? []);
  const others = all.filter((each) => !literalsOf(each));
  if (others.length === 0) return choiceOf(literals, { ...gaps, name });
  const options = literals.length > 0 ? [choiceOf(literals), ...others] : others;
  if (options.length === 1) return typeWith(gaps, options[0]);
  return declared({ ...gaps, name, structure: { kind: 'union', options } });
}

function literalsOf(type: TypeDescriptor): Literal[] | undefined {
  const { structure } = factsOf(type);
  return structure?.kind === 'choice' && !structure.constants ? [...structure.names.keys()] : undefined;
}

/** Whether a type has no value but perhaps `null` and `undefined`, as `void` has. */
export function isVoid(type: TypeDescriptor): boolean {
  return literalsOf(type)?.length === 0;
}

/** Annotations apply to the content of a container too. */
export function annotate(type: TypeDescriptor, annotations: TypeFacts['annotations']): TypeDescriptor {
  const { content } = factsOf(type);
  if (annotations.size === 0) return type;
  return typeWith({ annotations, content: content && once(() => annotate(content(), annotations)) }, type);
}

/** What a user states wins. The declaration still adds what the statement cannot say, such as `| null`. */
export function restate(type: TypeDescriptor, stated: TypeDescriptor): TypeDescriptor {
  const own = factsOf(type);
  const given = factsOf(stated);
  const isDescribed = own.structure?.kind !== 'undescribable';
  const content =
    own.content && given.content ? once(() => restate(own.content!(), given.content!())) : given.content;
  if (own.type === given.type && isDescribed) return typeWith({ content: content ?? own.content }, type);
  // `{ type: String }` was the nearest that could be said of `'a' | 'b'`, and must not open it to any text.
  if (own.structure?.kind === 'choice' && !own.structure.constants && isPrimitive(given.type)) return type;
  return typeWith({ declared: true, nullable: own.nullable, optional: own.optional, content }, stated);
}

function isPrimitive(type: unknown): boolean {
  return type === String || type === Number || type === Boolean;
}
