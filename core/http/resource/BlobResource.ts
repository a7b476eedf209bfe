import { Resource } from './Resource.js';

/** A `Blob` or `File` that a handler has returned. */
export class BlobResource extends Resource {
  readonly #blob: Blob;

  constructor(blob: Blob) {
    super('A blob', (range) => (range ? blob.slice(range.start, range.end + 1) : blob).stream());
    this.#blob = blob;
  }

  override getFilename(): string {
    return (this.#blob as Partial<File>).name ?? '';
  }

  override contentLength(): number {
    return this.#blob.size;
  }
}
