import { type Awaitable, type Class, classOf } from '../../lang/types.js';
import type { ErrorDetails, Errors } from './Errors.js';

/** Checks objects by the application's own rules, and reports what is wrong to `errors`. */
export interface Validator<T = unknown> {
  supports(type: Class): boolean;
  /** `groups` are those named in `@Validated`. */
  validate(target: T, errors: Errors, ...groups: string[]): Awaitable<void>;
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
    if (target != null && !validator.supports(classOf(target))) {
      throw new TypeError(`${validator.constructor.name} does not support ${classOf(target).name}`);
    }
    return validator.validate(target, errors, ...groups);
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
