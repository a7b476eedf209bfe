import { ConversionService, WebDataBinder } from 'dispatcher-servlet';
import { DEFAULT_LIMITS } from '#internal/core/lang/Limits.js';

export function settings(overrides = {}) {
  return { conversionService: new ConversionService(), limits: DEFAULT_LIMITS, ...overrides };
}

export function binderFor(target, overrides = {}) {
  return new WebDataBinder(target, 'form', settings(overrides));
}

/** Binds a query string, after `init` has played the part of an `@InitBinder` method. */
export function bind(target, query, init = (_binder) => {}) {
  const parameters = new URLSearchParams(query);
  const binder = binderFor(target);
  init(binder);
  binder.bind(new Map([...parameters.keys()].map((name) => [name, parameters.getAll(name)])));
  return { form: target, binder, result: binder.getBindingResult() };
}

export function summary(result) {
  return result.getAllErrors().map((error) => `${error.field ?? ''}:${error.getCode()}`);
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}
