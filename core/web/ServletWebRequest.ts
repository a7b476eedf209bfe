import { listsETag, quoteETag } from '../http/headerValues.js';
import { HttpHeaders } from '../http/HttpHeaders.js';
import type { Locale } from '../lang/Locale.js';
import { exchangeOf } from './exchange/Exchange.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import type { Principal } from './request/Principal.js';
import type { HttpSession } from './session/HttpSession.js';

/** `WebRequest.SCOPE_REQUEST`, the default, or `WebRequest.SCOPE_SESSION`. */
type Scope = 0 | 1;

/**
 * A request together with its response, as argument resolvers and return value handlers see them. It also
 * answers conditional requests. Spring has an interface, a second one and a class for this; here the three
 * names (`WebRequest`, `NativeWebRequest`, `ServletWebRequest`) are one class.
 */
export class ServletWebRequest {
  static readonly SCOPE_REQUEST = 0;
  static readonly SCOPE_SESSION = 1;

  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse;
  #notModified = false;

  constructor(request: HttpServletRequest, response: HttpServletResponse) {
    this.#request = request;
    this.#response = response;
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  getResponse(): HttpServletResponse {
    return this.#response;
  }

  /** The same as `getRequest()`. There is one class of request, so naming it changes nothing. */
  getNativeRequest(_type?: typeof HttpServletRequest): HttpServletRequest {
    return this.#request;
  }

  getNativeResponse(_type?: typeof HttpServletResponse): HttpServletResponse {
    return this.#response;
  }

  getHttpMethod(): string {
    return this.#request.getMethod();
  }

  getHeader(name: string): string | null {
    return this.#request.getHeader(name);
  }

  getHeaderValues(name: string): readonly string[] | null {
    const values = this.#request.getHeaders(name);
    return values.length > 0 ? values : null;
  }

  getHeaderNames(): string[] {
    return this.#request.getHeaderNames();
  }

  getParameter(name: string): string | null {
    return this.#request.getParameter(name);
  }

  getParameterValues(name: string): readonly string[] | null {
    return this.#request.getParameterValues(name);
  }

  getParameterNames(): string[] {
    return this.#request.getParameterNames();
  }

  getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.#request.getParameterMap();
  }

  getAttribute<T = unknown>(name: string, scope: Scope = 0): T | null {
    return this.#holder(scope, false)?.getAttribute<T>(name) ?? null;
  }

  setAttribute(name: string, value: unknown, scope: Scope = 0): void {
    this.#holder(scope, true)!.setAttribute(name, value);
  }

  removeAttribute(name: string, scope: Scope = 0): void {
    this.#holder(scope, false)?.removeAttribute(name);
  }

  getAttributeNames(scope: Scope = 0): string[] {
    return this.#holder(scope, false)?.getAttributeNames() ?? [];
  }

  #holder(scope: Scope, create: boolean): HttpServletRequest | HttpSession | null {
    return scope === ServletWebRequest.SCOPE_SESSION ? this.#request.getSession(create) : this.#request;
  }

  /** It creates the session if there is none. */
  getSessionId(): string {
    return this.#request.getSession().getId();
  }

  getContextPath(): string {
    return this.#request.getContextPath();
  }

  getLocale(): Locale {
    return this.#request.getLocale();
  }

  getUserPrincipal(): Principal | null {
    return this.#request.getUserPrincipal();
  }

  getRemoteUser(): string | null {
    return this.#request.getRemoteUser();
  }

  isUserInRole(role: string): boolean {
    return this.#request.isUserInRole(role);
  }

  isSecure(): boolean {
    return this.#request.isSecure();
  }

  /** `uri=/path`, and on request the client's address, session and user as well. */
  getDescription(includeClientInfo: boolean): string {
    const description = `uri=${this.#request.getRequestURI()}`;
    if (!includeClientInfo) return description;
    const user = this.#request.getRemoteUser();
    const session = exchangeOf(this.#request).sessionAccess?.peekSession();
    const details = (session ? `;session=${session.getId()}` : '') + (user ? `;user=${user}` : '');
    return `${description};client=${this.#request.getRemoteAddr()}${details}`;
  }

  /** Whether `checkNotModified` has answered the request. */
  isNotModified(): boolean {
    return this.#notModified;
  }

  /**
   * Compares the request's conditions with the resource's validators, and sends the validators on a GET or
   * HEAD. True means that the status is now 304 or 412 and the handler has nothing more to do.
   */
  checkNotModified(lastModified: Date | number): boolean;
  checkNotModified(etag: string | null, lastModified?: Date | number): boolean;
  checkNotModified(first: string | Date | number | null, second: Date | number = -1): boolean {
    if (this.#notModified || this.#response.getStatus() !== 200) return this.#notModified;

    const etag = typeof first === 'string' ? first : '';
    const lastModified = Number(typeof first === 'string' || first === null ? second : first);
    const isSafe = ['GET', 'HEAD'].includes(this.getHttpMethod());
    const status = this.#evaluateConditions(etag, Math.floor(lastModified / 1000) * 1000, isSafe);

    if (isSafe && status !== 412) {
      if (lastModified > 0 && !this.#response.containsHeader(HttpHeaders.LAST_MODIFIED)) {
        this.#response.setDateHeader(HttpHeaders.LAST_MODIFIED, lastModified);
      }
      if (etag && !this.#response.containsHeader(HttpHeaders.ETAG)) {
        this.#response.setHeader(HttpHeaders.ETAG, quoteETag(etag));
      }
    }
    this.#response.setStatus(status);
    return (this.#notModified = status !== 200);
  }

  /** The first condition that applies decides, in the order of RFC 9110. */
  #evaluateConditions(etag: string, lastModified: number, isSafe: boolean): 200 | 304 | 412 {
    const request = this.#request;
    const [ifMatch, ifNoneMatch] = ['if-match', 'if-none-match'].map((name) => {
      const lines = request.getHeaders(name);
      return lines.length > 0 ? lines.join(', ') : undefined;
    });
    const lists = (header: string, comparison: 'weak' | 'strong'): boolean =>
      etag !== '' && ((!isSafe && header.trim() === '*') || listsETag(header, etag, comparison));
    const unchanged = isSafe ? 304 : 412;

    if (ifMatch !== undefined && !isSafe) return lists(ifMatch, 'strong') ? 200 : 412;
    const unmodifiedSince = request.getDateHeader('if-unmodified-since');
    if (lastModified >= 0 && unmodifiedSince >= 0) return lastModified > unmodifiedSince ? 412 : 200;
    if (ifNoneMatch !== undefined) return lists(ifNoneMatch, 'weak') ? unchanged : 200;
    return lastModified >= 0 && request.getDateHeader('if-modified-since') >= lastModified ? unchanged : 200;
  }
}
