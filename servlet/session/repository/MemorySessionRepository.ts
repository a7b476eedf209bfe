import type { Logger } from '../../../core/lang/Logger.js';
import { oldGenerationLimit, oldGenerationSize } from '../../../core/lang/heapUsage.js';
import { KeyedMutex } from './KeyedMutex.js';
import { MemorySession, type SessionIndex } from './MemorySession.js';
import { RecencyMap } from './RecencyMap.js';
import type { ManagedSession, SessionRepository } from './SessionRepository.js';

/** How full the heap is when sessions begin to go: those whose client has never come back, and then any. */
const TIGHT = 2 / 3;
const CRITICAL = 0.85;

/** One session for this much of the heap is always kept, so that users can log in when something else fills it. */
const BYTES_FOR_EACH_KEPT = 4 * 2 ** 20;

const WARNING_INTERVAL_MILLIS = 60_000;

/**
 * Keeps sessions in this process, as Tomcat does: attributes are live objects, which all the requests of a
 * session share. No timer runs. Each new session clears out the expired ones, and at the limit the longest idle.
 */
export class MemorySessionRepository implements SessionRepository {
  readonly #index: SessionIndex = {
    all: new RecencyMap(),
    unclaimed: new RecencyMap(),
    mutex: new KeyedMutex(),
  };
  readonly #heapLimit = oldGenerationLimit();
  readonly #timeout: number;
  readonly #limit: number;
  readonly #logger: Logger;
  #warnedAt = -Infinity;

  constructor(timeout: number, limit: number, logger: Logger) {
    this.#timeout = timeout;
    this.#limit = limit;
    this.#logger = logger;
  }

  find(id: string): ManagedSession | null {
    const session = this.#index.all.use(id);
    if (session?.isExpired()) session.invalidate();
    if (!session?.isValid) return null;
    session.access();
    return session;
  }

  create(): ManagedSession {
    const { all } = this.#index;
    for (let oldest = all.oldest; oldest; oldest = all.oldest) {
      if (all.size < this.#limit && !oldest.isExpired()) break;
      oldest.invalidate();
    }
    this.#relieveHeap();
    return new MemorySession(this.#index, this.#timeout);
  }

  /**
   * A count does not bound memory, and what a live object holds on to cannot be weighed. So while the heap is
   * nearly full, each new session takes the place of two.
   */
  #relieveHeap(): void {
    const { all, unclaimed } = this.#index;
    const kept = this.#heapLimit / BYTES_FOR_EACH_KEPT + 2;
    if (all.size < kept) return;
    const usage = oldGenerationSize() / this.#heapLimit;
    const victims = unclaimed.size >= kept ? usage > TIGHT && unclaimed : usage > CRITICAL && all;
    if (!victims) return;
    for (let i = 0; i < 2; i++) victims.oldest!.invalidate();

    if (performance.now() - this.#warnedAt < WARNING_INTERVAL_MILLIS) return;
    this.#warnedAt = performance.now();
    const fix = 'Keep less in them, raise --max-old-space-size, or set session.store.';
    this.#logger.warn(
      {},
      `The heap is nearly full with ${all.size} sessions, so the oldest are being dropped. ${fix}`,
    );
  }
}
