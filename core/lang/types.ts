import { types } from 'node:util';

/** A class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** What every strategy method may return: its value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/** Wherever Java takes a `Map` with text keys, a plain object does as well. */
export type MapLike<V = unknown> = ReadonlyMap<string, V> | Readonly<Record<string, V>>;

export function entriesOf<V>(map: MapLike<V>): Iterable<[string, V]> {
  return map instanceof Map ? map : Object.entries(map);
}

/** `Object.fromEntries`, which for a small `Map` is several times slower than a loop. */
export function assignEntries(target: Record<string, unknown>, map: MapLike): Record<string, unknown> {
  for (const [key, value] of entriesOf(map)) if (key !== '__proto__') target[key] = value;
  return target;
}

/** Attributes such as `path` take one value or several. */
export function listOf<T>(value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value as T];
}

export function isPromiseLike<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | null | undefined)?.then === 'function';
}

/** Goes on with a value at once if it is there, and only otherwise pays for a promise. */
export function andThen<T, R>(value: Awaitable<T>, next: (value: T) => Awaitable<R>): Awaitable<R> {
  return isPromiseLike(value) ? value.then(next) : next(value);
}

/** Asks strategies in order until one has an answer. It makes a promise only if one of them does. */
export function firstAnswer<S, A>(
  strategies: readonly S[],
  ask: (strategy: S) => Awaitable<A | null | undefined>,
  from = 0,
): Awaitable<A | null> {
  for (let position = from; position < strategies.length; position++) {
    const answer = ask(strategies[position]!);
    if (isPromiseLike(answer))
      return answer.then((awaited) => awaited ?? firstAnswer(strategies, ask, position + 1));
    if (answer != null) return answer;
  }
  return null;
}

const NO_MEMBERS: object = Object.freeze(Object.create(null));

/** An object that inherits nothing, like `Object.create(null)`, whose result V8 keeps in its slowest form. */
export function emptyRecord<V>(): Record<string, V> {
  return Object.create(NO_MEMBERS) as Record<string, V>;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || prototype === NO_MEMBERS;
}

/** Interfaces are erased, so an object counts as implementing one when it has the named methods. */
export function hasMethods<T>(value: unknown, ...names: (keyof T & string)[]): value is T {
  try {
    // `in` comes first, because a request-scoped bean can answer that without a request.
    return (
      value != null &&
      names.every((name) => name in Object(value) && typeof (value as T)[name] === 'function')
    );
  } catch {
    // A strict proxy throws for a property that it does not have.
    return false;
  }
}

/** The class of a value, primitives included. Read from the prototype, which data cannot overwrite. */
export function classOf(value: NonNullable<unknown>): Class {
  try {
    const type: unknown = Object.getPrototypeOf(value)?.constructor;
    return typeof type === 'function' ? (type as Class) : Object;
  } catch {
    // The value may be a thrown one, whose proxy or getter must not replace it with an error of its own.
    return Object;
  }
}

/** Whether `type` is `base` or extends it. */
export function isSubclass(type: unknown, base: Class): boolean {
  return type === base || (typeof type === 'function' && type.prototype instanceof base);
}

/** A prototype and those that it inherits from, nearest first, without that of `Object`. */
export function prototypeChain(prototype: object | undefined): object[] {
  const chain: object[] = [];
  for (let link = prototype; link && Object.getPrototypeOf(link); link = Object.getPrototypeOf(link))
    chain.push(link);
  return chain;
}

/** A class and its base classes, nearest first, without `Object`. */
export function classHierarchy(type: Class): Class[] {
  // Instances are followed and not constructors, which `util.inherits` leaves unlinked.
  return prototypeChain(type.prototype)
    .map((link): unknown => Object.getOwnPropertyDescriptor(link, 'constructor')?.value)
    .filter((owner) => typeof owner === 'function') as Class[];
}

/** Whether a member is a method, found out without running an accessor of that name. */
export function isMethod(type: Class, member: string): boolean {
  const owner = classHierarchy(type).find((each) => Object.hasOwn(each.prototype, member));
  return typeof (owner && Object.getOwnPropertyDescriptor(owner.prototype, member)?.value) === 'function';
}

/** For start-up checks of callbacks whose result cannot be awaited. */
export function isSyncFunction(value: unknown): boolean {
  return typeof value === 'function' && !types.isAsyncFunction(value);
}

/** The JavaBeans rule for a default name: `OrderForm` gives `orderForm`, and `URLForm` stays. */
export function decapitalize(name: string): string {
  return /^[A-Z]{2}/.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}
