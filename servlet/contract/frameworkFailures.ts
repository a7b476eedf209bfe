import { BindingLimitException } from '../../core/bind/exceptions/BindingLimitException.js';
import { isUntyped, type TypeDescriptor } from '../../core/bind/type/TypeDescriptor.js';
import { BindingResult } from '../../core/bind/validation/BindingResult.js';
import { ConstraintViolationException } from '../../core/bind/validation/constraints/ConstraintViolation.js';
import { Validated } from '../../core/bind/validation/Valid.js';
import { Errors } from '../../core/bind/validation/Errors.js';
import { isSubclass } from '../../core/lang/types.js';
import {
  AbstractNamedValueMethodArgumentResolver,
  namedValueOf,
} from '../../core/method/arguments/AbstractNamedValueMethodArgumentResolver.js';
import { isMultipartArgument } from '../../core/method/arguments/multipartArguments.js';
import {
  PathVariableMethodArgumentResolver,
  RequestAttributeMethodArgumentResolver,
} from '../../core/method/arguments/namedValueResolvers.js';
import {
  RequestParam,
  RequestParamMethodArgumentResolver,
} from '../../core/method/arguments/RequestParamMethodArgumentResolver.js';
import { HttpEntityMethodProcessor } from '../../core/method/body/HttpEntityMethodProcessor.js';
import {
  describePart,
  RequestPartMethodArgumentResolver,
} from '../../core/method/body/RequestPartMethodArgumentResolver.js';
import { RequestResponseBodyMethodProcessor } from '../../core/method/body/RequestResponseBodyMethodProcessor.js';
import type { HandlerMethod, MethodParameter } from '../../core/method/HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../../core/method/HandlerMethodArgumentResolver.js';
import { methodValidatorFor } from '../../core/method/invocation/methodValidatorFor.js';
import { MethodArgumentTypeMismatchException } from '../../core/method/methodArgumentExceptions.js';
import { ModelAttributeMethodProcessor } from '../../core/method/model/ModelAttributeMethodProcessor.js';
import { validAttributesOf } from '../../core/method/parameterDescriptions.js';
import { HandlerMethodValidationException } from '../../core/method/validation/HandlerMethodValidationException.js';
import { MethodArgumentNotValidException } from '../../core/method/validation/MethodArgumentNotValidException.js';
import { AsyncRequestTimeoutException } from '../../core/web/exceptions/AsyncRequestTimeoutException.js';
import {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
} from '../../core/web/exceptions/HttpMediaTypeException.js';
import { HttpMessageNotReadableException } from '../../core/web/exceptions/HttpMessageConversionException.js';
import {
  ContentTooLargeException,
  InvalidParameterException,
  UnsupportedContentEncodingException,
} from '../../core/web/exceptions/inputExceptions.js';
import {
  MaxUploadSizeExceededException,
  MissingServletRequestPartException,
  MultipartException,
} from '../../core/web/exceptions/multipartExceptions.js';
import { RequestTimeoutException } from '../../core/web/exceptions/pressureExceptions.js';
import { UnsatisfiedServletRequestParameterException } from '../../core/web/exceptions/ServletRequestBindingException.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';

/** One of the framework's own errors that a request for a route can cause. */
export interface Refusal {
  /** The same for all that are of one class. */
  readonly make: () => Error;
  /** The part of the request that is at fault. */
  readonly origin: string;
  readonly description: string;
  /** It comes before the handler is chosen, so neither the controller nor advice with selectors gets it. */
  readonly isEarly?: boolean;
}

export interface Argument {
  readonly parameter: MethodParameter;
  readonly resolver: HandlerMethodArgumentResolver | null;
}

function refusal(origin: string, description: string, make: () => Error): Refusal {
  return { origin, description, make };
}

const UNSUPPORTED = refusal(
  'Content-Type',
  'The media type of the body is not supported.',
  () => new HttpMediaTypeNotSupportedException(null),
);
const UNREADABLE = refusal(
  'body',
  'The body is missing or malformed, or does not fit its type.',
  () => new HttpMessageNotReadableException(''),
);
const UNDECODABLE = refusal(
  'parameters',
  'The parameters are badly encoded, or too many.',
  () => new InvalidParameterException(''),
);
const NO_MULTIPART = refusal(
  'upload',
  'The request is not a well-formed multipart request.',
  () => new MultipartException(''),
);

/** What reading any body can cause. */
const OF_READING = [
  refusal('body', 'The body is too large.', () => new ContentTooLargeException(0)),
  refusal(
    'Content-Encoding',
    'The encoding of the body is not supported.',
    () => new UnsupportedContentEncodingException('', []),
  ),
  refusal('body', 'The client stopped sending the body.', () => new RequestTimeoutException(0)),
];

export const UNACCEPTABLE = refusal(
  'Accept',
  'The client accepts none of the media types that can be sent.',
  () => new HttpMediaTypeNotAcceptableException([]),
);
export const TIMED_OUT = refusal(
  'time-out',
  'The answer did not come in time.',
  () => new AsyncRequestTimeoutException(),
);

