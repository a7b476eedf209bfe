import { PendingResult } from './PendingResult.js';

export let pendingResultOf: (result: DeferredResult) => PendingResult;

/**
 * A handler's result that other code supplies later. A promise does for most handlers; this adds a time-out of its
 * own, and callbacks for letting go of a waiting client, as a long poll needs.
 */
export class DeferredResult<T = unknown> {
  readonly #pending: PendingResult;

  static {
    pendingResultOf = (result) => result.#pending;
  }

  /**
   * @param timeout in milliseconds; zero or less means none
   * @param timeoutResult the result when the time is up, in place of an `AsyncRequestTimeoutException`
   */
  constructor(timeout: number | null = null, timeoutResult?: unknown) {
    this.#pending = new PendingResult(timeout, timeoutResult);
  }

  /** Goes on as if the handler had returned this. False means that it came too late. */
  setResult(result: T): boolean {
    return this.setErrorResult(result);
  }

  /** An `Error` goes to the exception resolvers, and anything else is handled as a return value. */
  setErrorResult(result: unknown): boolean {
    return this.#pending.set(result);
  }

  /** True once there is a result, the time is up or the client has left. */
  isSetOrExpired(): boolean {
    return this.#pending.isSet;
  }

  /** Called when the time is up. The callback can still set a result. */
  onTimeout(callback: () => unknown): void {
    this.#pending.callbacks.timeout.push(callback);
  }

  /** Called when the client leaves before there is a result. */
  onError(callback: (error: Error) => unknown): void {
    this.#pending.callbacks.error.push(callback);
  }

  /** Called once when the exchange is over, however it ended. */
  onCompletion(callback: () => unknown): void {
    this.#pending.callbacks.completion.push(callback);
  }
}
