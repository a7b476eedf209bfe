/**
 * Work that application code is meant to await. Code ported from Java easily lacks the `await`, so this promise
 * keeps track of what is chained to it, and the container can wait for that on the caller's behalf.
 */
export class WatchedPromise extends Promise<void> {
  #followers: WatchedPromise[] | undefined;
  #isSettled = false;

  static of(work: () => Promise<void>): WatchedPromise {
    return new WatchedPromise((resolve) => resolve(work())).#markHandled();
  }

  /** Calls back once the work is over, which does not count as awaiting it. Any other promise is not waited for. */
  static whenSettled(work: Promise<void> | undefined, callback: () => void): void {
    if (work instanceof WatchedPromise && !work.#isSettled)
      void Promise.prototype.then.call(work, callback, callback);
    else callback();
  }

  /** `await`, `catch` and `finally` all come through here, and the promise that it makes is of this class too. */
  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    const follower = super.then(onFulfilled, onRejected);
    (this.#followers ??= []).push((follower as unknown as WatchedPromise).#markHandled());
    return follower;
  }

  /** Waits for the work and for what is chained to it. An error is passed on only if nobody has caught it. */
  async join(reportStray: (thrown: unknown) => void): Promise<void> {
    const ends = this.#ends();
    if (ends.length === 1) return await ends[0];

    // Of several branches one is enough: another may be waiting for the very response that this holds up.
    let own: unknown;
    await this.catch((thrown: unknown) => (own = thrown));
    const report = (thrown: unknown): void => {
      if (thrown !== own) reportStray(thrown);
    };
    for (const end of ends) end.catch(report);
    await Promise.any(ends).catch(() => ends[0]);
  }

  /** For a caller that has failed. Work that it forgot must not go on writing once the error page has begun. */
  async outlast(reportStray: (thrown: unknown) => void): Promise<void> {
    if (this.#followers) return;
    await this.catch(reportStray);
  }

  #ends(): WatchedPromise[] {
    return this.#followers?.flatMap((follower) => follower.#ends()) ?? [this];
  }

  /** `join` deals with a rejection, so Node must not end the process over it. */
  #markHandled(): this {
    const settle = (): void => void (this.#isSettled = true);
    super.then(settle, settle);
    return this;
  }
}
