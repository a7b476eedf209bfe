import { type JsonValue, query } from 'jsonpath-rfc9535';
import { check, type ExpectedValue, fail, isPlain, show } from './expectations.js';
import type { MvcResult } from './MvcResult.js';
import type { ResultMatcher } from './ResultActions.js';

export interface JsonPathResultMatchers {
  value(expected: ExpectedValue): ResultMatcher;
  /** There is a value, and it is not null. */
  exists(): ResultMatcher;
  /** There is no value, or it is null. */
  doesNotExist(): ResultMatcher;
  /** There is a value, though it may be null. */
  hasJsonPath(): ResultMatcher;
  doesNotHaveJsonPath(): ResultMatcher;
  isEmpty(): ResultMatcher;
  isNotEmpty(): ResultMatcher;
  isString(): ResultMatcher;
  isNumber(): ResultMatcher;
  isBoolean(): ResultMatcher;
  isArray(): ResultMatcher;
  isMap(): ResultMatcher;
}

/**
 * Expectations on part of a JSON body, chosen by an RFC 9535 path that may end in `.length()`. A path with a
 * wildcard, a filter, a slice or `..` gives the array of its matches.
 */
export function jsonPath(expression: string): JsonPathResultMatchers;
export function jsonPath(expression: string, expected: ExpectedValue): ResultMatcher;
export function jsonPath(
  expression: string,
  ...expected: ExpectedValue[]
): JsonPathResultMatchers | ResultMatcher {
  const subject = `JSON path ${expression}`;
  const { isDefinite, read } = compile(expression);
  const is = (wanted: string, test: (actual: unknown) => boolean) => (): ResultMatcher => (result) => {
    const actual = read(result);
    if (!test(actual)) fail(subject, wanted, actual);
  };
  const isFound = (actual: unknown): boolean => (isDefinite ? actual !== undefined : sizeOf(actual) !== 0);
  const value =
    (wanted: unknown): ResultMatcher =>
    (result) => {
      const actual = read(result);
      if (actual === undefined)
        fail(subject, typeof wanted === 'function' ? 'a value' : show(wanted), actual);
      // As in Spring, a filter's only match can be compared with a plain value.
      const isLoneMatch =
        !isDefinite && sizeOf(actual) === 1 && !Array.isArray(wanted) && typeof wanted !== 'function';
      return check(subject, isLoneMatch && Array.isArray(actual) ? actual[0] : actual, wanted);
    };
  if (expected.length > 0) return value(expected[0]);
  return {
    value,
    exists: is('a value', (actual) => isFound(actual) && actual !== null),
    doesNotExist: is('no value', (actual) => !isFound(actual) || actual === null),
    hasJsonPath: is('a value or null', isFound),
    doesNotHaveJsonPath: is('nothing', (actual) => !isFound(actual)),
    isEmpty: is('an empty value', (actual) => actual === null || sizeOf(actual) === 0),
    isNotEmpty: is('a value that is not empty', (actual) => actual != null && sizeOf(actual) !== 0),
    isString: is('a string', (actual) => typeof actual === 'string'),
    isNumber: is('a number', (actual) => typeof actual === 'number'),
    isBoolean: is('a boolean', (actual) => typeof actual === 'boolean'),
    isArray: is('an array', Array.isArray),
    isMap: is('an object', isPlain),
  };
}

function compile(expression: string): { isDefinite: boolean; read: (result: MvcResult) => unknown } {
  const rooted = expression.startsWith('$') ? expression : `$.${expression}`;
  const path = rooted.replace(/\.(length|size)\(\)$/, '');
  try {
    query(null, path);
  } catch (cause) {
    throw new SyntaxError(
      `"${expression}" is no JSON path. Write a name with unusual characters as $['a-b'].`,
      { cause },
    );
  }
  const selectsOne = !/\.\.|[*?:,]/.test(path.replace(/'(\\.|[^'\\])*'|"(\\.|[^"\\])*"/g, ''));
  const read = (result: MvcResult): unknown => {
    const matches = query(jsonOf(result) as JsonValue, path);
    const found = selectsOne ? matches[0] : matches;
    return path === rooted ? found : sizeOf(found);
  };
  return { isDefinite: selectsOne || path !== rooted, read };
}

function sizeOf(value: unknown): number | undefined {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  return isPlain(value) ? Object.keys(value).length : undefined;
}

export function jsonOf(result: MvcResult): unknown {
  const response = result.getResponse();
  try {
    return response.getContentAsJson();
  } catch {
    return fail('Body', 'JSON', response.getContentAsString());
  }
}

/** Fails at the first place that differs, and names it. */
export function compareJson(actual: unknown, expected: unknown, strict: boolean): void {
  const difference = differ(actual, expected, strict, '$');
  if (difference)
    fail(`JSON at ${difference.at}`, show(difference.expected), difference.actual, difference.expected);
}

interface Difference {
  readonly at: string;
  readonly actual: unknown;
  readonly expected: unknown;
}

function differ(actual: unknown, expected: unknown, strict: boolean, at: string): Difference | undefined {
  const here = { at, actual, expected };
  if (isPlain(actual) && isPlain(expected)) {
    const own = (object: Record<string, unknown>, key: string): unknown =>
      Object.hasOwn(object, key) ? object[key] : undefined;
    return Object.keys(strict ? { ...expected, ...actual } : expected)
      .map((key) => differ(own(actual, key), own(expected, key), strict, `${at}.${key}`))
      .find(Boolean);
  }
  if (!Array.isArray(actual) || !Array.isArray(expected)) return actual === expected ? undefined : here;
  if (actual.length !== expected.length) return here;
  if (!strict && canBePaired(actual, expected)) return undefined;
  return expected.map((each, i) => differ(actual[i], each, strict, `${at}[${i}]`)).find(Boolean);
}

/** One element may fit several expectations, so an expectation that finds its element taken asks the other to move. */
function canBePaired(actual: readonly unknown[], expected: readonly unknown[]): boolean {
  const takenBy = new Map<number, number>();
  const place = (wanted: number, tried: Set<number>): boolean =>
    actual.some((each, i) => {
      if (tried.has(i) || differ(each, expected[wanted], false, '')) return false;
      tried.add(i);
      if (takenBy.has(i) && !place(takenBy.get(i)!, tried)) return false;
      takenBy.set(i, wanted);
      return true;
    });
  return expected.every((_, wanted) => place(wanted, new Set()));
}
