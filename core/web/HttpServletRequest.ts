import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import { canonicalCharset, UTF_8 } from '../http/charsets.js';
import { parseHttpDate } from '../http/headerValues.js';
import { Locale } from '../lang/Locale.js';
import { WebAsyncManager } from './async/WebAsyncManager.js';
import { Cookie } from './Cookie.js';
import type { DispatchObserver } from './DispatchObserver.js';
import { InvalidParameterException } from './exceptions/inputExceptions.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import type { MultipartRequest } from './multipart/MultipartRequest.js';
import type { Part } from './multipart/Part.js';
import { requireParts } from './multipart/requestParts.js';
import type { Principal } from './Principal.js';
import { parseAcceptLanguage } from './request/acceptLanguage.js';
import { FORWARDED_HEADERS, type ForwardedOrigin, isSecureScheme } from './request/ForwardedOrigin.js';
import { RequestAttributes } from './request/RequestAttributes.js';
import { RequestContent } from './request/RequestContent.js';
import { type BodyParameters, RequestParameters } from './request/RequestParameters.js';
import type { RequestPath } from './request/RequestPath.js';
import { RequestDispatcher } from './RequestDispatcher.js';
import type { DispatcherType, ServletContext } from './ServletContext.js';
import type { HttpSession } from './session/HttpSession.js';
import type { SessionAccess } from './session/SessionAccess.js';

/** @internal The part of a request that changes when it is forwarded or sent to an error page. */
export interface Dispatch {
  readonly type: DispatcherType;
  readonly method: string;
  readonly path: RequestPath;
  /** The query strings in force, the latest forward's first. */
  readonly queries: readonly string[];
}

/**
 * A request, over Node's `IncomingMessage`. Query, cookies and body are parsed when first asked for. One
 * object serves the whole exchange, so attributes outlive forwards and the error dispatch.
 */
export class HttpServletRequest {
  /** Node's own request. */
  readonly raw: IncomingMessage;
  /** @internal The outcome of asking the `MultipartResolver`, and the parts that it gave. */
  multipartResolution: Promise<void> | undefined;
  /** @internal */
  multipart: MultipartRequest | undefined;

  /** @internal Absent until the request shows a session cookie or asks for a session. */
  sessionAccess: SessionAccess | undefined;
  /** @internal The prefix that a host has mounted the application under. */
  mountPath = '';
  /** @internal Set once forwarded headers have been believed. */
  forwarded: ForwardedOrigin | undefined;
  /** @internal */
  observer: DispatchObserver | undefined;

  readonly #response: HttpServletResponse;
  readonly #socket: Socket;
  readonly #context: ServletContext;
  readonly #attributes = new RequestAttributes();
  #dispatch: Dispatch;
  #content: RequestContent | undefined;
  #bodyParameters: BodyParameters | undefined;
  #parameters: Map<string, string[]> | undefined;
  #cookies: Cookie[] | undefined;
  #principal: Principal | null = null;
  #asyncManager: WebAsyncManager | undefined;

  /** @internal */
  constructor(
    raw: IncomingMessage,
    response: HttpServletResponse,
    context: ServletContext,
    dispatch: Dispatch,
  ) {
    this.raw = raw;
    this.#response = response;
    // Kept, because Node clears `raw.socket` when a pipeline destroys the request.
    this.#socket = raw.socket;
    this.#context = context;
    this.#dispatch = dispatch;
  }

  /** @internal */
  get dispatch(): Dispatch {
    return this.#dispatch;
  }

  /** @internal */
  set dispatch(dispatch: Dispatch) {
    this.#dispatch = dispatch;
    this.#parameters = undefined;
  }

  getServletContext(): ServletContext {
    return this.#context;
  }

  getDispatcherType(): DispatcherType {
    return this.#dispatch.type;
  }

  /** For a path within the application; one without a leading slash is relative to the current path. */
  getRequestDispatcher(path: string): RequestDispatcher {
    const directory = this.#dispatch.path.pathWithinApplication.replace(/\/[^/]*$/, '/');
    return new RequestDispatcher(path.startsWith('/') ? path : directory + path);
  }

  getMethod(): string {
    return this.#dispatch.method;
  }

  /** The path as the client sent it: with the context path, without the query, not decoded. */
  getRequestURI(): string {
    return this.#dispatch.path.uri;
  }

  getRequestURL(): string {
    const port = this.getServerPort();
    const authority = this.getServerName() + (port === (this.isSecure() ? 443 : 80) ? '' : `:${port}`);
    return `${this.getScheme()}://${authority}${this.getRequestURI()}`;
  }

  /** The prefix that the application is served under: `/shop`, or empty. */
  getContextPath(): string {
    return this.#dispatch.path.contextPath;
  }

  /** The path after the context path, decoded and normalized. */
  getServletPath(): string {
    return this.#dispatch.path.normalized;
  }

  getQueryString(): string | null {
    return this.#dispatch.queries[0] ?? null;
  }

  getProtocol(): string {
    return `HTTP/${this.raw.httpVersion}`;
  }

  isSecure(): boolean {
    return isSecureScheme(this.getScheme());
  }

