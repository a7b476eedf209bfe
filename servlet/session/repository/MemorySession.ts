import { HttpSession } from '../../../core/web/session/HttpSession.js';
import type { KeyedMutex } from './KeyedMutex.js';
import type { RecencyMap } from './RecencyMap.js';
import { type ManagedSession, newSessionId } from './SessionRepository.js';

/** What the sessions of one repository share. Each keeps its own entries up to date. */
export interface SessionIndex {
  readonly all: RecencyMap<string, MemorySession>;
  /** Those whose cookie has never come back. */
  readonly unclaimed: RecencyMap<MemorySession, MemorySession>;
  readonly mutex: KeyedMutex<MemorySession>;
}

/** A session in this process. */
export class MemorySession implements ManagedSession {
  readonly facade = new HttpSession(this);
  readonly attributes = new Map<string, unknown>();
  readonly creationTime = Date.now();
  id = newSessionId();
  isNew = true;
  isValid = true;
  lastAccessedTime = this.creationTime;
  maxInactiveInterval: number;

  readonly #index: SessionIndex;
  #idleSince = this.creationTime;

  constructor(index: SessionIndex, timeout: number) {
    this.#index = index;
    this.maxInactiveInterval = timeout;
    index.all.add(this.id, this);
    index.unclaimed.add(this, this);
  }

  isExpired(): boolean {
    return this.maxInactiveInterval > 0 && Date.now() - this.#idleSince >= this.maxInactiveInterval * 1000;
  }

  access(): void {
    if (this.isNew) this.#index.unclaimed.delete(this);
    this.isNew = false;
    this.lastAccessedTime = this.#idleSince;
    this.#idleSince = Date.now();
  }

  changeId(): void {
    this.#index.all.delete(this.id);
    this.id = newSessionId();
    this.#index.all.add(this.id, this);
  }

  invalidate(): void {
    this.isValid = false;
    this.attributes.clear();
    this.#index.unclaimed.delete(this);
    this.#index.all.delete(this.id);
  }

  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return this.#index.mutex.run(this, work);
  }
}
