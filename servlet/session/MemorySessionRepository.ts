import { HttpSession } from '../../core/web/session/HttpSession.js';
import { KeyedMutex } from './KeyedMutex.js';
import { RecencyMap } from './RecencyMap.js';
import { type ManagedSession, newSessionId, type SessionRepository } from './SessionRepository.js';

/**
 * Keeps sessions in this process, as Tomcat does: attributes are live objects, which all the requests of a
 * session share. No timer runs. Each new session clears out the expired ones, and at the limit the longest idle.
 */
export class MemorySessionRepository implements SessionRepository {
  readonly #sessions = new RecencyMap<string, MemorySession>();
  readonly #mutex = new KeyedMutex<MemorySession>();
  readonly #timeout: number;
  readonly #limit: number;

  constructor(timeout: number, limit: number) {
    this.#timeout = timeout;
    this.#limit = limit;
  }

  find(id: string): ManagedSession | null {
    const session = this.#sessions.use(id);
    if (session?.isExpired()) session.invalidate();
    if (!session?.isValid) return null;
    session.access();
    return session;
  }

  create(): ManagedSession {
    for (let oldest = this.#sessions.oldest; oldest; oldest = this.#sessions.oldest) {
      if (this.#sessions.size < this.#limit && !oldest.isExpired()) break;
      oldest.invalidate();
    }
    const session = new MemorySession(this.#sessions, this.#mutex, this.#timeout);
    this.#sessions.add(session.id, session);
    return session;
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

  readonly #sessions: RecencyMap<string, MemorySession>;
  readonly #mutex: KeyedMutex<MemorySession>;
  #idleSince = this.creationTime;

  constructor(
    sessions: RecencyMap<string, MemorySession>,
    mutex: KeyedMutex<MemorySession>,
    timeout: number,
  ) {
    this.#sessions = sessions;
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
  }

  changeId(): void {
    this.#sessions.delete(this.id);
    this.id = newSessionId();
    this.#sessions.add(this.id, this);
  }

  invalidate(): void {
    this.isValid = false;
    this.attributes.clear();
    this.#sessions.delete(this.id);
  }

  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return this.#mutex.run(this, work);
  }
}
