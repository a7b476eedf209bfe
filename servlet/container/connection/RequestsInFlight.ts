import type { IncomingMessage } from 'node:http';

/** A query of this many characters can be parsed into as much as a whole ordinary request takes. */
const CHARACTERS_PER_REQUEST = 256;

/**
 * Counts the requests that are being worked on. Open connections do not tell: a handler runs on after its client
 * has left, and a host's connections are not ours to see.
 */
export class RequestsInFlight {
  readonly #limit: number;
  #count = 0;
  #onNone: (() => void) | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get count(): number {
    return this.#count;
  }

  /** What the request counts for, to be given to `leave`. Zero if there is no room for it. */
  enter({ url = '' }: IncomingMessage): number {
    if (this.#count >= this.#limit) return 0;
    const weight = 1 + Math.floor(url.length / CHARACTERS_PER_REQUEST);
    this.#count += weight;
    return weight;
  }

  leave(weight: number): void {
    if ((this.#count -= weight) === 0) this.#onNone?.();
  }

  /** Resolves when none is left, or when the time is up. */
  async drain(timeout: number): Promise<void> {
    if (this.#count === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.#onNone = resolve), timeout)));
    clearTimeout(timer);
  }
}
