const LONGEST_KEY = 512;

/**
 * Remembers what a function made of a piece of text that came from a client. It holds a fixed number of
 * short keys and drops the oldest, so that ever-changing input cannot grow the heap.
 */
export class BoundedCache<V extends NonNullable<unknown> | null> {
  readonly #values = new Map<string, V>();
  readonly #compute: (key: string) => V;
  readonly #capacity: number;

  constructor(compute: (key: string) => V, capacity = 256) {
    this.#compute = compute;
    this.#capacity = capacity;
  }

  get(key: string): V {
    const known = this.#values.get(key);
    if (known !== undefined) return known;

    const value = this.#compute(key);
    if (key.length <= LONGEST_KEY) {
      if (this.#values.size >= this.#capacity) this.#values.delete(this.#values.keys().next().value!);
      this.#values.set(key, value);
    }
    return value;
  }
}
