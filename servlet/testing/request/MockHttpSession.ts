import type { Cookie } from '../../../core/http/Cookie.js';
import type { HttpSession } from '../../../core/web/session/HttpSession.js';

/**
 * One client across several requests. It keeps the cookies that it is sent, so the application's own session
 * handling is what is tested, flash attributes and a change of id included.
 */
export class MockHttpSession {
  /** @internal */
  readonly cookies = new Map<string, string>();
  readonly #pending = new Map<string, unknown>();
  #session: HttpSession | null = null;

  /** As the latest request left it. */
  getAttribute<T = unknown>(name: string): T | null {
    const value = this.#pending.has(name) ? this.#pending.get(name) : this.#session?.getAttribute(name);
    return (value ?? null) as T | null;
  }

  /** It enters the real session when the next request starts. Null removes the attribute. */
  setAttribute(name: string, value: unknown): void {
    this.#pending.set(name, value);
  }

  /** Null until a request has made a session, and again once one has invalidated it. */
  getId(): string | null {
    return this.#session?.getId() ?? null;
  }

  /** @internal */
  takePending(): [string, unknown][] {
    const pending = [...this.#pending];
    this.#pending.clear();
    return pending;
  }

  /** @internal */
  remember(cookies: readonly Cookie[], session: HttpSession | null): void {
    this.#session = session;
    for (const cookie of cookies) {
      if (cookie.getMaxAge() === 0) this.cookies.delete(cookie.getName());
      else this.cookies.set(cookie.getName(), cookie.getValue());
    }
  }
}
