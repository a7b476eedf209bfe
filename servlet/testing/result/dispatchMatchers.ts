import { type Class, classOf } from '../../../core/lang/types.js';
import { isOfClass } from '../../../core/web/exceptions/ErrorLineage.js';
import { HandlerMethod } from '../../../core/method/HandlerMethod.js';
import { check, type Expected, expectThat, fail } from './expectations.js';
import type { MvcResult } from './MvcResult.js';
import type { ResultHandler, ResultMatcher } from './ResultActions.js';

interface HandlerResultMatchers {
  /** The controller, or a handler that is no method, is of this class or a subclass. */
  handlerType(expected: Class): ResultMatcher;
  methodName(expected: Expected<string>): ResultMatcher;
}

/** Expectations on the handler that the mappings chose. */
export function handler(): HandlerResultMatchers {
  return {
    handlerType: (expected) => (result) => {
      const chosen = result.getHandler();
      const bean = chosen instanceof HandlerMethod ? chosen.getBean() : chosen;
      if (!(bean instanceof expected))
        fail('Handler', expected.name, bean ? classOf(bean as object).name : undefined);
    },
    methodName: (expected) => (result) => {
      const chosen = result.getHandler();
      return check(
        'Handler method',
        chosen instanceof HandlerMethod ? chosen.getName() : undefined,
        expected,
      );
    },
  };
}

interface ExceptionResultMatchers {
  isInstanceOf(expected: Class<object>): ResultMatcher;
  hasMessage(expected: Expected<string>): ResultMatcher;
  /** The function fails the expectation by throwing or by returning false. */
  matches(test: (error: Error) => unknown): ResultMatcher;
  doesNotExist(): ResultMatcher;
}

/** Expectations on the error that an exception resolver dealt with. */
export function resolvedException(): ExceptionResultMatchers {
  return exceptionMatchers('Resolved exception', (result) => result.getResolvedException());
}

/** Expectations on the error that no resolver dealt with, and that went to the error page. */
export function unresolvedException(): ExceptionResultMatchers {
  return exceptionMatchers('Unresolved exception', (result) => result.getUnresolvedException());
}

function exceptionMatchers(
  subject: string,
  read: (result: MvcResult) => Error | null,
): ExceptionResultMatchers {
  const required = (result: MvcResult, wanted = 'one'): Error =>
    read(result) ?? fail(subject, wanted, undefined);
  return {
    isInstanceOf: (expected) => (result) =>
      isOfClass(required(result, expected.name), expected) || fail(subject, expected.name, read(result)),
    hasMessage: (expected) =>
      expectThat(`${subject}'s message`, (result) => required(result).message, expected),
    matches: (test) => expectThat(subject, required, test),
    doesNotExist: () => expectThat(subject, (result) => read(result) ?? undefined, undefined),
  };
}

/** For `andDo`: writes the exchange to the console, or hands it to `write`. */
export function print(write: (text: string) => void = console.log): ResultHandler {
  return (result) => write(String(result));
}
