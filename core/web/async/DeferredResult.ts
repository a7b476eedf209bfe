import { isError } from '../../lang/errors.js';

/**
 * A handler's result that other code supplies later. A promise does for most handlers; this adds a time-out of its
 * own, and callbacks for letting go of a waiting client, as a long poll needs.
 */
export class DeferredResult<T = unknown> {
  /** @internal Null leaves it to the application's default. */
  readonly timeout: number | null;
  /** @internal */
  readonly timeoutResult: unknown;
  /** @internal Never rejects: an error is a result like any other until someone waits for it. */
  readonly whenSet: Promise<void>;
  /** @internal */
  readonly callbacks = {
    timeout: [] as (() => unknown)[],
    error: [] as ((error: Error) => unknown)[],
    completion: [] as (() => unknown)[],
  };

  #outcome: { readonly value: unknown } | undefined;
  #notify!: () => void;

  /**
   * @param timeout in milliseconds; zero or less means none
   * @param timeoutResult the result when the time is up, in place of an `AsyncRequestTimeoutException`
   */
  constructor(timeout: number | null = null, timeoutResult?: unknown) {
    if (timeout !== null && (typeof timeout !== 'number' || Number.isNaN(timeout)))
      throw new TypeError(`A time-out is a number of milliseconds, not the ${typeof timeout} ${timeout}`);
    this.timeout = timeout;
    this.timeoutResult = timeoutResult;
    this.whenSet = new Promise((resolve) => (this.#notify = resolve));
  }

  /** Goes on as if the handler had returned this. False means that it came too late. */
  setResult(result: T): boolean {
    return this.setErrorResult(result);
  }

  /** An `Error` goes to the exception resolvers, and anything else is handled as a return value. */
  setErrorResult(result: unknown): boolean {
    if (this.#outcome) return false;
    this.#outcome = { value: result };
    this.#notify();
    return true;
  }

  /** True once there is a result, the time is up or the client has left. */
  isSetOrExpired(): boolean {
    return this.#outcome !== undefined;
  }

  /** Called when the time is up. The callback can still set a result. */
  onTimeout(callback: () => unknown): void {
    this.callbacks.timeout.push(callback);
  }

  /** Called when the client leaves before there is a result. */
  onError(callback: (error: Error) => unknown): void {
    this.callbacks.error.push(callback);
  }

  /** Called once when the exchange is over, however it ended. */
  onCompletion(callback: () => unknown): void {
    this.callbacks.completion.push(callback);
  }

  /** @internal */
  getOrThrow(): unknown {
    const value = this.#outcome?.value;
    if (isError(value)) throw value;
    return value;
  }
}
