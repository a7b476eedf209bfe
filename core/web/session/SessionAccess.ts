import type { HttpSession } from './HttpSession.js';

/** One request's way to its session. The container supplies it, and `HttpServletRequest` delegates to it. */
export interface SessionAccess {
  /** The id in the request's cookie, whether or not there is such a session. */
  readonly requestedId: string | null;
  getSession(create: boolean): HttpSession | null;
  /** For work that can do without the session: null also when the store has failed. */
  peekSession(): HttpSession | null;
  changeSessionId(): string;
  /** Runs `work` while no other request of this session, in this process, runs any. It can be nested. */
  synchronize<T>(work: () => Promise<T>): Promise<T>;
  /** Lets the session's next request go ahead, although the work that holds the lock is not over. */
  releaseLock(): void;
  /** Whether there is a store to wait for before the response ends. */
  readonly isStored: boolean;
  /** Saves what is left. If that fails before anything was sent, the response no longer claims success. */
  commit(): Promise<void>;
}
