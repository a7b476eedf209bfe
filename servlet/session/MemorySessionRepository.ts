import { HttpSession } from '../../core/web/session/HttpSession.js';
import { KeyedMutex } from './KeyedMutex.js';
import { type ManagedSession, newSessionId, type SessionRepository } from './SessionRepository.js';

/**
 * Keeps sessions in this process, as Tomcat does: attributes are live objects, which all the requests of a
 * session share. No timer runs. Each new session clears out the expired ones, and at the limit the longest idle.
 */
export class MemorySessionRepository implements SessionRepository {
  /** In the order of their last use. */
  readonly #sessions = new Map<string, MemorySession>();
  readonly #mutex = new KeyedMutex<MemorySession>();
  readonly #timeout: number;
  readonly #limit: number;

  constructor(timeout: number, limit: number) {
    this.#timeout = timeout;
    this.#limit = limit;
  }

  find(id: string): ManagedSession | null {
    const session = this.#sessions.get(id);
    if (session?.isExpired()) session.invalidate();
    if (!session?.isValid) return null;
    session.access();
    return session;
  }

  create(): ManagedSession {
    for (const oldest of this.#sessions.values()) {
      if (this.#sessions.size < this.#limit && !oldest.isExpired()) break;
      oldest.invalidate();
    }
    return new MemorySession(this.#sessions, this.#mutex, this.#timeout);
  }
}

class MemorySession implements ManagedSession {
  readonly facade = new HttpSession(this);
  readonly attributes = new Map<string, unknown>();
  readonly creationTime = Date.now();
  id = newSessionId();
  isNew = true;
  isValid = true;
  lastAccessedTime = this.creationTime;
  maxInactiveInterval: number;

  readonly #sessions: Map<string, MemorySession>;
  readonly #mutex: KeyedMutex<MemorySession>;
  #idleSince = this.creationTime;

  constructor(sessions: Map<string, MemorySession>, mutex: KeyedMutex<MemorySession>, timeout: number) {
    this.#sessions = sessions.set(this.id, this);
    this.#mutex = mutex;
    this.maxInactiveInterval = timeout;
  }

  isExpired(): boolean {
    return this.maxInactiveInterval > 0 && Date.now() - this.#idleSince >= this.maxInactiveInterval * 1000;
  }

  access(): void {
    this.isNew = false;
    this.lastAccessedTime = this.#idleSince;
    this.#idleSince = Date.now();
    this.#fileUnder(this.id);
  }

  changeId(): void {
    this.#fileUnder(newSessionId());
  }

  invalidate(): void {
    this.isValid = false;
    this.attributes.clear();
    this.#sessions.delete(this.id);
  }

  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return this.#mutex.run(this, work);
  }

  #fileUnder(id: string): void {
    this.#sessions.delete(this.id);
    this.#sessions.set((this.id = id), this);
  }
}
