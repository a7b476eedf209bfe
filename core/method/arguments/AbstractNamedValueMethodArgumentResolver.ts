import { checkDescribed, outerTypesOf } from '../../bind/beans/checkBindable.js';
import { factsOf, type TypeDescriptor, type TypeRef } from '../../bind/type/TypeDescriptor.js';
import type { Environment } from '../../context/Environment.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../../bind/exceptions/TypeMismatchException.js';
import type { WebDataBinder } from '../../bind/WebDataBinder.js';
import { type Annotation, type AnnotationType, createAnnotation } from '../../lang/annotations.js';
import { rejectUnknownKeys } from '../../lang/ConfigurationError.js';
import { memoize } from '../../lang/lazily.js';
import { Pace } from '../../lang/Pace.js';
import { andThen } from '../../lang/types.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import {
  MethodArgumentConversionNotSupportedException,
  MethodArgumentTypeMismatchException,
} from '../methodArgumentExceptions.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import {
  declaredParameterOf,
  describeParameterType,
  isRequired,
  mistakeIn,
  placeOf,
  requireParameterName,
} from '../parameterDescriptions.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';

/** The attributes of `@RequestParam`, `@PathVariable` and their like. */
export interface NamedValueAttributes {
  /** By default, the parameter's own name. */
  readonly name?: string;
  /** Another name for `name`. */
  readonly value?: string;
  /** True unless there is a default, or the type admits `undefined` or `null`, which an absent value then is. */
  readonly required?: boolean;
  /** Used when the value is absent or empty, and converted like any other. It may hold `${…}`, as the name may. */
  readonly defaultValue?: string | number | boolean;
  /** The type to convert to, where the declared one is erased or too wide: `Integer`, `[Number]`, an enum. */
  readonly type?: TypeRef;
}

export type NamedValueAnnotation = Annotation<
  [name?: string | NamedValueAttributes, attributes?: NamedValueAttributes],
  NamedValueAttributes
>;

export function namedValueAnnotation(annotationName: string): NamedValueAnnotation {
  return createAnnotation(annotationName, namedValueReader(annotationName));
}

/** What turns a decorator's arguments into its attributes. */
export function namedValueReader<A extends NamedValueAttributes>(
  annotationName: string,
  ...furtherKeys: (keyof A & string)[]
): (name?: string | A, attributes?: A) => A {
  return (first, second) => {
    const attributes = typeof first === 'object' ? first : ({ name: first, ...second } as A);
    rejectUnknownKeys(`@${annotationName}`, attributes, [
      'name',
      'value',
      'required',
      'defaultValue',
      'type',
      ...furtherKeys,
    ]);
    return { ...attributes, name: attributes.name || attributes.value || undefined };
  };
}

export interface NamedValueInfo {
  readonly name: string;
  readonly required: boolean;
  readonly defaultValue: string | undefined;
  readonly type: TypeDescriptor;
  /** As they were written. */
  readonly attributes: NamedValueAttributes;
}

/** What a resolver makes of a parameter, and the error that it has for a missing value. */
export let namedValueOf: (
  resolver: AbstractNamedValueMethodArgumentResolver,
  parameter: MethodParameter,
) => NamedValueInfo & { missing(afterConversion: boolean): Error };

/**
 * The steps shared by every argument that is looked up by name: find the value, fall back on the default,
 * convert it, and complain if a required one is missing.
 */
export abstract class AbstractNamedValueMethodArgumentResolver implements HandlerMethodArgumentResolver {
  readonly #annotation: AnnotationType<NamedValueAttributes>;
  #environment: Environment | undefined;
  readonly #infoOf = memoize((parameter: MethodParameter) => this.#createInfo(parameter));

  static {
    namedValueOf = (resolver, parameter) => {
      const info = resolver.#infoOf(parameter);
      return { missing: (late) => resolver.missingValue(info.name, info.type.getName(), late), ...info };
    };
  }

