import { classOf, isPromiseLike } from '../core/lang/types.js';
import { ServletException, toError } from '../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { logFailure } from '../core/web/logFailure.js';
import type { ModelAndView } from '../core/web/ModelAndView.js';
import { observed } from '../core/web/observers.js';
import type { HandlerInterceptor } from './HandlerInterceptor.js';

/**
 * A handler with its interceptors, for one request. It counts the interceptors that have let the request pass,
 * so that exactly those get `afterCompletion`, each once, however the request ends.
 */
export class HandlerExecutionChain {
  readonly #handler: object;
  #interceptors: readonly HandlerInterceptor[];
  #passed = 0;

  constructor(handler: object, interceptors: readonly HandlerInterceptor[] = []) {
    this.#handler = handler;
    this.#interceptors = interceptors;
  }

  getHandler(): object {
    return this.#handler;
  }

  getInterceptorList(): readonly HandlerInterceptor[] {
    return this.#interceptors;
  }

  addInterceptor(interceptor: HandlerInterceptor): void {
    this.#interceptors = [...this.#interceptors, interceptor];
  }

  /** False if an interceptor has ended the request. */
  async applyPreHandle(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    for (const interceptor of this.#interceptors) {
      const answer = interceptor.preHandle
        ? observed(request, 'preHandle', interceptor, () =>
            interceptor.preHandle!(request, response, this.#handler),
          )
        : true;
      const proceed: unknown = isPromiseLike(answer) ? await answer : answer;
      if (proceed === false) return false;
      // A forgotten `return` must neither open a door nor close it with a blank 200.
      if (proceed !== true)
        throw new ServletException(`${classOf(interceptor).name}.preHandle must return true or false`);
      this.#passed++;
    }
    return true;
  }

  async applyPostHandle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    mv: ModelAndView | null,
  ): Promise<void> {
    for (let position = this.#interceptors.length - 1; position >= 0; position--) {
      const interceptor = this.#interceptors[position]!;
      if (!interceptor.postHandle) continue;
      const done = observed(request, 'postHandle', interceptor, () =>
        interceptor.postHandle!(request, response, this.#handler, mv),
      );
      if (done) await done;
    }
  }

  /** Never throws: one interceptor's failure is logged, and the others still get to clean up. */
  async triggerAfterCompletion(
    request: HttpServletRequest,
    response: HttpServletResponse,
    ex: Error | null,
  ): Promise<void> {
    while (this.#passed > 0) {
      const interceptor = this.#interceptors[--this.#passed]!;
      if (!interceptor.afterCompletion) continue;
      try {
        const done = observed(request, 'afterCompletion', interceptor, () =>
          interceptor.afterCompletion!(request, response, this.#handler, ex),
        );
        if (done) await done;
      } catch (thrown) {
        logFailure(request, `${classOf(interceptor).name}.afterCompletion failed`, toError(thrown));
      }
    }
  }
}
