/**
 * Counts the requests that are being worked on. Open connections do not tell: a handler runs on after its client
 * has left, and a host's connections are not ours to see.
 */
export class RequestsInFlight {
  #count = 0;
  #onNone: (() => void) | undefined;

  enter(): void {
    this.#count++;
  }

  leave(): void {
    if (--this.#count === 0) this.#onNone?.();
  }

  /** Resolves when none is left, or when the time is up. */
  async drain(timeout: number): Promise<void> {
    if (this.#count === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.#onNone = resolve), timeout)));
    clearTimeout(timer);
  }
}
