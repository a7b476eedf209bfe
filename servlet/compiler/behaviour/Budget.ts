import type { SourceFile } from 'typescript';

const STEPS_PER_METHOD = 50_000;
const CHARACTERS_PER_STEP = 6;
const LEAST_STEPS = 200;

/** Bounds the work by the size of the source, however tangled that is. A step is a call followed or a value worked out. */
export class Budget {
  /** Whether something has been left out since `begin`. */
  isExceeded = false;
  #left: number;
  #limit = 0;

  constructor(files: Iterable<SourceFile>) {
    this.#left = [...files].reduce(
      (sum, { text }) => sum + text.length / CHARACTERS_PER_STEP,
      STEPS_PER_METHOD,
    );
  }

  /** Starts on another method. Even when all is spent, it gets enough for a simple one. */
  begin(): void {
    this.isExceeded = false;
    this.#left = Math.max(this.#left, LEAST_STEPS);
    this.#limit = Math.max(0, this.#left - STEPS_PER_METHOD);
  }

  /** False if there is no step left. */
  spend(): boolean {
    if (--this.#left >= this.#limit) return true;
    this.isExceeded = true;
    return false;
  }
}
