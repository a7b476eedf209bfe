import { type Annotation, createAnnotation, type Decorator } from '../../../lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../../../lang/ConfigurationError.js';
import { type Class, isPlainObject } from '../../../lang/types.js';
import { addSite, decorators, jsonMistake, type JsonTraits } from '../model/traits.js';

/** `member` is a field, an accessor, a method, or a parameter of a method or of the constructor. */
type Target = 'class' | 'member' | 'factory';

const TARGETS: Readonly<Record<Target, string>> = {
  class: 'a class',
  member: 'a field, getter, setter or constructor parameter',
  factory: 'a static method',
};

/** Makes a decorator that states some traits of the place where it stands. */
export function jsonAnnotation<Args extends unknown[], Attributes>(
  name: string,
  targets: readonly Target[],
  toAttributes: (...args: Args) => Attributes,
  toTraits: (attributes: Attributes, isOnClass: boolean) => JsonTraits,
): Annotation<Args, Attributes> {
  const record =
    (attributes: Attributes): Decorator =>
    (target, key, index) => {
      const type = (typeof target === 'function' ? target : target.constructor) as Class;
      const member = key === undefined ? undefined : String(key);
      const position = typeof index === 'number' ? index : undefined;
      const isStatic = type === target && member !== undefined;
      const here =
        position !== undefined ? 'member' : isStatic ? 'factory' : member === undefined ? 'class' : 'member';
      if (!targets.includes(here)) {
        const place = type.name + (member === undefined ? '' : `.${member}`);
        const fix = `Put it on ${targets.map((each) => TARGETS[each]).join(' or ')}`;
        throw new ConfigurationError(
          'DS_MISPLACED_DECORATOR',
          `${place}: @${name} means nothing here. ${fix}.`,
        );
      }
      decorators.areInUse = true;
      addSite(type, { member, position, isStatic, traits: toTraits(attributes, here === 'class') });
    };
  return createAnnotation(name, toAttributes, (attributes) => [record(attributes)]);
}

/** An annotation's attributes, given as an object or as its `value` alone. */
export function attributesOf<A extends object>(
  name: string,
  given: unknown,
  keys: readonly (keyof A & string)[],
): A {
  const attributes = isPlainObject(given) ? given : given === undefined ? {} : { value: given };
  rejectUnknownKeys(`@${name}`, attributes, keys);
  return attributes as A;
}

/** An enum whose constants are their own names. */
export function constants<const Name extends string>(...names: Name[]): { readonly [N in Name]: N } {
  return Object.freeze(Object.fromEntries(names.map((name) => [name, name]))) as { [N in Name]: N };
}

export function requireOneOf(place: string, value: string | undefined, allowed: object): void {
  if (value !== undefined && !Object.hasOwn(allowed, value))
    throw jsonMistake(place, `there is no "${value}". Use one of: ${Object.keys(allowed).join(', ')}`);
}

/** A class, or a function that gives one that is not defined yet. An arrow function has no prototype. */
export type LazyClass<T = unknown> = Class<T> | (() => Class<T>);

export function lazyClass<T>(place: string, given: LazyClass<T>): () => Class<T> {
  if (typeof given !== 'function')
    throw jsonMistake(
      place,
      `${String(given)} is no class. Write () => Name for one that is not defined yet`,
    );
  return given.prototype ? () => given as Class<T> : (given as () => Class<T>);
}
