import { Writable, type WritableOptions } from 'node:stream';
import { finished } from 'node:stream/promises';
import { PipedSources } from './PipedSources.js';

type WriteCallback = (error: Error | null | undefined) => void;

const piped = new WeakMap<Writable, PipedSources>();
const writtenTo = new WeakSet<Writable>();
const ready = new WeakMap<Writable, Promise<boolean>>();

/**
 * Writes bytes to a response. It is an ordinary `Writable`: it pushes back while the client is slow, and it
 * fails when the client leaves, so a `pipeline` into it closes its source. A response wrapper makes one of its own
 * as any `Writable` is made: with a `write` option, or by overriding `_write`.
 */
export class ServletOutputStream extends Writable {
  constructor(options?: WritableOptions) {
    super(options);
    piped.set(this, new PipedSources(this));
    // A write that comes too late must not become an uncaught exception.
    this.on('error', () => {});
  }

  override write(chunk: unknown, encoding?: BufferEncoding | WriteCallback, done?: WriteCallback): boolean {
    writtenTo.add(this);
    return super.write(chunk, encoding as BufferEncoding, done);
  }

  /** Commits the response and sends what has been written. A wrapper's stream decides that for itself. */
  flush(): void {}
}

export function isWrittenTo(stream: Writable): boolean {
  return writtenTo.has(stream);
}

export function sourcesPipedInto(stream: Writable): PipedSources | undefined {
  return piped.get(stream);
}

/** Resolves to true when more can be written, and to false when nothing more can. */
export function whenReady(stream: Writable): boolean | Promise<boolean> {
  if (!stream.writableNeedDrain) return stream.writable;
  if (!ready.has(stream)) {
    const drained = new Promise<boolean>((resolve) => {
      const settle = (): void => {
        ready.delete(stream.off('drain', settle).off('close', settle));
        resolve(stream.writable);
      };
      stream.on('drain', settle).on('close', settle);
    });
    ready.set(stream, drained);
  }
  return ready.get(stream)!;
}

/** Waits for whatever is piped in, ends the stream, and waits until all of it has been taken. */
export async function drainStream(stream: Writable): Promise<void> {
  await piped.get(stream)?.drain();
  await finished(stream.writableEnded || stream.destroyed ? stream : stream.end(), { readable: false });
}
