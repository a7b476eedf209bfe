import { Readable } from 'node:stream';
import { Resource } from './Resource.js';

/** A stream that is open already. It can be read once, so it is sent whole, whatever range is asked for. */
export class InputStreamResource extends Resource {
  readonly #stream: Readable;

  constructor(source: AsyncIterable<Uint8Array | string>) {
    const stream =
      source instanceof Readable
        ? source
        : source instanceof ReadableStream
          ? Readable.fromWeb(source)
          : Readable.from(source, { objectMode: false });
    super('A stream', () => stream);
    // A read reports a failure. Without a listener, one that comes before the reading ends the process.
    this.#stream = stream.on('error', () => {});
  }

  /** The stream itself. @throws if it has been read from */
  override getInputStream(): Readable {
    if (this.#stream.readableDidRead) throw new Error('An InputStreamResource can be read only once');
    return this.#stream;
  }

  /** Closes the stream. The framework does that for a returned one, whether or not it was sent. */
  close(): void {
    this.#stream.destroy();
  }
}
