import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { DEFAULT_LIMITS } from '../../core/lang/Limits.js';
import type { Locale } from '../../core/lang/Locale.js';
import { createLogger } from '../../core/log/createLogger.js';
import { listOf } from '../../core/lang/types.js';
import type { Cookie } from '../../core/http/Cookie.js';
import {
  createExchangeContext,
  type Dispatch,
  Exchange,
  exchangeOf,
} from '../../core/web/exchange/Exchange.js';
import { HttpServletRequest, type RequestHost } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { RequestPath } from '../../core/web/request/RequestPath.js';
import { ResponseOutput } from '../../core/web/response/ResponseOutput.js';
import type { DispatcherType } from '../../core/web/exchange/ServletContext.js';
import { SessionManager } from '../session/SessionManager.js';
import type { MockHttpSession } from './request/MockHttpSession.js';
import { noteForward } from './result/MockHttpServletResponse.js';

/**
 * A request with no server behind it, for calling a resolver, an interceptor or a filter directly. It is a real
 * `HttpServletRequest` with setters. Its session is kept in memory, and a forward is only noted in the response.
 */
export class MockHttpServletRequest extends HttpServletRequest {
  readonly #parameters = new Map<string, readonly string[]>();
  #content: Buffer = Buffer.alloc(0);

  constructor(method = 'GET', requestURI = '/') {
    const raw = new IncomingMessage(new Socket());
    Object.assign(raw, {
      method,
      url: requestURI,
      httpVersion: '1.1',
      httpVersionMajor: 1,
      httpVersionMinor: 1,
    });
    const host = createHost();
    const dispatch = {
      type: 'REQUEST',
      method,
      path: RequestPath.parse(requestURI || '/'),
      queries: [],
    } as const;
    super(new Exchange(raw, new ResponseOutput(new ServerResponse(raw), host.logger), host, dispatch));
    this.setRemoteAddr('127.0.0.1');
  }

  setMethod(method: string): void {
    this.#change({ method: (this.raw.method = method) });
  }

  /** With the context path, if there is one. */
  setRequestURI(uri: string): void {
    this.#setPath((this.raw.url = uri), this.getContextPath());
  }

  /** The start of the request URI. */
  setContextPath(contextPath: string): void {
    this.#setPath(this.getRequestURI(), contextPath);
  }

  /** Its pairs count as parameters, ahead of those that are added. */
  setQueryString(query: string | null): void {
    this.#change({ queries: query === null ? [] : [query] });
  }

  setDispatcherType(type: DispatcherType): void {
    this.#change({ type });
  }

  setParameter(name: string, ...values: string[]): void {
    this.#parameters.set(name, values);
    exchangeOf(this).setBodyParameters((parameters) => {
      for (const [key, all] of this.#parameters) for (const value of all) parameters.add(key, value);
    });
  }

  addParameter(name: string, ...values: string[]): void {
    this.setParameter(name, ...(this.#parameters.get(name) ?? []), ...values);
  }

  addHeader(name: string, value: string | number | Date | readonly string[]): void {
    const added = listOf(value).map((each) => (each instanceof Date ? each.toUTCString() : String(each)));
    const values = [...this.getHeaders(name), ...added];
    this.removeHeader(name);
    this.raw.headers[name.toLowerCase()] = values.join(', ');
    this.raw.rawHeaders.push(...values.flatMap((each) => [name, each]));
  }

  removeHeader(name: string): void {
    const key = name.toLowerCase();
    delete this.raw.headers[key];
    this.raw.rawHeaders = this.raw.rawHeaders.filter((_, i, all) => all[i - (i % 2)]!.toLowerCase() !== key);
  }

  setContentType(contentType: string | null): void {
    this.#setHeader('Content-Type', contentType);
  }

  /** Text is taken as UTF-8. */
  setContent(content: Uint8Array | string): void {
    this.#content = Buffer.from(content);
    this.#setHeader('Content-Length', String(this.#content.length));
  }

  setCookies(...cookies: Cookie[]): void {
    this.#setHeader('Cookie', cookies.map((each) => `${each.getName()}=${each.getValue()}`).join('; '));
  }

  /** Puts it ahead of those added before. */
  addPreferredLocale(locale: Locale): void {
    const tags = [locale.toLanguageTag(), ...this.getHeaders('Accept-Language')];
    this.#setHeader('Accept-Language', tags.join(', '));
  }

  setServerName(name: string): void {
    this.#setHeader('Host', name + (/:\d+$/.exec(this.getHeader('Host') ?? '')?.[0] ?? ''));
  }

  setServerPort(port: number): void {
    this.#setHeader('Host', `${this.getServerName()}:${port}`);
  }

  setSecure(secure: boolean): void {
    Object.assign(this.raw.socket, { encrypted: secure });
  }

  /** `http` or `https`. */
  setScheme(scheme: string): void {
    this.setSecure(scheme === 'https');
  }

  /** The rest of the request URI, after the context path. */
  setServletPath(path: string): void {
    this.setRequestURI(this.getContextPath() + path);
  }

  /** The request's session starts with the attributes set on this one, which then shows what becomes of them. */
  setSession(session: MockHttpSession): void {
    for (const [name, value] of session.takePending()) this.getSession().setAttribute(name, value);
    session.remember([], this.getSession());
  }

  setRemoteAddr(address: string): void {
    Object.defineProperty(this.raw.socket, 'remoteAddress', { value: address, configurable: true });
  }

  override async readAllBytes(): Promise<Buffer> {
    return this.#content;
  }

  override getInputStream(): Readable {
    return Readable.from([this.#content], { objectMode: false });
  }

  #setHeader(name: string, value: string | null): void {
    this.removeHeader(name);
    if (value) this.addHeader(name, value);
  }

  /** Either may be set first, so the context path counts only once the URI starts with it. */
  #setPath(uri: string, contextPath: string): void {
    const rest = `${uri}/`.startsWith(`${contextPath}/`) ? uri.slice(contextPath.length) : uri;
    this.#change({ path: RequestPath.parse(rest || '/').withContextPath(contextPath) });
  }

  #change(changes: Partial<Dispatch>): void {
    const exchange = exchangeOf(this);
    exchange.dispatch = { ...exchange.dispatch, ...changes };
  }
}

function createHost(): RequestHost {
  const context = createExchangeContext(DEFAULT_LIMITS, createLogger(undefined));
  return {
    ...context,
    openSession: (request) =>
      new SessionManager({}, { ...context, contextSegments: [] }).open(
        request,
        new HttpServletResponse(exchangeOf(request).output),
      ),
    forward: async (_request, response, path) => noteForward(response, path),
  };
}
