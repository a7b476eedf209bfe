const LONGEST_KEY = 512;

/**
 * Remembers what a function made of a piece of text that came from a client. It holds a fixed number of
 * short keys and drops the oldest, so that ever-changing input cannot grow the heap.
 */
export class BoundedCache<V extends NonNullable<unknown> | null> {
  readonly #values = new Map<string, V>();
  readonly #compute: (key: string) => V;
  readonly #capacity: number;
  /** Most clients send what the last one did, and to compare two texts is much quicker than to hash one. */
  #latestKey: string | undefined;
  #latestValue: V | undefined;

  constructor(compute: (key: string) => V, capacity = 256) {
    this.#compute = compute;
    this.#capacity = capacity;
  }

  get(key: string): V {
    if (key === this.#latestKey) return this.#latestValue as V;
    if (key.length > LONGEST_KEY) return this.#compute(key);
    let value = this.#values.get(key);
    if (value === undefined) {
      value = this.#compute(key);
      if (this.#values.size >= this.#capacity) this.#values.delete(this.#values.keys().next().value!);
      this.#values.set(key, value);
    }
    this.#latestKey = key;
    return (this.#latestValue = value);
  }
}
