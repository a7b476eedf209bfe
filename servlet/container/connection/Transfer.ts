import type { Http2ServerRequest } from 'node:http2';
import type { Socket } from 'node:net';
import type { Enrolled } from '../../../core/lang/Roster.js';
import type { Exchange } from '../../../core/web/exchange/Exchange.js';

/** How one exchange's bytes are moving, in either direction. Times are those of `performance.now()`. */
export class Transfer implements Enrolled {
  position = -1;
  readonly exchange: Exchange;
  /** What the request counts for among those in flight. */
  readonly weight: number;
  /** The size of a body that was handed to Node whole, and that stays in memory until the last of it has left. */
  answerSize = 0;
  /** The container is done with it, and only the client has yet to read. */
  isFinished = false;
  hasTimedOut = false;
  /** The answer is over, or the client gone, and the handler has yet to return. */
  isAbandoned = false;
  #received = -1;
  #streamBytes: number | undefined;
  #sent = -1;
  #lastRead = 0;
  #lastWrite = 0;

  constructor(exchange: Exchange, weight: number) {
    this.exchange = exchange;
    this.weight = weight;
  }

  get isOver(): boolean {
    const { output, socket } = this.exchange;
    return output.raw.writableFinished || output.raw.destroyed || socket.destroyed;
  }

  get unsentBytes(): number {
    return this.isOver ? 0 : Math.max(this.answerSize, this.exchange.output.backlog);
  }

  /** For how long a reader has been waiting for the body in vain. While nobody reads, the client is not to blame. */
  readStall(now: number): number {
    const { raw } = this.exchange;
    const hasReader = raw.readableFlowing === true || raw.listenerCount('readable') > 0;
    const isAwaited = hasReader && !raw.complete && raw.readableLength === 0;
    const received = this.#bytesReceived();
    if (!isAwaited || this.#received !== received) this.#lastRead = now;
    this.#received = received;
    return now - this.#lastRead;
  }

  /** An HTTP/2 stream shares its socket, whose count would let the traffic of the others hide that it has stalled. */
  #bytesReceived(): number {
    const { raw, socket } = this.exchange;
    if (raw.httpVersionMajor !== 2) return socket.bytesRead;
    const { stream } = raw as unknown as Http2ServerRequest;
    // A listener ahead of the request's own would set the body flowing past it.
    if (this.#streamBytes === undefined && stream.listenerCount('data') > 0) {
      this.#streamBytes = 0;
      stream.on('data', (chunk: Buffer) => (this.#streamBytes! += chunk.length));
    }
    return this.#streamBytes ?? -1;
  }

  /** For how long no byte of the answer has left, whether or not there is one to send. */
  silence(now: number): number {
    const sent = bytesSent(this.exchange.socket);
    if (this.#sent !== sent) this.#lastWrite = now;
    this.#sent = sent;
    return now - this.#lastWrite;
  }

  /** For how long the client has not taken what there is to send. */
  writeStall(now: number): number {
    return this.unsentBytes > 0 ? this.silence(now) : 0;
  }
}

/** One large write counts as pending until all of it has left. Only the handle, which Node's own time-outs ask, knows more. */
function bytesSent(socket: Socket): number {
  const handle = (
    socket as { _handle?: { bytesWritten?: number; writeQueueSize?: number; _parent?: object } }
  )._handle;
  const tcp = (handle?._parent ?? handle) as typeof handle;
  if (tcp?.bytesWritten === undefined) return (socket.bytesWritten ?? 0) - socket.writableLength;
  return tcp.bytesWritten - (tcp.writeQueueSize ?? 0);
}
