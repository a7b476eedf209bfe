// Not the global one, which a test's fake timers replace.
import { setImmediate } from 'node:timers';

/** Larger batches gain little more, and each request in one waits for the others. */
const FULL = 32;

/**
 * Lets the requests that are read in one turn of the event loop set off together: at the end of that turn, or
 * sooner if the batch is full. No request waits for another to arrive, or for another's I/O.
 *
 * They then take each step of the dispatch one after another, with no system call in between, so its code stays
 * in the processor's caches.
 */
export class RequestBatcher {
  #departure!: Promise<void>;
  #depart!: () => void;
  #size = 0;

  /** Resolves when the caller's batch sets off. Awaiting it keeps the caller's own `AsyncLocalStorage` context. */
  join(): Promise<void> {
    if (this.#size === 0) {
      this.#departure = new Promise((resolve) => (this.#depart = resolve));
      setImmediate(this.#release);
    }
    if (++this.#size === FULL) this.#release();
    return this.#departure;
  }

  readonly #release = (): void => {
    this.#size = 0;
    this.#depart();
  };
}