  getScheme(): string {
    return this.forwarded?.scheme ?? (this.isOverTls ? 'https' : 'http');
  }

  /** @internal Of this connection itself, whatever a proxy says. */
  get isOverTls(): boolean {
    return (this.#socket as TLSSocket).encrypted === true;
  }

  getServerName(): string {
    return this.forwarded?.host ?? (this.raw.headers.host?.replace(/:\d*$/, '') || 'localhost');
  }

  getServerPort(): number {
    const { host } = this.raw.headers;
    const port = host ? /:(\d+)$/.exec(host)?.[1] : this.#socket.localPort;
    return Number(this.forwarded?.port ?? port ?? (this.isSecure() ? 443 : 80));
  }

  getRemoteAddr(): string {
    return this.forwarded?.client ?? this.#socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ?? '';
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
    const key = name.toLowerCase();
    const lines = (this.raw.rawHeaders ?? []).filter(
      (_, i, all) => i % 2 === 1 && all[i - 1]!.toLowerCase() === key,
    );
    // `headers` is what middleware edits, so the original lines count only while they still agree with it.
    return lines.join(', ') === joined ? lines : [joined];
  }

  #joinedHeader(name: string): string | null {
    if (this.forwarded && FORWARDED_HEADERS.includes(name.toLowerCase())) return null;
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
    return /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(this.getContentType() ?? '')?.[1] ?? UTF_8;
  }

  getCookies(): readonly Cookie[] {
    const { cookie } = this.raw.headers;
    return (this.#cookies ??= cookie ? Cookie.parseAll(cookie) : []);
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
    if (this.#parameters) return this.#parameters;

    const parameters = new RequestParameters(this.#context.limits.parameters);
    try {
      for (const query of this.#dispatch.queries) parameters.addQuery(query);
      this.#bodyParameters?.(parameters);
    } catch (error) {
      if (this.#dispatch.type !== 'ERROR') throw error;
    }
    return (this.#parameters = parameters.values);
  }

  /** @internal Reads a form body ahead of time, so that `getParameter` need not wait. A failure is kept for it. */
  async loadForm(): Promise<void> {
    try {
      const declared = this.getCharacterEncoding();
      const charset = canonicalCharset(declared);
      if (!charset) throw new InvalidParameterException(`The form's charset [${declared}] is not supported.`);
      const body = await this.readAllBytes();
      this.setBodyParameters((parameters) => parameters.addForm(body, charset));
    } catch (error) {
      this.setBodyParameters(() => {
        throw error;
      });
    }
  }

  /** @internal */
  setBodyParameters(bodyParameters: BodyParameters): void {
    this.#bodyParameters = bodyParameters;
    this.#parameters = undefined;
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
    return this.multipart?.isResolved() ? Promise.resolve(Buffer.alloc(0)) : this.#getContent().read();
  }

  /** The body as it arrives. No limit applies, and nothing is decompressed. */
  getInputStream(): Readable {
    return this.#getContent().stream();
  }

  #getContent(): RequestContent {
    return (this.#content ??= new RequestContent(this.raw, this.#context.limits.bodySize));
  }

  /** The type argument is the caller's claim, like a cast in Java. */
  getAttribute<T = unknown>(name: string): T | null {
    return this.#attributes.get(name) as T | null;
  }

  /** Null removes the attribute. */
  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  getAttributeNames(): string[] {
    return this.#attributes.names();
  }

  /**
   * The client's session. If it has none, one is made, unless `create` is false.
   * @throws SessionStoreException if the request names a session that the store could not deliver
   */
  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return (create ? this.#openSession() : this.sessionAccess)?.getSession(create) ?? null;
  }

  /** Gives the session a new id and ends the old one. Call it on login, so that a planted id is worth nothing. */
  changeSessionId(): string {
    return this.#openSession().changeSessionId();
  }

  getRequestedSessionId(): string | null {
    return this.sessionAccess?.requestedId ?? null;
  }

  isRequestedSessionIdValid(): boolean {
    return this.getSession(false)?.getId() === this.getRequestedSessionId();
  }

  #openSession(): SessionAccess {
    return (this.sessionAccess ??= this.#context.openSession(this, this.#response));
  }

  getUserPrincipal(): Principal | null {
    return this.#principal;
  }

  /** For the filter that authenticates the request. */
  setUserPrincipal(principal: Principal | null): void {
    this.#principal = principal;
  }

  getRemoteUser(): string | null {
    return this.#principal?.getName() ?? null;
  }

  isUserInRole(role: string): boolean {
    return this.#principal?.roles.includes(role) ?? false;
  }

  /** Whether the client left before the answer was complete. Only this request's own socket decides it. */
  isClientGone(): boolean {
    return this.#socket.destroyed && !this.#response.bare.writableFinished;
  }

  /** Aborts when the client leaves or the time is up. Pass it to `fetch` or a database call to stop their work. */
  getSignal(): AbortSignal {
    return this.getAsyncManager().getSignal();
  }

  getAsyncManager(): WebAsyncManager {
    return (this.#asyncManager ??= new WebAsyncManager(this, this.#response.bare));
  }
}
