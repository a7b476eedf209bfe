import { UTF_8 } from '../../http/charsets.js';
import { MediaType } from '../../http/MediaType.js';
import { type Awaitable, isPromiseLike } from '../../lang/types.js';
import type { DataWithMediaType } from '../../web/async/EmitterChannel.js';
import { channelOf, type ResponseBodyEmitter } from '../../web/async/ResponseBodyEmitter.js';
import { SseEmitter } from '../../web/async/SseEmitter.js';
import { ServletException, toError } from '../../web/exceptions/ServletException.js';
import { outputOf } from '../../web/response/ResponseOutput.js';
import { drainStream, type ServletOutputStream, whenReady } from '../../web/response/ServletOutputStream.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { ItemSerializer } from './ItemSerializer.js';

/** Connects one emitter to its response, and waits until the body is over. */
export class EmitterBodyWriter {
  readonly #emitter: ResponseBodyEmitter;
  readonly #webRequest: ServletWebRequest;
  readonly #items: ItemSerializer;
  readonly #out: ServletOutputStream;
  readonly #charset: string;
  /** The last send that waits for an async converter. Later ones queue behind it, to keep their order. */
  #converting: Promise<void> | undefined;
  #failure: Error | undefined;

  constructor(emitter: ResponseBodyEmitter, webRequest: ServletWebRequest, items: ItemSerializer) {
    this.#emitter = emitter;
    this.#webRequest = webRequest;
    this.#items = items.for(webRequest.getRequest());
    this.#out = webRequest.getResponse().getOutputStream();
    this.#charset = outputOf(webRequest.getResponse()).headers.getContentType()?.getCharset() ?? UTF_8;
  }

  async write(timeout: number): Promise<void> {
    const [emitter, response] = [this.#emitter, this.#webRequest.getResponse()];
    if (emitter instanceof SseEmitter) {
      if (!response.getContentType()) response.setContentType(MediaType.TEXT_EVENT_STREAM);
      // Events are whole one by one and the client reconnects, so a time-out is an ordinary end for them.
      emitter.onTimeout(() => response.isCommitted() && !this.#out.writableNeedDrain && emitter.complete());
    }
    response.setBufferSize(0);
    channelOf(emitter).connect((items) => this.#send(items));
    if (!outputOf(response).mayHaveBody) emitter.complete();

    const asyncManager = this.#webRequest.getRequest().getAsyncManager();
    await asyncManager.startDeferredResultProcessing(channelOf(emitter), { timeout });
    await this.#converting;
    if (this.#failure) throw this.#failure;
    await drainStream(this.#out);
    if (!outputOf(response).mayHaveBody) response.flushBuffer();
  }

  async #send(items: readonly DataWithMediaType[]): Promise<boolean> {
    try {
      const bytes = this.#items.serializeAll(items, this.#charset);
      if (this.#converting || isPromiseLike(bytes)) await this.#writeInTurn(bytes);
      else this.#write(bytes);
    } catch (thrown) {
      this.#fail(thrown);
    }
    return !this.#failure && whenReady(this.#out);
  }

  #writeInTurn(bytes: Awaitable<Buffer>): Promise<void> {
    return (this.#converting = Promise.all([bytes, this.#converting])
      .then(([ready]) => this.#write(ready))
      .catch((thrown: unknown) => this.#fail(thrown)));
  }

  /** A sender that does not await cannot be slowed down, so what waits for a slow client has a limit. */
  #write(bytes: Buffer): void {
    const limit = this.#webRequest.getRequest().getServletContext().limits.emitterBacklog;
    if (this.#out.writableLength > limit)
      throw new ServletException(`The client is more than ${limit} bytes behind (limits.emitterBacklog)`);
    if (!this.#failure) this.#out.write(bytes);
  }

  /** Kept here as well, because the emitter may have been completed already. */
  #fail(thrown: unknown): void {
    this.#emitter.completeWithError((this.#failure ??= toError(thrown)));
  }
}
