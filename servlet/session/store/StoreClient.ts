import { describeThrown, readProperty } from '../../../core/lang/errors.js';
import { isPromiseLike } from '../../../core/lang/types.js';
import { SessionStoreException } from '../../../core/web/session/sessionExceptions.js';
import type { SessionStore } from './SessionStore.js';

/** How long a store that has stopped answering is left alone before one request tries it again. */
const PAUSE_MILLIS = 1000;

/**
 * Calls a store, with promises and a deadline. Once a call has gone unanswered the next ones fail at once, so
 * that requests do not each wait out a store that hangs. Any answer, even a late one, ends that.
 */
export class StoreClient {
  readonly #store: SessionStore;
  readonly #timeout: number;
  #pausedUntil: number | undefined;

  constructor(store: SessionStore, timeoutMillis: number) {
    this.#store = store;
    this.#timeout = timeoutMillis;
  }

  get canTouch(): boolean {
    return typeof this.#store.touch === 'function';
  }

  get(id: string): Promise<unknown> {
    return this.call('load', (done) =>
      // In the contract, a store of files may report a missing session as a missing file.
      this.#store.get(id, (error, record) => (isMissingFile(error) ? done() : done(error, record))),
    );
  }

  set(id: string, record: object): Promise<unknown> {
    return this.call('save', (done) => this.#store.set(id, record, done));
  }

  touch(id: string, record: object): Promise<unknown> {
    return this.call('renew', (done) => this.#store.touch!(id, record, done));
  }

  destroy(id: string): Promise<unknown> {
    return this.call('remove', (done) => this.#store.destroy(id, done));
  }

  protected call(
    verb: string,
    start: (done: (error?: unknown, value?: unknown) => void) => unknown,
  ): Promise<unknown> {
    const failure = (why: string, cause?: unknown): Error =>
      new SessionStoreException(`The store could not ${verb} the session: ${why}`, { cause });

    if (this.#pausedUntil !== undefined) {
      if (performance.now() < this.#pausedUntil) return Promise.reject(failure('it has stopped answering'));
      this.#pausedUntil = performance.now() + this.#timeout;
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#pausedUntil = performance.now() + PAUSE_MILLIS;
        reject(failure(`no answer in ${this.#timeout} ms (session.storeTimeoutMillis)`));
      }, this.#timeout);
      const done = (error?: unknown, value?: unknown): void => {
        clearTimeout(timer);
        this.#pausedUntil = undefined;
        if (error) reject(failure(describeThrown(error), error));
        else resolve(value);
      };
      const fail = (error: unknown): void => done(error || new Error('It failed without a reason'));
      try {
        const returned = start(done);
        if (isPromiseLike(returned)) returned.then(undefined, fail);
      } catch (thrown) {
        fail(thrown);
      }
    });
  }
}

function isMissingFile(error: unknown): boolean {
  if (!error) return false;
  // A Unix socket that is gone gives the same code, and means that the store is down.
  return readProperty(error, 'code') === 'ENOENT' && readProperty(error, 'syscall') !== 'connect';
}
