import { AsyncResource, executionAsyncId } from 'node:async_hooks';
import { trackAsyncScopesFor } from '../../../core/lang/trackAsyncScopes.js';
import { classOf } from '../../../core/lang/types.js';
import { WatchedPromise } from '../../../core/lang/WatchedPromise.js';
import { ServletException } from '../../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logFailure, strayFailuresOf } from '../../../core/web/exchange/logFailure.js';
import { FrameworkServlet } from '../../FrameworkServlet.js';
import type { HandlerMapping } from '../../handler/HandlerMapping.js';
import type { Filter } from '../../filter/Filter.js';
import { appliesTo, toRegistration } from '../../filter/filterMapping.js';
import type { FilterRegistrationBean } from '../../filter/FilterRegistrationBean.js';

/** What the container hands requests to. A `DispatcherServlet` gets them through `service`. */
export interface Servlet {
  doService(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
  /** Inside a host, the servlet gets only the requests that these know. Without the method, it gets all. */
  getHandlerMappings?(): readonly HandlerMapping[];
}

/** Passes a request through the filters that apply to it, in order, and then to the servlet. */
export class ApplicationFilterChain {
  readonly #registrations: readonly FilterRegistrationBean[];
  readonly #servlet: Servlet;

  constructor(filters: readonly (Filter | FilterRegistrationBean)[], servlet: Servlet) {
    this.#registrations = filters.map(toRegistration);
    for (const registration of this.#registrations) trackAsyncScopesFor(registration.getFilter());
    this.#servlet = servlet;
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, from = 0): Promise<void> {
    // Until a process first uses `AsyncLocalStorage`, Node 20 resumes every `await` in one scope that all requests share.
    // Under Bun the id is always 0.
    return executionAsyncId() === 0
      ? new AsyncResource('FilterChain').runInAsyncScope(this.#proceed, this, request, response, from)
      : this.#proceed(request, response, from);
  }

  #proceed(request: HttpServletRequest, response: HttpServletResponse, from: number): Promise<void> {
    for (let position = from; position < this.#registrations.length; position++) {
      if (appliesTo(this.#registrations[position]!, request))
        return this.#invoke(position, request, response);
    }
    const servlet = this.#servlet;
    // A subclass may keep a collaborator under that name. Its `doService` then finds the way by itself.
    return servlet instanceof FrameworkServlet && typeof servlet.service === 'function'
      ? servlet.service(request, response)
      : servlet.doService(request, response);
  }

  /** A filter ported from Java easily lacks the `await`. The rest of the chain is then waited for on its behalf. */
  async #invoke(position: number, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    let rest: WatchedPromise | undefined;
    let isOver = false;
    const filter = this.#registrations[position]!.getFilter();
    const doFilter = (nextRequest = request, nextResponse = response): Promise<void> =>
      isOver
        ? refuseLateCall(filter, request)
        : (rest = WatchedPromise.of(() => this.doFilter(nextRequest, nextResponse, position + 1)));
    try {
      await filter.doFilter(request, response, { doFilter });
    } catch (error) {
      await rest?.outlast(strayFailuresOf(request));
      throw error;
    } finally {
      isOver = true;
    }
    if (rest) await rest.join(strayFailuresOf(request));
  }
}

/** The client has had its answer, so the handler must not run. A rejection would have nobody to catch it. */
async function refuseLateCall(filter: Filter, request: HttpServletRequest): Promise<void> {
  const fix = 'Return a promise that settles after the chain has.';
  const error = new ServletException(
    `${classOf(filter).name}.doFilter went on after it had returned. ${fix}`,
  );
  logFailure(request, 'The handler was not called', error);
}
