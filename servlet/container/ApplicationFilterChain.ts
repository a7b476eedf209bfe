import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { type Filter, FilterRegistrationBean } from './Filter.js';

/** What the container hands requests to. */
export interface Servlet {
  doService(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
}

/** A promise that knows whether anyone has waited for it. */
class WatchedPromise extends Promise<void> {
  isAwaited = false;

  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onFulfilled, onRejected);
  }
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
    const doFilter = (nextRequest = request, nextResponse = response): Promise<void> => {
      rest = new WatchedPromise((resolve) => resolve(this.doFilter(nextRequest, nextResponse, position + 1)));
      rest.catch(() => {});
      rest.isAwaited = false;
      return rest;
    };
    await this.#registrations[position]!.getFilter().doFilter(request, response, { doFilter });
    if (rest) await (rest.isAwaited ? rest.catch(() => {}) : rest);
  }
}
