import { CacheControl } from '../core/http/CacheControl.js';
import { HttpHeaders } from '../core/http/HttpHeaders.js';
import { addVary } from '../core/web/addVary.js';
import { HttpRequestMethodNotSupportedException } from '../core/web/exceptions/mappingExceptions.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { HttpSessionRequiredException } from '../core/web/session/sessionExceptions.js';

/** A base for adapters and handlers: it can restrict request methods, and add caching headers to responses. */
export abstract class WebContentGenerator {
  #supportedMethods: readonly string[] = [];
  #requireSession = false;
  #cacheControl: string | null = null;
  #varyByRequestHeaders: readonly string[] = [];

  /** With none, which is the default, every method is supported. */
  setSupportedMethods(...methods: string[]): void {
    this.#supportedMethods = methods;
  }

  getSupportedMethods(): readonly string[] {
    return this.#supportedMethods;
  }

  /** True refuses a request that has no session yet. */
  setRequireSession(requireSession: boolean): void {
    this.#requireSession = requireSession;
  }

  setCacheControl(cacheControl: CacheControl | null): void {
    this.#cacheControl = cacheControl?.getHeaderValue() ?? null;
  }

  /** A positive number gives `max-age`, zero gives `no-store`, and a negative one no header. */
  setCacheSeconds(seconds: number): void {
    this.setCacheControl(
      seconds > 0 ? CacheControl.maxAge(seconds) : seconds === 0 ? CacheControl.noStore() : null,
    );
  }

  setVaryByRequestHeaders(...headers: string[]): void {
    this.#varyByRequestHeaders = headers;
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
    if (this.#cacheControl !== null && !response.containsHeader(HttpHeaders.CACHE_CONTROL)) {
      response.setHeader(HttpHeaders.CACHE_CONTROL, this.#cacheControl);
    }
    addVary(response, this.#varyByRequestHeaders);
  }
}
