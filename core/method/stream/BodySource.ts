import type { Readable } from 'node:stream';
import { bytesOf, isBinary } from '../../lang/webTypes.js';

export type Items = AsyncIterable<unknown> | IterableIterator<unknown>;

/** Whether a body gives its items one by one, and only once. A collection does not: it is written whole. */
export function isItems(value: unknown): value is Items {
  if (typeof value !== 'object' || value === null) return false;
  const body = value as Partial<AsyncIterable<unknown> & IterableIterator<unknown>>;
  if (typeof body[Symbol.asyncIterator] === 'function') return true;
  return (
    typeof body.next === 'function' && typeof body[Symbol.iterator] === 'function' && !('toJSON' in body)
  );
}

/**
 * A Node stream, a web stream or any async iterable or iterator, read item by item. A stream's own iterator will not do: it
 * closes the stream neither before the first read nor while a read is waiting.
 */
export class BodySource {
  /** True if the source says by its kind that it holds bytes, even when it turns out empty. */
  readonly holdsBytes: boolean;
  /** True for an iterator such as `map.keys()`, whose strings are elements and not pieces of one text. */
  readonly holdsElements: boolean;
  readonly #next: () => Promise<{ done?: boolean | undefined; value?: unknown }>;
  readonly #close: () => unknown;
  #isOver = false;
  #interrupt: ((reason: Error) => void) | undefined;
  #failure: Error | undefined;

  constructor(body: Items) {
    this.holdsElements = !(Symbol.asyncIterator in body);
    if (body instanceof ReadableStream) {
      this.holdsBytes = isByteStream(body);
      const reader = body.getReader();
      this.#next = () => reader.read();
      this.#close = () => reader.cancel();
      return;
    }
    const iterator = Symbol.asyncIterator in body ? body[Symbol.asyncIterator]() : awaitingEach(body);
    this.#next = () => iterator.next();
    if (isNodeStream(body)) {
      this.holdsBytes = body.readableObjectMode === false;
      // A read reports a failure. Without a listener, one that comes before or after the reading ends the process.
      body.on('error', () => {});
      this.#close = () => body.destroy();
    } else {
      this.holdsBytes = false;
      this.#close = () => iterator.return?.();
    }
  }

  /** Rejects when the source fails, and as soon as it is interrupted. */
  next(): Promise<{ done?: boolean | undefined; value?: unknown }> {
    // Not a race with one lasting promise, which would keep every item alive until the end.
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#interrupt = reject;
      Promise.resolve(this.#next()).then((step) => {
        this.#isOver ||= step?.done === true;
        resolve(!this.#isOver && isBinary(step?.value) ? { value: bytesOf(step.value) } : step);
      }, reject);
    });
  }

  interrupt(reason: Error): void {
    this.#failure = reason;
    this.#interrupt?.(reason);
  }

  /** A generator that is in an `await` gets to its `finally` only after that, so this may take long. */
  async close(): Promise<void> {
    if (this.#isOver) return;
    this.#isOver = true;
    await this.#close();
  }
}

/** As `for await` reads it. An async generator around it would not close it before the first read. */
function awaitingEach(iterator: Iterator<unknown>): AsyncIterator<unknown> {
  return {
    async next() {
      const step = iterator.next();
      return step.done ? step : { value: await step.value };
    },
    return: async () => iterator.return?.() ?? { done: true, value: undefined },
  };
}

/** By its methods, because packages bring their own copies of the class. */
function isNodeStream(body: object): body is Readable {
  const { pipe, destroy } = body as Partial<Readable>;
  return typeof pipe === 'function' && typeof destroy === 'function';
}

function isByteStream(stream: ReadableStream): boolean {
  try {
    stream.getReader({ mode: 'byob' }).releaseLock();
    return true;
  } catch {
    return false;
  }
}
