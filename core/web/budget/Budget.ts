import type { Limits } from '../../lang/Limits.js';
import { startTimer } from '../../lang/timers.js';
import { ServerBusyException } from '../exceptions/pressureExceptions.js';

interface Waiter {
  readonly tryTake: () => boolean;
  readonly settle: (refusal?: Error) => void;
}

/**
 * So many bytes, which all requests share. One that asks for more than is left waits for others to give theirs
 * back, and is refused when its time is up. A later request that fits does not queue behind it.
 */
export class Budget {
  readonly size: number;
  readonly #name: keyof Limits;
  readonly #wait: number;
  readonly #held = new Map<object, number>();
  readonly #waiting = new Map<object, Waiter>();
  #used = 0;
  #overdrawnBy: object | undefined;

  constructor(name: keyof Limits, size: number, wait: number) {
    this.#name = name;
    this.size = size;
    this.#wait = wait;
  }

  heldBy(holder: object): number {
    return this.#held.get(holder) ?? 0;
  }

  tryTake(holder: object, amount: number): boolean {
    if (amount > 0 && this.#used + amount > this.size) return false;
    this.#add(holder, amount);
    return true;
  }

  /** A promise only if the holder has to wait. It rejects with a `ServerBusyException`. */
  take(holder: object, amount: number): Promise<void> | undefined {
    return this.#takeOrWait(holder, () => this.tryTake(holder, amount));
  }

  /**
   * The same, for what is taken piece by piece. Holders that had half a body each would wait for one another in
   * vain, so one at a time may go over the budget, and finish.
   */
  grow(holder: object, amount: number): Promise<void> | undefined {
    return this.#takeOrWait(holder, () => {
      if (this.tryTake(holder, amount)) return true;
      if ((this.#overdrawnBy ??= holder) !== holder) return false;
      this.#add(holder, amount);
      return true;
    });
  }

  /** Gives back all that a holder has, and ends its wait. */
  release(holder: object): void {
    this.#waiting.get(holder)?.settle(new ServerBusyException(this.#name));
    const held = this.#held.get(holder);
    if (held === undefined) return;
    this.#held.delete(holder);
    this.#used -= held;
    if (this.#overdrawnBy === holder) this.#overdrawnBy = undefined;
    for (const waiter of this.#waiting.values()) if (waiter.tryTake()) waiter.settle();
  }

  #add(holder: object, amount: number): void {
    this.#held.set(holder, this.heldBy(holder) + amount);
    this.#used += amount;
  }

  #takeOrWait(holder: object, tryTake: () => boolean): Promise<void> | undefined {
    if (tryTake()) return undefined;
    return new Promise((resolve, reject) => {
      const settle = (refusal?: Error): void => {
        clearTimeout(timer);
        this.#waiting.delete(holder);
        if (refusal) reject(refusal);
        else resolve();
      };
      const timer = startTimer(Math.max(this.#wait, 1), () => settle(new ServerBusyException(this.#name)));
      this.#waiting.set(holder, { tryTake, settle });
    });
  }
}
