import { MalformedInputException } from '../../../core/http/charsets.js';
import { HttpStatus } from '../../../core/http/HttpStatus.js';
import { type Check, checkOptions, FLAG } from '../../../core/lang/checkOptions.js';
import type { Awaitable } from '../../../core/lang/types.js';
import { exchangeOf } from '../../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logMalformedRequest } from '../../../core/web/exchange/logRefusal.js';
import { FORWARDED_HEADERS } from '../../../core/web/request/ForwardedOrigin.js';
import type { Filter, FilterChain } from '../../filter/Filter.js';
import { readEither, readForwarded, readPrefix, readXForwarded } from './readForwardedHeaders.js';
import type { Boot3 } from '../../../core/web/exchange/Boot3.js';

/** Which of a proxy's headers are believed. `forwardedHeaders: true` takes the defaults. */
export interface ForwardedHeadersOptions {
  /** Which headers the proxy sets: `X-Forwarded-*` (the default), or RFC 7239's `Forwarded`. The others are ignored. */
  readonly naming?: 'x-forwarded' | 'rfc-7239' | undefined;
  /** True lets `X-Forwarded-Prefix` take the place of the context path. */
  readonly usePrefix?: boolean | undefined;
}

const READERS = { 'x-forwarded': readXForwarded, 'rfc-7239': readForwarded };

const CHECKS: Record<keyof ForwardedHeadersOptions, Check> = {
  naming: ["'x-forwarded' or 'rfc-7239'", (value) => Object.hasOwn(READERS, value as string)],
  usePrefix: FLAG,
};

/**
 * Makes a request look as the client sent it to the proxy: its scheme, host, port and address. The headers that
 * say so are hidden from then on. Any client can send them, so the proxy has to replace what it receives.
 */
export class ForwardedHeaderFilter implements Filter {
  readonly #read: typeof readForwarded;
  readonly #usePrefix: boolean;

  constructor(options: ForwardedHeadersOptions = {}, boot3?: Boot3) {
    checkOptions('The "forwardedHeaders" option', options, CHECKS);
    const believesAll = boot3?.believesEveryForwardedHeader ?? false;
    const { naming, usePrefix = believesAll } = options;
    this.#read = naming ? READERS[naming] : believesAll ? readEither : readXForwarded;
    this.#usePrefix = usePrefix;
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (FORWARDED_HEADERS.some((name) => request.getHeader(name) !== null)) {
      try {
        this.#apply(request);
      } catch (error) {
        if (!(error instanceof MalformedInputException)) throw error;
        logMalformedRequest(request.getServletContext().logger, request.raw, error);
        // As in Boot there is no error page: it could not be told where the request came from either.
        return response.setStatus(HttpStatus.BAD_REQUEST);
      }
    }
    return chain.doFilter(request, response);
  }

  #apply(request: HttpServletRequest): void {
    const prefix = this.#usePrefix ? readPrefix(request) : null;
    const exchange = exchangeOf(request);
    const origin = this.#read(request);
    exchange.forwarded =
      exchange.context.boot3?.restateOrigin(origin, request.getHeader('x-forwarded-for')) ?? origin;
    const { dispatch } = exchange;
    // Changed in place, because the container tells one dispatch from another by identity.
    if (prefix !== null) Object.assign(dispatch, { path: dispatch.path.withContextPath(prefix) });
    // Boot has this filter keep redirects relative, and Spring sends those as 303.
    if (!exchange.context.boot3?.redirectsWithFound) exchange.output.redirectStatus = HttpStatus.SEE_OTHER;
  }
}
