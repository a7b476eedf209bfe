import { BindingResult } from '../../../core/bind/validation/BindingResult.js';
import { check, type Expected, type ExpectedValue, expectThat, fail } from './expectations.js';
import type { MvcResult } from './MvcResult.js';
import type { ResultMatcher } from './ResultActions.js';

interface AttributeResultMatchers {
  attribute(name: string, expected: ExpectedValue): ResultMatcher;
  attributeExists(...names: string[]): ResultMatcher;
  attributeDoesNotExist(...names: string[]): ResultMatcher;
}

interface ModelResultMatchers extends AttributeResultMatchers {
  /** The number of attributes, binding results aside. */
  size(expected: number): ResultMatcher;
  /** The number of binding errors, over all attributes. */
  errorCount(expected: number): ResultMatcher;
  hasErrors(): ResultMatcher;
  hasNoErrors(): ResultMatcher;
  attributeErrorCount(name: string, expected: number): ResultMatcher;
  attributeHasErrors(...names: string[]): ResultMatcher;
  attributeHasNoErrors(...names: string[]): ResultMatcher;
  attributeHasFieldErrors(name: string, ...fields: string[]): ResultMatcher;
  attributeHasFieldErrorCode(name: string, field: string, code: Expected<string>): ResultMatcher;
}

/** Expectations on the model that the view was given. Each fails if the handler wrote a body, and so had no view. */
export function model(): ModelResultMatchers {
  const everyResult = (result: MvcResult): BindingResult[] =>
    [...modelOf(result).values()].filter((value) => value instanceof BindingResult);
  const errorsAre =
    (wanted: string, test: (count: number) => boolean, names?: string[]): ResultMatcher =>
    (result) => {
      const groups = names?.map((name) => [`Errors of ${name}`, [bindingResultOf(result, name)]] as const);
      for (const [subject, results] of groups ?? [['Errors in the model', everyResult(result)] as const]) {
        const errors = results.flatMap(describeErrors);
        if (!test(errors.length)) fail(subject, wanted, errors);
      }
    };
  const requireFieldError = (result: MvcResult, name: string, field: string): string | null => {
    const errors = bindingResultOf(result, name);
    return (
      errors.getFieldError(field) ?? fail(`Errors of ${name}`, `one for ${field}`, describeErrors(errors))
    ).getCode();
  };
  return {
    ...attributeMatchers('Model', (result, name) => modelOf(result).get(name)),
    size: (expected) =>
      expectThat('Model size', (result) => modelOf(result).size - everyResult(result).length, expected),
    errorCount: (expected) => errorsAre(String(expected), (count) => count === expected),
    hasErrors: () => errorsAre('some', (count) => count > 0),
    hasNoErrors: () => errorsAre('none', (count) => count === 0),
    attributeErrorCount: (name, expected) =>
      errorsAre(String(expected), (count) => count === expected, [name]),
    attributeHasErrors: (...names) => errorsAre('some', (count) => count > 0, names),
    attributeHasNoErrors: (...names) => errorsAre('none', (count) => count === 0, names),
    attributeHasFieldErrors:
      (name, ...fields) =>
      (result) =>
        fields.forEach((field) => requireFieldError(result, name, field)),
    attributeHasFieldErrorCode: (name, field, code) => (result) =>
      check(`Error code of ${name}.${field}`, requireFieldError(result, name, field), code),
  };
}

/** Expectations on the name of the view. */
export function view(): { name(expected: Expected<string>): ResultMatcher } {
  return {
    name: (expected) =>
      expectThat('View name', (result) => result.getModelAndView()?.getViewName() ?? undefined, expected),
  };
}

/** Expectations on the flash attributes that were left for the next request. */
export function flash(): AttributeResultMatchers & { attributeCount(expected: number): ResultMatcher } {
  return {
    ...attributeMatchers('Flash', (result, name) => result.getFlashMap().get(name)),
    attributeCount: (expected) =>
      expectThat('Flash attributes', (result) => result.getFlashMap().size, expected),
  };
}

interface RequestResultMatchers extends AttributeResultMatchers {
  sessionAttribute(name: string, expected: ExpectedValue): ResultMatcher;
  sessionAttributeDoesNotExist(...names: string[]): ResultMatcher;
}

/** Expectations on the attributes of the request and of its session. */
export function request(): RequestResultMatchers {
  const session = attributeMatchers(
    'Session',
    (result, name) => result.getRequest().getSession(false)?.getAttribute(name) ?? undefined,
  );
  return {
    ...attributeMatchers('Request', (result, name) => result.getRequest().getAttribute(name) ?? undefined),
    sessionAttribute: session.attribute,
    sessionAttributeDoesNotExist: session.attributeDoesNotExist,
  };
}

function attributeMatchers(
  owner: string,
  read: (result: MvcResult, name: string) => unknown,
): AttributeResultMatchers {
  const presence =
    (wanted: boolean) =>
    (...names: string[]): ResultMatcher =>
    (result) => {
      for (const name of names) {
        const actual = read(result, name);
        if ((actual != null) !== wanted)
          fail(`${owner} attribute ${name}`, wanted ? 'a value' : 'none', actual);
      }
    };
  return {
    attribute: (name, expected) =>
      expectThat(
        `${owner} attribute ${name}`,
        (result) => read(result, name) ?? (expected === null ? null : undefined),
        expected,
      ),
    attributeExists: presence(true),
    attributeDoesNotExist: presence(false),
  };
}

function modelOf(result: MvcResult): ReadonlyMap<string, unknown> {
  return result.getModelAndView()?.getModel() ?? fail('Model', 'a view with a model', undefined);
}

function bindingResultOf(result: MvcResult, name: string): BindingResult {
  const found = modelOf(result).get(BindingResult.MODEL_KEY_PREFIX + name);
  return found instanceof BindingResult
    ? found
    : fail(`Binding result of ${name}`, 'one in the model', found);
}

function describeErrors(errors: BindingResult): string[] {
  return [
    ...errors.getGlobalErrors().map((error) => String(error.getCode())),
    ...errors.getFieldErrors().map((error) => `${error.getField()}: ${error.getCode()}`),
  ];
}
