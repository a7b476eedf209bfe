import { type Awaitable, hasMethods } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';

/** Runs around handlers. Write only the stages that you need. */
export interface HandlerInterceptor {
  /** Before the handler, in registration order. False ends the request: the response is then yours to write. */
  preHandle?(request: HttpServletRequest, response: HttpServletResponse, handler: object): Awaitable<boolean>;

  /** After a handler that did not throw, in reverse order. `modelAndView` is null if there is nothing to render. */
  postHandle?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    modelAndView: ModelAndView | null,
  ): Awaitable<void>;

  /**
   * At the very end, in reverse order, whatever has happened since this interceptor's `preHandle` returned true.
   * `ex` is an error that no resolver resolved; a resolved one is not passed.
   */
  afterCompletion?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    ex: Error | null,
  ): Awaitable<void>;
}

/** An interceptor that does nothing, for code that extends one and calls `super`. */
export class HandlerInterceptorAdapter implements HandlerInterceptor {
  preHandle(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: object,
  ): Awaitable<boolean> {
    return true;
  }

  postHandle(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: object,
    _modelAndView: ModelAndView | null,
  ): Awaitable<void> {}

  afterCompletion(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: object,
    _ex: Error | null,
  ): Awaitable<void> {}
}

export function isInterceptor(value: unknown): value is HandlerInterceptor {
  const stages = ['preHandle', 'postHandle', 'afterCompletion'] as const;
  return stages.some((stage) => hasMethods<HandlerInterceptor>(value, stage));
}