  constructor(annotation: AnnotationType<NamedValueAttributes>) {
    this.#annotation = annotation;
  }

  /** The raw value: a text, a list of texts or an object. Null or undefined if it is absent. */
  protected abstract resolveName(info: NamedValueInfo, request: HttpServletRequest): unknown;

  protected abstract missingValue(name: string, typeName: string, afterConversion: boolean): Error;

  /** Supplies `${…}` in names and default values. */
  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.hasParameterAnnotation(this.#annotation);
  }

  checkParameter(parameter: MethodParameter): void {
    this.#infoOf(parameter);
  }

  resolveArgument(
    parameter: MethodParameter,
    _mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): unknown {
    const info = this.#infoOf(parameter);
    const found = this.resolveName(info, webRequest.getRequest());
    const value = found == null || found === '' ? (info.defaultValue ?? found) : found;
    if (value == null && info.required) throw this.missingArgument(info, webRequest.getRequest());

    return andThen(binderFactory.createBinder(webRequest, null, info.name), (binder) => {
      if (value == null) return undefined;
      return andThen(convert(value, info, parameter, binder), (converted) => {
        if (converted != null) return converted;
        return info.defaultValue === undefined
          ? this.#emptyAfterConversion(info)
          : convert(info.defaultValue, info, parameter, binder);
      });
    });
  }

  protected describeType(parameter: MethodParameter, stated: TypeRef | undefined): TypeDescriptor {
    const type = describeParameterType(parameter, stated);
    if (factsOf(type).declared) checkTextual(parameter, type);
    return type;
  }

  protected missingArgument({ name, type }: NamedValueInfo, _request: HttpServletRequest): Error {
    return this.missingValue(name, type.getName(), false);
  }

  #emptyAfterConversion({ name, required, type }: NamedValueInfo): undefined {
    if (required) throw this.missingValue(name, type.getName(), true);
    return undefined;
  }

  #createInfo(parameter: MethodParameter): NamedValueInfo {
    const attributes =
      parameter.getParameterAnnotation(this.#annotation) ??
      (declaredParameterOf(parameter) ? {} : { required: false });
    const resolve = (text: string | undefined): string | undefined =>
      text && (this.#environment?.resolvePlaceholders(text, parameter.toString()) ?? text);
    const name = resolve(attributes.name) ?? requireParameterName(parameter, this.#annotation);
    const defaultValue = resolve(attributes.defaultValue?.toString());
    const required = defaultValue === undefined && isRequired(parameter, attributes.required);
    return { name, required, defaultValue, attributes, type: this.describeType(parameter, attributes.type) };
  }
}

/** A class may have a converter by the time of a request. An interface never has. */
function checkTextual(parameter: MethodParameter, type: TypeDescriptor): void {
  for (const each of outerTypesOf(type)) {
    const { structure } = factsOf(each);
    if (structure?.kind === 'undescribable') checkDescribed(each, placeOf(parameter));
    if (structure?.kind !== 'object') continue;
    const fix = 'Take it as a form, with @ModelAttribute(), or declare a class that has a converter.';
    throw mistakeIn(parameter, 'DS_INVALID_TYPE', `a single value cannot be a ${each.getName()}. ${fix}`);
  }
}

function convert(
  value: unknown,
  { name, type }: NamedValueInfo,
  parameter: MethodParameter,
  binder: WebDataBinder,
): unknown {
  const fail = (error: unknown): never => {
    if (!(error instanceof TypeMismatchException)) throw error;
    throw error instanceof ConversionNotSupportedException
      ? new MethodArgumentConversionNotSupportedException(value, type, name, parameter, error.cause)
      : new MethodArgumentTypeMismatchException(value, type, name, parameter, error.cause);
  };
  try {
    const converted = binder.convertIfNecessary(value, type, type.isCollection() ? new Pace() : undefined);
    return converted instanceof Promise ? converted.catch(fail) : converted;
  } catch (error) {
    return fail(error);
  }
}
