import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { type Filter, FilterRegistrationBean } from './Filter.js';
import { WatchedPromise } from './WatchedPromise.js';

/** What the container hands requests to. */
export interface Servlet {
  doService(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
  /** Whether a request is this servlet's, when a host would take it otherwise. Without the method, all are. */
  claims?(request: HttpServletRequest): Promise<boolean>;
}

/** Passes a request through the filters that apply to it, in order, and then to the servlet. */
export class ApplicationFilterChain {
  readonly #registrations: readonly FilterRegistrationBean[];
  readonly #servlet: Servlet;

  constructor(filters: readonly (Filter | FilterRegistrationBean)[], servlet: Servlet) {
    this.#registrations = filters.map((each) =>
      each instanceof FilterRegistrationBean ? each : new FilterRegistrationBean(each),
    );
    for (const registration of this.#registrations) registration.getFilter();
    this.#servlet = servlet;
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, from = 0): Promise<void> {
    for (let position = from; position < this.#registrations.length; position++) {
      if (this.#registrations[position]!.appliesTo(request)) return this.#invoke(position, request, response);
    }
    return this.#servlet.doService(request, response);
  }

  /** A filter ported from Java easily lacks the `await`. The rest of the chain is then waited for on its behalf. */
  async #invoke(position: number, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    let rest: WatchedPromise | undefined;
    const doFilter = (nextRequest = request, nextResponse = response): Promise<void> =>
      (rest = WatchedPromise.of(() => this.doFilter(nextRequest, nextResponse, position + 1)));
    try {
      await this.#registrations[position]!.getFilter().doFilter(request, response, { doFilter });
    } catch (error) {
      // The handler must not go on writing once the error page has begun.
      if (rest && !rest.isAwaited) await rest.catch(() => {});
      throw error;
    }
    if (rest) await rest.join();
  }
}
