import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { endToEndHeaders } from '../../../../core/http/endToEndHeaders.js';
import type { Logger } from '../../../../core/lang/Logger.js';
import { ClientAbortException } from '../../../../core/web/exceptions/inputExceptions.js';
import { originForm } from '../../dispatch/RequestTargetParser.js';
import type { Container } from '../Guest.js';
import { respeltMount } from '../Mount.js';
import { readHostArgument } from './hostArguments.js';
import { incomingMessageFor } from './incomingMessageFor.js';
import { type Head, MemorySocket } from './MemorySocket.js';

const BODILESS_STATUSES = [204, 205, 304];

/** nginx's status for a request whose client has left. Only the host's access log sees it. */
const CLIENT_CLOSED_REQUEST = 499;

/**
 * Answers a Fetch request. The container is given Node's own request and response, over a socket in memory, so
 * there is one pipeline, and middleware and `response.raw` work as anywhere.
 */
export async function serveFetch(
  container: Container,
  request: Request,
  fromHost: unknown,
): Promise<Response> {
  if (typeof request?.url !== 'string' || typeof request.headers?.get !== 'function')
    throw new TypeError('app.fetch takes a Request, as in app.fetch(new Request(url, init))');
  const host = readHostArgument(request, fromHost);
  const originalUrl = targetOf(host.originalUrl ?? request.url);
  const mount = respeltMount(originalUrl, targetOf(request.url));
  const socket = new MemorySocket(request.url.startsWith('https:'), host);
  const [raw, letGoOfBody] = incomingMessageFor(request, mount.target, socket);
  const rawResponse = responseOver(socket, Object.assign(raw, { originalUrl }));

  const { signal } = request;
  if (signal.aborted) return new Response(null, { status: CLIENT_CLOSED_REQUEST });
  const leave = (): void => void socket.destroy();
  signal.addEventListener('abort', leave);
  socket.once('close', () => {
    // Through the request, which keeps that alive: once it is collected, its signal no longer follows the caller's.
    request.signal.removeEventListener('abort', leave);
    if (!socket.isComplete) raw.destroy(new ClientAbortException());
  });

  void container.serve(raw, rawResponse, mount).then(letGoOfBody);
  const head = await socket.head;
  if (head) return toResponse(head, socket, request.method, container.host.logger);
  // A rejection would be logged by the host as a failure of its handler.
  return new Response(null, { status: signal.aborted || raw.errored ? CLIENT_CLOSED_REQUEST : 500 });
}

/** Cut from the text, as a host's router does it. `URL` would resolve dot segments that the host's guard has seen. */
function targetOf(url: string): string {
  return originForm(url.split('#', 1)[0]!);
}

function responseOver(socket: MemorySocket, raw: IncomingMessage): ServerResponse {
  const response = new ServerResponse(raw);
  // Framing and the date are left to the host.
  Object.defineProperty(response, 'chunkedEncoding', { get: () => false, set() {} });
  response.sendDate = false;
  response.assignSocket(socket as unknown as Socket);
  socket.on('drain', () => response.emit('drain'));
  return response.once('finish', () => socket.complete());
}

function toResponse(head: Head, socket: MemorySocket, method: string, logger: Logger): Response {
  const { status, statusText } = head;
  if (status > 599) {
    logger.error({}, `The status ${status} cannot be sent through app.fetch: a Response allows 200 to 599`);
    socket.destroy();
    return new Response(null, { status: 500 });
  }
  const headers = new Headers(endToEndHeaders(head.headers));
  if (method === 'HEAD' || BODILESS_STATUSES.includes(status)) {
    // Node lets a 205 have a body, and its writer must not wait for a reader.
    if (status === 205)
      void socket
        .body()
        .pipeTo(new WritableStream())
        .catch(() => {});
    if (status === 205) headers.set('content-length', '0');
    return new Response(null, { status, statusText, headers });
  }
  // A host sends bytes with their length, and faster than a stream.
  const whole = socket.bodyOfLength(Number(headers.get('content-length') ?? NaN));
  return new Response(whole ?? socket.body(), { status, statusText, headers });
}
