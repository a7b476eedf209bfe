import type { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import type { HttpInputMessage, HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import type { MediaType } from '../../http/MediaType.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { memoize } from '../../lang/lazily.js';
import { requireSynchronous } from '../../lang/synchronous.js';
import type { Awaitable, Class } from '../../lang/types.js';
import type { ServerHttpRequest, ServerHttpResponse } from '../../converter/serverHttpMessages.js';
import type { ControllerAdviceBean } from '../ControllerAdviceBean.js';
import type { MethodParameter } from '../HandlerMethod.js';

type ConverterType = Class<HttpMessageConverter>;
type ReadContext = [parameter: MethodParameter, targetType: TypeDescriptor, converterType: ConverterType];

/** For a `@ControllerAdvice` that looks at or replaces request bodies. Write only the steps that you need. */
export interface RequestBodyAdvice {
  supports(parameter: MethodParameter, targetType: TypeDescriptor, converterType: ConverterType): boolean;
  /** Returns the message to read, which may be another. */
  beforeBodyRead?(
    inputMessage: HttpInputMessage,
    parameter: MethodParameter,
    targetType: TypeDescriptor,
    converterType: ConverterType,
  ): Awaitable<HttpInputMessage>;
  /** Returns the value to validate and pass on. */
  afterBodyRead?(
    body: unknown,
    inputMessage: HttpInputMessage,
    parameter: MethodParameter,
    targetType: TypeDescriptor,
    converterType: ConverterType,
  ): unknown;
  /** Called in place of the other two when there is no body. Returns a substitute, or null. */
  handleEmptyBody?(
    body: unknown,
    inputMessage: HttpInputMessage,
    parameter: MethodParameter,
    targetType: TypeDescriptor,
    converterType: ConverterType,
  ): unknown;
}

/** A `RequestBodyAdvice` whose steps pass on what they are given, for a subclass to override and call. */
export abstract class RequestBodyAdviceAdapter implements RequestBodyAdvice {
  abstract supports(
    parameter: MethodParameter,
    targetType: TypeDescriptor,
    converterType: ConverterType,
  ): boolean;

  beforeBodyRead(inputMessage: HttpInputMessage, ..._context: ReadContext): Awaitable<HttpInputMessage> {
    return inputMessage;
  }

  afterBodyRead(body: unknown, _inputMessage: HttpInputMessage, ..._context: ReadContext): unknown {
    return body;
  }

  handleEmptyBody(body: unknown, _inputMessage: HttpInputMessage, ..._context: ReadContext): unknown {
    return body;
  }
}

/** For a `@ControllerAdvice` that looks at or replaces response bodies, those of exception handlers included. */
export interface ResponseBodyAdvice<T = unknown> {
  supports(returnType: MethodParameter, converterType: ConverterType): boolean;
  /** Returns the body to write, or null for none. The converter is chosen already and must be able to write it. */
  beforeBodyWrite(
    body: T | null,
    returnType: MethodParameter,
    selectedContentType: MediaType,
    selectedConverterType: ConverterType,
    request: ServerHttpRequest,
    response: ServerHttpResponse,
  ): Awaitable<T | null | undefined>;
}

/** Makes a look-up from a controller class to the advice that applies to it and has any of these methods. */
export function bodyAdviceLookup<T>(
  advice: readonly ControllerAdviceBean[],
  ...methods: (keyof T & string)[]
): (controller: Class) => readonly T[] {
  const candidates = advice.filter((each) => methods.some((method) => method in each.resolveBean()));
  const incomplete = candidates.find((each) => !('supports' in each.resolveBean()));
  if (incomplete) {
    throw new ConfigurationError(
      'DS_INVALID_BODY_ADVICE',
      `${incomplete.getBeanType().name} is body advice without supports(). Add one, which may simply return true.`,
    );
  }
  for (const each of candidates) requireSynchronous(each.resolveBean(), 'supports');
  return memoize((controller: Class) =>
    candidates
      .filter((each) => each.isApplicableToBeanType(controller))
      .map((each) => each.resolveBean() as T),
  );
}
