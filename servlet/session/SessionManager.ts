import { type Check, checkOptions, FLAG } from '../../core/lang/checkOptions.js';
import type { Limits } from '../../core/lang/Limits.js';
import type { Logger } from '../../core/lang/Logger.js';
import { hasMethods, isPlainObject } from '../../core/lang/types.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { MemorySessionRepository } from './repository/MemorySessionRepository.js';
import { RequestSession } from './RequestSession.js';
import { SessionCookie, type SessionCookieOptions } from './SessionCookie.js';
import type { SessionRepository } from './repository/SessionRepository.js';
import { AtomicStore } from './store/AtomicStore.js';
import { AttributeCodec } from './store/AttributeCodec.js';
import { BestEffortStore } from './store/BestEffortStore.js';
import type { RecordStore } from './store/RecordStore.js';
import { RedisSessionStore } from './store/RedisSessionStore.js';
import { SessionClasses, type SessionClassesOption } from './store/SessionClasses.js';
import type { SessionStore } from './store/SessionStore.js';
import { StoreClient } from './store/StoreClient.js';
import { StoreSessionRepository } from './store/StoreSessionRepository.js';

/** How sessions are kept. Every key is optional, and an unknown key is an error. */
export interface SessionOptions {
  /** The seconds without a request after which a session ends: 1800 by default. Zero or less means never. */
  readonly timeout?: number | undefined;
  readonly cookie?: SessionCookieOptions | undefined;
  /** A `RedisSessionStore`, or any express-session store. Without one, sessions live in this process. */
  readonly store?: SessionStore | undefined;
  /** How long a load or a save may take before it counts as failed: 2000 by default. */
  readonly storeTimeoutMillis?: number | undefined;
  /** The application's classes whose instances go into the store: a list, or an object that names each. */
  readonly classes?: SessionClassesOption | undefined;
  /** True runs the handlers of one session one at a time. */
  readonly synchronizeOnSession?: boolean | undefined;
}

const CHECKS: Record<keyof SessionOptions, Check> = {
  timeout: ['a number of seconds', Number.isFinite],
  cookie: ['an object', isPlainObject],
  store: [
    'an express-session store, with get, set and destroy methods, or a new RedisSessionStore({ client })',
    (value) => hasMethods<SessionStore>(value, 'get', 'set', 'destroy'),
  ],
  storeTimeoutMillis: [
    'a positive number of milliseconds',
    (value) => typeof value === 'number' && value > 0 && value < 2 ** 31,
  ],
  classes: [
    'a list of classes, or an object of them',
    (value) => Array.isArray(value) || isPlainObject(value),
  ],
  synchronizeOnSession: FLAG,
};

interface Surroundings {
  readonly contextSegments: readonly string[];
  readonly limits: Limits;
  readonly logger: Logger;
}

/** An application's sessions: it joins the cookie and the repository that the `session` option asks for. */
export class SessionManager {
  readonly #cookie: SessionCookie;
  readonly #repository: SessionRepository;

  constructor(options: SessionOptions, { contextSegments, limits, logger }: Surroundings) {
    checkOptions('The "session" option', options, CHECKS);
    const { timeout = 1800, store, storeTimeoutMillis = 2000 } = options;
    const codec = new AttributeCodec(new SessionClasses(options.classes ?? []));
    this.#cookie = new SessionCookie(options.cookie ?? {}, `/${contextSegments.join('/')}`);
    this.#repository = store
      ? new StoreSessionRepository(connect(store, storeTimeoutMillis), codec, timeout, logger)
      : new MemorySessionRepository(timeout, limits.sessions, logger);
  }

  /** Finds the session that a request's cookie names, so that `getSession` need not wait. It never fails. */
  load(request: HttpServletRequest, response: HttpServletResponse): Promise<void> | undefined {
    const ids = this.#cookie.read(request);
    if (!ids?.length) return undefined;
    const access = this.open(request, response);
    exchangeOf(request).sessionAccess = access;
    return access.load(ids);
  }

  open(request: HttpServletRequest, response: HttpServletResponse): RequestSession {
    return new RequestSession(this.#repository, this.#cookie, request, response);
  }
}

function connect(store: SessionStore, timeoutMillis: number): RecordStore {
  return store instanceof RedisSessionStore
    ? new AtomicStore(store, timeoutMillis)
    : new BestEffortStore(new StoreClient(store, timeoutMillis));
}
