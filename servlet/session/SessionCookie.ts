import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { type Check, checkOptions, FLAG, TEXT } from '../../core/lang/checkOptions.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { messageOf } from '../../core/lang/errors.js';
import { Cookie } from '../../core/http/Cookie.js';
import { toError } from '../../core/web/exceptions/ServletException.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { outputOf } from '../../core/web/response/ResponseOutput.js';

/** The cookie that carries the session id. A combination that browsers would drop fails the start-up. */
export interface SessionCookieOptions {
  /** By default `JSESSIONID`. */
  readonly name?: string | undefined;
  /** By default the context path, after the prefix that a host has mounted it under. */
  readonly path?: string | undefined;
  readonly domain?: string | undefined;
  /** In seconds from when the cookie is set. By default it lasts until the browser closes. */
  readonly maxAge?: number | undefined;
  /** True by default. */
  readonly httpOnly?: boolean | undefined;
  /** A request over TLS always gets a `Secure` cookie. True makes every one so, for a proxy that ends TLS. */
  readonly secure?: boolean | undefined;
  /** By default `lax`. False leaves the attribute out, as Spring Boot does. */
  readonly sameSite?: 'strict' | 'lax' | 'none' | false | undefined;
  readonly partitioned?: boolean | undefined;
}

const SAME_SITE = { strict: 'Strict', lax: 'Lax', none: 'None' };

const PLACE = 'The "session.cookie" option';

const CHECKS: Record<keyof SessionCookieOptions, Check> = {
  name: TEXT,
  path: TEXT,
  domain: TEXT,
  maxAge: ['a positive number of seconds', (value) => typeof value === 'number' && value > 0],
  httpOnly: FLAG,
  secure: FLAG,
  sameSite: [
    "'strict', 'lax', 'none' or false",
    (value) => value === false || Object.hasOwn(SAME_SITE, value as string),
  ],
  partitioned: FLAG,
};

/** Reads the session id from a request's cookie, and sets it on a response. An id never travels in a URL. */
export class SessionCookie {
  readonly #options: SessionCookieOptions;
  readonly #name: string;
  readonly #path: string;

  constructor(options: SessionCookieOptions, contextPath: string) {
    checkOptions(PLACE, options, CHECKS);
    this.#options = options;
    this.#name = options.name ?? 'JSESSIONID';
    this.#path = options.path ?? encodeURI(contextPath);
    const mistake = this.#findMistake();
    if (mistake) throw new ConfigurationError('DS_INVALID_OPTION', `${PLACE}: ${mistake}`);
  }

  /** A browser sends several when applications at different paths of one host use the same name. */
  read(request: HttpServletRequest): string[] | null {
    if (!request.raw.headers.cookie?.includes(this.#name)) return null;
    return request.getCookies().flatMap((each) => (each.getName() === this.#name ? each.getValue() : []));
  }

  /** Replaces the one that this response has already. A null id only takes that back. */
  write(id: string | null, request: HttpServletRequest, response: HttpServletResponse): void {
    const all = response.getHeaders(HttpHeaders.SET_COOKIE).filter((c) => !c.startsWith(`${this.#name}=`));
    if (id !== null) all.push(this.#format(id, exchangeOf(request).isOverTls, this.#pathFor(request)));
    response.setHeader(HttpHeaders.SET_COOKIE, null);
    // On Node's own response, it also reaches a client whose handler writes to that directly.
    if (all.length > 0) outputOf(response).raw.setHeader(HttpHeaders.SET_COOKIE, all);
  }

  /** A host's prefix goes before the default path. Part of it may be the client's text, so `;` is escaped. */
  #pathFor(request: HttpServletRequest): string {
    const { mountPath } = exchangeOf(request);
    if (!mountPath || this.#options.path !== undefined || /^__Host-/i.test(this.#name)) return this.#path;
    return mountPath.replaceAll(';', '%3B') + this.#path.replace(/\/$/, '');
  }

  #format(id: string, overTls: boolean, path = this.#path): string {
    const { domain, maxAge, httpOnly, secure, sameSite = 'lax', partitioned } = this.#options;
    const cookie = new Cookie(this.#name, id);
    cookie.setPath(path);
    cookie.setDomain(domain ?? null);
    cookie.setMaxAge(maxAge ?? -1);
    cookie.setHttpOnly(httpOnly ?? true);
    cookie.setSecure(secure || overTls);
    if (sameSite) cookie.setAttribute('SameSite', SAME_SITE[sameSite]);
    if (partitioned) cookie.setAttribute('Partitioned', '');
    return cookie.toString();
  }

  /** A browser drops a cookie that breaks its rules without a word, and every request would get a new session. */
  #findMistake(): string | undefined {
    const { sameSite, secure, partitioned, domain } = this.#options;
    if (!this.#path.startsWith('/')) return `"${this.#path}" is not a path. Write it like "/shop".`;
    if (!secure && (sameSite === 'none' || partitioned || /^__(Secure|Host)-/i.test(this.#name)))
      return 'browsers refuse this cookie unless it is Secure. Add secure: true.';
    if (/^__Host-/i.test(this.#name) && (domain !== undefined || this.#path !== '/'))
      return `a __Host- cookie needs path: '/' and no domain.`;
    try {
      // The defaults are known to be good, and trying them would load the cookie library for every application.
      if (Object.keys(this.#options).length > 0) this.#format('id', false);
    } catch (error) {
      return `${messageOf(toError(error))}. Use only what a Set-Cookie header can hold.`;
    }
    return undefined;
  }
}
