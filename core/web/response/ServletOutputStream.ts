import type { ServerResponse } from 'node:http';
import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { ClientAbortException } from '../exceptions/inputExceptions.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import { onceClosed } from './connection.js';
import { PipedSources } from './PipedSources.js';

/** @internal Emitted when the head has gone out and the response can have no body, as for a HEAD request. */
export const BODY_UNWANTED = Symbol('bodyUnwanted');

/**
 * Writes bytes to a response. It is an ordinary `Writable`: it pushes back while the client is slow, and it
 * fails when the client leaves, so a `pipeline` into it closes its source.
 */
export class ServletOutputStream extends Writable {
  readonly #response: HttpServletResponse;
  readonly #raw: ServerResponse;
  readonly #piped = new PipedSources(this);
  #resume: (() => void) | undefined;
  #ready: Promise<boolean> | undefined;

  /** @internal */
  constructor(response: HttpServletResponse, raw: ServerResponse) {
    super();
    this.#response = response;
    this.#raw = raw;
    raw.on('drain', () => {
      // A fast client drains within the same tick, and a source that is always ready would then starve all others.
      if (this.#resume) setImmediate(this.#resume);
      this.#resume = undefined;
    });
    onceClosed(raw, () => this.destroy(raw.writableEnded ? undefined : new ClientAbortException()));
    // A write that comes too late must not become an uncaught exception.
    this.on('error', () => {});
  }

  /** Commits the response and sends what has been written. */
  flush(): void {
    if (this.destroyed) return;
    this.#response.flushBuffer();
    if (this.#isBodyUnwanted()) this.emit(BODY_UNWANTED);
  }

  /** @internal Resolves to true when more can be written, and to false when nothing more can. */
  whenReady(): boolean | Promise<boolean> {
    if (!this.writableNeedDrain) return this.writable;
    return (this.#ready ??= new Promise((resolve) => {
      const settle = (): void => {
        this.off('drain', settle).off('close', settle).#ready = undefined;
        resolve(this.writable);
      };
      this.on('drain', settle).on('close', settle);
    }));
  }

  /** @internal Waits for whatever is piped in, ends the stream, and waits until all of it has been taken. */
  async drain(): Promise<void> {
    await this.#piped.drain();
    await finished(this.writableEnded || this.destroyed ? this : this.end());
  }

  /** @internal */
  override _write(chunk: Buffer, _encoding: BufferEncoding, done: (error?: Error) => void): void {
    if (this.#raw.destroyed) return done(new ClientAbortException());

    // A caller may reuse its buffer once it is called back, and a small chunk has not been sent by then.
    const isHeld = chunk.length <= Math.max(this.#response.getBufferSize(), this.#raw.writableHighWaterMark);
    if (!this.#response.write(isHeld ? Buffer.from(chunk) : chunk)) this.#resume = done;
    else if (!this.#isBodyUnwanted()) done();
    else {
      // Node drops these bytes and never pushes back.
      setImmediate(done);
      this.emit(BODY_UNWANTED);
    }
  }

  #isBodyUnwanted(): boolean {
    return this.#response.isCommitted() && !this.#response.mayHaveBody;
  }
}
