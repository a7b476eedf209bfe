import { isPlainObject } from '../../lang/types.js';

/** An error is far larger than the `0,` in a JSON list that can cause it. Past this many, no more are kept. */
export const MOST_ERRORS = 10_000;
/** Nor past this many characters: thousands of errors can each repeat one long key or one large value. */
const MOST_CHARACTERS = 8_000_000;
/** About how often an error spells out its field, in its codes and its label. */
const SPELLINGS = 12;

/** Tells when errors are as many or as large as one request may cause. */
export class ErrorBudget {
  #characters = 0;

  isSpentAt(errorCount: number): boolean {
    return errorCount >= MOST_ERRORS || this.#characters >= MOST_CHARACTERS;
  }

  spend(path: string, value: unknown, message: string | null): void {
    this.#characters += path.length * SPELLINGS + (message?.length ?? 0);
    this.#count(value);
  }

  /** Roughly what it takes to write a rejected value out. */
  #count(value: unknown, ancestors?: Set<unknown>): void {
    this.#characters += typeof value === 'string' ? value.length + 1 : 1;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
    if (ancestors?.has(value)) return;
    (ancestors ??= new Set()).add(value);
    for (const member of membersOf(value)) {
      if (this.#characters >= MOST_CHARACTERS) break;
      this.#count(member, ancestors);
    }
    ancestors.delete(value);
  }
}

function membersOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  return isPlainObject(value) ? [...Object.keys(value), ...Object.values(value)] : Object.values(value);
}
