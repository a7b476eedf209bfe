import { randomBytes } from 'node:crypto';
import type { Awaitable } from '../../../core/lang/types.js';
import type { HttpSession } from '../../../core/web/session/HttpSession.js';
import type { SessionState } from '../../../core/web/session/SessionState.js';

/** Where an application's sessions live: in memory, or in a store. */
export interface SessionRepository {
  /** The session with this id, whose idle time starts anew. Null if there is none, or it has expired. */
  find(id: string): Awaitable<ManagedSession | null>;
  create(): ManagedSession;
}

/** A session as the container sees it. */
export interface ManagedSession extends SessionState {
  /** What the application is given. */
  readonly facade: HttpSession;
  /** Absent in memory, where a change is in force as soon as it is made. */
  readonly persistence?: Persistence;
  changeId(): void;
  /** Runs `work` with the session to itself, and with all that earlier holders have changed. */
  exclusively<T>(work: () => Promise<T>): Promise<T>;
}

export interface Persistence {
  /** The id under which the store has the session. Null if it has none. */
  readonly storedId: string | null;
  /** Only `thorough` notices a change inside an attribute's value, at the price of writing each one out. */
  hasChanges(thorough: boolean): boolean;
  save(): Promise<void>;
}

/** 128 random bits, written as Tomcat writes them. */
export function newSessionId(): string {
  return randomBytes(16).toString('hex').toUpperCase();
}

/** Nothing else is looked up, so a client's text never becomes a store's key or file name. */
export function isSessionId(text: string): boolean {
  return /^[0-9A-F]{32}$/.test(text);
}
