import { type Awaitable, classOf, decapitalize, isPromiseLike } from '../../core/lang/types.js';
import { WatchedPromise } from '../../core/lang/WatchedPromise.js';
import { type HttpServletRequest, RequestDispatcher } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { Filter, FilterChain } from './Filter.js';

let instances = 0;

/**
 * The base of a filter that runs once for a request, however often that is forwarded. Write `doFilterInternal`.
 * It is offered every kind of dispatch, and by default leaves out that of an error page.
 */
export abstract class OncePerRequestFilter implements Filter {
  /** Ends the name of the request attribute that is set while a filter runs. */
  static readonly ALREADY_FILTERED_SUFFIX = '.FILTERED';

  /** Class names repeat here, having no package. Two filters of one name would each switch the other off. */
  readonly #serial = ++instances;

  async doFilter(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const skips = this.#skipsDispatch(request) || this.shouldNotFilter(request);
    if (isPromiseLike(skips) ? await skips : skips) return await chain.doFilter(request, response);

    const marker = this.getAlreadyFilteredAttributeName();
    if (request.getAttribute(marker) !== null) {
      if (request.getDispatcherType() !== 'ERROR') return await chain.doFilter(request, response);
      return await this.doFilterNestedErrorDispatch(request, response, chain);
    }

    let rest: Promise<void> | undefined;
    request.setAttribute(marker, true);
    try {
      await this.doFilterInternal(request, response, {
        doFilter: (nextRequest, nextResponse) => (rest = chain.doFilter(nextRequest, nextResponse)),
      });
    } finally {
      // If the subclass has not awaited the chain, a forward may be yet to come.
      WatchedPromise.whenSettled(rest, () => request.removeAttribute(marker));
    }
  }

  /** The filter's work. Await `filterChain.doFilter` to go on, or write the response and return to stop here. */
  protected abstract doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    filterChain: FilterChain,
  ): Awaitable<void>;

  /** True passes this request on untouched. */
  protected shouldNotFilter(_request: HttpServletRequest): Awaitable<boolean> {
    return false;
  }

  /** False has the filter run once more, for the error page. */
  protected shouldNotFilterErrorDispatch(): Awaitable<boolean> {
    return true;
  }

  /** Promises are awaited in place, so the filter is around all of a request whatever this says. */
  protected shouldNotFilterAsyncDispatch(): boolean {
    return true;
  }

  /** Always false: a request is never dispatched again for the result of a promise. */
  protected isAsyncDispatch(_request: HttpServletRequest): boolean {
    return false;
  }

  /** Always false: once the chain has been awaited, no part of the handling is outstanding. */
  protected isAsyncStarted(_request: HttpServletRequest): boolean {
    return false;
  }

  /** For an error dispatch that begins while `doFilterInternal` is still running. By default it is passed on. */
  protected doFilterNestedErrorDispatch(
    request: HttpServletRequest,
    response: HttpServletResponse,
    filterChain: FilterChain,
  ): Awaitable<void> {
    return filterChain.doFilter(request, response);
  }

  /** Of the filters that give the same name, only the first runs. By default each instance has its own. */
  protected getAlreadyFilteredAttributeName(): string {
    return `${this.getFilterName()}#${this.#serial}${OncePerRequestFilter.ALREADY_FILTERED_SUFFIX}`;
  }

  /** By default the class's name with a small first letter. */
  protected getFilterName(): string {
    return decapitalize(classOf(this).name);
  }

  #skipsDispatch(request: HttpServletRequest): Awaitable<boolean> {
    return (
      request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) !== null &&
      this.shouldNotFilterErrorDispatch()
    );
  }
}
