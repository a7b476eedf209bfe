import { type Annotation, createAnnotation } from '../../../../lang/annotations.js';
import { rejectUnknownKeys } from '../../../../lang/ConfigurationError.js';
import { listOf } from '../../../../lang/types.js';
import type { ConstraintAttributes } from '../ConstraintValidator.js';
import { type BuiltInName, messageKeyOf } from '../messages/defaultMessages.js';
import { CheckedBy, type Kind } from '../Rule.js';

/** A constraint that has only the attributes of every constraint. */
export type SimpleConstraint = Annotation<[attributes?: ConstraintAttributes], ConstraintAttributes>;

interface Definition<A> {
  readonly kinds?: readonly Kind[];
  /** Each attribute of its own, with its default. One that is `undefined` has to be given. */
  readonly defaults?: Readonly<Record<string, unknown>>;
  readonly refusesNull?: true;
  /** Makes the test for a value that is present. */
  compile(attributes: Required<A>): (value: unknown) => boolean;
}

/** Makes a built-in constraint. An argument that is no object is its `value`, as in `@Min(1)`. */
export function builtIn<Args extends unknown[], A extends ConstraintAttributes>(
  name: BuiltInName,
  { kinds, defaults = {}, refusesNull, compile }: Definition<A>,
): Annotation<Args, A> {
  const toAttributes = (...[argument = {}]: Args): A => {
    const given = typeof argument === 'object' ? argument! : { value: argument };
    rejectUnknownKeys(`@${name}`, given, [...Object.keys(defaults), 'message', 'groups', 'payload']);
    const stated = Object.entries(given)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [key, Array.isArray(defaults[key]) ? listOf(value) : value]);
    return { message: `{${messageKeyOf(name)}}`, ...defaults, ...Object.fromEntries(stated) } as A;
  };
  const compileFor = (attributes: A): ((value: unknown) => boolean) => {
    const [lacking] = Object.entries(attributes).find(([, value]) => value === undefined) ?? [];
    if (lacking) throw new TypeError(`it has no "${lacking}". Give one`);
    const test = compile(attributes as Required<A>);
    return (value) => (value == null ? !refusesNull : test(value));
  };
  return createAnnotation(name, toAttributes, (attributes) => [
    CheckedBy({ kinds, compile: () => compileFor(attributes) }),
  ]);
}

export function requireCounts(counts: Readonly<Record<string, number>>): void {
  for (const [name, count] of Object.entries(counts))
    if (!Number.isInteger(count) || count < 0) throw new RangeError(`"${name}" is ${count}. Give a count`);
}
