import { describeThrown } from '../../../core/lang/errors.js';
import type { Logger } from '../../../core/lang/Logger.js';
import { KeyedMutex } from '../KeyedMutex.js';
import { type ManagedSession, newSessionId, type SessionRepository } from '../SessionRepository.js';
import type { AttributeCodec } from './AttributeCodec.js';
import { hasExpired, newRecord, readRecord, renewed, type SessionRecord } from './SessionRecord.js';
import type { StoreClient } from './StoreClient.js';
import { type Records, StoredSession } from './StoredSession.js';

/**
 * Keeps sessions in an express-session store. Such a store only reads and writes whole records, so every write
 * here reads the record again and edits that: what other requests have saved meanwhile stays, and a session
 * that has ended is not brought back. Within this process, the writes to one session take turns.
 */
export class StoreSessionRepository implements SessionRepository, Records {
  readonly handlers = new KeyedMutex<string>();

  readonly #writers = new KeyedMutex<string>();
  readonly #renewing = new Set<string>();
  readonly #client: StoreClient;
  readonly #codec: AttributeCodec;
  readonly #timeout: number;
  readonly #logger: Logger;

  constructor(client: StoreClient, codec: AttributeCodec, timeout: number, logger: Logger) {
    this.#client = client;
    this.#codec = codec;
    this.#timeout = timeout;
    this.#logger = logger;
  }

  async find(id: string): Promise<ManagedSession | null> {
    const record = await this.read(id);
    if (!record) return null;
    if (!this.#renewing.has(id)) void this.#renew(id, record);
    return new StoredSession(id, record, false, this, this.#codec);
  }

  create(): ManagedSession {
    return new StoredSession(newSessionId(), newRecord(this.#timeout), true, this, this.#codec);
  }

  async read(id: string): Promise<SessionRecord | null> {
    const stored = await this.#client.get(id);
    const record = readRecord(stored);
    if (stored && !record)
      this.#logger.warn({}, 'The session store holds a damaged or foreign record. It was left as it is');
    // `touch` moves the expiry without rewriting the record, so then only the store knows it.
    return record && (this.#client.canTouch || !hasExpired(record)) ? record : null;
  }

  async insert(id: string, record: SessionRecord): Promise<void> {
    await this.#client.set(id, renewed(record));
  }

  update(id: string, newId: string, edit: (latest: SessionRecord) => SessionRecord): Promise<boolean> {
    return this.#writers.run(id, async () => {
      const latest = await this.read(id);
      if (!latest) return false;
      await this.#client.set(newId, renewed(edit(latest)));
      if (newId !== id) await this.#client.destroy(id);
      return true;
    });
  }

  remove(id: string): Promise<void> {
    return this.#writers.run(id, async () => {
      // The read refuses a record that a newer release has rewritten since it was loaded.
      if (await this.read(id)) await this.#client.destroy(id);
    });
  }

  /** Restarts the idle time. The request does not wait for it, since it has lost nothing if this fails. */
  async #renew(id: string, record: SessionRecord): Promise<void> {
    this.#renewing.add(id);
    try {
      if (!this.#client.canTouch) await this.update(id, id, (latest) => latest);
      else await this.#writers.run(id, () => this.#client.touch(id, renewed(record)));
    } catch (err) {
      this.#logger.warn({ err }, `A session's idle time was not restarted: ${describeThrown(err)}`);
    } finally {
      this.#renewing.delete(id);
    }
  }
}
