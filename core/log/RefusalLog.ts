import { memoize } from '../lang/lazily.js';
import type { Logger } from '../lang/Logger.js';

const BURST = 50;
const LINES_PER_SECOND = 10;

/**
 * Warns of requests that were refused. Any client can cause those at will, so after a burst only a few lines a second
 * are written, and one more that counts the rest.
 */
export class RefusalLog {
  /** Each application has a logger of its own, and so an allowance of its own. */
  static readonly of = memoize((logger: Logger) => new RefusalLog(logger));

  readonly #logger: Logger;
  #allowance = BURST;
  #leftOut = 0;
  #refill: NodeJS.Timeout | undefined;

  private constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** `entry` is called only if its line is written. */
  warn(entry: () => [details: object, message: string]): void {
    this.#refill ??= setInterval(() => this.#nextSecond(), 1000).unref();
    if (this.#allowance === 0) {
      this.#leftOut++;
    } else {
      this.#allowance--;
      this.#logger.warn(...entry());
    }
  }

  #nextSecond(): void {
    const leftOut = this.#leftOut;
    this.#leftOut = 0;
    if (leftOut > 0)
      this.#logger.warn({ leftOut }, `${leftOut} more refused requests were left out of the log`);
    this.#allowance = Math.min(BURST, this.#allowance + LINES_PER_SECOND);
    if (this.#allowance < BURST) return;
    clearInterval(this.#refill);
    this.#refill = undefined;
  }
}
