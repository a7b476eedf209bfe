import type { HttpServletResponse } from '../HttpServletResponse.js';

/** How long the dispatch of a stream that has been cut off may take to unwind. */
const GRACE_MILLISECONDS = 100;

/** An application's streamed responses, which may never end by themselves, whichever server they go out through. */
export class OpenStreams {
  readonly #open = new Map<HttpServletResponse, Promise<void>>();

  async track(response: HttpServletResponse, streaming: Promise<void>): Promise<void> {
    this.#open.set(response, streaming);
    try {
      await streaming;
    } finally {
      this.#open.delete(response);
    }
  }

  /** Waits for them to end, and breaks off those that are left at the deadline. */
  async close(timeout: number): Promise<void> {
    await this.#waitAtMost(timeout);
    for (const response of this.#open.keys()) response.abort();
    await this.#waitAtMost(GRACE_MILLISECONDS);
  }

  async #waitAtMost(timeout: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<'over'>((resolve) => (timer = setTimeout(resolve, timeout, 'over')));
    while (this.#open.size > 0) {
      if ((await Promise.race([Promise.allSettled(this.#open.values()), deadline])) === 'over') break;
      // The interceptors' afterCompletion is still to come, and needs its components.
      await new Promise(setImmediate);
    }
    clearTimeout(timer);
  }
}
