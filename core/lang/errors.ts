import { Stream } from 'node:stream';
import { inspect, types } from 'node:util';
import { type Class, classOf, isSubclass, prototypeChain } from './types.js';

/** A `cause` getter can make a new error on every read, so even a chain without a cycle needs an end. */
const LONGEST_CAUSE_CHAIN = 100_000;

/** How much of a chain, and of an `AggregateError`, is printed. */
const MOST_PRINTED_CAUSES = 1000;
const MOST_PRINTED_MEMBERS = 100;

/** Whether a value is an `Error`, of this realm or of another (a `vm` context, a test runner's sandbox). */
export function isError(value: unknown): value is Error {
  try {
    return value instanceof Error || types.isNativeError(value);
  } catch {
    return false;
  }
}

/** Reads a property of a thrown value, whose getters cannot be trusted not to throw in turn. */
export function readProperty(error: object, name: string): unknown {
  try {
    return (error as Record<string, unknown>)[name];
  } catch {
    return undefined;
  }
}

export function messageOf(error: Error): string {
  const message = readProperty(error, 'message');
  return typeof message === 'string' ? message : '';
}

export function classNameOf(error: object): string {
  const name = readProperty(classOf(error), 'name');
  return typeof name === 'string' ? name : 'Error';
}

/** The error and then each of its causes, once, as far as they are errors. */
export function causeChain(error: Error): Error[] {
  let cause = readProperty(error, 'cause');
  if (cause === undefined) return [error];

  const chain = new Set([error]);
  while (isError(cause) && !chain.has(cause) && chain.size < LONGEST_CAUSE_CHAIN) {
    chain.add(cause);
    cause = readProperty(cause, 'cause');
  }
  return [...chain];
}

const BUILT_IN_ERRORS = [
  Error,
  AggregateError,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
];

/** An error's prototypes, nearest first, up to that of `Error`. Another realm's built-in classes count as ours. */
export function errorPrototypes(prototype: object): object[] {
  const chain = prototypeChain(prototype);
  if (chain.includes(Error.prototype)) return chain;
  const ours = chain.map((link) => {
    const owner = Object.getOwnPropertyDescriptor(link, 'constructor')?.value as Class | undefined;
    return BUILT_IN_ERRORS.find(({ name }) => name === owner?.name)?.prototype ?? link;
  });
  return [...new Set([...ours, Error.prototype])];
}

/** Whether a class decides by a `Symbol.hasInstance` what its instances are, as those of zod, Boom and undici do. */
export function hasOwnInstanceTest(type: Class): boolean {
  const test: unknown = type[Symbol.hasInstance];
  // Each realm has its own standard test, at the end of every function's chain.
  return (
    test !== Function.prototype[Symbol.hasInstance] &&
    test !== prototypeChain(type).at(-1)?.[Symbol.hasInstance as keyof object]
  );
}

/** Whether a parameter of this class is meant for an error. `Writable` has a test of its own too. */
export function isErrorClass(type: unknown): type is Class {
  if (typeof type !== 'function') return false;
  return isSubclass(type, Error) || (hasOwnInstanceTest(type as Class) && !isSubclass(type, Stream));
}

/** `instanceof`, extended to errors from another realm. A class's own test may throw at what it does not expect. */
export function isInstance(value: unknown, type: Class): boolean {
  try {
    if (value instanceof type) return true;
    if (!isError(value) || (value instanceof Object && !hasOwnInstanceTest(type))) return false;
    return errorPrototypes(Object.getPrototypeOf(value)).includes(type.prototype);
  } catch {
    return false;
  }
}

/** One line that names any thrown value. */
export function describeThrown(thrown: unknown): string {
  if (isError(thrown)) {
    const message = messageOf(thrown);
    return classNameOf(thrown) + (message && `: ${message}`);
  }
  try {
    return typeof thrown === 'string' ? thrown : inspect(thrown, { depth: 1, breakLength: Infinity });
  } catch {
    return `an unprintable ${typeof thrown}`;
  }
}

/** The stack of an error followed by those of its causes, as Java prints them. A huge chain loses its middle. */
export function stackTraceOf(error: Error, describe = describeThrown): string {
  const chain = causeChain(error);
  const omitted = chain.splice(MOST_PRINTED_CAUSES / 2, chain.length - MOST_PRINTED_CAUSES).length;
  const parts = chain.map((link) => {
    const stack = readProperty(link, 'stack');
    const frames = typeof stack === 'string' ? stack.indexOf('\n    at ') : -1;
    return describe(link) + (frames < 0 ? '' : (stack as string).slice(frames)) + membersOf(link, describe);
  });
  if (omitted > 0) parts.splice(MOST_PRINTED_CAUSES / 2, 0, `... ${omitted} more`);
  // A cause need not be an error, and is then often all that there is to go on.
  const root = readProperty(chain.at(-1)!, 'cause');
  if (root != null && !isError(root)) parts.push(describeThrown(root));
  return parts.join('\nCaused by: ');
}

/** Node reports a refused connection as an `AggregateError` with no message: all that it says is in its members. */
function membersOf(error: Error, describe: typeof describeThrown): string {
  const members = isInstance(error, AggregateError) && readProperty(error, 'errors');
  try {
    if (!Array.isArray(members)) return '';
    const lines = members.slice(0, MOST_PRINTED_MEMBERS).map((member) => describeWithRoot(member, describe));
    if (members.length > lines.length) lines.push(`... ${members.length - lines.length} more`);
    return lines.map((line) => `\n    Among them: ${line}`).join('');
  } catch {
    return '';
  }
}

function describeWithRoot(member: unknown, describe: typeof describeThrown): string {
  const root = isError(member) ? causeChain(member).at(-1) : member;
  return describe(member) + (root === member ? '' : `, caused by ${describe(root)}`);
}
