import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { parseHttpDate } from '../http/headerValues.js';
import { Locale } from '../lang/Locale.js';
import { WebAsyncManager } from './async/WebAsyncManager.js';
import type { Cookie } from '../http/Cookie.js';
import { attachExchange, type Exchange, type ExchangeContext } from './exchange/Exchange.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import type { Part } from './multipart/Part.js';
import { requireParts } from './exchange/requestParts.js';
import type { Principal } from './request/Principal.js';
import { parseAcceptLanguage } from './request/acceptLanguage.js';
import { FORWARDED_HEADERS, isSecureScheme } from './request/ForwardedOrigin.js';
import { linesOf } from './request/linesOf.js';
import { parseCookies } from './request/parseCookies.js';
import type { DispatcherType, ServletContext } from './exchange/ServletContext.js';
import type { HttpSession } from './session/HttpSession.js';
import type { SessionAccess } from './session/SessionAccess.js';

/** What a request asks of its container. */
export interface RequestHost extends ExchangeContext {
  openSession(request: HttpServletRequest): SessionAccess;
  /** Serves another path of the application in place of the current one. */
  forward(request: HttpServletRequest, response: HttpServletResponse, path: string): Promise<void>;
}

/**
 * A request, over Node's `IncomingMessage`. Query, cookies and body are parsed when first asked for. One
 * object serves the whole exchange, so attributes outlive forwards and the error dispatch.
 */
export class HttpServletRequest {
  /** Node's own request. */
  readonly raw: IncomingMessage;
  readonly #exchange: Exchange<RequestHost>;
  #cookies: { readonly header: string; readonly all: Cookie[] } | undefined;
  #asyncManager: WebAsyncManager | undefined;

