import { Stream } from 'node:stream';
import type { ContentNegotiationManager } from '../../accept/ContentNegotiationManager.js';
import type { HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { documentSettings } from '../../converter/readDocument.js';
import { HttpEntity } from '../../http/HttpEntity.js';
import { InputStreamResource } from '../../http/resource/InputStreamResource.js';
import { isFetchResponse } from '../../lang/webTypes.js';
import { DeferredResult, pendingResultOf } from '../../web/async/DeferredResult.js';
import { channelOf, ResponseBodyEmitter } from '../../web/async/ResponseBodyEmitter.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { outputOf } from '../../web/response/ResponseOutput.js';
import { BODY_UNWANTED } from '../../web/response/ResponseOutputStream.js';
import { drainStream, type ServletOutputStream } from '../../web/response/ServletOutputStream.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { applyEntityHead } from '../body/HttpEntityMethodProcessor.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { type ModelAndViewContainer, notesOf } from '../ModelAndViewContainer.js';
import { BodySource, isItems } from './BodySource.js';
import { declaredItems } from './declaredItems.js';
import { EmitterBodyWriter } from './EmitterBodyWriter.js';
import { FetchResponseWriter } from './FetchResponseWriter.js';
import { ItemSerializer } from './ItemSerializer.js';
import { closeSource, StreamBodyWriter } from './StreamBodyWriter.js';

/** A function that a handler returns to write the body itself. The body ends when the function has finished. */
export type StreamingResponseBody = (outputStream: ServletOutputStream) => unknown;

/**
 * Deals with a body that comes in parts, bare or in a `ResponseEntity`: a stream, an iterator, an emitter or a
 * `StreamingResponseBody`; and with a Fetch `Response`. It leaves the sending to its caller, who has headers to add and
 * a session lock to release.
 */
export class StreamingReturnValueHandler implements HandlerMethodReturnValueHandler {
  readonly #converters: readonly HttpMessageConverter[];
  readonly #items: ItemSerializer;
  readonly #streams: StreamBodyWriter;
  readonly #timeout: number;

  constructor(
    converters: readonly HttpMessageConverter[],
    negotiation: ContentNegotiationManager,
    timeout: number,
  ) {
    this.#converters = converters;
    this.#items = new ItemSerializer(converters);
    this.#streams = new StreamBodyWriter(this.#items, negotiation, timeout);
    this.#timeout = timeout;
  }

  supportsReturnType(_returnType: MethodParameter, value: unknown): boolean {
    const body = bodyOf(value);
    return (
      isItems(body) ||
      body instanceof ResponseBodyEmitter ||
      typeof body === 'function' ||
      isFetchResponse(body) ||
      body instanceof Stream
    );
  }

  handleReturnValue(
    value: unknown,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): void {
    mavContainer.setRequestHandled(true);
    const request = webRequest.getRequest();
    if (value instanceof HttpEntity && isFetchResponse(value.getBody())) {
      discardBody(value, request);
      throw new ServletException(
        `${returnType.getHandlerMethod()} returned a Response inside an entity. Return the Response, or put its body in the entity.`,
      );
    }
    if (value instanceof HttpEntity && !applyEntityHead(value, webRequest))
      return discardBody(value, request);

    const send = this.#prepare(bodyOf(value), returnType, webRequest);
    const { openStreams } = exchangeOf(request).context;
    notesOf(mavContainer).sendStreamedBody = () =>
      openStreams.track(outputOf(webRequest.getResponse()), send());
  }

  #prepare(body: unknown, returnType: MethodParameter, webRequest: ServletWebRequest): () => Promise<void> {
    if (isItems(body)) {
      const renames = this.#converters.some((each) => documentSettings.get(each)?.naming !== undefined);
      return this.#streams.prepare(body, declaredItems(returnType.getHandlerMethod(), renames), webRequest);
    }
    if (isFetchResponse(body)) {
      const writer = new FetchResponseWriter(body, returnType.getHandlerMethod(), webRequest);
      return () => writer.write(this.#timeout);
    }
    if (body instanceof Stream)
      throw new ServletException(
        `${returnType.getHandlerMethod()} returned a ${body.constructor.name}, a stream that cannot be read. Return a Readable, or await the pipeline and return nothing.`,
      );
    if (body instanceof ResponseBodyEmitter)
      return () => new EmitterBodyWriter(body, webRequest, this.#items).write(this.#timeout);
    if ((body as StreamingResponseBody).length > 0)
      return () => this.#writeTo(body as StreamingResponseBody, webRequest);
    throw new ServletException(
      `${returnType.getHandlerMethod()} returned a function that takes no output stream. In place of a Callable, return a promise.`,
    );
  }

  async #writeTo(body: StreamingResponseBody, webRequest: ServletWebRequest): Promise<void> {
    const [request, response] = [webRequest.getRequest(), webRequest.getResponse()];
    const out = response.getOutputStream();
    const writing = new Promise<void>((resolve, reject) => {
      outputOf(response).stream.once(BODY_UNWANTED, () => {
        resolve();
        outputOf(response).dropWriters();
      });
      // A function that waits for `drain` would never notice that the client has left.
      out.once('error', (error) => exchangeOf(request).isClientGone && reject(error));
      (async () => {
        await body(out);
        await drainStream(out);
      })().then(resolve, reject);
    });
    await request.getAsyncManager().startCallableProcessing(writing, { timeout: this.#timeout });
  }
}

function bodyOf(value: unknown): unknown {
  return value instanceof HttpEntity ? value.getBody() : value;
}

/** Closes the stream or emitter in a result that will not be sent, as after a time-out or for a 304. */
export function discardBody(value: unknown, request: HttpServletRequest): void {
  const body = bodyOf(value);
  if (body instanceof Promise) body.then((late) => discardBody(late, request)).catch(() => {});
  if (isItems(body)) closeSource(new BodySource(body), request);
  if (isFetchResponse(body) && !body.body?.locked) discardBody(body.body, request);
  if (body instanceof ResponseBodyEmitter) request.getAsyncManager().expire(channelOf(body));
  if (body instanceof InputStreamResource) body.close();
  if (body instanceof DeferredResult) request.getAsyncManager().expire(pendingResultOf(body));
}
