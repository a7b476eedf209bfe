import { MediaType } from '../../../core/http/MediaType.js';
import type { Cookie } from '../../../core/http/Cookie.js';
import { parseRoute } from '../../pattern/parseRoute.js';
import { expandTemplate } from '../request/MockMvcRequestBuilders.js';
import { compareJson } from './compareJson.js';
import { check, type Expected, expectThat, fail } from './expectations.js';
import { jsonOf } from './jsonMatchers.js';
import type { ResultMatcher } from './ResultActions.js';

interface HeaderResultMatchers {
  /** The first value. */
  string(name: string, expected: Expected<string>): ResultMatcher;
  /** One value for each line. */
  stringValues(name: string, ...expected: string[]): ResultMatcher;
  longValue(name: string, expected: number): ResultMatcher;
  dateValue(name: string, expected: Date | number): ResultMatcher;
  exists(name: string): ResultMatcher;
  doesNotExist(name: string): ResultMatcher;
}

/** Expectations on the response's headers. */
export function header(): HeaderResultMatchers {
  const first = (name: string, expected: unknown): ResultMatcher =>
    expectThat(`Header ${name}`, (result) => result.getResponse().getHeader(name) ?? undefined, expected);
  return {
    string: first,
    stringValues: (name, ...expected) =>
      expectThat(`Header ${name}`, (result) => result.getResponse().getHeaders(name), expected),
    longValue: (name, expected) => first(name, String(expected)),
    dateValue: (name, expected) => first(name, new Date(expected).toUTCString()),
    exists: (name) => (result) =>
      result.getResponse().getHeader(name) !== null || fail(`Header ${name}`, 'a value', undefined),
    doesNotExist: (name) => first(name, undefined),
  };
}

interface ContentResultMatchers {
  /** Equal in every parameter too. */
  contentType(expected: MediaType | string): ResultMatcher;
  contentTypeCompatibleWith(expected: MediaType | string): ResultMatcher;
  encoding(expected: string): ResultMatcher;
  string(expected: Expected<string>): ResultMatcher;
  bytes(expected: Uint8Array): ResultMatcher;
  /** JSON text or a value. Unless `strict`, the body may have further members, and its arrays any order. */
  json(expected: string | object, strict?: boolean): ResultMatcher;
}

/** Expectations on the body. */
export function content(): ContentResultMatchers {
  const typeIs =
    (wanted: string, test: (actual: MediaType) => boolean): ResultMatcher =>
    (result) => {
      const actual = result.getResponse().getContentType() ?? undefined;
      if (actual === undefined || !test(MediaType.valueOf(actual))) fail('Content type', wanted, actual);
    };
  return {
    contentType: (expected) =>
      typeIs(`'${expected}'`, (actual) => actual.equals(MediaType.valueOf(expected))),
    contentTypeCompatibleWith: (expected) =>
      typeIs(`one compatible with '${expected}'`, (actual) =>
        actual.isCompatibleWith(MediaType.valueOf(expected)),
      ),
    encoding: (expected) =>
      expectThat(
        'Charset',
        (result) => result.getResponse().getCharacterEncoding()?.toUpperCase(),
        expected.toUpperCase(),
      ),
    string: (expected) => expectThat('Body', (result) => result.getResponse().getContentAsString(), expected),
    bytes: (expected) =>
      expectThat('Body', (result) => result.getResponse().getContentAsByteArray(), Buffer.from(expected)),
    json: (expected, strict = false) => {
      const value: unknown = JSON.parse(typeof expected === 'string' ? expected : JSON.stringify(expected));
      return (result) => compareJson(jsonOf(result), value, strict);
    },
  };
}

interface CookieResultMatchers {
  exists(name: string): ResultMatcher;
  doesNotExist(name: string): ResultMatcher;
  value(name: string, expected: Expected<string>): ResultMatcher;
  maxAge(name: string, expected: Expected<number>): ResultMatcher;
  path(name: string, expected: Expected<string>): ResultMatcher;
  domain(name: string, expected: Expected<string>): ResultMatcher;
  secure(name: string, expected: boolean): ResultMatcher;
  httpOnly(name: string, expected: boolean): ResultMatcher;
}

/** Expectations on the cookies that the response sets. */
export function cookie(): CookieResultMatchers {
  const property =
    (what: string, read: (cookie: Cookie) => unknown) =>
    (name: string, expected: unknown): ResultMatcher =>
    (result) => {
      const found = result.getResponse().getCookie(name) ?? fail(`Cookie ${name}`, 'to be set', undefined);
      return check(`Cookie ${name}, ${what}`, read(found), expected);
    };
  const value = property('value', (each) => each.getValue());
  return {
    exists: (name) => value(name, () => true),
    doesNotExist: (name) =>
      expectThat(`Cookie ${name}`, (result) => result.getResponse().getCookie(name)?.getValue(), undefined),
    value,
    maxAge: property('Max-Age', (each) => each.getMaxAge()),
    path: property('Path', (each) => each.getPath()),
    domain: property('Domain', (each) => each.getDomain()),
    secure: property('Secure', (each) => each.getSecure()),
    httpOnly: property('HttpOnly', (each) => each.isHttpOnly()),
  };
}

/** Expects a redirect to this `Location`. */
export function redirectedUrl(expected: Expected<string>): ResultMatcher {
  return expectThat('Redirect', (result) => result.getResponse().getRedirectedUrl() ?? undefined, expected);
}

/** Expects a redirect to this `Location`, with each `{name}` filled from the variables, percent-encoded. */
export function redirectedUrlTemplate(template: string, ...variables: unknown[]): ResultMatcher {
  return redirectedUrl(expandTemplate(template, variables));
}

/** Expects a redirect to a path that matches a pattern such as `/orders/*`. The query is not looked at. */
export function redirectedUrlPattern(pattern: string): ResultMatcher {
  const parsed = parseRoute(pattern, 'redirectedUrlPattern');
  return (result) => {
    const actual = result.getResponse().getRedirectedUrl() ?? undefined;
    const segments =
      actual?.startsWith('/') &&
      actual
        .replace(/[?#].*/, '')
        .slice(1)
        .split('/');
    if (!segments || !parsed.matches(segments)) fail('Redirect', `a match of '${pattern}'`, actual);
  };
}

/** Expects a forward to this path within the application. */
export function forwardedUrl(expected: Expected<string>): ResultMatcher {
  return expectThat('Forward', (result) => result.getResponse().getForwardedUrl() ?? undefined, expected);
}
