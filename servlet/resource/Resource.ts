import type { Stats } from 'node:fs';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';

/** Bytes of a file, both ends included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A file that a request has been resolved to, as it was at that moment. */
export class Resource {
  readonly #path: string;
  readonly #stats: Stats;
  readonly #open: (range: ByteRange) => Promise<Readable>;

  /** A weak tag made of the size and the time of the last change. */
  readonly etag: string;

  /** @internal */
  constructor(path: string, stats: Stats, etag: string, open: (range: ByteRange) => Promise<Readable>) {
    this.#path = path;
    this.#stats = stats;
    this.#open = open;
    this.etag = etag;
  }

  /** The absolute path. */
  getFile(): string {
    return this.#path;
  }

  getFilename(): string {
    return basename(this.#path);
  }

  contentLength(): number {
    return this.#stats.size;
  }

  /** Milliseconds since the epoch. */
  lastModified(): number {
    return Math.floor(this.#stats.mtimeMs);
  }

  /** The file is open only while this is being iterated. It yields all of the range, or throws. */
  async *read(range: ByteRange = { start: 0, end: this.contentLength() - 1 }): AsyncGenerator<Buffer> {
    let missing = range.end - range.start + 1;
    if (missing === 0) return;
    for await (const chunk of (await this.#open(range)) as AsyncIterable<Buffer>) {
      missing -= chunk.length;
      yield chunk;
    }
    if (missing > 0) throw new Error(`${this.#path} became shorter while it was being sent`);
  }
}
