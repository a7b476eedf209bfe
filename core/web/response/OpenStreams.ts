import type { ResponseOutput } from '../response/ResponseOutput.js';

/** How long the dispatch of a stream that has been cut off may take to unwind. */
const GRACE_MILLISECONDS = 100;

/** An application's streamed responses, which may never end by themselves, whichever server they go out through. */
export class OpenStreams {
  readonly #open = new Map<ResponseOutput, Promise<void>>();

  async track(output: ResponseOutput, streaming: Promise<void>): Promise<void> {
    this.#open.set(output, streaming);
    try {
      await streaming;
    } finally {
      this.#open.delete(output);
    }
  }

  /** Breaks them off, and gives their dispatches a moment to unwind. */
  async abort(): Promise<void> {
    if (this.#open.size === 0) return;
    for (const output of this.#open.keys()) output.abort();

    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise((resolve) => (timer = setTimeout(resolve, GRACE_MILLISECONDS)));
    await Promise.race([Promise.allSettled(this.#open.values()), deadline]);
    clearTimeout(timer);
    // The interceptors' afterCompletion is still to come, and needs its components.
    await new Promise(setImmediate);
  }
}
