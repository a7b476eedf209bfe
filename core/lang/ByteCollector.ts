const BATCH = 1024;

/**
 * Gathers chunks into one buffer. A client chooses how small its chunks are, and each costs an object of about
 * a hundred bytes, so they are merged as they come.
 */
export class ByteCollector {
  readonly #chunks: Buffer[] = [];
  #merged = 0;

  add(chunk: Buffer): void {
    if (this.#chunks.push(chunk) - this.#merged < BATCH) return;
    this.#merged = this.#chunks.push(Buffer.concat(this.#chunks.splice(this.#merged)));
  }

  /** All that has been added, after which the collector is empty. */
  take(): Buffer {
    const bytes = this.#chunks.length === 1 ? this.#chunks[0]! : Buffer.concat(this.#chunks);
    this.clear();
    return bytes;
  }

  /** All that has been added, which stays. */
  peek(): Buffer {
    const bytes = this.take();
    this.add(bytes);
    return bytes;
  }

  clear(): void {
    this.#chunks.length = this.#merged = 0;
  }
}
