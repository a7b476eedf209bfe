import { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import type { MessageCodesResolver } from '../../bind/validation/MessageCodesResolver.js';
import { validateParameter } from '../../bind/validation/schema/schemaValidation.js';
import type { NamedValueAttributes } from '../arguments/AbstractNamedValueMethodArgumentResolver.js';
import { CookieValue, PathVariable, RequestHeader } from '../arguments/namedValueResolvers.js';
import { RequestParam } from '../arguments/RequestParamMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { mistakeIn, validAttributesOf } from '../parameterDescriptions.js';
import { ParameterError, ParameterValidationResult } from './HandlerMethodValidationException.js';
import { objectNameOf } from './parameterResults.js';

/** Applies the schemas on a method's simple parameters once all are resolved, so that all errors come at once. */
export class ParameterSchemas {
  readonly #parameters: readonly MethodParameter[];
  readonly #codesResolver: MessageCodesResolver | undefined;

  constructor(parameters: readonly MethodParameter[], codesResolver: MessageCodesResolver | undefined) {
    this.#parameters = parameters;
    this.#codesResolver = codesResolver;
    for (const parameter of parameters.filter((each) => !validAttributesOf(each)?.schema)) {
      throw mistakeIn(
        parameter,
        'DS_INVALID_SCHEMA',
        'a simple value has no rules of its own. Write @Valid(schema), or a constraint such as @Min(1).',
      );
    }
  }

  /** Replaces each argument with its schema's parsed value, and returns the failures. */
  async validateArguments(args: unknown[]): Promise<ParameterValidationResult[]> {
    const failures: ParameterValidationResult[] = [];
    for (const parameter of this.#parameters) {
      const index = parameter.getParameterIndex();
      const { required, type } = attributesOf(parameter);
      const { value, errors } = await validateParameter(
        validAttributesOf(parameter)!.schema!,
        args[index],
        objectNameOf(parameter),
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
    return failures;
  }
}

function attributesOf(parameter: MethodParameter): NamedValueAttributes {
  const sources = [RequestParam, PathVariable, RequestHeader, CookieValue];
  return sources.map((source) => parameter.getParameterAnnotation(source)).find(Boolean) ?? {};
}