/** What a mapping's own conditions refuse. */
export function refusalsOfMapping(info: RequestMappingInfo, mayHaveBody: boolean): Refusal[] {
  const unsatisfied = refusal(
    'parameters',
    'The parameters do not meet the conditions of the route.',
    () => new UnsatisfiedServletRequestParameterException([], new Map()),
  );
  return [
    ...(info.getConsumesCondition().getExpressions().length > 0 ? [UNSUPPORTED] : []),
    ...(info.getProducesCondition().getExpressions().length > 0 ? [UNACCEPTABLE] : []),
    ...(info.getParamsCondition().getExpressions().length > 0
      ? [unsatisfied, ...ofParametersWith(mayHaveBody)]
      : []),
  ].map((each) => ({ ...each, isEarly: true }));
}

/** What supplying and validating a method's arguments can refuse. `mayHaveBody` is false for a GET. */
export function refusalsOfArguments(
  method: HandlerMethod,
  args: readonly Argument[],
  mayHaveBody: boolean,
): Refusal[] {
  const found = args.flatMap((each) => refusalsOf(each, mayHaveBody));
  if (!methodValidatorFor(args, {})) return found;
  const make = (): Error =>
    method.getBeanAnnotation(Validated)
      ? new ConstraintViolationException([])
      : new HandlerMethodValidationException([]);
  return [...found, refusal('constraints', 'An argument is not valid.', make)];
}

function refusalsOf({ parameter, resolver }: Argument, mayHaveBody: boolean): Refusal[] {
  const ofParameters = ofParametersWith(mayHaveBody);
  if (resolver instanceof RequestResponseBodyMethodProcessor || resolver instanceof HttpEntityMethodProcessor)
    return [
      UNREADABLE,
      ...(validAttributesOf(parameter) ? invalid(parameter, 'body') : []),
      UNSUPPORTED,
      ...OF_READING,
    ];
  if (resolver instanceof ModelAttributeMethodProcessor) {
    const tooMany = refusal(
      'form',
      'The form is too deep or too large.',
      () => new BindingLimitException('parameters', 0, ''),
    );
    return [...invalid(parameter, 'form'), tooMany, ...ofParameters];
  }
  if (resolver instanceof RequestPartMethodArgumentResolver) {
    const { name, required, type } = describePart(parameter);
    const ofReading = isMultipartArgument(type) ? [] : [UNREADABLE, UNSUPPORTED];
    return [
      ...ofUpload(name, required),
      ...ofReading,
      ...(validAttributesOf(parameter) ? invalid(parameter, name) : []),
    ];
  }
  if (!(resolver instanceof AbstractNamedValueMethodArgumentResolver))
    return parameter.hasParameterAnnotation(RequestParam) ? ofParameters : [];

  const { name, required, type, missing } = namedValueOf(resolver, parameter);
  const isParameter = resolver instanceof RequestParamMethodArgumentResolver;
  if (isParameter && isMultipartArgument(type)) return ofUpload(name, required);
  const isConverted = !isText(type) && !(resolver instanceof RequestAttributeMethodArgumentResolver);
  // A path has each of its variables, but a blank one is converted to nothing.
  const isPath = resolver instanceof PathVariableMethodArgumentResolver;
  const mismatch = (): Error => new MethodArgumentTypeMismatchException('', type, name, parameter, undefined);
  return [
    ...(isConverted ? [refusal(name, 'A value cannot be converted to its type.', mismatch)] : []),
    ...(required && (isConverted || !isPath)
      ? [refusal(name, 'A required value is missing.', () => missing(isPath))]
      : []),
    ...(isParameter ? ofParameters : []),
  ];
}

/** Parameters may come in a form's body. */
function ofParametersWith(mayHaveBody: boolean): Refusal[] {
  return [UNDECODABLE, ...(mayHaveBody ? OF_READING : [])];
}

function invalid(parameter: MethodParameter, origin: string): Refusal[] {
  const next = parameter.getHandlerMethod().getMethodParameters()[parameter.getParameterIndex() + 1];
  const make = (): Error => new MethodArgumentNotValidException(parameter, new BindingResult(null, origin));
  return isSubclass(next?.getParameterType(), Errors) ? [] : [refusal(origin, 'A field is not valid.', make)];
}

function ofUpload(name: string, required: boolean): Refusal[] {
  const tooLarge = refusal('upload', 'The upload is too large.', () => new MaxUploadSizeExceededException(0));
  const missing = refusal(
    name,
    'A required part is missing.',
    () => new MissingServletRequestPartException(name),
  );
  return [
    ...(required ? [missing, NO_MULTIPART] : []),
    ...[tooLarge, NO_MULTIPART, OF_READING[2]!].map((each) => ({ ...each, isEarly: true })),
  ];
}

function isText(type: TypeDescriptor): boolean {
  const element = type.getElementTypeDescriptor();
  return element ? isText(element) : type.getType() === String || isUntyped(type);
}
