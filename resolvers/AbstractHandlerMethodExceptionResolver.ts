import type { Awaitable } from '../core/lang/types.js';
import { HandlerMethod } from '../core/method/HandlerMethod.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../core/web/model/ModelAndView.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';

/**
 * A base for resolvers that serve annotated controllers, and requests that reached no handler at all. Other
 * kinds of handler are left alone, unless the resolver has global handlers and is explicitly mapped to them.
 */
export abstract class AbstractHandlerMethodExceptionResolver extends AbstractHandlerExceptionResolver {
  protected abstract doResolveHandlerMethodException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined>;

  /** Whether it can resolve errors without a controller to look in. */
  protected hasGlobalExceptionHandlers(): boolean {
    return false;
  }

  override explainException(question: ErrorQuestion): ResolverVerdict | null {
    if (!this.#servesKindOf(question.handler))
      return { outcome: 'passes', reason: "the handler is not a controller's method" };
    return super.explainException({ ...question, handler: ownerOf(question.handler) });
  }

  protected override shouldApplyTo(request: HttpServletRequest, handler: object | null): boolean {
    return this.#servesKindOf(handler) && super.shouldApplyTo(request, ownerOf(handler));
  }

  #servesKindOf(handler: object | null): boolean {
    if (handler === null || handler instanceof HandlerMethod) return true;
    return this.hasGlobalExceptionHandlers() && this.hasHandlerMappings();
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined> {
    return this.doResolveHandlerMethodException(
      request,
      response,
      handler instanceof HandlerMethod ? handler : null,
      ex,
    );
  }
}

/** A limit is tested against a method's controller. */
function ownerOf(handler: object | null): object | null {
  return handler instanceof HandlerMethod ? handler.getBean() : handler;
}
