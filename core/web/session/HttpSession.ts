import { ServletException } from '../exceptions/ServletException.js';
import type { SessionState } from './SessionState.js';

/**
 * What the application remembers about one client between requests. A parameter of this type receives the
 * session, which is created if there is none. Once it is invalidated, only its id and time-out can be read.
 */
export class HttpSession {
  readonly #state: SessionState;

  /** An application gets its sessions from the request, and never makes one. */
  constructor(state: SessionState) {
    this.#state = state;
  }

  getId(): string {
    return this.#state.id;
  }

  /** True until the client has sent the session's cookie back. */
  isNew(): boolean {
    return this.#valid('isNew').isNew;
  }

  /** In milliseconds since the epoch. */
  getCreationTime(): number {
    return this.#valid('getCreationTime').creationTime;
  }

  /** When the request before this one came. With a store that has `touch`, the last that changed the session. */
  getLastAccessedTime(): number {
    return this.#valid('getLastAccessedTime').lastAccessedTime;
  }

  getMaxInactiveInterval(): number {
    return this.#state.maxInactiveInterval;
  }

  /** The seconds without a request after which this session ends. Zero or less means never. */
  setMaxInactiveInterval(seconds: number): void {
    if (!Number.isFinite(seconds)) throw new RangeError(`${seconds} is not a number of seconds`);
    this.#state.maxInactiveInterval = seconds;
  }

  /** The type argument is the caller's claim, like a cast in Java. */
  getAttribute<T = unknown>(name: string): T | null {
    return (this.#valid('getAttribute').attributes.get(name) ?? null) as T | null;
  }

  getAttributeNames(): string[] {
    return [...this.#valid('getAttributeNames').attributes.keys()];
  }

  /**
   * Null removes the attribute.
   * @throws SessionSerializationException if sessions are kept in a store, and the value would not survive there
   */
  setAttribute(name: string, value: unknown): void {
    if (typeof name !== 'string') throw new TypeError("A session attribute's name must be a string");
    if (value == null) this.removeAttribute(name);
    else this.#valid('setAttribute').attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.#valid('removeAttribute').attributes.delete(name);
  }

  /** Ends the session. The next `request.getSession()` makes a new one, with a new id. */
  invalidate(): void {
    this.#valid('invalidate').invalidate();
  }

  #valid(method: string): SessionState {
    if (this.#state.isValid) return this.#state;
    throw new ServletException(`${method}: Session already invalidated`);
  }
}
