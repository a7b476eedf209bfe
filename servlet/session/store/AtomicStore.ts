import type { Conflict, RecordStore } from './RecordStore.js';
import type { RedisSessionStore } from './RedisSessionStore.js';
import { StoreClient } from './StoreClient.js';

/** Calls a store that has a conditional write of its own, and so needs none of a `BestEffortStore`'s care. */
export class AtomicStore extends StoreClient implements RecordStore {
  readonly #store: RedisSessionStore;

  constructor(store: RedisSessionStore, timeoutMillis: number) {
    super(store, timeoutMillis);
    this.#store = store;
  }

  replace(id: string, seen: object, next: object | null): Promise<Conflict | undefined> {
    const answer = this.call(next ? 'save' : 'remove', (done) => this.#store.replace(id, seen, next, done));
    return answer as Promise<Conflict | undefined>;
  }
}
