import { HttpSession } from '../../../core/web/session/HttpSession.js';
import { SessionStoreException } from '../../../core/web/session/sessionExceptions.js';
import type { KeyedMutex } from '../repository/KeyedMutex.js';
import { type ManagedSession, newSessionId, type Persistence } from '../repository/SessionRepository.js';
import type { AttributeCodec } from './AttributeCodec.js';
import type { SessionRecord } from './SessionRecord.js';
import { applyChanges, StoredAttributes } from './StoredAttributes.js';

/** What a stored session needs of its repository. */
export interface Records {
  /** For `synchronizeOnSession`. */
  readonly handlers: KeyedMutex<string>;
  read(id: string): Promise<SessionRecord | null>;
  insert(id: string, record: SessionRecord): Promise<void>;
  /** Edits the latest record, and moves it if `newId` differs. False means that this id no longer has one. */
  update(id: string, newId: string, edit: (latest: SessionRecord) => SessionRecord): Promise<boolean>;
  /** Edits the latest record, if there is one, under whatever id it has by now. An edit that gives null ends it. */
  pursue(id: string, edit: (latest: SessionRecord) => SessionRecord | null): Promise<void>;
}

/** One request's copy of a stored session. It knows what the request has changed, and saves only that. */
export class StoredSession implements ManagedSession, Persistence {
  readonly facade = new HttpSession(this);
  readonly persistence: Persistence = this;
  readonly attributes: StoredAttributes;
  readonly creationTime: number;
  readonly lastAccessedTime: number;
  readonly isNew: boolean;
  id: string;
  isValid = true;
  maxInactiveInterval: number;

  readonly #records: Records;
  readonly #initial: SessionRecord;
  #storedId: string | null;
  #storedInterval: number;
  #saved: Promise<void> = Promise.resolve();

  constructor(id: string, record: SessionRecord, isNew: boolean, records: Records, codec: AttributeCodec) {
    this.id = id;
    this.isNew = isNew;
    this.attributes = new StoredAttributes(record.attributes, codec);
    this.creationTime = record.creationTime;
    this.lastAccessedTime = record.lastAccessedTime;
    this.maxInactiveInterval = this.#storedInterval = record.maxInactiveInterval;
    this.#records = records;
    this.#initial = record;
    this.#storedId = isNew ? null : id;
  }

  get storedId(): string | null {
    return this.#storedId;
  }

  changeId(): void {
    this.id = newSessionId();
  }

  invalidate(): void {
    this.isValid = false;
  }

  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return this.#records.handlers.run(this.#storedId ?? this.id, async () => {
      await this.#refresh();
      try {
        return await work();
      } finally {
        // The next holder must find these changes. A failure is remembered, and reported by the last save.
        await this.save().catch(() => {});
      }
    });
  }

  hasChanges(thorough: boolean): boolean {
    if (!this.isValid) return this.#storedId !== null;
    if (this.id !== this.#storedId || this.maxInactiveInterval !== this.#storedInterval) return true;
    return (thorough || this.attributes.wasAssigned) && this.attributes.findChanges().size > 0;
  }

  /** Saves run one after another, and once one has failed, so does every later one. */
  save(): Promise<void> {
    return (this.#saved = this.#saved.then(() => (this.isValid ? this.#write() : this.#remove())));
  }

  async #write(): Promise<void> {
    const { id, maxInactiveInterval } = this;
    const changes = this.attributes.findChanges();
    const interval = maxInactiveInterval === this.#storedInterval ? null : { maxInactiveInterval };
    if (changes.size === 0 && !interval && id === this.#storedId) return;

    const edit = (record: SessionRecord): SessionRecord => ({
      ...record,
      ...interval,
      attributes: applyChanges(record.attributes, changes),
    });
    // Whoever knew the old id must not gain by it: no new value follows a session to its new one.
    const addsNothing = id === this.#storedId && [...changes.values()].every((text) => text === null);
    if (this.#storedId === null) await this.#records.insert(id, edit(this.#initial));
    else if (addsNothing) await this.#records.pursue(id, edit);
    else if (!(await this.#records.update(this.#storedId, id, edit)))
      throw new SessionStoreException(
        'The session ended or changed its id during the request, whose changes were not saved',
      );
    this.attributes.markSaved(changes);
    this.#storedId = id;
    this.#storedInterval = maxInactiveInterval;
  }

  async #remove(): Promise<void> {
    if (this.#storedId !== null) await this.#records.pursue(this.#storedId, () => null);
    this.#storedId = null;
  }

  async #refresh(): Promise<void> {
    if (this.#storedId === null) return;
    const latest = await this.#records.read(this.#storedId);
    if (latest) return this.attributes.rebase(latest.attributes);
    this.#storedId = null;
    this.invalidate();
  }
}
