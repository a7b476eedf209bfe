import { type IncomingHttpHeaders, IncomingMessage, type ServerResponse } from 'node:http';
import { toError } from '../../core/web/exceptions/ServletException.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import { type HttpRequestHandler, SERVES_RESOURCES } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { logFailure } from '../../core/web/exchange/logFailure.js';
import { onceClosed } from '../../core/web/response/connection.js';
import { noHandlerFor } from '../handler/noHandlerFor.js';

/** Ends the response, or calls `next`: with nothing for the application's own 404, or with an error to resolve. */
export type FallbackListener = (
  request: IncomingMessage,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => unknown;

/** Hands a request over to a plain Node listener, as if that had been the first to see it, and waits for the answer. */
export class DefaultServletHttpRequestHandler implements HttpRequestHandler {
  /** So that advice gets the listener's errors, and the 404 when it declines. */
  readonly [SERVES_RESOURCES] = true;

  readonly #listener: FallbackListener;

  constructor(listener: FallbackListener) {
    this.#listener = listener;
  }

  async handleRequest(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    // The listener knows nothing of error dispatches, and would answer one with its own status.
    if (request.getDispatcherType() !== 'ERROR' && (await this.#offer(request, response))) return;
    throw noHandlerFor(request);
  }

  /** False if the listener has passed the request back. */
  async #offer(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    const message = request.raw.readableDidRead ? await replay(request) : request.raw;
    if (exchangeOf(request).isClientGone) return true;

    const { raw } = response;
    for (const name of response.getHeaderNames()) raw.setHeader(name, response.getHeaders(name));
    raw.statusCode = response.getStatus();
    const { url } = message;
    if (request.getDispatcherType() === 'FORWARD')
      message.url = [request.getRequestURI(), ...exchangeOf(request).dispatch.queries.slice(0, 1)].join('?');

    let isOver = false;
    try {
      return await new Promise<boolean>((resolve, reject) => {
        const fail = (thrown: unknown): void =>
          isOver
            ? logFailure(request, 'The fallback listener failed', toError(thrown))
            : reject(toError(thrown));
        const next = (error?: unknown): void => (error == null ? resolve(raw.headersSent) : fail(error));
        onceClosed(raw, () => resolve(true));
        Promise.resolve(this.#listener(message, raw, next)).catch(fail);
      });
    } finally {
      isOver = true;
      message.url = url;
    }
  }
}

/** A copy of a request whose body has been read already, as a form's is for the filters. */
async function replay(request: HttpServletRequest): Promise<IncomingMessage> {
  const { socket, method, url, httpVersion, httpVersionMajor, httpVersionMinor } = request.raw;
  const body = await request.readAllBytes();
  // What was kept is the decompressed whole.
  const headers: IncomingHttpHeaders = { ...request.raw.headers, 'content-length': String(body.length) };
  delete headers['content-encoding'];
  delete headers['transfer-encoding'];

  const rawHeaders = Object.entries(headers).flatMap(([name, value]) => [name, String(value)]);
  const copy = new IncomingMessage(socket);
  Object.assign(copy, { method, url, httpVersion, httpVersionMajor, httpVersionMinor });
  Object.assign(copy, { headers, rawHeaders, complete: true });
  copy.push(body);
  copy.push(null);
  return copy;
}
