import { TypeDescriptor, type TypeRef } from '../../bind/type/TypeDescriptor.js';
import { createAnnotation } from '../../lang/annotations.js';
import { rejectUnknownKeys } from '../../lang/ConfigurationError.js';
import { memoize } from '../../lang/lazily.js';
import type { Awaitable } from '../../lang/types.js';
import { HttpMessageNotReadableException } from '../../web/exceptions/HttpMessageConversionException.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { nameForParameter } from '../ModelAttribute.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { declaredTypeOf, describeParameterType, isRequired } from '../parameterDescriptions.js';
import { validateIfApplicable, validateIncomplete } from '../validation/validateArgument.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import type { MessageBodyReader } from './MessageBodyReader.js';
import type { MessageBodyWriter } from './MessageBodyWriter.js';
import { writesBody } from '../ResponseBody.js';

export interface RequestBodyAttributes {
  /** True unless the parameter has a default, or its type admits `undefined` or `null`, which an absent body then is. */
  readonly required?: boolean;
  /** The type to read, where the declared one does not say enough: `[Item]` for a list of a class. */
  readonly type?: TypeRef;
}

/** Binds the request's body: text to a `string`, bytes to a `Buffer`, JSON to a class or to plain data. */
export const RequestBody = createAnnotation('RequestBody', (attributes: RequestBodyAttributes = {}) => {
  rejectUnknownKeys('@RequestBody', attributes, ['required', 'type']);
  return attributes;
});

export function isBodyRequired(parameter: MethodParameter): boolean {
  return isRequired(parameter, parameter.getParameterAnnotation(RequestBody)?.required);
}

/** Reads `@RequestBody` arguments and writes `@ResponseBody` return values. */
export class RequestResponseBodyMethodProcessor
  implements HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler
{
  readonly validatesArgument = true;
  readonly #reader: MessageBodyReader;
  readonly #writer: MessageBodyWriter;
  readonly #targetOf = memoize((parameter: MethodParameter) => ({
    name: nameForParameter(parameter, parameter.getParameterAnnotation(RequestBody)?.type),
    type: describeBodyType(parameter),
  }));

  constructor(reader: MessageBodyReader, writer: MessageBodyWriter) {
    this.#reader = reader;
    this.#writer = writer;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.hasParameterAnnotation(RequestBody);
  }

  checkParameter(parameter: MethodParameter): void {
    const isStated = parameter.getParameterAnnotation(RequestBody)?.type !== undefined;
    this.#reader.checkReadable(parameter, this.#targetOf(parameter).type, isStated);
  }

  async resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): Promise<unknown> {
    const target = this.#targetOf(parameter);
    let body: unknown;
    try {
      body = (await this.#reader.read(webRequest.getRequest(), parameter, target.type)) ?? undefined;
    } catch (failure) {
      return await validateIncomplete(failure, target, parameter, mavContainer, webRequest, binderFactory);
    }
    if (body === undefined && isBodyRequired(parameter)) {
      throw new HttpMessageNotReadableException(
        `Required request body is missing: ${parameter.getHandlerMethod()}`,
      );
    }
    return await validateIfApplicable(body, target, parameter, mavContainer, webRequest, binderFactory);
  }

  supportsReturnType(returnType: MethodParameter): boolean {
    return writesBody(returnType.getHandlerMethod());
  }

  handleReturnValue(
    returnValue: unknown,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): Awaitable<void> {
    mavContainer.setRequestHandled(true);
    return this.#writer.write(returnValue, returnType, webRequest);
  }
}

/** Where an interface or an array's element type is erased, the body is passed on as plain data. */
export function describeBodyType(parameter: MethodParameter): TypeDescriptor {
  const stated = parameter.getParameterAnnotation(RequestBody)?.type;
  const declared = parameter.getParameterType();
  const isPlainData = stated === undefined && (declared === Object || declared === Array || declared === Set);
  return isPlainData
    ? (declaredTypeOf(parameter) ?? TypeDescriptor.of(declared))
    : describeParameterType(parameter, stated);
}
