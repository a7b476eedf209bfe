import { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { scheduler } from 'node:timers/promises';
import { ClientAbortException } from '../../../../core/web/exceptions/inputExceptions.js';
import type { MemorySocket } from './MemorySocket.js';

/** A body that is always ready would otherwise keep timers and other requests waiting. */
const READS_PER_TURN = 64;

/** Node's request for a Fetch one, and a way to leave what is unread of its body to the host. */
export function incomingMessageFor(
  request: Request,
  target: string,
  socket: MemorySocket,
): [raw: IncomingMessage, letGo: () => void] {
  const body = request.method === 'GET' || request.method === 'HEAD' ? null : request.body;
  const headers = headersOf(request, body !== null);
  const raw = Object.assign(new IncomingMessage(socket as unknown as Socket), {
    method: request.method,
    url: target,
    httpVersion: '1.1',
    httpVersionMajor: 1,
    httpVersionMinor: 1,
    headers,
    rawHeaders: Object.entries(headers).flatMap(([name, value]) => [capitalized(name), value]),
  });
  const isUsed = body !== null && (request.bodyUsed || body.locked);
  // As if a parser of the host's had read it, which whoever asks for it is then told.
  if (isUsed) Object.defineProperty(raw, 'readableDidRead', { value: true });
  if (body && !isUsed) return [raw, feed(raw, body, socket)];
  complete(raw);
  return [raw, () => {}];
}

/** The container tells by these headers whether there is a body, and a `Request` need not have them right. */
function headersOf(request: Request, hasBody: boolean): Record<string, string> {
  const headers = Object.fromEntries(request.headers);
  headers.host ??= new URL(request.url).host;
  if (hasBody && headers['content-length'] === undefined) headers['transfer-encoding'] ??= 'chunked';
  if (!hasBody) delete headers['transfer-encoding'];
  if (!hasBody && headers['content-length'] !== '0') delete headers['content-length'];
  return headers;
}

/** A `Request` has lost the capitals by which `X-Trace` binds to a form's `xTrace`. Most clients send these. */
function capitalized(name: string): string {
  return name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}

function feed(raw: IncomingMessage, body: ReadableStream<Uint8Array>, socket: MemorySocket): () => void {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let reads = 0;
  const read = async (): Promise<void> => {
    if (++reads % READS_PER_TURN === 0) await scheduler.yield();
    if (raw.complete || raw.destroyed) return;
    const { done, value } = await (reader ??= body.getReader()).read();
    if (raw.complete) return;
    if (done) return complete(raw);
    if (value.length === 0) return read();
    socket.bytesRead += value.length;
    raw.push(value);
  };
  raw._read = (size) => {
    // Until its own `_read` has run, Node's request never asks for a second chunk.
    IncomingMessage.prototype._read.call(raw, size);
    // A body that fails is a client that has left, unless it is we who let go of it.
    read().catch(() => raw.complete || raw.destroy(new ClientAbortException()));
  };
  raw.once('close', () => reader?.releaseLock());

  // It is not cancelled: some hosts would close the connection, and the client would never see its 413.
  return () => {
    if (raw.complete || raw.listenerCount('data') + raw.listenerCount('readable') > 0) return;
    complete(raw);
    reader?.releaseLock();
  };
}

function complete(raw: IncomingMessage): void {
  raw.complete = true;
  raw.push(null);
}
