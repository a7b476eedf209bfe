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

  /** Breaks them off, and gives their dispatches a moment to unwind. */
  async abort(): Promise<void> {
    if (this.#open.size === 0) return;
    for (const response of this.#open.keys()) response.abort();

    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise((resolve) => (timer = setTimeout(resolve, GRACE_MILLISECONDS)));
    await Promise.race([Promise.allSettled(this.#open.values()), deadline]);
    clearTimeout(timer);
    // The interceptors' afterCompletion is still to come, and needs its components.
    await new Promise(setImmediate);
  }
}
