import { atOnce } from '../../lang/synchronous.js';
import { andThen, type Awaitable, type Class, classOf, isPromiseLike } from '../../lang/types.js';
import type { ErrorDetails, Errors } from './Errors.js';

/** Checks objects by the application's own rules, and reports what is wrong to `errors`. */
export interface Validator<T = unknown> {
  supports(type: Class): boolean;
  /** `groups` are those named in `@Validated`. */
  validate(target: T, errors: Errors, ...groups: string[]): Awaitable<void>;
}

/** What `invokeValidator` has begun. A caller ported from Java does not await it, and invalid input would pass. */
const nestedRuns = new WeakMap<Errors, Promise<void>[]>();

/** Runs a validator to its end, and the async ones that it has invoked to theirs. */
export function runValidator(
  validator: Validator,
  target: unknown,
  errors: Errors,
  groups: readonly string[],
): Awaitable<void> {
  const joinNested = (): Awaitable<void> => {
    const runs = nestedRuns.get(errors);
    nestedRuns.delete(errors);
    return runs && Promise.all(runs).then(joinNested);
  };
  return andThen(validator.validate(target, errors, ...groups), joinNested);
}

/** Shorthands for writing a `Validator`. */
export const ValidationUtils = {
  /** Runs another validator, typically between `pushNestedPath` and `popNestedPath`. */
  invokeValidator(
    validator: Validator,
    target: unknown,
    errors: Errors,
    ...groups: string[]
  ): Awaitable<void> {
    if (target != null && !atOnce(validator.supports(classOf(target)), validator, 'supports')) {
      throw new TypeError(`${validator.constructor.name} does not support ${classOf(target).name}`);
    }
    const outcome = validator.validate(target, errors, ...groups);
    if (!isPromiseLike(outcome)) return;
    const run = Promise.resolve(outcome);
    run.catch(() => {});
    nestedRuns.set(errors, [...(nestedRuns.get(errors) ?? []), run]);
    return run;
  },

  rejectIfEmpty(errors: Errors, field: string, errorCode: string, ...details: ErrorDetails): void {
    if ((errors.getFieldValue(field) ?? '') === '') errors.rejectValue(field, errorCode, ...details);
  },

  rejectIfEmptyOrWhitespace(
    errors: Errors,
    field: string,
    errorCode: string,
    ...details: ErrorDetails
  ): void {
    const value = errors.getFieldValue(field) ?? '';
    if (typeof value === 'string' && !value.trim()) errors.rejectValue(field, errorCode, ...details);
  },
};
