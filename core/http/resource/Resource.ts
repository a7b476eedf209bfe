import { Readable } from 'node:stream';

/** Bytes of a resource, both ends included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Content that a handler can return as the body: a `FileSystemResource`, `ByteArrayResource` or `InputStreamResource`. */
export class Resource {
  readonly #description: string;
  readonly #read: (range?: ByteRange) => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

  /** `read` gives the bytes of a range, or all. It is asked for a range only if `contentLength()` is known. */
  protected constructor(
    description: string,
    read: (range?: ByteRange) => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  ) {
    this.#description = description;
    this.#read = read;
  }

  exists(): boolean {
    return true;
  }

  isReadable(): boolean {
    return this.exists();
  }

  /** The absolute path. @throws if it is no file */
  getFile(): string {
    throw new TypeError(`${this.#description} is not a file`);
  }

  /** Empty if it has none. */
  getFilename(): string {
    return '';
  }

  /** The number of bytes, or -1 if only reading would tell. */
  contentLength(): number {
    return -1;
  }

  /** Milliseconds since the epoch, or -1 if that is not known. */
  lastModified(): number {
    return -1;
  }

  /** Nothing is opened until the stream is read. */
  getInputStream(range?: ByteRange): Readable {
    return Readable.from(this.#chunks(range), { objectMode: false });
  }

  async getContentAsByteArray(): Promise<Buffer> {
    return Buffer.concat(await this.getInputStream().toArray());
  }

  getDescription(): string {
    return this.#description;
  }

  toString(): string {
    return this.#description;
  }

  async *#chunks(range: ByteRange | undefined): AsyncGenerator<Uint8Array> {
    yield* this.#read(range);
  }
}

/** Bytes in memory. */
export class ByteArrayResource extends Resource {
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    if (!ArrayBuffer.isView(bytes))
      throw new TypeError('A ByteArrayResource takes bytes, such as Buffer.from(text)');
    super('A byte array', (range) => [range ? bytes.subarray(range.start, range.end + 1) : bytes]);
    this.#bytes = bytes;
  }

  getByteArray(): Uint8Array {
    return this.#bytes;
  }

  override contentLength(): number {
    return this.#bytes.length;
  }
}
