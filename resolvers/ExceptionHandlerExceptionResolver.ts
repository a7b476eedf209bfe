import type { ApplicationContext } from '../core/context/ApplicationContext.js';
import {
  ANY_MEDIA_TYPE,
  ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../core/accept/ContentNegotiationManager.js';
import type { HttpMessageConverter } from '../core/converter/HttpMessageConverter.js';
import { causeChain } from '../core/lang/errors.js';
import type { ResponseBodyAdvice } from '../core/method/body/bodyAdvice.js';
import type { ErrorResponseInterceptor } from '../core/method/body/ErrorResponseInterceptor.js';
import type { ErrorResponseViewResolver } from '../core/method/body/ErrorResponseViewResolver.js';
import {
  HandlerMethodArgumentResolverComposite,
  HandlerMethodReturnValueHandlerComposite,
} from '../core/method/composites.js';
import { ControllerAdviceBean } from '../core/method/ControllerAdviceBean.js';
import { HandlerMethod } from '../core/method/HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../core/method/HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../core/method/HandlerMethodReturnValueHandler.js';
import {
  defaultMessageConverters,
  findHandlerMethodOptions,
  type HandlerMethodOptions,
  HandlerMethodSupport,
} from '../core/method/invocation/HandlerMethodSupport.js';
import { InitBinderDataBinderFactory } from '../core/method/invocation/InitBinderDataBinderFactory.js';
import type { ServletInvocableHandlerMethod } from '../core/method/invocation/ServletInvocableHandlerMethod.js';
import { isResourceHandler } from '../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../core/web/model/ModelAndView.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../core/web/request/requestAttributes.js';
import { ServletWebRequest } from '../core/web/ServletWebRequest.js';
import { AbstractHandlerMethodExceptionResolver } from './AbstractHandlerMethodExceptionResolver.js';
import { ExceptionHandlerCache } from './annotation/ExceptionHandlerCache.js';
import { ExceptionHandlerInvoker } from './annotation/ExceptionHandlerInvoker.js';
import { ExceptionHandlerMethodResolver } from './annotation/ExceptionHandlerMethodResolver.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';
import { explainMethods } from './explain/explainMethods.js';
import { ProblemDetailExceptionHandler } from './ProblemDetailExceptionHandler.js';

/**
 * Answers an error with an `@ExceptionHandler` method. The controller's own methods are looked at first, then
 * each `@ControllerAdvice` in order, and the first class with any match wins. If the chosen method throws, no
 * other is tried: the original error goes on to the next resolver.
 *
 * What no setter has set comes from the constructor's options or, without those, from the application.
 */
export class ExceptionHandlerExceptionResolver extends AbstractHandlerMethodExceptionResolver {
  readonly #ownOptions: HandlerMethodOptions | null;
  #applicationContext: ApplicationContext | null = null;
  #messageConverters: HttpMessageConverter[] = [];
  #contentNegotiationManager: ContentNegotiationManager | undefined;
  #customArgumentResolvers: HandlerMethodArgumentResolver[] = [];
  #customReturnValueHandlers: HandlerMethodReturnValueHandler[] = [];
  #errorResponseInterceptors: ErrorResponseInterceptor[] = [];
  #errorResponseViewResolver: ErrorResponseViewResolver | null = null;
  #rendersUnhandled = false;
  readonly #responseBodyAdvice: ResponseBodyAdvice[] = [];
  #argumentResolvers: HandlerMethodArgumentResolverComposite | null = null;
  #returnValueHandlers: HandlerMethodReturnValueHandlerComposite | null = null;
  /** What `afterPropertiesSet` has worked out. */
  #defaults: Defaults | undefined;
  /** Made last, so that a configurer can still change the lists of a resolver that it is handed. */
  #machinery: Machinery | undefined;

  /** Without options, it takes those of the `WebApplication` that it is part of, advice included. */
  constructor(options: HandlerMethodOptions | null = null) {
    super();
    this.#ownOptions = options;
  }

  getApplicationContext(): ApplicationContext | null {
    return this.#applicationContext;
  }

  /** Where the advice is found. A `WebApplication` calls this, and then `afterPropertiesSet`. */
  setApplicationContext(applicationContext: ApplicationContext | null): void {
    this.#applicationContext = applicationContext;
  }

  /** The list itself, which may be changed until the application has started. */
  getMessageConverters(): HttpMessageConverter[] {
    return this.#messageConverters;
  }

  setMessageConverters(messageConverters: readonly HttpMessageConverter[]): void {
    this.#messageConverters.splice(0, Infinity, ...messageConverters);
  }

  getContentNegotiationManager(): ContentNegotiationManager {
    return (
      this.#contentNegotiationManager ??
      this.#defaults?.support.contentNegotiationManager ??
      new ContentNegotiationManager()
    );
  }

  setContentNegotiationManager(contentNegotiationManager: ContentNegotiationManager): void {
    this.#contentNegotiationManager = contentNegotiationManager;
  }

  getErrorResponseInterceptors(): ErrorResponseInterceptor[] {
    return this.#errorResponseInterceptors;
  }

  setErrorResponseInterceptors(interceptors: readonly ErrorResponseInterceptor[]): void {
    this.#errorResponseInterceptors.splice(0, Infinity, ...interceptors);
  }

  getErrorResponseViewResolver(): ErrorResponseViewResolver | null {
    return this.#errorResponseViewResolver;
  }

  setErrorResponseViewResolver(errorResponseViewResolver: ErrorResponseViewResolver | null): void {
    this.#errorResponseViewResolver = errorResponseViewResolver;
  }

  isRenderUnhandledExceptionsAsProblemDetails(): boolean {
    return this.#rendersUnhandled;
  }

  /** True answers with a problem detail whatever no method answers, which leaves nothing to later resolvers. */
  setRenderUnhandledExceptionsAsProblemDetails(renderUnhandled: boolean): void {
    this.#rendersUnhandled = renderUnhandled;
    this.#machinery = undefined;
  }

  /** Adds advice for the bodies of all exception handlers. It goes before the `@ControllerAdvice`. */
  setResponseBodyAdvice(responseBodyAdvice: readonly ResponseBodyAdvice[] | null): void {
    this.#responseBodyAdvice.push(...(responseBodyAdvice ?? []));
  }

  getCustomArgumentResolvers(): HandlerMethodArgumentResolver[] {
    return this.#customArgumentResolvers;
  }

  /** Asked after the built-in resolvers. */
  setCustomArgumentResolvers(resolvers: readonly HandlerMethodArgumentResolver[] | null): void {
    this.#customArgumentResolvers = [...(resolvers ?? [])];
  }

  getCustomReturnValueHandlers(): HandlerMethodReturnValueHandler[] {
    return this.#customReturnValueHandlers;
  }

  /** Asked after the built-in handlers, but before a value is taken for a model attribute. */
  setCustomReturnValueHandlers(handlers: readonly HandlerMethodReturnValueHandler[] | null): void {
    this.#customReturnValueHandlers = [...(handlers ?? [])];
  }

  /** Null until they are set, or `afterPropertiesSet` has run. */
  getArgumentResolvers(): HandlerMethodArgumentResolverComposite | null {
    return this.#argumentResolvers ?? this.#defaults?.argumentResolvers ?? null;
  }

  /** Replaces the whole list, the built-in resolvers included. */
  setArgumentResolvers(resolvers: readonly HandlerMethodArgumentResolver[] | null): void {
    this.#argumentResolvers =
      resolvers && new HandlerMethodArgumentResolverComposite().addResolvers(resolvers);
    this.#machinery = undefined;
  }

  /** Null until they are set, or `afterPropertiesSet` has run. */
  getReturnValueHandlers(): HandlerMethodReturnValueHandlerComposite | null {
    return this.#returnValueHandlers ?? this.#defaults?.returnValueHandlers ?? null;
  }

  /** Replaces the whole list, the built-in handlers included. */
  setReturnValueHandlers(handlers: readonly HandlerMethodReturnValueHandler[] | null): void {
    this.#returnValueHandlers =
      handlers && new HandlerMethodReturnValueHandlerComposite().addHandlers(handlers);
    this.#machinery = undefined;
  }

  /** Finds the advice, and fills in what has not been set. If nobody calls it, that happens on first use. */
  afterPropertiesSet(): void {
    this.#initialize();
  }

  #initialize(): Defaults {
    const inherited = this.#inheritedOptions();
    fillIfEmpty(this.#customArgumentResolvers, inherited.argumentResolvers);
    fillIfEmpty(this.#customReturnValueHandlers, inherited.returnValueHandlers);
    fillIfEmpty(this.#errorResponseInterceptors, inherited.errorResponseInterceptors);
    const support = this.#createSupport();
    fillIfEmpty(
      this.#messageConverters,
      inherited.messageConverters ?? defaultMessageConverters(support.binderSettings),
    );
    this.#machinery = undefined;
    return (this.#defaults = {
      support,
      argumentResolvers: new HandlerMethodArgumentResolverComposite().addResolvers(
        this.getDefaultArgumentResolvers(),
      ),
      returnValueHandlers: new HandlerMethodReturnValueHandlerComposite().addHandlers(
        this.getDefaultReturnValueHandlers(),
      ),
    });
  }

  /** The built-in resolvers, with the custom ones in their place. */
  protected getDefaultArgumentResolvers(): HandlerMethodArgumentResolver[] {
    return [...this.#createSupport().exceptionHandlerArgumentResolvers];
  }

  /** The built-in handlers, with the custom ones in their place. */
  protected getDefaultReturnValueHandlers(): HandlerMethodReturnValueHandler[] {
    return [...this.#createSupport().returnValueHandlers];
  }

  #inheritedOptions(): HandlerMethodOptions {
    return this.#ownOptions ?? findHandlerMethodOptions(this.#applicationContext);
  }

  #createSupport(): HandlerMethodSupport {
    const inherited = this.#inheritedOptions();
    const options = {
      ...inherited,
      advice: [...this.#responseBodyAdvice, ...(inherited.advice ?? [])],
      contentNegotiationManager: this.#contentNegotiationManager ?? inherited.contentNegotiationManager,
      messageConverters: this.getMessageConverters(),
      errorResponseInterceptors: this.getErrorResponseInterceptors(),
      argumentResolvers: this.getCustomArgumentResolvers(),
      returnValueHandlers: this.getCustomReturnValueHandlers(),
    };
    return new HandlerMethodSupport(options, this.#errorResponseViewResolver);
  }

  #ready(): Machinery {
    if (this.#machinery) return this.#machinery;
    const { support } = this.#defaults ?? this.#initialize();
    const { advice, binderSettings, messageSource, asyncRequestTimeout } = support;
    const invoker = new ExceptionHandlerInvoker({
      argumentResolvers: this.getArgumentResolvers()!.getResolvers(),
      returnValueHandlers: this.getReturnValueHandlers()!.getHandlers(),
      binderFactory: new InitBinderDataBinderFactory(binderSettings),
      messageSource,
      asyncRequestTimeout,
    });
    const last = this.#rendersUnhandled ? new ProblemDetailExceptionHandler(messageSource) : null;
    const all = last ? [...advice, new ControllerAdviceBean(last)] : advice;
    const lastResort = last && invoker.prepare(new HandlerMethod(last, 'handleException'));
    return (this.#machinery = {
      invoker,
      handlers: new ExceptionHandlerCache(all, invoker.prepare),
      lastResort,
    });
  }

  /** The advice that have exception handlers, in the order in which they are looked at. */
  getExceptionHandlerAdviceCache(): ReadonlyMap<ControllerAdviceBean, ExceptionHandlerMethodResolver> {
    const all = (this.#defaults?.support ?? this.#createSupport()).advice;
    const entries = all.map(
      (advice) => [advice, new ExceptionHandlerMethodResolver(advice.getBeanType())] as const,
    );
    return new Map(entries.filter(([, resolver]) => resolver.hasExceptionMappings()));
  }

  prepareFor(handler: object): void {
    this.#ready().handlers.inScopeOf(handler instanceof HandlerMethod ? handler.getBean() : null);
  }

  protected override hasGlobalExceptionHandlers(): boolean {
    return this.#ready().handlers.advice.length > 0;
  }

  protected override shouldApplyTo(request: HttpServletRequest, handler: object | null): boolean {
    return this.#takesAnyway(handler) || super.shouldApplyTo(request, handler);
  }

  /** Static resources are included, because that is where a request for an unknown URL ends up. */
  #takesAnyway(handler: object | null): boolean {
    return (this.#rendersUnhandled || isResourceHandler(handler)) && !this.hasHandlerMappings();
  }

  protected doResolveHandlerMethodException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod | null,
    ex: Error,
  ): Promise<ModelAndView | null> | null {
    const webRequest = new ServletWebRequest(request, response);
    const method = this.getExceptionHandlerMethod(handlerMethod, ex, webRequest);
    if (!method) return null;
    const { invoker, lastResort } = this.#ready();
    const answer = invoker.invoke(method, ex, handlerMethod, webRequest);
    if (!lastResort || method.getBean() === lastResort.getBean()) return answer;
    return answer.then((mv) => {
      if (!mv) request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
      return mv ?? invoker.invoke(lastResort, ex, handlerMethod, webRequest);
    });
  }

  /** Chooses the method that is to answer, and calls nothing. Null leaves the error to the next resolver. */
  protected getExceptionHandlerMethod(
    handlerMethod: HandlerMethod | null,
    exception: Error,
    webRequest: ServletWebRequest,
  ): ServletInvocableHandlerMethod | null {
    const { handlers, invoker } = this.#ready();
    const accepted = tryResolveMediaTypes(this.getContentNegotiationManager(), webRequest.getRequest());
    const match = handlers.findMatch(
      handlerMethod?.getBean() ?? null,
      causeChain(exception),
      accepted ?? ANY_MEDIA_TYPE,
    );
    return match && invoker.choose(match, webRequest);
  }

  override explainException(question: ErrorQuestion): ResolverVerdict {
    const { handlers, invoker } = this.#ready();
    const excluded = this.#takesAnyway(question.handler) ? null : super.explainException(question);
    return excluded ?? explainMethods(handlers, invoker, question);
  }
}

interface Machinery {
  readonly handlers: ExceptionHandlerCache;
  readonly invoker: ExceptionHandlerInvoker;
  readonly lastResort: ServletInvocableHandlerMethod | null;
}

interface Defaults {
  readonly support: HandlerMethodSupport;
  readonly argumentResolvers: HandlerMethodArgumentResolverComposite;
  readonly returnValueHandlers: HandlerMethodReturnValueHandlerComposite;
}

function fillIfEmpty<T>(list: T[], defaults: readonly T[] = []): void {
  if (list.length === 0) list.push(...defaults);
}
