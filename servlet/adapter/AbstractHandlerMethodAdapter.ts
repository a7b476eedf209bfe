import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import type { Awaitable } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';
import type { HandlerAdapter } from '../handler/HandlerAdapter.js';
import { WebContentGenerator } from '../handler/WebContentGenerator.js';

/** A base for adapters whose handlers are `HandlerMethod`s. */
export abstract class AbstractHandlerMethodAdapter
  extends WebContentGenerator
  implements HandlerAdapter, Ordered
{
  #order: number = Ordered.LOWEST_PRECEDENCE;

  protected abstract handleInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod,
  ): Awaitable<ModelAndView | null>;

  protected supportsInternal(_handlerMethod: HandlerMethod): boolean {
    return true;
  }

  getOrder(): number {
    return this.#order;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  supports(handler: object): boolean {
    return handler instanceof HandlerMethod && this.supportsInternal(handler);
  }

  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
  ): Awaitable<ModelAndView | null> {
    return this.handleInternal(request, response, handler as HandlerMethod);
  }
}
