import { setImmediate as nextTurn } from 'node:timers/promises';
import { isPromiseLike } from '../lang/types.js';

/** Nothing if the work is done already, and otherwise a promise of its end. */
export type Waiting = Promise<void> | undefined;

type Step = (index: number) => Waiting;

export const MILLISECONDS_AT_A_STRETCH = 10;
/** Most work is over before the first look at the clock. After it, a step may be as slow as making a polyfill's date. */
const STEPS_BEFORE_FIRST_LOOK = 2048;
const STEPS_BETWEEN_LOOKS = 64;
const CHUNK = 32 * 1024;

/**
 * Runs the steps of reading or validating one value, one after another. It stays synchronous until a step returns
 * a promise, or the work has held the event loop for long enough to let other requests have a turn.
 */
export class Pace {
  /** Waits for a step's promise, but never pauses by itself. */
  static readonly UNBROKEN = new Pace(false);

  readonly #pauses: boolean;
  #stepsToLook = STEPS_BEFORE_FIRST_LOOK;
  #due = 0;

  constructor(pauses = true) {
    this.#pauses = pauses;
  }

  repeat(count: number, step: Step): Waiting {
    for (let index = 0; index < count; index++) {
      const waiting = step(index) ?? this.#pause();
      if (waiting) return this.#resume(waiting, index + 1, count, step);
    }
    return undefined;
  }

  /** `Array.map`, for a function that may return a promise. */
  map<T>(items: readonly T[], make: (item: T) => unknown): unknown[] | Promise<unknown[]> {
    return this.list(items.length, (index) => make(items[index]!));
  }

  /** A list of what a function makes, or promises, for each index. */
  list(length: number, make: (index: number) => unknown): unknown[] | Promise<unknown[]> {
    const made = new Array<unknown>(length);
    const waiting = this.repeat(length, (index) => {
      const value = make(index);
      if (isPromiseLike(value)) return Promise.resolve(value).then((awaited) => void (made[index] = awaited));
      made[index] = value;
      return undefined;
    });
    return after(waiting, made);
  }

  /** Goes through a text in chunks. */
  through(text: string, read: (start: number, end: number) => void): Waiting {
    return this.repeat(Math.ceil(text.length / CHUNK), (index) => {
      read(index * CHUNK, Math.min((index + 1) * CHUNK, text.length));
      if (this.#pauses && text.length > CHUNK) this.#stepsToLook = 0;
      return undefined;
    });
  }

  async #resume(first: Promise<void>, from: number, count: number, step: Step): Promise<void> {
    await first;
    for (let index = from; index < count; index++) {
      const waiting = step(index);
      if (waiting) await waiting;
      // A promise that is fulfilled at once gives the loop no turn.
      const pause = this.#pause();
      if (pause) await pause;
    }
  }

  #pause(): Waiting {
    if (!this.#pauses || --this.#stepsToLook > 0) return undefined;
    this.#stepsToLook = STEPS_BETWEEN_LOOKS;
    const now = performance.now();
    this.#due ||= now + MILLISECONDS_AT_A_STRETCH;
    if (now < this.#due) return undefined;
    this.#due = 0;
    return nextTurn();
  }
}

/** A value that is complete once the waiting is over. */
export function after<T>(waiting: Waiting, value: T): T | Promise<T> {
  return waiting ? waiting.then(() => value) : value;
}
