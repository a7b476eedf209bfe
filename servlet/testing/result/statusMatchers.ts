import { HttpStatus, type HttpStatusCode } from '../../../core/http/HttpStatus.js';
import { type Expected, expectThat, fail } from './expectations.js';
import type { ResultMatcher } from './ResultActions.js';

type Statuses = typeof HttpStatus;
type StatusName = { [K in keyof Statuses]: Statuses[K] extends HttpStatus ? K : never }[Exclude<
  keyof Statuses,
  'prototype'
>];
type PascalCase<S extends string> = S extends `${infer Word}_${infer Rest}`
  ? `${PascalCase<Word>}${PascalCase<Rest>}`
  : Capitalize<Lowercase<S>>;

/** There is a method for each named status: `isOk()`, `isNotFound()`, `isUnsupportedMediaType()` and so on. */
type StatusResultMatchers = {
  readonly [Name in StatusName as `is${PascalCase<Name>}`]: () => ResultMatcher;
} & {
  is(status: HttpStatusCode): ResultMatcher;
  is1xxInformational(): ResultMatcher;
  is2xxSuccessful(): ResultMatcher;
  is3xxRedirection(): ResultMatcher;
  is4xxClientError(): ResultMatcher;
  is5xxServerError(): ResultMatcher;
  /** The message given to `sendError`, such as the `reason` of a `@ResponseStatus`. */
  reason(expected: Expected<string>): ResultMatcher;
};

/** Expectations on the status: `is(404)`, or a method for each name, such as `isOk()` and `isNotFound()`. */
export function status(): StatusResultMatchers {
  const is = (code: HttpStatusCode): ResultMatcher =>
    expectThat('Status', (result) => result.getResponse().getStatus(), Number(code));
  const inSeries = (series: number) => (): ResultMatcher => (result) => {
    const actual = result.getResponse().getStatus();
    if (Math.floor(actual / 100) !== series) fail('Status', `${series}xx`, actual);
  };
  const named = Object.entries(HttpStatus)
    .filter(([, value]) => value instanceof HttpStatus)
    .map(([name, value]) => [
      `is_${name}`.toLowerCase().replace(/_(.)/g, (_, first: string) => first.toUpperCase()),
      () => is(value as HttpStatus),
    ]);
  return {
    ...(Object.fromEntries(named) as StatusResultMatchers),
    is,
    is1xxInformational: inSeries(1),
    is2xxSuccessful: inSeries(2),
    is3xxRedirection: inSeries(3),
    is4xxClientError: inSeries(4),
    is5xxServerError: inSeries(5),
    reason: (expected) => expectThat('Reason', (result) => result.getResponse().getErrorMessage(), expected),
  };
}
