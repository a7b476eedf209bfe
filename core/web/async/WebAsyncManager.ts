import { AsyncResource } from 'node:async_hooks';
import { causeChain, readProperty } from '../../lang/errors.js';
import { isPromiseLike } from '../../lang/types.js';
import { startTimer } from '../../lang/timers.js';
import { AsyncRequestTimeoutException } from '../exceptions/AsyncRequestTimeoutException.js';
import { ClientAbortException } from '../exceptions/inputExceptions.js';
import { toError } from '../exceptions/ServletException.js';
import { type AnyRequest, type Exchange, exchangeOf } from '../exchange/Exchange.js';
import { logFailure } from '../exchange/logFailure.js';
import type { PendingResult } from './PendingResult.js';

const LEAST_CALLBACK_TIME = 1000;

/** How long to wait for something, and whom to cut off when the time is up. */
export interface Wait<T = unknown> {
  /** In milliseconds. Zero or less means for ever. */
  readonly timeout: number;
  readonly fence?: { close(): void } | undefined;
  /** Lets go of a result that comes when nobody waits for it any more. */
  readonly discard?: (late: T) => void;
}

/**
 * Owns a request's time-out and its abort signal. Spring gives the thread back and dispatches the request a second
 * time when the result is there; here the one dispatch waits in place, and this decides for how long.
 */
export class WebAsyncManager {
  readonly #request: AnyRequest;
  readonly #exchange: Exchange;
  readonly #abort = new AbortController();
  #isWatchingClient = false;

  /** @internal */
  constructor(request: AnyRequest) {
    this.#request = request;
    this.#exchange = exchangeOf(request);
  }

  /** Aborts with an `AsyncRequestTimeoutException` when the time is up, or a `ClientAbortException`. */
  getSignal(): AbortSignal {
    const abortIfGone = (): void => {
      if (this.#exchange.mayHaveLeft) this.#abort.abort(new ClientAbortException());
    };
    abortIfGone();
    if (!this.#isWatchingClient) this.#exchange.watchClient(abortIfGone);
    this.#isWatchingClient = true;
    return this.#abort.signal;
  }

  /**
   * @internal Waits for a handler's promise, but no longer than the time-out. A client that leaves does not end
   * the wait: the handler still runs, and `afterCompletion` must not take away what it is using.
   */
  startCallableProcessing<T>(result: PromiseLike<T>, wait: Wait<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      let timedOut: Error | undefined;
      const timer = startTimer(wait.timeout, () => {
        reject((timedOut = new AsyncRequestTimeoutException()));
        this.#cutOff(wait, timedOut);
      });
      Promise.resolve(result)
        .finally(() => clearTimeout(timer))
        .then((value) => (timedOut ? wait.discard?.(value) : resolve(value)))
        .catch((thrown: unknown) => (timedOut ? this.#logLateFailure(toError(thrown)) : reject(thrown)));
    });
  }

  /** @internal Waits until the result is set, the time is up or the client has left, and runs its callbacks. */
  async startDeferredResultProcessing(result: PendingResult, wait: Wait): Promise<unknown> {
    const timeout = result.timeout ?? wait.timeout;
    let timer = startTimer(timeout, () => {
      const pending = this.#runCallbacks(result.callbacks.timeout);
      if (pending.length === 0) return expire();
      // An async callback may yet set the result, and gets as long again for that, or a second.
      timer = startTimer(Math.max(timeout, LEAST_CALLBACK_TIME), expire);
      void Promise.all(pending).then(expire);
    });
    const expire = (): void => {
      if (result.timeoutResult !== undefined) result.set(result.timeoutResult);
      const timedOut = new AsyncRequestTimeoutException();
      if (result.set(timedOut)) this.#cutOff(wait, timedOut);
      else this.#abort.abort(timedOut);
    };
    // Bound, so that the callbacks see their request's scope although the socket is what calls.
    const complete = AsyncResource.bind(() => {
      const gone = this.#exchange.isClientGone && new ClientAbortException();
      if (gone && result.set(gone)) void this.#runCallbacks(result.callbacks.error, gone);
      void this.#runCallbacks(result.callbacks.completion);
    });
    this.#exchange.watchClient(complete);

    await result.whenSet;
    clearTimeout(timer);
    return result.getOrThrow();
  }

  /** @internal Ends a result that nobody will wait for, so that its owner can still clean up. */
  expire(result: PendingResult): void {
    result.set(null);
    void this.#runCallbacks(result.callbacks.completion);
  }

  /** The signal comes last, since what listens to it may try to write. */
  #cutOff({ fence }: Pick<Wait, 'fence'>, reason: Error): void {
    fence?.close();
    this.#exchange.output.dropWriters();
    this.#abort.abort(reason);
  }

  /** A failure that the signal or the cut-off caused is no news. */
  #logLateFailure(error: Error): void {
    const isConsequence = causeChain(error).some(
      (link) =>
        link instanceof AsyncRequestTimeoutException ||
        link instanceof ClientAbortException ||
        readProperty(link, 'code') === 'ERR_STREAM_PREMATURE_CLOSE',
    );
    logFailure(
      this.#request,
      'The handler failed after its time-out',
      error,
      isConsequence ? 'debug' : 'warn',
    );
  }

  /** They are called from a timer or a socket, where an error would end the process. Returns those still running. */
  #runCallbacks<A extends unknown[]>(
    callbacks: readonly ((...args: A) => unknown)[],
    ...args: A
  ): Promise<unknown>[] {
    const report = (thrown: unknown): void =>
      logFailure(this.#request, 'An async callback failed', toError(thrown));
    return callbacks.flatMap((callback) => {
      try {
        const outcome = callback(...args);
        return isPromiseLike(outcome) ? [Promise.resolve(outcome).catch(report)] : [];
      } catch (thrown) {
        report(thrown);
        return [];
      }
    });
  }
}
