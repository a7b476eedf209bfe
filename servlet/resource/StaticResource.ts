import type { Stats } from 'node:fs';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { type ByteRange, Resource } from '../../core/http/resource/Resource.js';

/** A file that a request has been resolved to, as it was at that moment. */
export class StaticResource extends Resource {
  readonly #path: string;
  readonly #stats: Stats;
  /** A weak tag made of the size and the time of the last change. */
  readonly etag: string;

  constructor(path: string, stats: Stats, etag: string, open: (range?: ByteRange) => Promise<Readable>) {
    super(`The file ${path}`, async function* (range) {
      yield* await open(range);
    });
    this.#path = path;
    this.#stats = stats;
    this.etag = etag;
  }

  override getFile(): string {
    return this.#path;
  }

  override getFilename(): string {
    return basename(this.#path);
  }

  override contentLength(): number {
    return this.#stats.size;
  }

  override lastModified(): number {
    return Math.floor(this.#stats.mtimeMs);
  }
}
