import type { Place } from '../../bind/validation/constraints/Place.js';
import type { Errors } from '../../bind/validation/Errors.js';
import { FieldError } from '../../bind/validation/FieldError.js';
import { ObjectError } from '../../bind/validation/ObjectError.js';
import type { MessageSource } from '../../context/MessageSource.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import type { Locale } from '../../lang/Locale.js';
import { ResponseStatusException } from '../../web/exceptions/ErrorResponseException.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { joinErrors } from './joinErrors.js';

/** What a parameter's schema found. Spring's errors about a parameter have no field and no value, so a client is shown neither. */
export class ParameterError extends FieldError {
  constructor(error: FieldError) {
    const { objectName, field, rejectedValue, codes, defaultMessage } = error;
    super(objectName, field, rejectedValue, false, codes, error.arguments, defaultMessage);
  }

  override toJSON(): Record<string, unknown> {
    return { arguments: this.arguments, codes: this.codes, defaultMessage: this.defaultMessage };
  }
}

/**
 * A violation by a parameter or by a whole object. Code from Java tells these from a member's by `instanceof FieldError`,
 * so it is none. Yet it has the methods of one, as every error of this exception does.
 */
class FieldlessError extends ObjectError implements Pick<FieldError, keyof FieldError> {
  readonly field: string;
  readonly rejectedValue: unknown;
  readonly bindingFailure = false;

  constructor(error: ObjectError) {
    super(error.objectName, error.codes, error.arguments, error.defaultMessage);
    this.field = error instanceof FieldError ? error.field : '';
    this.rejectedValue = error instanceof FieldError ? error.rejectedValue : null;
  }

  getField(): string {
    return this.field;
  }

  getRejectedValue(): unknown {
    return this.rejectedValue;
  }

  isBindingFailure(): boolean {
    return false;
  }

  getCause(): undefined {
    return undefined;
  }

  override toJSON(): Record<string, unknown> {
    return this.field ? ParameterError.prototype.toJSON.call(this) : super.toJSON();
  }
}

/** An error of a parameter or of a whole object, for a list of field errors. */
export function fieldless(error: ObjectError): FieldError {
  return new FieldlessError(error) as ObjectError as FieldError;
}

/** Where in its container the argument of a result is. */
export const elements = new WeakMap<ParameterValidationResult, Place>();

/** One argument, or one element of it, that failed validation, with the value and each error. */
export class ParameterValidationResult {
  constructor(
    readonly methodParameter: MethodParameter,
    readonly argument: unknown,
    readonly resolvableErrors: readonly FieldError[],
  ) {}

  getMethodParameter(): MethodParameter {
    return this.methodParameter;
  }

  getArgument(): unknown {
    return this.argument;
  }

  getResolvableErrors(): readonly FieldError[] {
    return this.resolvableErrors;
  }

  /** The position in a list, if the argument is one of its elements. */
  getContainerIndex(): number | null {
    return elements.get(this)?.step === 'index' ? (elements.get(this)!.key as number) : null;
  }

  /** The key in a map, if the argument is one of its values. */
  getContainerKey(): unknown {
    return elements.get(this)?.step === 'key' ? elements.get(this)!.key : null;
  }
}

/** The result for an object that `@Valid()` has led into, with its errors by field. */
export class ParameterErrors extends ParameterValidationResult {
  readonly #errors: Errors;

  constructor(methodParameter: MethodParameter, argument: unknown, errors: Errors) {
    const listed = errors.getAllErrors().map((each) => (each instanceof FieldError ? each : fieldless(each)));
    super(methodParameter, argument, listed);
    this.#errors = errors;
  }

  getObjectName(): string {
    return this.#errors.getObjectName();
  }

  getAllErrors(): readonly ObjectError[] {
    return this.#errors.getAllErrors();
  }

  getFieldErrors(field?: string): FieldError[] {
    return this.#errors.getFieldErrors(field);
  }

  getGlobalErrors(): ObjectError[] {
    return this.#errors.getGlobalErrors();
  }
}

/** 400: arguments broke the constraints on a method's parameters, or a simple one failed its schema. */
export class HandlerMethodValidationException extends ResponseStatusException {
  protected static override readonly capturesStack = false;

  readonly #results: readonly ParameterValidationResult[];

  constructor(results: readonly ParameterValidationResult[]) {
    super(HttpStatus.BAD_REQUEST, 'Validation failure');
    this.#results = results;
  }

  getParameterValidationResults(): readonly ParameterValidationResult[] {
    return this.#results;
  }

  /** The results for objects that `@Valid()` has led into. */
  getBeanResults(): ParameterErrors[] {
    return this.#results.filter((result) => result instanceof ParameterErrors);
  }

  /** The results for what is written on the parameters themselves. */
  getValueResults(): ParameterValidationResult[] {
    return this.#results.filter((result) => !(result instanceof ParameterErrors));
  }

  /** An error's field is its parameter's name or, within an object, its path there: empty for the whole object. */
  getAllErrors(): FieldError[] {
    return this.#results.flatMap((result) => result.getResolvableErrors());
  }

  override getDetailMessageArguments(messageSource?: MessageSource, locale?: Locale): readonly unknown[] {
    return [joinErrors(this.getAllErrors(), messageSource, locale)];
  }
}