  /** @internal */
  constructor(exchange: Exchange<RequestHost>) {
    this.raw = exchange.raw;
    attachExchange(this, (this.#exchange = exchange));
  }

  getServletContext(): ServletContext {
    return this.#exchange.context;
  }

  getDispatcherType(): DispatcherType {
    return this.#exchange.dispatch.type;
  }

  /** For a path within the application; one without a leading slash is relative to the current path. */
  getRequestDispatcher(path: string): RequestDispatcher {
    const directory = this.#exchange.dispatch.path.pathWithinApplication.replace(/\/[^/]*$/, '/');
    return new RequestDispatcher(this.#exchange.context, path.startsWith('/') ? path : directory + path);
  }

  getMethod(): string {
    return this.#exchange.dispatch.method;
  }

  /** The path as the client sent it: with the context path, without the query, not decoded. */
  getRequestURI(): string {
    return this.#exchange.dispatch.path.uri;
  }

  getRequestURL(): string {
    const port = this.getServerPort();
    const authority = this.getServerName() + (port === (this.isSecure() ? 443 : 80) ? '' : `:${port}`);
    return `${this.getScheme()}://${authority}${this.getRequestURI()}`;
  }

  /** The prefix that the application is served under: `/shop`, or empty. */
  getContextPath(): string {
    return this.#exchange.dispatch.path.contextPath;
  }

  /** The path after the context path, decoded and normalized. */
  getServletPath(): string {
    return this.#exchange.dispatch.path.normalized;
  }

  getQueryString(): string | null {
    return this.#exchange.dispatch.queries[0] ?? null;
  }

  getProtocol(): string {
    return `HTTP/${this.raw.httpVersion}`;
  }

  isSecure(): boolean {
    return isSecureScheme(this.getScheme());
  }

  getScheme(): string {
    return this.#exchange.forwarded?.scheme ?? (this.#exchange.isOverTls ? 'https' : 'http');
  }

  getServerName(): string {
    return this.#exchange.forwarded?.host ?? (this.raw.headers.host?.replace(/:\d*$/, '') || 'localhost');
  }

  getServerPort(): number {
    const { host } = this.raw.headers;
    const port = host ? /:(\d+)$/.exec(host)?.[1] : this.#exchange.socket.localPort;
    return Number(this.#exchange.forwarded?.port ?? port ?? (this.isSecure() ? 443 : 80));
  }

  getRemoteAddr(): string {
    return (
      this.#exchange.forwarded?.client ??
      this.#exchange.socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ??
      ''
    );
  }

  /** The first value of a header, in any letter case. */
  getHeader(name: string): string | null {
    const joined = this.#joinedHeader(name);
    return joined?.includes(', ') ? this.getHeaders(name)[0]! : joined;
  }

  /** One value for each line on which the header was sent. */
  getHeaders(name: string): string[] {
    const joined = this.#joinedHeader(name);
    if (joined === null) return [];
    if (!joined.includes(', ')) return [joined];
    const lines = linesOf(this.raw.rawHeaders ?? [], name);
    // `headers` is what middleware edits, so the original lines count only while they still agree with it.
    return lines.length > 1 && lines.join(', ') === joined ? lines : [joined];
  }

  #joinedHeader(name: string): string | null {
    if (this.#exchange.forwarded && FORWARDED_HEADERS.includes(name.toLowerCase())) return null;
    const value: unknown = this.raw.headers[name.toLowerCase()];
    return typeof value === 'string' ? value : Array.isArray(value) ? value.join(', ') : null;
  }

  /** In lower case. */
  getHeaderNames(): string[] {
    return Object.keys(this.raw.headers).filter(
      (name) => !name.startsWith(':') && this.#joinedHeader(name) !== null,
    );
  }

  /** Milliseconds since the epoch, or -1 when the header is absent or is no date. */
  getDateHeader(name: string): number {
    return parseHttpDate(this.getHeader(name));
  }

  getContentType(): string | null {
    return this.raw.headers['content-type'] ?? null;
  }

  /** In bytes, or -1 when it is not given. */
  getContentLength(): number {
    return Number(this.raw.headers['content-length'] ?? -1);
  }

  /** The charset that `Content-Type` declares, else UTF-8. */
  getCharacterEncoding(): string {
    return this.#exchange.charset;
  }

  getCookies(): readonly Cookie[] {
    const header = this.raw.headers.cookie;
    if (!header) return [];
    if (this.#cookies?.header !== header)
      this.#cookies = { header, all: parseCookies(header, this.#exchange.context.boot3?.cookieValue) };
    return this.#cookies.all;
  }

  /** The client's first choice in `Accept-Language`, else the locale of this process. */
  getLocale(): Locale {
    return parseAcceptLanguage(this.raw.headers['accept-language'])[0] ?? Locale.getDefault();
  }

  getLocales(): readonly Locale[] {
    const locales = parseAcceptLanguage(this.raw.headers['accept-language']);
    return locales.length > 0 ? locales : [Locale.getDefault()];
  }

  getParameter(name: string): string | null {
    return this.getParameterMap().get(name)?.[0] ?? null;
  }

  getParameterValues(name: string): readonly string[] | null {
    return this.getParameterMap().get(name) ?? null;
  }

  getParameterNames(): string[] {
    return [...this.getParameterMap().keys()];
  }

  /**
   * The parameters of the query and then of a form body. If those are malformed or past a limit, this throws,
   * so that no handler acts on half of them. An error page gets as many as could be read.
   */
  getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.#exchange.parameters;
  }

  /** The parts of a multipart request. With lazy resolution, this is what reads them. */
  async getParts(): Promise<Part[]> {
    return (await requireParts(this)).getParts();
  }

  async getPart(name: string): Promise<Part | null> {
    return (await requireParts(this)).getPart(name);
  }

  /** The whole body, decompressed and within `limits.bodySize`. Every caller gets the same bytes; none are left of an upload. */
  readAllBytes(): Promise<Buffer> {
    return this.#exchange.multipart?.isResolved()
      ? Promise.resolve(Buffer.alloc(0))
      : this.#exchange.content.read();
  }

  /** The body as it arrives. No limit applies, and nothing is decompressed. */
  getInputStream(): Readable {
    return this.#exchange.content.stream();
  }

  /** The type argument is the caller's claim, like a cast in Java. */
  getAttribute<T = unknown>(name: string): T | null {
    return this.#exchange.attributes.get(name) as T | null;
  }

  /** Null removes the attribute. */
  setAttribute(name: string, value: unknown): void {
    this.#exchange.attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  getAttributeNames(): string[] {
    return this.#exchange.attributes.names();
  }

  /**
   * The client's session. If it has none, one is made, unless `create` is false.
   * @throws SessionStoreException if the request names a session that the store could not deliver
   */
  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return (create ? this.#openSession() : this.#exchange.sessionAccess)?.getSession(create) ?? null;
  }

  /** Gives the session a new id and ends the old one. Call it on login, so that a planted id is worth nothing. */
  changeSessionId(): string {
    return this.#openSession().changeSessionId();
  }

  getRequestedSessionId(): string | null {
    return this.#exchange.sessionAccess?.requestedId ?? null;
  }

  isRequestedSessionIdValid(): boolean {
    return this.getSession(false)?.getId() === this.getRequestedSessionId();
  }

  #openSession(): SessionAccess {
    return (this.#exchange.sessionAccess ??= this.#exchange.context.openSession(this));
  }

  getUserPrincipal(): Principal | null {
    return this.#exchange.principal;
  }

  /** For the filter that authenticates the request. */
  setUserPrincipal(principal: Principal | null): void {
    this.#exchange.principal = principal;
  }

  getRemoteUser(): string | null {
    return this.#exchange.principal?.getName() ?? null;
  }

  isUserInRole(role: string): boolean {
    return this.#exchange.principal?.roles.includes(role) ?? false;
  }

  /** Whether the client left before the answer was complete. Only this request's own socket decides it. */
  isClientGone(): boolean {
    return this.#exchange.mayHaveLeft;
  }

  /** Aborts when the client leaves or the time is up. Pass it to `fetch` or a database call to stop their work. */
  getSignal(): AbortSignal {
    return this.getAsyncManager().getSignal();
  }

  getAsyncManager(): WebAsyncManager {
    return (this.#asyncManager ??= new WebAsyncManager(this));
  }
}

/** Forwards to one path. Its constants name the request attributes that a forward or an error page can read. */
export class RequestDispatcher {
  /** The URI that the client asked for, before the first forward. */
  static readonly FORWARD_REQUEST_URI = 'jakarta.servlet.forward.request_uri';
  static readonly FORWARD_CONTEXT_PATH = 'jakarta.servlet.forward.context_path';
  static readonly FORWARD_SERVLET_PATH = 'jakarta.servlet.forward.servlet_path';
  static readonly FORWARD_QUERY_STRING = 'jakarta.servlet.forward.query_string';

  /** The status, as a number. */
  static readonly ERROR_STATUS_CODE = 'jakarta.servlet.error.status_code';
  /** The error, if one escaped the dispatcher. It is absent after a plain `sendError`. */
  static readonly ERROR_EXCEPTION = 'jakarta.servlet.error.exception';
  static readonly ERROR_EXCEPTION_TYPE = 'jakarta.servlet.error.exception_type';
  static readonly ERROR_MESSAGE = 'jakarta.servlet.error.message';
  static readonly ERROR_METHOD = 'jakarta.servlet.error.method';
  static readonly ERROR_QUERY_STRING = 'jakarta.servlet.error.query_string';
  static readonly ERROR_REQUEST_URI = 'jakarta.servlet.error.request_uri';
  static readonly ERROR_SERVLET_NAME = 'jakarta.servlet.error.servlet_name';

  readonly #host: RequestHost;
  readonly #path: string;

  /** @internal */
  constructor(host: RequestHost, path: string) {
    this.#host = host;
    this.#path = path;
  }

  /** Discards what was written so far and lets the path answer. Await it: afterwards the response is closed. */
  forward(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.#host.forward(request, response, this.#path);
  }
}
