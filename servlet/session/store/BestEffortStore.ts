import { RecencyMap } from '../repository/RecencyMap.js';
import { newSessionId } from '../repository/SessionRepository.js';
import type { RecordStore } from './RecordStore.js';
import {
  endMarkOf,
  type Forwarding,
  isForwarding,
  newRecord,
  readRecord,
  renewed,
  type SessionRecord,
} from './SessionRecord.js';
import type { StoreClient } from './StoreClient.js';
import { applyChanges, findUndone } from './StoredAttributes.js';

/** Flags what a renewal wrote, perhaps after the session ended. Some stores copy only `cookie`, so it is there. */
const RENEWED = 'writtenByRenewal';

const MAX_REPAIRS = 3;
const MAX_FORWARDINGS = 10_000;

/**
 * Gets as near to a conditional write as an express-session store allows, which has none. It reads back each
 * write, and repeats what another process has undone meanwhile. Where renewing a session can create its record,
 * a session that ends leaves a mark under a key of its own, which no late write can replace.
 */
export class BestEffortStore implements RecordStore {
  readonly #client: StoreClient;
  /** Kept here, since programs count and list the records of such a store as sessions. */
  readonly #forwardings = new RecencyMap<string, { id: string; forwarding: Forwarding }>();
  #touchCreates: boolean | undefined;

  constructor(client: StoreClient) {
    this.#client = client;
  }

  get canTouch(): boolean {
    return this.#client.canTouch;
  }

  async get(id: string): Promise<unknown> {
    const stored = await this.#client.get(id);
    if (stored && !(await this.#wasRevived(id, stored))) return stored;
    if (stored) await this.#client.destroy(id);
    return this.#forwardings.use(id)?.forwarding;
  }

  set(id: string, record: SessionRecord): Promise<unknown> {
    return this.#client.set(id, record);
  }

  destroy(id: string): Promise<unknown> {
    return this.#client.destroy(id);
  }

  touch(id: string, record: SessionRecord): Promise<unknown> {
    return this.#client.touch(id, asRenewal(record));
  }

  async replace(
    id: string,
    seen: SessionRecord,
    next: SessionRecord | Forwarding | null,
  ): Promise<undefined> {
    if (next && !isForwarding(next)) return void (await this.#write(id, seen, next));
    await this.#end(id, seen);
    if (!next) return;
    if (this.#forwardings.size >= MAX_FORWARDINGS) this.#forwardings.delete(this.#forwardings.oldest!.id);
    this.#forwardings.delete(id);
    this.#forwardings.add(id, { id, forwarding: next });
  }

  async #write(id: string, seen: SessionRecord, next: SessionRecord): Promise<void> {
    await this.#put(id, next);
    // A renewal has changed nothing that could be undone.
    if (next.attributes === seen.attributes) return;
    for (let i = 0; i < MAX_REPAIRS; i++) {
      const latest = await this.#readBack(id);
      const undone = latest && findUndone(seen.attributes, next.attributes, latest.attributes);
      if (!latest || !undone?.size) return;
      await this.#put(id, renewed({ ...latest, attributes: applyChanges(latest.attributes, undone) }));
    }
  }

  /** Without `touch`, any write may be a renewal. */
  #put(id: string, record: SessionRecord): Promise<unknown> {
    return this.#client.set(id, this.canTouch ? record : asRenewal(record));
  }

  async #end(id: string, seen: SessionRecord): Promise<void> {
    if (await this.#renewalCanCreate()) await this.#client.set(markId(id), endMarkOf(seen));
    await this.#client.destroy(id);
    for (let i = 0; i < MAX_REPAIRS && (await this.#readBack(id)); i++) await this.#client.destroy(id);
  }

  /** The write has succeeded, so a failure to check it is none of the request's. */
  #readBack(id: string): Promise<SessionRecord | null> {
    return this.get(id)
      .then(readRecord)
      .catch(() => null);
  }

  async #wasRevived(id: string, stored: unknown): Promise<boolean> {
    return Boolean(
      (stored as { cookie?: { [RENEWED]?: true } }).cookie?.[RENEWED] && (await this.#client.get(markId(id))),
    );
  }

  async #renewalCanCreate(): Promise<boolean> {
    if (!this.canTouch) return true;
    // If the store is down, the logout is about to find that out.
    return (this.#touchCreates ??= await this.#tryTouch().catch(() => undefined)) ?? false;
  }

  /** A store's `touch` may read and then write, or be another name for `set`. Only trying it tells. */
  async #tryTouch(): Promise<boolean> {
    const [id, record] = [newSessionId(), newRecord(60)];
    await this.#client.set(id, record);
    // Some stores take touching a missing record for an error.
    const touch = (): Promise<unknown> => this.#client.touch(id, record).catch(() => {});
    await Promise.all([touch(), this.#client.destroy(id)]);
    await touch();
    if (!(await this.#client.get(id))) return false;
    await this.#client.destroy(id);
    return true;
  }
}

function asRenewal(record: SessionRecord): object {
  return { ...record, cookie: { ...record.cookie, [RENEWED]: true } };
}

/** As long as an id, since a table's column may take no more, and never one itself. */
function markId(id: string): string {
  return `ended${id.slice(5)}`;
}
