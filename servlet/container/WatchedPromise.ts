/**
 * Work that application code is meant to await. Code ported from Java easily lacks the `await`, so this promise
 * knows whether anyone has waited for it, and the container can do so on the caller's behalf.
 */
export class WatchedPromise extends Promise<void> {
  #isAwaited = false;

  static of(work: () => Promise<void>): WatchedPromise {
    const watched = new WatchedPromise((resolve) => resolve(work()));
    watched.catch(() => {});
    watched.#isAwaited = false;
    return watched;
  }

  get isAwaited(): boolean {
    return this.#isAwaited;
  }

  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#isAwaited = true;
    return super.then(onFulfilled, onRejected);
  }

  /** Waits for the work. Its error is passed on only if nobody else has had the chance to see it. */
  join(): Promise<void> {
    return this.#isAwaited ? this.catch(() => {}) : this;
  }
}
