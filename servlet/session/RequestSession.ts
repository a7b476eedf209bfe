import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { isPromiseLike } from '../../core/lang/types.js';
import { ServletException, toError } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { logFailure } from '../../core/web/exchange/logFailure.js';
import { outputOf } from '../../core/web/response/ResponseOutput.js';
import type { HttpSession } from '../../core/web/session/HttpSession.js';
import type { SessionAccess } from '../../core/web/session/SessionAccess.js';
import { ResponseGate } from './ResponseGate.js';
import type { SessionCookie } from './SessionCookie.js';
import { isSessionId, type ManagedSession, type SessionRepository } from './repository/SessionRepository.js';

/** Each costs a question to the store, and a client can send any number. */
const MAX_IDS_TRIED = 4;

/**
 * One request's dealings with its session: loading it, making one, setting the cookie and saving. A failure of
 * the store is kept, and thrown at whoever asks for the session, so a request that never asks is served as usual.
 */
export class RequestSession implements SessionAccess {
  requestedId: string | null = null;

  readonly #repository: SessionRepository;
  readonly #cookie: SessionCookie;
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse;
  /** The last is the current one. Those before it were invalidated, which a store has yet to hear. */
  readonly #sessions: ManagedSession[] = [];
  #failure: Error | undefined;
  #gate: ResponseGate | undefined;
  /** Set while this request holds the session's lock. */
  #release: (() => void) | undefined;

  constructor(
    repository: SessionRepository,
    cookie: SessionCookie,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    this.#repository = repository;
    this.#cookie = cookie;
    this.#request = request;
    this.#response = response;
  }

  /** Takes up the first of the ids that names a session. An unknown id is never adopted. */
  async load(ids: readonly string[]): Promise<void> {
    this.requestedId = ids.at(-1) ?? null;
    try {
      for (const id of ids.filter(isSessionId).slice(0, MAX_IDS_TRIED)) {
        const found = this.#repository.find(id);
        const session = isPromiseLike(found) ? await found : found;
        if (!session) continue;
        this.requestedId = id;
        return this.#use(session);
      }
    } catch (thrown) {
      this.#failure = toError(thrown);
    }
  }

  peekSession(): HttpSession | null {
    return this.#current?.facade ?? null;
  }

  getSession(create: boolean): HttpSession | null {
    // An error page that only looks for a session must still be able to report the failure.
    if (this.#failure && (create || this.#request.getDispatcherType() !== 'ERROR')) throw this.#failure;
    if (create && !this.#current) {
      this.#refuseIfCommitted('create a session');
      this.#use(this.#repository.create());
      this.#cookie.write(this.#current!.id, this.#request, this.#response);
    }
    return this.peekSession();
  }

  changeSessionId(): string {
    if (!this.getSession(false))
      throw new ServletException(
        'Cannot change session ID. There is no session associated with this request.',
      );
    this.#refuseIfCommitted('change the session ID');
    const session = this.#current!;
    session.changeId();
    this.#cookie.write(session.id, this.#request, this.#response);
    return session.id;
  }

  async synchronize<T>(work: () => Promise<T>): Promise<T> {
    const session = this.#current;
    if (!session || this.#release) return work();
    let result!: Promise<T>;
    await session.exclusively(async () => {
      const released = new Promise<void>((resolve) => (this.#release = resolve));
      await Promise.race([(result = work()), released]).finally(() => (this.#release = undefined));
    });
    return result;
  }

  releaseLock(): void {
    this.#release?.();
  }

  get isStored(): boolean {
    return this.#gate !== undefined;
  }

  async commit(): Promise<void> {
    try {
      await this.#gate?.settle();
    } catch (thrown) {
      this.#failure = toError(thrown);
      if (!outputOf(this.#response).isHeadSent) this.#retractSuccess();
      throw this.#failure;
    }
  }

  /** The client is left with the id that the store knows. */
  #retractSuccess(): void {
    const { storedId } = this.#sessions.at(-1)!.persistence!;
    outputOf(this.#response).reopen(500);
    this.#response.setHeader(HttpHeaders.LOCATION, null);
    this.#cookie.write(storedId === this.requestedId ? null : storedId, this.#request, this.#response);
  }

  get #current(): ManagedSession | undefined {
    const session = this.#sessions.at(-1);
    return session?.isValid && !this.#failure ? session : undefined;
  }

  #use(session: ManagedSession): void {
    this.#sessions.push(session);
    if (!session.persistence) return;
    this.#gate ??= new ResponseGate(outputOf(this.#response).raw, {
      hasChanges: (thorough) => this.#sessions.some((each) => each.persistence!.hasChanges(thorough)),
      save: async () => {
        for (const each of this.#sessions) await each.persistence!.save();
      },
      onFailure: (error) => {
        // Logged first: once the connection is gone, a failure is put down to the client having left.
        logFailure(this.#request, 'The session could not be saved', toError(error));
        outputOf(this.#response).abort();
      },
    });
  }

  #refuseIfCommitted(action: string): void {
    if (this.#response.isCommitted())
      throw new ServletException(`Cannot ${action} after the response has been committed`);
  }
}
