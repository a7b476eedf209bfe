/** Runs the work for one key in turn, first come first served. A key that nobody holds costs nothing. */
export class KeyedMutex<Key> {
  readonly #last = new Map<Key, Promise<unknown>>();

  run<T>(key: Key, work: () => Promise<T>): Promise<T> {
    const result = (this.#last.get(key) ?? Promise.resolve()).then(work);
    const release = (): void => {
      if (this.#last.get(key) === released) this.#last.delete(key);
    };
    const released = result.then(release, release);
    this.#last.set(key, released);
    return result;
  }
}
