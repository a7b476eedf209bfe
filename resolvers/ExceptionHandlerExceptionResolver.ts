import { describeForLog } from '../core/bind/rejectedInput.js';
import { BindException } from '../core/bind/validation/BindException.js';
import { Errors } from '../core/bind/validation/Errors.js';
import { ANY_MEDIA_TYPE } from '../core/http/accept/ContentNegotiationManager.js';
import type { MediaType } from '../core/http/MediaType.js';
import { causeChain } from '../core/lang/errors.js';
import { HandlerMethod } from '../core/method/HandlerMethod.js';
import { type HandlerMethodOptions, HandlerMethodSupport } from '../core/method/HandlerMethodSupport.js';
import { InitBinderDataBinderFactory } from '../core/method/InitBinderDataBinderFactory.js';
import { ArgumentNotProvidedException } from '../core/method/InvocableHandlerMethod.js';
import { ModelAndViewContainer } from '../core/method/ModelAndViewContainer.js';
import { exposeFlashAttributes } from '../core/method/session/RedirectAttributesMethodArgumentResolver.js';
import { HttpMediaTypeNotAcceptableException } from '../core/web/exceptions/HttpMediaTypeException.js';
import { toError } from '../core/web/exceptions/ServletException.js';
import { isResourceHandler } from '../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { logFailure } from '../core/web/logFailure.js';
import { ModelAndView } from '../core/web/ModelAndView.js';
import {
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  RESOLVING_METHOD_ATTRIBUTE,
} from '../core/web/requestAttributes.js';
import { ServletWebRequest } from '../core/web/ServletWebRequest.js';
import { discardContent } from '../core/web/wrapper/writeBody.js';
import { AbstractHandlerMethodExceptionResolver } from './AbstractHandlerMethodExceptionResolver.js';
import { ExceptionHandlerCache } from './annotation/ExceptionHandlerCache.js';
import type { ExceptionMatch } from './annotation/ExceptionHandlerMethodResolver.js';

/**
 * Answers an error with an `@ExceptionHandler` method. The controller's own methods are looked at first, then
 * each `@ControllerAdvice` in order, and the first class with any match wins. If the chosen method throws, no
 * other is tried: the original error goes on to the next resolver.
 */
export class ExceptionHandlerExceptionResolver extends AbstractHandlerMethodExceptionResolver {
  readonly #hasOwnOptions: boolean;
  #support!: HandlerMethodSupport;
  #handlers!: ExceptionHandlerCache;

  /** Without options, it takes those of the `WebApplication` that it is part of, advice included. */
  constructor(options: HandlerMethodOptions | null = null) {
    super();
    this.#hasOwnOptions = options !== null;
    this.#initExceptionHandlerAdviceCache(options ?? undefined);
  }

  /** @internal */
  adoptDefaults(options: HandlerMethodOptions): void {
    if (!this.#hasOwnOptions) this.#initExceptionHandlerAdviceCache(options);
  }

  #initExceptionHandlerAdviceCache(options: HandlerMethodOptions | undefined): void {
    const support = (this.#support = new HandlerMethodSupport(options));
    this.#handlers = new ExceptionHandlerCache(support.advice, {
      providedTypes: [Error, HandlerMethod, Errors],
      argumentResolvers: support.exceptionHandlerArgumentResolvers,
      returnValueHandlers: support.returnValueHandlers,
      binderFactory: new InitBinderDataBinderFactory(support.binderSettings),
      messageSource: support.messageSource,
      asyncRequestTimeout: support.asyncRequestTimeout,
    });
  }

  /** @internal */
  get handlers(): ExceptionHandlerCache {
    return this.#handlers;
  }

  prepareFor(handler: object): void {
    if (handler instanceof HandlerMethod) this.#handlers.inScopeOf(handler.getBean());
  }

  protected override hasGlobalExceptionHandlers(): boolean {
    return this.#handlers.advice.length > 0;
  }

  /** Static resources are included, because that is where a request for an unknown URL ends up. */
  protected override shouldApplyTo(request: HttpServletRequest, handler: object | null): boolean {
    return (
      (isResourceHandler(handler) && !this.hasHandlerMappings()) || super.shouldApplyTo(request, handler)
    );
  }

  protected doResolveHandlerMethodException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod | null,
    ex: Error,
  ): Promise<ModelAndView | null> | null {
    const chain = causeChain(ex);
    const accepted = this.#support.contentNegotiationManager.tryResolveMediaTypes(request) ?? ANY_MEDIA_TYPE;
    const match = this.getExceptionHandlerMethod(handlerMethod?.getBean() ?? null, chain, accepted);
    return match && this.#invoke(match, chain, handlerMethod, new ServletWebRequest(request, response));
  }

  /** @internal The choice alone, with nothing called. */
  getExceptionHandlerMethod(
    controller: object | null,
    chain: readonly Error[],
    accepted: readonly MediaType[],
  ): ExceptionMatch | null {
    for (const candidate of this.#handlers.find(controller, chain)) {
      const match = candidate.resolveExceptionMapping(chain, accepted);
      if (match) return match;
    }
    return null;
  }

  async #invoke(
    match: ExceptionMatch,
    chain: readonly Error[],
    handlerMethod: HandlerMethod | null,
    webRequest: ServletWebRequest,
  ): Promise<ModelAndView | null> {
    const { method, producibleTypes } = match.mapping;
    const request = webRequest.getRequest();
    if (producibleTypes.length > 0) request.setAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producibleTypes);

    const mavContainer = new ModelAndViewContainer();
    try {
      await method.invokeAndHandle(webRequest, mavContainer, providedArguments(match, chain, handlerMethod));
      exposeFlashAttributes(mavContainer, request);
      request.setAttribute(RESOLVING_METHOD_ATTRIBUTE, method);
      if (mavContainer.sendStreamedBody) await mavContainer.sendStreamedBody();
      return mavContainer.toModelAndView() ?? new ModelAndView();
    } catch (thrown) {
      const failure = toError(thrown);
      // Rethrowing the error, or one of its causes, is how a handler declines.
      if (!chain.includes(failure)) {
        const couldNotRun =
          failure instanceof ArgumentNotProvidedException ||
          failure instanceof HttpMediaTypeNotAcceptableException;
        logFailure(
          request,
          `${method} failed to handle [${describeForLog(chain[0]!)}]`,
          failure,
          couldNotRun ? 'warn' : 'error',
        );
      }
      // The next resolver would complete what has been sent, or add to it.
      if (webRequest.getResponse().isHeadSent) throw chain[0];
      discardContent(webRequest.getResponse());
      return null;
    }
  }
}

/** @internal A parameter gets the first of these that fits its class: so the outermost error, unless `code` or `when` chose. */
export function providedArguments(
  { mapping, error }: ExceptionMatch,
  chain: readonly Error[],
  handler: HandlerMethod | null,
): unknown[] {
  const provided: unknown[] = mapping.isConditional ? [error, ...chain, handler] : [...chain, handler];
  if (error instanceof BindException) provided.push(error.getBindingResult());
  return provided;
}
