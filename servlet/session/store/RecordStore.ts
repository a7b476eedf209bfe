import type { Forwarding, SessionRecord } from './SessionRecord.js';

/** What was found in the place of the record that a write expected. */
export interface Conflict {
  readonly latest: unknown;
}

/** What the repository needs of a store. Each method fails with a `SessionStoreException`. */
export interface RecordStore {
  /** Without it, restarting a session's idle time takes a write. */
  readonly canTouch: boolean;
  get(id: string): Promise<unknown>;
  /** For an id that no client has yet. */
  set(id: string, record: SessionRecord): Promise<unknown>;
  destroy(id: string): Promise<unknown>;
  touch(id: string, record: SessionRecord): Promise<unknown>;
  /** Puts `next` in the place of `seen`, unless it can tell that this is no longer there. Null ends the session. */
  replace(
    id: string,
    seen: SessionRecord,
    next: SessionRecord | Forwarding | null,
  ): Promise<Conflict | undefined>;
}
