import { atOnce } from '../../core/lang/synchronous.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { Filter, FilterChain } from '../filter/Filter.js';
import { type MultipartResolver, resolveMultipartOnce } from './MultipartResolver.js';
import { StandardServletMultipartResolver } from './StandardServletMultipartResolver.js';

/** An application gives the filter the resolver that its dispatcher has. */
export let lendResolver: (filter: MultipartFilter, resolver: MultipartResolver) => void;

/**
 * Reads an upload ahead of the dispatcher, so that the filters after this one see its text parts as parameters.
 * A filter that checks a form's CSRF token needs that.
 */
export class MultipartFilter implements Filter {
  #resolver: MultipartResolver = new StandardServletMultipartResolver();

  static {
    lendResolver = (filter, resolver) => void (filter.#resolver = resolver);
  }

  async doFilter(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    // The dispatcher meets the same failure again, at a point where the exception resolvers can answer it.
    if (atOnce(this.#resolver.isMultipart(request), this.#resolver, 'isMultipart'))
      await resolveMultipartOnce(this.#resolver, request).catch(() => undefined);
    await chain.doFilter(request, response);
  }
}
