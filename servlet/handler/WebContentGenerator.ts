import { CacheControl } from '../../core/http/CacheControl.js';
import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { ANY_METHOD } from '../../core/http/HttpMethod.js';
import { addVary } from '../../core/web/addVary.js';
import { HttpRequestMethodNotSupportedException } from '../../core/web/exceptions/mappingExceptions.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { HttpSessionRequiredException } from '../../core/web/session/sessionExceptions.js';

/** A base for adapters and handlers: it can restrict request methods, and add caching headers to responses. */
export abstract class WebContentGenerator {
  #supportedMethods: readonly string[] = [];
  #requireSession = false;
  #cacheControl: CacheControl | null = null;
  #cacheSeconds = -1;
  #varyByRequestHeaders: readonly string[] = [];

  /** With none, which is the default, every method is supported. */
  setSupportedMethods(...methods: string[]): void {
    this.#supportedMethods = methods;
  }

  getSupportedMethods(): readonly string[] {
    return this.#supportedMethods;
  }

  /** The `Allow` header for an answer to OPTIONS. */
  protected getAllowHeader(): string {
    return [
      ...new Set([...(this.#supportedMethods.length > 0 ? this.#supportedMethods : ANY_METHOD), 'OPTIONS']),
    ].join();
  }

  /** True refuses a request that has no session yet. */
  setRequireSession(requireSession: boolean): void {
    this.#requireSession = requireSession;
  }

  isRequireSession(): boolean {
    return this.#requireSession;
  }

  /** It replaces what `setCacheSeconds` has set, and the other way round. */
  setCacheControl(cacheControl: CacheControl | null): void {
    this.#cacheControl = cacheControl;
    this.#cacheSeconds = -1;
  }

  getCacheControl(): CacheControl | null {
    return this.#cacheControl;
  }

  /** A positive number gives `max-age`, zero gives `no-store`, and a negative one no header. */
  setCacheSeconds(seconds: number): void {
    this.#cacheControl = null;
    this.#cacheSeconds = seconds;
  }

  getCacheSeconds(): number {
    return this.#cacheSeconds;
  }

  setVaryByRequestHeaders(...headers: string[]): void {
    this.#varyByRequestHeaders = headers;
  }

  getVaryByRequestHeaders(): readonly string[] {
    return this.#varyByRequestHeaders;
  }

  /** @throws HttpRequestMethodNotSupportedException, HttpSessionRequiredException */
  protected checkRequest(request: HttpServletRequest): void {
    if (this.#supportedMethods.length > 0 && !this.#supportedMethods.includes(request.getMethod()))
      throw new HttpRequestMethodNotSupportedException(request.getMethod(), this.#supportedMethods);
    if (this.#requireSession && !request.getSession(false))
      throw new HttpSessionRequiredException('Pre-existing session required but none found');
  }

  /** Adds the caching headers, unless the handler has set `Cache-Control` itself. */
  protected prepareResponse(response: HttpServletResponse): void {
    if (
      (this.#cacheControl || this.#cacheSeconds >= 0) &&
      !response.containsHeader(HttpHeaders.CACHE_CONTROL)
    ) {
      if (this.#cacheControl) this.applyCacheControl(response, this.#cacheControl);
      else this.applyCacheSeconds(response, this.#cacheSeconds);
    }
    addVary(response, this.#varyByRequestHeaders);
  }

  protected applyCacheControl(response: HttpServletResponse, cacheControl: CacheControl): void {
    const value = cacheControl.getHeaderValue();
    if (value !== null) response.setHeader(HttpHeaders.CACHE_CONTROL, value);
  }

  /** The seconds mean what they do in `setCacheSeconds`. */
  protected applyCacheSeconds(response: HttpServletResponse, cacheSeconds: number): void {
    if (cacheSeconds < 0) return;
    this.applyCacheControl(
      response,
      cacheSeconds > 0 ? CacheControl.maxAge(cacheSeconds) : CacheControl.noStore(),
    );
  }
}
