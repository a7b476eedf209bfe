/** Where a member stands in its roster, or -1. */
export interface Enrolled {
  position: number;
}

/**
 * A set for what comes and goes with each request. A `Set` that is changed so often leaves a trail of outgrown tables,
 * which keeps the requests of the past alive until the next full collection.
 */
export class Roster<T extends Enrolled> {
  readonly #members: T[] = [];

  get size(): number {
    return this.#members.length;
  }

  add(member: T): void {
    member.position = this.#members.push(member) - 1;
  }

  delete(member: T): void {
    if (member.position < 0) return;
    const last = this.#members.pop()!;
    if (last !== member) this.#members[(last.position = member.position)] = last;
    member.position = -1;
  }

  /** A copy, in no particular order. */
  members(): T[] {
    return [...this.#members];
  }
}
