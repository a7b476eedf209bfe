import type { ServerResponse } from 'node:http';
import { ClientAbortException } from '../exceptions/inputExceptions.js';
import { onceClosed } from './connection.js';
import { isContent } from './lateWrites.js';
import { ServletOutputStream } from './ServletOutputStream.js';

/** Emitted when the head has gone out and the response can have no body, as for a HEAD request. */
export const BODY_UNWANTED = Symbol('bodyUnwanted');

/** What the stream needs of its `ResponseOutput`. */
interface Output {
  readonly raw: ServerResponse;
  readonly bufferSize: number;
  readonly isCommitted: boolean;
  readonly mayHaveBody: boolean;
  write(chunk: Uint8Array): boolean;
  flush(): void;
  reportLateWrite(source: object, call: string): void;
}

/** The container's own `ServletOutputStream`, which leads to the client. */
export class ResponseOutputStream extends ServletOutputStream {
  readonly #output: Output;
  #resume: (() => void) | undefined;

  constructor(output: Output) {
    super();
    this.#output = output;
    const { raw } = output;
    raw.on('drain', () => {
      // A fast client drains within the same tick, and a source that is always ready would then starve all others.
      if (this.#resume) setImmediate(this.#resume);
      this.#resume = undefined;
    });
    onceClosed(raw, () => this.destroy(raw.writableEnded ? undefined : new ClientAbortException()));
  }

  override write(...args: Parameters<ServletOutputStream['write']>): boolean {
    this.#reportIfLate(args[0], 'write');
    return super.write(...args);
  }

  override end(...args: unknown[]): this {
    this.#reportIfLate(args[0], 'end');
    return super.end(...(args as []));
  }

  #reportIfLate(chunk: unknown, call: string): void {
    if ((this.writableEnded || this.#output.raw.writableEnded) && isContent(chunk))
      this.#output.reportLateWrite(this, `getOutputStream().${call}`);
  }

  override flush(): void {
    if (this.destroyed) return;
    this.#output.flush();
    if (this.#isBodyUnwanted()) this.emit(BODY_UNWANTED);
  }

  override _write(chunk: Buffer, _encoding: BufferEncoding, done: (error?: Error) => void): void {
    const output = this.#output;
    if (output.raw.destroyed) return done(new ClientAbortException());

    // A caller may reuse its buffer once it is called back, and a small chunk has not been sent by then.
    const isHeld = chunk.length <= Math.max(output.bufferSize, output.raw.writableHighWaterMark);
    if (!output.write(isHeld ? Buffer.from(chunk) : chunk)) this.#resume = done;
    else if (!this.#isBodyUnwanted()) done();
    else {
      // Node drops these bytes and never pushes back.
      setImmediate(done);
      this.emit(BODY_UNWANTED);
    }
  }

  #isBodyUnwanted(): boolean {
    return this.#output.isCommitted && !this.#output.mayHaveBody;
  }
}
