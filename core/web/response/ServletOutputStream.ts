import { Writable } from 'node:stream';
import { ClientAbortException } from '../exceptions/inputExceptions.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';

/**
 * Writes bytes to a response. It is an ordinary `Writable`: it pushes back while the client is slow, and it
 * fails when the client leaves, so a `pipeline` into it closes its source.
 */
export class ServletOutputStream extends Writable {
  readonly #response: HttpServletResponse;
  #resume: (() => void) | undefined;

  /** @internal */
  constructor(response: HttpServletResponse) {
    super();
    this.#response = response;
    const { raw } = response;
    raw.on('drain', () => {
      const resume = this.#resume;
      this.#resume = undefined;
      resume?.();
    });
    raw.on('close', () => this.destroy(raw.writableFinished ? undefined : new ClientAbortException()));
    // A write that comes too late must not become an uncaught exception.
    this.on('error', () => {});
  }

  /** Commits the response and sends what has been written. */
  flush(): void {
    this.#response.flushBuffer();
  }

  override _write(chunk: Buffer, _encoding: BufferEncoding, done: (error?: Error) => void): void {
    if (this.#response.raw.destroyed) done(new ClientAbortException());
    else if (this.#response.write(chunk)) done();
    else this.#resume = done;
  }
}
