import { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { FieldError } from '../../bind/validation/FieldError.js';
import type { MessageCodesResolver } from '../../bind/validation/MessageCodesResolver.js';
import { validateParameter } from '../../bind/validation/schema/schemaValidation.js';
import type { MessageSource } from '../../context/MessageSource.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import type { Locale } from '../../lang/Locale.js';
import { decapitalize } from '../../lang/types.js';
import { ResponseStatusException } from '../../web/exceptions/ErrorResponseException.js';
import type { NamedValueAttributes } from '../arguments/AbstractNamedValueMethodArgumentResolver.js';
import { CookieValue, PathVariable, RequestHeader } from '../arguments/namedValueResolvers.js';
import { RequestParam } from '../arguments/RequestParamMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { mistakeIn, validAttributesOf } from '../parameterDescriptions.js';
import { joinErrors } from './joinErrors.js';

/** Spring's errors about a parameter have no field and no rejected value, so a client is shown neither. */
class ParameterError extends FieldError {
  constructor(error: FieldError) {
    const { objectName, field, rejectedValue, codes, defaultMessage } = error;
    super(objectName, field, rejectedValue, false, codes, error.arguments, defaultMessage);
  }

  override toJSON(): Record<string, unknown> {
    return { arguments: this.arguments, codes: this.codes, defaultMessage: this.defaultMessage };
  }
}

/** One argument that failed its schema, with the value and each error. */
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
}

/** 400: one or more simple arguments, such as a `@RequestParam`, failed the schema in their `@Valid`. */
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

  /** Each error has its parameter's name as the field. */
  getAllErrors(): FieldError[] {
    return this.#results.flatMap((result) => result.getResolvableErrors());
  }

  override getDetailMessageArguments(messageSource?: MessageSource, locale?: Locale): readonly unknown[] {
    return [joinErrors(this.getAllErrors(), messageSource, locale)];
  }
}

/** Applies the schemas on a method's simple parameters once all are resolved, so that all errors come at once. */
export class MethodValidator {
  readonly #parameters: readonly MethodParameter[];
  readonly #codesResolver: MessageCodesResolver | undefined;

  constructor(parameters: readonly MethodParameter[], codesResolver: MessageCodesResolver | undefined) {
    this.#parameters = parameters;
    this.#codesResolver = codesResolver;
    for (const parameter of parameters.filter((each) => !validAttributesOf(each)?.schema)) {
      throw mistakeIn(
        parameter,
        'DS_INVALID_SCHEMA',
        'a simple value has no rules of its own. Write @Valid(schema).',
      );
    }
  }

  /** Replaces each argument with its schema's parsed value. */
  async validateArguments(args: unknown[]): Promise<void> {
    const failures: ParameterValidationResult[] = [];
    for (const parameter of this.#parameters) {
      const index = parameter.getParameterIndex();
      const method = parameter.getHandlerMethod();
      const { required, type } = attributesOf(parameter);
      const { value, errors } = await validateParameter(
        validAttributesOf(parameter)!.schema!,
        args[index],
        `${decapitalize(method.getBeanType().name)}#${method.getName()}`,
        parameter.getParameterName() ?? `arg${index}`,
        this.#codesResolver,
        type && TypeDescriptor.of(type),
      );
      // An optional argument may be absent whatever the schema says, which is asked only for its default.
      const isLeftOut = args[index] === undefined && (required === false || parameter.isOptional());
      if (errors.length > 0 && !isLeftOut) {
        const shown = errors.map((error) => new ParameterError(error));
        failures.push(new ParameterValidationResult(parameter, args[index], shown));
      }
      args[index] = value;
    }
    if (failures.length > 0) throw new HandlerMethodValidationException(failures);
  }
}

function attributesOf(parameter: MethodParameter): NamedValueAttributes {
  const sources = [RequestParam, PathVariable, RequestHeader, CookieValue];
  return sources.map((source) => parameter.getParameterAnnotation(source)).find(Boolean) ?? {};
}
