import { isChoice } from '../../bind/convert/choices.js';
import { Integer, optionsOf, type TypeDescriptor, Long, UUID } from '../../bind/type/TypeDescriptor.js';
import { Locale } from '../../lang/Locale.js';
import { isPlainObject } from '../../lang/types.js';
import { MissingServletRequestParameterException } from '../../web/exceptions/ServletRequestBindingException.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { hasUnreadParts, requireParts } from '../../web/exchange/requestParts.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import {
  AbstractNamedValueMethodArgumentResolver,
  namedValueAnnotation,
  type NamedValueInfo,
} from './AbstractNamedValueMethodArgumentResolver.js';
import { findParts, isMultipartArgument, isPartClass, missingPart } from './multipartArguments.js';
import { declaredParameterOf } from '../parameterDescriptions.js';
import { erasureOf } from '../Signature.js';
import { valueTypeOf } from '../../value/valueTypes.js';

/** Binds a parameter of the query or of a form body, or a `MultipartFile`. Without a name, a `Map` or `URLSearchParams` gets them all. */
export const RequestParam = namedValueAnnotation('RequestParam');

const SIMPLE_TYPES: readonly unknown[] = [
  String,
  Number,
  Integer,
  Long,
  BigInt,
  UUID,
  Boolean,
  Date,
  URL,
  Locale,
];

export function isSimpleType(type: unknown): boolean {
  // A plain object is an enum. SWC records an imported one as itself, where tsc records String or Number.
  return SIMPLE_TYPES.includes(type) || isPlainObject(type) || valueTypeOf(type) !== undefined;
}

/** A union of simple types, or a set. */
function isDeclaredSimple(parameter: MethodParameter): boolean {
  const type = declaredParameterOf(parameter)?.type;
  const isSimple = (each: TypeDescriptor): boolean =>
    each.isCollection() || isSimpleType(erasureOf(each)) || isChoice(each);
  return type !== undefined && optionsOf(type).every(isSimple);
}

/**
 * Resolves `@RequestParam`. A second instance near the end of the list also takes any parameter of a simple
 * type that has no such decorator, as an optional one.
 */
export class RequestParamMethodArgumentResolver extends AbstractNamedValueMethodArgumentResolver {
  readonly #takesUnannotated: boolean;

  constructor(takesUnannotated: boolean) {
    super(RequestParam);
    this.#takesUnannotated = takesUnannotated;
  }

  override supportsParameter(parameter: MethodParameter): boolean {
    if (!this.#takesUnannotated) return super.supportsParameter(parameter);
    const type = parameter.getParameterType();
    return isSimpleType(type) || isPartClass(type) || type === Array || isDeclaredSimple(parameter);
  }

  override resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): unknown {
    const request = webRequest.getRequest();
    if (!hasUnreadParts(request))
      return super.resolveArgument(parameter, mavContainer, webRequest, binderFactory);
    return requireParts(request).then(() =>
      super.resolveArgument(parameter, mavContainer, webRequest, binderFactory),
    );
  }

  protected resolveName({ name, type }: NamedValueInfo, request: HttpServletRequest): unknown {
    if (isMultipartArgument(type)) return findParts(request, name, type);
    const files = exchangeOf(request).multipart?.getFiles(name);
    const values =
      (files?.length ? files : null) ??
      request.getParameterValues(name) ??
      request.getParameterValues(`${name}[]`);
    return values?.length === 1 ? values[0] : values;
  }

  protected override missingArgument(info: NamedValueInfo, request: HttpServletRequest): Error {
    return isMultipartArgument(info.type)
      ? missingPart(request, info.name)
      : super.missingArgument(info, request);
  }

  protected missingValue(name: string, typeName: string, afterConversion: boolean): Error {
    return new MissingServletRequestParameterException(name, typeName, afterConversion);
  }
}
