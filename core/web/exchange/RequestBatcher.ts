import { scheduler } from 'node:timers/promises';

/** After a request that came alone, so many start at once before the next one waits to see if it has company. */
const PROBE_INTERVAL = 32;
/** In milliseconds. An answer that took longer than this after the one before it gains nothing from a batch. */
const QUICK = 0.25;
/** In milliseconds. The answers that are held go out with the first that is ready so long after the oldest. */
const PATIENCE = 1.5;

/**
 * Keeps system calls apart from dispatching while the server is busy. Most of what a small request costs is cache
 * misses, since each read and write of a socket pushes the dispatcher's code out of the processor. So the requests
 * of one turn of the event loop are all read, then dispatched one after another, and then their answers are written.
 * A request that comes alone mostly starts at once, and the answer of a slow handler is not held.
 */
export class RequestBatcher {
  #arrivals = 0;
  #untilProbe = 0;
  #latestAnswerAt = 0;
  #held: { readonly since: number; readonly sent: Promise<void>; readonly send: () => void } | undefined;

  /**
   * A promise if the request is to start once this turn's others have been read. One that has not come in a callback
   * of its own always waits: side by side, its like would all build their answers before the first has left the heap.
   */
  beforeDispatch(hasOwnCallback: boolean): Promise<void> | undefined {
    if (hasOwnCallback && this.#untilProbe > 0) return void this.#untilProbe--;
    // The same as `setImmediate`, but a test's fake timers leave it alone.
    if (this.#arrivals++ === 0) void scheduler.yield().then(this.#countArrivals);
    return scheduler.yield();
  }

  readonly #countArrivals = (): void => {
    if (this.#arrivals === 1) this.#untilProbe = PROBE_INTERVAL;
    this.#arrivals = 0;
  };

  /** For a small answer while other requests are in flight. A promise if it is to go out with the next few. */
  beforeAnswer(): Promise<void> | undefined {
    const now = performance.now();
    const isQuick = now - this.#latestAnswerAt < QUICK;
    this.#latestAnswerAt = now;
    const held = this.#held;
    if (!held) return isQuick ? this.#hold(now) : undefined;
    if (!isQuick || now - held.since > PATIENCE) held.send();
    return held.sent;
  }

  #hold(since: number): Promise<void> {
    let resolve: () => void;
    const sent = new Promise<void>((given) => (resolve = given));
    const send = (): void => {
      if (this.#held?.sent === sent) this.#held = undefined;
      resolve();
    };
    this.#held = { since, sent, send };
    void scheduler.yield().then(send);
    return sent;
  }
}
