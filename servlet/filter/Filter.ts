import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';

/** The rest of the filters, and then the dispatcher. */
export interface FilterChain {
  doFilter(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
}

/**
 * Runs around the whole dispatcher, before any handler is chosen. An error that it throws is out of the
 * resolvers' reach, and goes to the error page.
 */
export interface Filter {
  /** Await `chain.doFilter` to go on, or write the response and return to stop here. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void>;
}
