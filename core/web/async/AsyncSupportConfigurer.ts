import { ConfigurationError } from '../../lang/ConfigurationError.js';

/** What `WebMvcConfigurer.configureAsyncSupport` adjusts. */
export class AsyncSupportConfigurer {
  #timeout = 0;

  /**
   * How many milliseconds a handler may take to settle its promise, `DeferredResult` or emitter before the request
   * fails with an `AsyncRequestTimeoutException`. Zero or less, the default, means no limit.
   */
  setDefaultTimeout(timeout: number): this {
    if (typeof timeout !== 'number' || Number.isNaN(timeout)) {
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        `setDefaultTimeout(${JSON.stringify(timeout)}): that is no time. Give a number of milliseconds.`,
      );
    }
    this.#timeout = timeout;
    return this;
  }

  /** @internal */
  getTimeout(): number {
    return this.#timeout;
  }
}
