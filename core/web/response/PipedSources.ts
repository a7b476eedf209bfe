import { finished, type Readable, type Writable } from 'node:stream';

/**
 * The streams that have been piped into a response. `pipe` returns at once, passes on no error and never closes
 * its source, so left alone it would give a cut-off 200 or a leak. This makes up for all three.
 */
export class PipedSources {
  readonly #target: Writable;
  /** Each with how it ended. A source that failed stays, until someone has been told. */
  readonly #sources = new Map<Readable, Promise<Error | null | undefined>>();

  constructor(target: Writable) {
    this.#target = target;
    target.on('pipe', (source) => this.#add(source));
    target.once('close', () => this.close());
  }

  get isEmpty(): boolean {
    return this.#sources.size === 0;
  }

  #add(source: Readable): void {
    const outcome = new Promise<Error | null | undefined>((resolve) => {
      finished(source, { writable: false }, (error) => {
        if (!error) this.#sources.delete(source);
        resolve(error);
      });
    });
    this.#sources.set(source, outcome);
  }

  /** Waits until each source has ended, and rejects if one of them failed. */
  async drain(): Promise<void> {
    for (const [source, outcome] of this.#sources) {
      const error = await outcome;
      this.#sources.delete(source);
      if (error) throw error;
    }
  }

  close(): void {
    for (const source of this.#sources.keys()) {
      source.unpipe?.(this.#target);
      source.destroy?.();
    }
    this.#sources.clear();
  }
}
