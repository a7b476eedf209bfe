interface Link<V> {
  readonly value: V;
  older: Link<V> | null;
  newer: Link<V> | null;
}

/**
 * A map that knows which entry has gone unused longest. A `Map` can do that by deleting a key and setting it
 * again, but in a large one the deleted entries pile up and make each step slow, so the order is a linked list.
 */
export class RecencyMap<K, V> {
  readonly #links = new Map<K, Link<V>>();
  #oldest: Link<V> | null = null;
  #newest: Link<V> | null = null;

  get size(): number {
    return this.#links.size;
  }

  get oldest(): V | undefined {
    return this.#oldest?.value;
  }

  /** The value, which from now on is the newest. */
  use(key: K): V | undefined {
    const link = this.#links.get(key);
    if (!link) return undefined;
    this.#unlink(link);
    this.#append(link);
    return link.value;
  }

  /** For a key that is not in the map. */
  add(key: K, value: V): void {
    const link = { value, older: null, newer: null };
    this.#links.set(key, link);
    this.#append(link);
  }

  delete(key: K): void {
    const link = this.#links.get(key);
    if (link) this.#unlink(link);
    this.#links.delete(key);
  }

  #append(link: Link<V>): void {
    link.older = this.#newest;
    link.newer = null;
    if (this.#newest) this.#newest.newer = link;
    else this.#oldest = link;
    this.#newest = link;
  }

  #unlink({ older, newer }: Link<V>): void {
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
  }
}
