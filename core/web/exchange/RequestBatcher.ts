import { scheduler } from 'node:timers/promises';

/** Larger batches gain little more, and each request in one shares the processor with the others. */
const FULL = 32;

/** No handler makes much to hold in so few milliseconds. */
const PATIENCE = 3;

/**
 * Requests that take each step of the dispatch one after another, with no system call in between, so that its code
 * stays in the processor's caches. A request that awaits I/O drops out.
 */
export class Batch {
  readonly departure: Promise<void>;
  size = 0;
  #depart!: () => void;
  #departedAt: number | undefined;

  constructor() {
    this.departure = new Promise((resolve) => (this.#depart = resolve));
    // The same as `setImmediate`, but a test's fake timers leave it alone.
    void scheduler.yield().then(() => this.depart());
  }

  get hasDeparted(): boolean {
    return this.#departedAt !== undefined;
  }

  depart(): void {
    this.#departedAt ??= performance.now();
    this.#depart();
  }

  /**
   * Side by side, all would build their answers before the first is written, and the heap would have to hold them
   * all. So a request goes on alone if those before it have taken long, or if its handler may go on after an `await`.
   */
  leaveBeforeHandler(isAsync: boolean): Promise<void> | undefined {
    const mustLeave = this.size > 1 && (isAsync || performance.now() - this.#departedAt! > PATIENCE);
    return mustLeave ? scheduler.yield() : undefined;
  }
}

/** Gathers the requests that are read in one turn of the event loop. A batch never waits to be filled. */
export class RequestBatcher {
  #latest: Batch | undefined;

  /** The caller's batch, which sets off at the end of this turn, or sooner if it is full. */
  join(): Batch {
    const batch = this.#latest?.hasDeparted === false ? this.#latest : (this.#latest = new Batch());
    if (++batch.size === FULL) batch.depart();
    return batch;
  }
}
