import { toError } from '../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { Filter, FilterChain } from './filter/Filter.js';
import type { DispatcherServlet } from './DispatcherServlet.js';

const PAST_RESOLVERS_ATTRIBUTE = 'FilterErrorResolution.pastResolvers';

/**
 * `error.resolveFilterErrors`: gives errors from filters to the exception resolvers. It takes two filters, one on
 * each side of the application's, since an error that came out of the dispatcher has had its chance already.
 */
export function resolvingErrorsOf<F>(filters: readonly F[], dispatcher: DispatcherServlet): (F | Filter)[] {
  const outermost: Filter = {
    async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
      try {
        await chain.doFilter(request, response);
      } catch (thrown) {
        if (thrown != null && request.getAttribute(PAST_RESOLVERS_ATTRIBUTE) === thrown) throw thrown;
        await dispatcher.resolveOutsideError(request, response, toError(thrown));
      }
    },
  };
  const innermost: Filter = {
    async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
      try {
        await chain.doFilter(request, response);
      } catch (thrown) {
        request.setAttribute(PAST_RESOLVERS_ATTRIBUTE, thrown);
        throw thrown;
      }
    },
  };
  return [outermost, ...filters, innermost];
}
