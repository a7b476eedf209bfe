import type { Limits } from '../../lang/Limits.js';
import { startTimer } from '../../lang/timers.js';
import { ServerBusyException } from '../exceptions/pressureExceptions.js';

/** So many bytes, which all requests share. Each has its part of them through a `Share`. */
export class Budget {
  used = 0;
  /** The one share that may go over the size. */
  overdrawnBy: Share | undefined;
  /** Each tries again, when something has been given back. */
  readonly waiting = new Set<() => void>();

  constructor(
    readonly name: keyof Limits,
    readonly size: number,
    /** How many milliseconds a request waits in all before it is refused. */
    readonly wait: number,
  ) {}
}

/**
 * One request's part of a budget. If it asks for more than is left, it waits for others to give theirs back, and is
 * refused when its time is up. A later request that fits does not queue behind it.
 */
export class Share {
  readonly budget: Budget;
  held = 0;
  #waited = 0;
  #refuse: (() => void) | undefined;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  tryTake(amount: number): boolean {
    if (amount > 0 && this.budget.used + amount > this.budget.size) return false;
    return this.seize(amount);
  }

  /** A promise only if it has to wait. That rejects with a `ServerBusyException`. */
  take(amount: number): Promise<void> | undefined {
    return this.tryTake(amount) ? undefined : this.#waitUntil(() => this.tryTake(amount));
  }

  /**
   * The same, for what is taken piece by piece. Requests that had half a body each would wait for one another in
   * vain, so one at a time may go over the budget, and finish.
   */
  grow(amount: number): Promise<void> | undefined {
    return this.tryGrow(amount) ? undefined : this.#waitUntil(() => this.tryGrow(amount));
  }

  tryGrow(amount: number): boolean {
    return this.tryTake(amount) || ((this.budget.overdrawnBy ??= this) === this && this.seize(amount));
  }

  /** Gives back all that it has, and ends its wait. */
  release(): void {
    this.#refuse?.();
    if (this.held === 0) return;
    const { budget } = this;
    budget.used -= this.held;
    this.held = 0;
    if (budget.overdrawnBy === this) budget.overdrawnBy = undefined;
    for (const tryAgain of budget.waiting) tryAgain();
  }

  /** Takes an amount whether or not there is room. */
  seize(amount: number): true {
    this.held += amount;
    this.budget.used += amount;
    return true;
  }

  #waitUntil(tryTake: () => boolean): Promise<void> {
    const { name, wait, waiting } = this.budget;
    const since = performance.now();
    return new Promise((resolve, reject) => {
      const stop = (): void => {
        this.#waited += performance.now() - since;
        clearTimeout(timer);
        waiting.delete(tryAgain);
        this.#refuse = undefined;
      };
      const tryAgain = (): void => {
        if (!tryTake()) return;
        stop();
        resolve();
      };
      this.#refuse = () => {
        stop();
        reject(new ServerBusyException(name));
      };
      const timer = startTimer(Math.max(wait - this.#waited, 1), this.#refuse);
      waiting.add(tryAgain);
    });
  }
}
