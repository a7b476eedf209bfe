import { describeThrown } from '../../../core/lang/errors.js';
import type { Logger } from '../../../core/lang/Logger.js';
import { SessionStoreException } from '../../../core/web/session/sessionExceptions.js';
import { KeyedMutex } from '../repository/KeyedMutex.js';
import {
  type ManagedSession,
  newSessionId,
  type SessionRepository,
} from '../repository/SessionRepository.js';
import type { AttributeCodec } from './AttributeCodec.js';
import type { Conflict, RecordStore } from './RecordStore.js';
import {
  type Forwarding,
  forwardingTo,
  hasExpired,
  isForwarding,
  newRecord,
  readRecord,
  renewed,
  type SessionRecord,
} from './SessionRecord.js';
import { type Records, StoredSession } from './StoredSession.js';

type Edit = (latest: SessionRecord) => SessionRecord | null;

/** Each conflict is another process's success, so even among dozens that write one session this is not reached. */
const MAX_CONFLICTS = 500;

/**
 * Keeps sessions in a store. Every write edits the latest record, and starts again if the store finds that it
 * no longer is: what other requests have saved meanwhile stays, and a session that has ended is not brought
 * back. Within this process, the writes to one session take turns.
 */
export class StoreSessionRepository implements SessionRepository, Records {
  readonly handlers = new KeyedMutex<string>();

  readonly #writers = new KeyedMutex<string>();
  /** The sessions that a request is loading and will renew. A write meanwhile makes that needless, and harmful. */
  readonly #renewals = new Map<string, { isOvertaken: boolean }>();
  readonly #store: RecordStore;
  readonly #codec: AttributeCodec;
  readonly #timeout: number;
  readonly #logger: Logger;

  constructor(store: RecordStore, codec: AttributeCodec, timeout: number, logger: Logger) {
    this.#store = store;
    this.#codec = codec;
    this.#timeout = timeout;
    this.#logger = logger;
  }

  async find(id: string): Promise<ManagedSession | null> {
    const reading = this.read(id);
    if (!this.#renewals.has(id)) void this.#renew(id, reading);
    const record = await reading;
    return record && new StoredSession(id, record, false, this, this.#codec);
  }

  create(): ManagedSession {
    return new StoredSession(newSessionId(), newRecord(this.#timeout), true, this, this.#codec);
  }

  async read(id: string): Promise<SessionRecord | null> {
    return this.#open(await this.#store.get(id));
  }

  async insert(id: string, record: SessionRecord): Promise<void> {
    await this.#store.set(id, renewed(record));
  }

  async update(id: string, newId: string, edit: Edit): Promise<boolean> {
    return (await this.#writers.run(id, () => this.#write(id, newId, edit))) === true;
  }

  async pursue(id: string, edit: Edit): Promise<void> {
    const outcome = await this.#writers.run(id, () => this.#write(id, id, edit));
    if (isForwarding(outcome)) await this.pursue(outcome.movedTo, edit);
  }

  /** Gives whether there was a session to write to, or else where it went. */
  async #write(id: string, newId: string, edit: Edit): Promise<boolean | Forwarding> {
    let stored = await this.#store.get(id);
    for (let conflicts = 0; conflicts < MAX_CONFLICTS; conflicts++) {
      const latest = this.#open(stored);
      if (!latest) {
        if (newId !== id && conflicts > 0) await this.#store.destroy(newId);
        return isForwarding(stored) && stored;
      }
      const conflict = await this.#replace(id, newId, latest, edit(latest)).finally(() => this.#overtake(id));
      if (!conflict) return true;
      stored = conflict.latest;
    }
    throw new SessionStoreException('The session could not be saved: other processes keep changing it');
  }

  async #replace(
    id: string,
    newId: string,
    latest: SessionRecord,
    edited: SessionRecord | null,
  ): Promise<Conflict | undefined> {
    if (newId === id || !edited) return this.#store.replace(id, latest, edited && renewed(edited));
    // No client has the new id before the old one is given up, so these two steps are as good as one.
    await this.insert(newId, edited);
    return this.#store.replace(id, latest, forwardingTo(newId));
  }

  #overtake(id: string): void {
    const renewal = this.#renewals.get(id);
    if (renewal) renewal.isOvertaken = true;
  }

  #open(stored: unknown): SessionRecord | null {
    const record = readRecord(stored);
    if (stored && !record && !isForwarding(stored))
      this.#logger.warn({}, 'The session store holds a damaged or foreign record. It was left as it is');
    // `touch` moves the expiry without rewriting the record, so then only the store knows it.
    return record && (this.#store.canTouch || !hasExpired(record)) ? record : null;
  }

  /** Restarts the idle time. The request does not wait for it, since it has lost nothing if this fails. */
  async #renew(id: string, reading: Promise<SessionRecord | null>): Promise<void> {
    const renewal = { isOvertaken: false };
    this.#renewals.set(id, renewal);
    try {
      // A failure to load is the request's to report.
      const record = await reading.catch(() => null);
      if (!record) return;
      await this.#writers.run(id, async () => {
        if (renewal.isOvertaken) return;
        if (this.#store.canTouch) await this.#store.touch(id, renewed(record));
        else await this.#write(id, id, (latest) => latest);
      });
    } catch (err) {
      this.#logger.warn({ err }, `A session's idle time was not restarted: ${describeThrown(err)}`);
    } finally {
      this.#renewals.delete(id);
    }
  }
}
