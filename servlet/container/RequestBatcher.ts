import { scheduler } from 'node:timers/promises';

/** Larger batches gain little more, and each request in one shares the processor with the others. */
const FULL = 32;

/**
 * Lets the requests that are read in one turn of the event loop set off together: at the end of that turn, or
 * sooner if the batch is full. A batch never waits to be filled, and a request that awaits I/O drops out of it.
 *
 * They then take each step of the dispatch one after another, with no system call in between, so its code stays
 * in the processor's caches.
 */
export class RequestBatcher {
  #departure!: Promise<void>;
  #depart!: () => void;
  #size = 0;

  /** Resolves when the caller's batch sets off. */
  join(): Promise<void> {
    if (this.#size === 0) {
      this.#departure = new Promise((resolve) => (this.#depart = resolve));
      // The same as `setImmediate`, but a test's fake timers leave it alone.
      void scheduler.yield().then(this.#release);
    }
    if (++this.#size === FULL) this.#release();
    return this.#departure;
  }

  readonly #release = (): void => {
    this.#size = 0;
    this.#depart();
  };
}
