import { type JsonValue, query } from 'jsonpath-rfc9535';
import { isPlainObject } from '../../../core/lang/types.js';
import { check, type ExpectedValue, fail, show } from './expectations.js';
import type { MvcResult } from './MvcResult.js';
import type { ResultMatcher } from './ResultActions.js';

interface JsonPathResultMatchers {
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
    isMap: is('an object', isPlainObject),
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
  return isPlainObject(value) ? Object.keys(value).length : undefined;
}

export function jsonOf(result: MvcResult): unknown {
  const response = result.getResponse();
  try {
    return response.getContentAsJson();
  } catch {
    return fail('Body', 'JSON', response.getContentAsString());
  }
}
