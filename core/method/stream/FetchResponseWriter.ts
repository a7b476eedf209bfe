import { scheduler } from 'node:timers/promises';
import { endToEndHeaders } from '../../http/endToEndHeaders.js';
import { HttpEntity } from '../../http/HttpEntity.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { ClientAbortException } from '../../web/exceptions/inputExceptions.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { outputOf } from '../../web/response/ResponseOutput.js';
import { drainStream, whenReady } from '../../web/response/ServletOutputStream.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { applyEntityHead } from '../body/HttpEntityMethodProcessor.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import type { BodySource } from './BodySource.js';
import { isStillEncoded } from './isStillEncoded.js';
import { closeSource, openSource } from './StreamBodyWriter.js';

/**
 * Sends a Fetch `Response` as it is: nothing is negotiated or converted. It may be an upstream's, so what was true
 * only of the way here is left out. A failure before the first bytes leaves none of its headers behind.
 */
export class FetchResponseWriter {
  readonly #given: Response;
  readonly #webRequest: ServletWebRequest;
  readonly #source: BodySource | null;

  /** Takes charge of the body at once. */
  constructor(given: Response, method: HandlerMethod, webRequest: ServletWebRequest) {
    if (given.status === 0)
      throw new ServletException(`${method} returned Response.error(), which has no status. Throw an error.`);
    if (given.bodyUsed || given.body?.locked)
      throw new ServletException(
        `${method} returned a Response whose body has been read. Make a new one for each request, or read a clone().`,
      );
    this.#given = given;
    this.#webRequest = webRequest;
    this.#source = given.body && openSource(given.body, webRequest.getRequest());
  }

  async write(timeout: number): Promise<void> {
    const source = this.#source;
    if (!source) return this.#applyHead(undefined);
    try {
      await this.#pump(source, timeout);
    } finally {
      closeSource(source, this.#webRequest.getRequest());
    }
  }

  async #pump(source: BodySource, timeout: number): Promise<void> {
    const [request, response] = [this.#webRequest.getRequest(), this.#webRequest.getResponse()];
    const { headers } = this.#given;
    let next = source.next();
    // Events may be long in coming, and their client waits for the head.
    const isFeed = /^text\/event-stream/i.test(headers.get('content-type') ?? '');
    const waits = !isFeed || headers.has('content-encoding');
    const first = waits
      ? await request.getAsyncManager().startCallableProcessing(next, { timeout })
      : undefined;
    if (first && !first.done) next = source.next();
    // A body that is all there goes out with its length.
    const isWhole = await Promise.race([next.then(({ done }) => done), scheduler.yield()]);
    const start = first?.value === undefined ? undefined : toBytes(first.value);

    this.#applyHead(start);
    if (isWhole) response.setContentLength(start?.length ?? 0);
    if (!outputOf(response).mayHaveBody) return isWhole ? undefined : response.flushBuffer();

    const out = response.getOutputStream();
    const send = async (bytes: Uint8Array): Promise<void> => {
      if (!out.write(bytes) && !(await whenReady(out))) throw new ClientAbortException();
    };
    if (!isWhole) response.setBufferSize(0);
    if (start) await send(start);
    else if (!isWhole) out.flush();
    for (let step = await next; !step.done; step = await source.next()) await send(toBytes(step.value));
    await drainStream(out);
  }

  #applyHead(start: Uint8Array | undefined): void {
    const headers = new HttpHeaders();
    for (const [name, value] of endToEndHeaders(this.#given.headers)) headers.add(name, value);
    if (headers.containsHeader('content-encoding') && !isStillEncoded(this.#given, start)) {
      headers.remove('content-encoding');
      headers.remove('content-length');
    }
    this.#webRequest.getResponse().setStatus(this.#given.status);
    applyEntityHead(new HttpEntity(null, headers), this.#webRequest);
  }
}

function toBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (typeof chunk === 'string') return Buffer.from(chunk);
  throw new ServletException(
    'The stream of a Response can hold only bytes and text. Return the stream itself.',
  );
}
