// Not the global one, which a test's fake timers replace.
import { setImmediate } from 'node:timers';

/** Larger batches gain little more, and each request in one waits for the others and holds its answer meanwhile. */
const LARGEST_BATCH = 32;

/**
 * Lets the requests that were read in one turn of the event loop set off together, at the end of that turn.
 *
 * They then take each step of the dispatch one after another, while its code is still in the processor's caches,
 * and no system call comes between them. No request waits for another to arrive, or for another's I/O.
 */
export class RequestBatcher {
  #departure: Promise<void> | undefined;
  #size = 0;

  /** Resolves when the caller's batch sets off. Awaiting it keeps the caller's own `AsyncLocalStorage` context. */
  join(): Promise<void> {
    if (!this.#departure || this.#size === LARGEST_BATCH) this.#openBatch();
    this.#size++;
    return this.#departure!;
  }

  #openBatch(): void {
    this.#size = 0;
    this.#departure = new Promise((depart) =>
      setImmediate(() => {
        this.#departure = undefined;
        depart();
      }),
    );
  }
}
