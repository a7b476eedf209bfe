import { DONE, PASSED } from '../../core/lang/settled.js';
import { classOf, isPromiseLike, listOf } from '../../core/lang/types.js';
import { ServletException, toError } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { logFailure } from '../../core/web/exchange/logFailure.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { observed } from '../../core/web/observe/observers.js';
import type { HandlerInterceptor } from './HandlerInterceptor.js';

/**
 * A handler with its interceptors, for one request. It counts the interceptors that have let the request pass,
 * so that exactly those get `afterCompletion`, each once, however the request ends.
 */
export class HandlerExecutionChain {
  readonly #handler: object;
  #interceptors: readonly HandlerInterceptor[];
  #passed = 0;

  /** A handler that is itself a chain gives its own handler, and its interceptors go first. */
  constructor(handler: object, ...interceptors: HandlerInterceptor[]);
  constructor(handler: object, interceptors?: readonly HandlerInterceptor[]);
  constructor(
    handler: object,
    first: HandlerInterceptor | readonly HandlerInterceptor[] = [],
    ...more: HandlerInterceptor[]
  ) {
    const given = more.length === 0 ? listOf(first) : [...listOf(first), ...more];
    const isChain = handler instanceof HandlerExecutionChain;
    this.#handler = isChain ? handler.getHandler() : handler;
    this.#interceptors = isChain ? [...handler.getInterceptorList(), ...given] : given;
  }

  getHandler(): object {
    return this.#handler;
  }

  getInterceptorList(): readonly HandlerInterceptor[] {
    return this.#interceptors;
  }

  /** A copy of the list, or null if it is empty. */
  getInterceptors(): HandlerInterceptor[] | null {
    return this.#interceptors.length > 0 ? [...this.#interceptors] : null;
  }

  addInterceptor(interceptor: HandlerInterceptor): void;
  /** Puts it at a position. This is generic only so that an override of the other signature compiles. */
  addInterceptor<I extends number>(index: I, interceptor: HandlerInterceptor): void;
  addInterceptor(...args: [HandlerInterceptor] | [number, HandlerInterceptor]): void {
    const { length } = this.#interceptors;
    const [index, interceptor] = args.length === 2 ? args : [length, args[0]];
    if (!Number.isInteger(index) || index < 0 || index > length)
      throw new RangeError(
        `addInterceptor(…): the index is ${index}, and the chain has ${length} interceptors`,
      );
    // The list may be a mapping's own, shared by all its requests.
    this.#interceptors = this.#interceptors.toSpliced(index, 0, interceptor);
  }

  addInterceptors(...interceptors: HandlerInterceptor[]): void {
    this.#interceptors = [...this.#interceptors, ...interceptors];
  }

  /** False if an interceptor has ended the request. */
  applyPreHandle(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    return this.#interceptors.length === 0 ? PASSED : this.#preHandle(request, response);
  }

  applyPostHandle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    mv: ModelAndView | null,
  ): Promise<void> {
    return this.#interceptors.length === 0 ? DONE : this.#postHandle(request, response, mv);
  }

  /** Never rejects: one interceptor's failure is logged, and the others still get to clean up. */
  triggerAfterCompletion(
    request: HttpServletRequest,
    response: HttpServletResponse,
    ex: Error | null,
  ): Promise<void> {
    return this.#passed === 0 ? DONE : this.#afterCompletion(request, response, ex);
  }

  toString(): string {
    const handler =
      this.#handler.toString === Object.prototype.toString ? classOf(this.#handler).name : this.#handler;
    return `HandlerExecutionChain with [${handler}] and ${this.#interceptors.length} interceptors`;
  }

  async #preHandle(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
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

  async #postHandle(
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

  async #afterCompletion(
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
