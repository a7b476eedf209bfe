import { AssertionError } from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import { isPlainObject } from '../../../core/lang/types.js';
import type { MvcResult } from './MvcResult.js';
import type { ResultMatcher } from './ResultActions.js';

/**
 * What a value should be: an equal value, a pattern for a text, or a function. The function fails the
 * expectation by throwing or by returning anything falsy other than undefined.
 */
export type Expected<T> = T | RegExp | ((actual: T) => unknown);

/** `Expected` for a value of any type. A function may declare the type that it expects. */
export type ExpectedValue = string | number | bigint | boolean | null | object | ((actual: never) => unknown);

/** A matcher that compares one thing about a result. `subject` names it in the failure. */
export function expectThat(
  subject: string,
  read: (result: MvcResult) => unknown,
  expected: unknown,
): ResultMatcher {
  return (result) => check(subject, read(result), expected);
}

export async function check(subject: string, actual: unknown, expected: unknown): Promise<void> {
  if (typeof expected === 'function') {
    // A missing value has no properties, and "cannot read null" would not say which value it was.
    const outcome: unknown = await (async () => expected(actual))().catch((error: unknown) => {
      if (actual == null && error instanceof TypeError) return false;
      throw error;
    });
    if (outcome !== undefined && !outcome) fail(subject, `a value for which ${expected} holds`, actual);
  } else if (expected instanceof RegExp) {
    if (typeof actual !== 'string' || actual.search(expected) < 0)
      fail(subject, `a match of ${expected}`, actual);
  } else if (!isEqual(actual, expected)) fail(subject, show(expected), actual, expected);
}

export function fail(subject: string, wanted: string, actual: unknown, expected?: unknown): never {
  const error = new AssertionError({ message: `${subject}: expected ${wanted} but was ${show(actual)}` });
  throw expected === undefined ? error : Object.assign(error, { actual, expected });
}

export function show(value: unknown): string {
  if (value instanceof Error) return `${value.constructor.name}: ${value.message}`;
  return value === undefined
    ? 'absent'
    : inspect(value, { depth: 4, breakLength: 100, maxStringLength: 500 });
}

/** A plain object also equals an instance of a class that has the same fields, since models are full of those. */
function isEqual(actual: unknown, expected: unknown): boolean {
  if (Array.isArray(expected))
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((each, i) => isEqual(actual[i], each))
    );
  if (!isPlainObject(expected) || Object.prototype.toString.call(actual) !== '[object Object]')
    return isDeepStrictEqual(actual, expected);
  const fields = actual as Record<string, unknown>;
  return Object.keys({ ...fields, ...expected }).every((key) => isEqual(fields[key], expected[key]));
}
