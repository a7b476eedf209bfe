import { atOnce, requireSynchronous } from '../../core/lang/synchronous.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { Filter, FilterChain } from '../filter/Filter.js';
import type { CorsConfigurationSource } from './CorsConfigurationSource.js';
import { DefaultCorsProcessor } from './CorsProcessor.js';
import { CorsUtils } from './CorsUtils.js';

/**
 * Handles CORS before the dispatcher, and answers preflights itself. Put it ahead of a filter that
 * authenticates: a preflight has no credentials, and a script can read a 401 only if that has the headers too.
 */
export class CorsFilter implements Filter {
  readonly #source: CorsConfigurationSource;
  readonly #processor = new DefaultCorsProcessor();

  constructor(source: CorsConfigurationSource) {
    requireSynchronous(source, 'getCorsConfiguration');
    this.#source = source;
  }

  async doFilter(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const config = atOnce(this.#source.getCorsConfiguration(request), this.#source, 'getCorsConfiguration');
    if (!this.#processor.processRequest(config ?? null, request, response)) return;
    if (!CorsUtils.isPreFlightRequest(request)) await chain.doFilter(request, response);
  }
}
