import { Duplex } from 'node:stream';
import type { Peer } from './hostArguments.js';

/** So much may be written ahead of the reader, as into the buffer of a real socket. No piece is larger. */
const WINDOW = 64 * 1024;

const END_OF_HEAD = '\r\n\r\n';

export interface Head {
  readonly status: number;
  readonly statusText: string;
  readonly headers: [name: string, value: string][];
}

/**
 * What Node's response writes to in place of a connection. It takes the head apart again, and lets the body through
 * as fast as it is read. To the container it is a socket like any other: it pushes back, counts its bytes, and is
 * destroyed when either side breaks off.
 */
export class MemorySocket extends Duplex {
  readonly encrypted: boolean;
  readonly remoteAddress: string | undefined;
  readonly remotePort: number | undefined;
  bytesRead = 0;
  /** Null if the socket is destroyed first. */
  readonly head: Promise<Head | null>;

  /** Undefined once the head is through. */
  #onHead: ((head: Head | null) => void) | undefined;
  #beforeBody = Buffer.alloc(0);
  /** The write that has not fitted into the window yet. */
  #pending: { rest: Buffer; readonly done: () => void } | undefined;
  readonly #window: Uint8Array[] = [];
  #windowSize = 0;
  #bytesTaken = 0;
  #isComplete = false;
  #wakeReader: (() => void) | undefined;

  constructor(encrypted: boolean, { remoteAddress, remotePort }: Peer) {
    super({ read() {} });
    this.encrypted = encrypted;
    this.remoteAddress = remoteAddress;
    this.remotePort = remotePort;
    this.head = new Promise((resolve) => (this.#onHead = resolve));
    this.on('error', () => {});
  }

  /** As in a real socket, this includes what is still waiting. */
  get bytesWritten(): number {
    return this.#bytesTaken + this.writableLength;
  }

  /** False until the response is over, and for good if it was broken off. */
  get isComplete(): boolean {
    return this.#isComplete;
  }

  /** Closes the socket after the last byte of a whole response. */
  complete(): void {
    this.#isComplete ||= !this.destroyed;
    this.destroy();
  }

  /** The body in one piece, if just so many bytes have been written. */
  bodyOfLength(length: number): Uint8Array | undefined {
    if (length !== this.#windowSize || this.#pending) return undefined;
    return this.#window.length === 1 ? this.#window[0] : Buffer.concat(this.#window);
  }

  /** The body as it is written. After all that came before a break, the stream fails. */
  body(): ReadableStream<Uint8Array> {
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      if (this.#window.length === 0 && !this.destroyed)
        await new Promise<void>((resolve) => (this.#wakeReader = resolve));
      const piece = this.#window.shift();
      if (!piece && this.#isComplete) return controller.close();
      if (!piece) throw new Error('The response was broken off');
      this.#windowSize -= piece.length;
      controller.enqueue(piece);
      this.#fillWindow();
    };
    return new ReadableStream({ pull, cancel: () => void this.destroy() }, { highWaterMark: 0 });
  }

  override _write(chunk: Buffer, _encoding: BufferEncoding, done: () => void): void {
    this.#pending = { rest: this.#onHead ? this.#readHead(chunk) : chunk, done };
    this.#fillWindow();
  }

  /** Returns what follows the head. An interim response, such as 103, has no place in a `Response`. */
  #readHead(chunk: Buffer): Buffer {
    const bytes = Buffer.concat([this.#beforeBody, chunk]);
    const end = bytes.indexOf(END_OF_HEAD);
    this.#beforeBody = end < 0 ? bytes : Buffer.alloc(0);
    if (end < 0) return Buffer.alloc(0);

    const head = parseHead(bytes.toString('latin1', 0, end));
    const rest = bytes.subarray(end + END_OF_HEAD.length);
    if (head.status < 200) return this.#readHead(rest);
    this.#onHead!(head);
    this.#onHead = undefined;
    return rest;
  }

  #fillWindow(): void {
    const pending = this.#pending;
    if (!pending) return;
    while (pending.rest.length > 0 && this.#windowSize < WINDOW) {
      // A copy, since a writer may reuse its buffer once it is called back.
      const piece = new Uint8Array(pending.rest.subarray(0, WINDOW));
      pending.rest = pending.rest.subarray(piece.length);
      this.#window.push(piece);
      this.#windowSize += piece.length;
      this.#bytesTaken += piece.length;
      this.#wakeReader?.();
    }
    if (pending.rest.length > 0) return;
    this.#pending = undefined;
    pending.done();
  }

  /** `socket.end()` closes the connection. */
  override _final(): void {
    this.destroy();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#pending = undefined;
    this.#onHead?.(null);
    this.#wakeReader?.();
    done(error);
  }

  // Middleware for events calls these three. They are the host's business.

  setTimeout(): this {
    return this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }
}

function parseHead(text: string): Head {
  const [statusLine, ...lines] = text.split('\r\n');
  const [, status, ...reason] = statusLine!.split(' ');
  const headers = lines.map((line): [string, string] => {
    const colon = line.indexOf(':');
    return [line.slice(0, colon), line.slice(colon + 1).trim()];
  });
  return { status: Number(status), statusText: reason.join(' '), headers };
}
