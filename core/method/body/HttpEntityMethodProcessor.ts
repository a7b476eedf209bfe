import { restate } from '../../bind/type/composeTypes.js';
import { typeArgumentsOf, TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { HttpEntity, RequestEntity } from '../../http/HttpEntity.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { splitList } from '../../http/mediaTypeSyntax.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import { ResponseEntity } from '../../http/ResponseEntity.js';
import { memoize } from '../../lang/lazily.js';
import { andThen, type Awaitable } from '../../lang/types.js';
import { addVary } from '../../web/addVary.js';
import { type ErrorResponse, isErrorResponse } from '../../web/exceptions/ErrorResponse.js';
import { ServerHttpRequest } from '../../converter/serverHttpMessages.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { declaredParameterOf, mistakeIn } from '../parameterDescriptions.js';
import { saveFlashAttributes } from '../session/RedirectAttributesMethodArgumentResolver.js';
import { closeWithResponse } from './closeWithResponse.js';
import { type ErrorResponseInterceptor, interceptErrorResponse } from './ErrorResponseInterceptor.js';
import type { ProblemPages } from './ErrorResponseViewResolver.js';
import type { MessageBodyReader } from './MessageBodyReader.js';
import type { MessageBodyWriter } from './MessageBodyWriter.js';
import { RequestBody } from './RequestResponseBodyMethodProcessor.js';
import { boot3Of } from '../../web/exchange/Exchange.js';
import { HttpMediaTypeNotAcceptableException } from '../../web/exceptions/HttpMediaTypeException.js';
import { outputOf } from '../../web/response/ResponseOutput.js';

type WholeResponse = HttpEntity | HttpHeaders | ProblemDetail | ErrorResponse;

/**
 * Deals with whole messages: an `HttpEntity` or `RequestEntity` argument, and a returned `ResponseEntity`,
 * `HttpEntity`, `HttpHeaders`, `ProblemDetail` or `ErrorResponse`. None of them needs `@ResponseBody`.
 */
export class HttpEntityMethodProcessor
  implements HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler
{
  readonly #reader: MessageBodyReader;
  readonly #writer: MessageBodyWriter;
  readonly #interceptors: readonly ErrorResponseInterceptor[];
  readonly #pages: ProblemPages | null;

  readonly #bodyTypeOf = memoize(describeEntityBody);

  constructor(
    reader: MessageBodyReader,
    writer: MessageBodyWriter,
    interceptors: readonly ErrorResponseInterceptor[],
    pages: ProblemPages | null,
  ) {
    this.#reader = reader;
    this.#writer = writer;
    this.#interceptors = interceptors;
    this.#pages = pages;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.getParameterType() === HttpEntity || parameter.getParameterType() === RequestEntity;
  }

  checkParameter(parameter: MethodParameter): void {
    this.#reader.checkReadable(parameter, this.#bodyTypeOf(parameter), true);
  }

  async resolveArgument(
    parameter: MethodParameter,
    _mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): Promise<HttpEntity> {
    const body = await this.#reader.read(webRequest.getRequest(), parameter, this.#bodyTypeOf(parameter));
    const request = new ServerHttpRequest(webRequest.getRequest());
    return parameter.getParameterType() === RequestEntity
      ? new RequestEntity(body, request.getHeaders(), request.getMethod(), request.getURI())
      : new HttpEntity(body, request.getHeaders());
  }

  supportsReturnType(returnType: MethodParameter, value: unknown): boolean {
    if (value == null) return returnType.getParameterType() === ResponseEntity;
    return (
      value instanceof HttpEntity ||
      value instanceof ProblemDetail ||
      value instanceof HttpHeaders ||
      isErrorResponse(value)
    );
  }

  handleReturnValue(
    value: WholeResponse | null,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): Awaitable<void> {
    mavContainer.setRequestHandled(true);
    const response = webRequest.getResponse();
    if (value == null) return;
    if (value instanceof HttpHeaders) return copyHeaders(value, webRequest);

    const entity = toEntity(value);
    if (!applyEntityHead(entity, webRequest)) return closeWithResponse(entity.getBody(), response);
    const saving = saveFlashAttributes(mavContainer, webRequest);
    return saving
      ? saving.then(() => this.#writeBody(entity.getBody(), value, returnType, mavContainer, webRequest))
      : this.#writeBody(entity.getBody(), value, returnType, mavContainer, webRequest);
  }

  #writeBody(
    given: unknown,
    value: WholeResponse,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): Awaitable<void> {
    const request = webRequest.getRequest();
    try {
      if (!(given instanceof ProblemDetail)) return this.#writer.write(given, returnType, webRequest);
    } catch (error) {
      if (error instanceof HttpMediaTypeNotAcceptableException && value instanceof HttpEntity)
        boot3Of(request)?.withdrawHeaders(value.getHeaders(), outputOf(webRequest.getResponse()).headers);
      throw error;
    }
    const body = boot3Of(request)?.completeProblem(given, request.getRequestURI()) ?? given;
    if (this.#interceptors.length === 0 && !this.#pages)
      return this.#writer.write(body, returnType, webRequest);
    const errorResponse = isErrorResponse(value) ? value : null;
    return interceptErrorResponse(this.#interceptors, body, errorResponse, request).then(() =>
      andThen(this.#pages?.(body, errorResponse, mavContainer, webRequest), (isPage) =>
        isPage ? undefined : this.#writer.write(body, returnType, webRequest),
      ),
    );
  }
}

/** Sets an entity's status and headers. False means that a conditional request is answered without the body. */
export function applyEntityHead(entity: HttpEntity, webRequest: ServletWebRequest): boolean {
  const response = webRequest.getResponse();
  copyHeaders(entity.getHeaders(), webRequest);
  if (!(entity instanceof ResponseEntity)) return true;
  response.setStatus(entity.getStatusCode());
  return !isNotModified(entity, webRequest);
}

function toEntity(value: Exclude<WholeResponse, HttpHeaders>): HttpEntity {
  if (value instanceof HttpEntity) return value;
  if (value instanceof ProblemDetail) return new ResponseEntity(value, null, value.getStatus());
  return new ResponseEntity(value.getBody(), value.getHeaders?.() ?? null, value.getStatusCode());
}

/** An entity's headers replace those that a filter or interceptor has set. Only `Vary` and cookies add up. */
function copyHeaders(headers: HttpHeaders, webRequest: ServletWebRequest): void {
  const response = webRequest.getResponse();
  headers.forEach((name, values) => {
    const key = name.toLowerCase();
    if (key === 'vary') return addVary(response, splitList(values.join()));
    if (key !== 'set-cookie' && !boot3Of(webRequest.getRequest())?.addsEntityHeader(key))
      response.setHeader(name, null);
    for (const value of values) response.addHeader(name, value);
  });
}

function isNotModified(entity: ResponseEntity, webRequest: ServletWebRequest): boolean {
  const headers = entity.getHeaders();
  if (headers.isEmpty() || !['GET', 'HEAD'].includes(webRequest.getHttpMethod())) return false;
  if (!webRequest.checkNotModified(headers.getETag(), headers.getLastModified())) return false;

  const response = webRequest.getResponse();
  if (response.getStatus() === 412)
    for (const name of ['etag', 'last-modified']) response.setHeader(name, null);
  return true;
}

/** Without the compile step the type argument of `HttpEntity<T>` is erased, and has to be stated. */
export function describeEntityBody(parameter: MethodParameter): TypeDescriptor {
  const type = parameter.getParameterAnnotation(RequestBody)?.type;
  const entity = declaredParameterOf(parameter)?.type;
  const [declared] = entity ? typeArgumentsOf(entity) : [];
  if (declared) return type === undefined ? declared : restate(declared, TypeDescriptor.of(type));
  if (type !== undefined) return TypeDescriptor.of(type);
  const fix = 'Add @RequestBody({ type: String }), or Object for plain JSON, or your class.';
  throw mistakeIn(parameter, 'DS_UNKNOWN_PARAMETER_TYPE', `the type of its body is erased. ${fix}`);
}
