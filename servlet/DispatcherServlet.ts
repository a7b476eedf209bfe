import { ApplicationContext } from '../core/context/ApplicationContext.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import type { Locale } from '../core/lang/Locale.js';
import { DONE, isPending, PASSED } from '../core/lang/settled.js';
import { atOnce } from '../core/lang/synchronous.js';
import { andThen, type Awaitable, classOf, firstAnswer } from '../core/lang/types.js';
import { exposeDispatchError, resolutionOf } from '../core/web/exchange/dispatchErrors.js';
import * as errorAttributes from '../core/web/errorRequestAttributes.js';
import { ServletException, toError } from '../core/web/exceptions/ServletException.js';
import { boot3Of, exchangeOf } from '../core/web/exchange/Exchange.js';
import { retrieveFlashMap } from '../core/web/flash/retrieveFlashMap.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../core/web/model/ModelAndView.js';
import { observed, observerOf } from '../core/web/observe/observers.js';
import { EXCEPTION_ATTRIBUTE, RESPONSE_STATUS_ATTRIBUTE } from '../core/web/request/requestAttributes.js';
import { RequestContextUtils } from '../core/web/context/RequestContextUtils.js';
import { outputOf } from '../core/web/response/ResponseOutput.js';
import { ServletWebRequest } from '../core/web/ServletWebRequest.js';
import type { View } from '../core/web/model/View.js';
import { discardContent } from '../core/web/wrapper/writeBody.js';
import type { HandlerExceptionResolver } from '../resolvers/HandlerExceptionResolver.js';
import { DEFAULT_STRATEGIES, type Strategy, type StrategyInterface } from './defaultStrategies.js';
import { completeStrategies, type DispatcherOptions, exposeStrategies } from './DispatcherStrategies.js';
import { FrameworkServlet, hasSkippedDoOptions } from './FrameworkServlet.js';
import type { HandlerAdapter } from './handler/HandlerAdapter.js';
import type { HandlerExecutionChain } from './handler/HandlerExecutionChain.js';
import type { HandlerMapping } from './handler/HandlerMapping.js';
import { type MultipartResolver, resolveMultipartOnce } from './multipart/MultipartResolver.js';
import { noHandlerFor } from './handler/noHandlerFor.js';
import { type DetectAll, StrategyDetector } from './StrategyDetector.js';

/**
 * The front controller. For each request it finds a handler, runs it between its interceptors, gives any error
 * to the exception resolvers, and renders the result. It does none of these jobs itself: each is a strategy.
 * An error that no resolver takes is thrown on, to the container and its error page.
 */
export class DispatcherServlet extends FrameworkServlet {
  /** The request attribute that holds the error which the resolvers were asked about. */
  static readonly EXCEPTION_ATTRIBUTE = EXCEPTION_ATTRIBUTE;

  readonly #given: DispatcherOptions;
  readonly #detectAll: DetectAll = {};
  #strategies;
  #throwsIfNoHandler: boolean;

  constructor(context: ApplicationContext);
  /** A strategy that is left out is the application's, if the dispatcher is one of its beans, or else a default. */
  constructor(options?: DispatcherOptions);
  constructor(given: DispatcherOptions | ApplicationContext = {}) {
    super();
    if (given instanceof ApplicationContext) super.setApplicationContext(given);
    this.#given = given instanceof ApplicationContext ? {} : given;
    this.#strategies = completeStrategies(this.#given);
    this.#throwsIfNoHandler = this.#given.throwExceptionIfNoHandlerFound ?? true;
  }

  /** Makes the strategies and the flash attributes available to the request, and dispatches it. */
  doService(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const { localeResolver, flashMapManager } = this.#strategies;
    try {
      if (hasSkippedDoOptions(request)) return super.service(request, response);
      exposeStrategies(this.#strategies, request);
      localeResolver?.checkRequest?.(request);
      const retrieving = retrieveFlashMap(flashMapManager, request, response);
      return Promise.resolve(andThen(retrieving, () => this.doDispatch(request, response)));
    } catch (thrown) {
      return Promise.reject(thrown);
    }
  }

  /**
   * The life of a request. An error in the inner `try` goes to the resolvers. One that they leave unresolved, or
   * that rendering throws, goes to `afterCompletion` and then to the container. A step is awaited only if it has to be.
   */
  protected async doDispatch(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const partsBefore = exchangeOf(request).multipart;
    let mappedHandler: HandlerExecutionChain | null = null;
    let mv: ModelAndView | null = null;
    let dispatchException: Error | null = null;
    let unresolved: Error | null = null;
    let step;

    try {
      try {
        if (isPending((step = this.checkMultipart(request)))) await step;

        step = observed(request, 'mapping', request, () => this.getHandler(request));
        mappedHandler = isPending(step) ? await step : step;
        if (!mappedHandler) return await this.noHandlerFound(request, response);
        const handler = mappedHandler.getHandler();
        const adapter = this.getHandlerAdapter(handler);
        observerOf(request).handlerFound?.(request, response, handler);

        step = this.getLastModified(request, adapter, handler);
        if (this.checkNotModified(request, response, isPending(step) ? await step : step)) return;
        if ((step = mappedHandler.applyPreHandle(request, response)) !== PASSED && !(await step)) return;

        step = observed(request, 'handler', handler, () => adapter.handle(request, response, handler));
        mv = (isPending(step) ? await step : step) ?? null;

        if (mv && !mv.hasView()) await this.applyDefaultViewName(request, mv);
        if (isPending((step = mappedHandler.applyPostHandle(request, response, mv)))) await step;
      } catch (thrown) {
        dispatchException = toError(thrown);
      }
      step = this.processDispatchResult(request, response, mappedHandler, mv, dispatchException);
      if (isPending(step)) await step;
    } catch (thrown) {
      throw (unresolved = toError(thrown));
    } finally {
      if (isPending((step = mappedHandler?.triggerAfterCompletion(request, response, unresolved))))
        await step;
      if (exchangeOf(request).multipart !== partsBefore) await this.cleanupMultipart(request);
    }
  }

  /** Reads an upload's parts into the request itself, where mappings and handlers see parameters and files. */
  protected checkMultipart(request: HttpServletRequest): Promise<void> | undefined {
    const resolver = this.#strategies.multipartResolver;
    if (!resolver || !atOnce(resolver.isMultipart(request), resolver, 'isMultipart')) return undefined;
    return exchangeOf(request).isAnsweringError ? undefined : resolveMultipartOnce(resolver, request);
  }

  /** Ends the dispatch that read an upload. The container deletes the files, once the response is sent. */
  protected cleanupMultipart(request: HttpServletRequest): Awaitable<void> {
    return this.#strategies.multipartResolver?.cleanupMultipart?.(request);
  }

  /** The handler and interceptors of the first mapping that knows the request. */
  protected getHandler(request: HttpServletRequest): Awaitable<HandlerExecutionChain | null> {
    return firstAnswer(this.#strategies.handlerMappings, (mapping) => mapping.getHandler(request));
  }

  /** Throws, so that advice can answer a 404; or, if told not to, goes straight to the error page. */
  protected noHandlerFound(request: HttpServletRequest, response: HttpServletResponse): void {
    if (!this.#throwsIfNoHandler) return response.sendError(HttpStatus.NOT_FOUND);
    throw noHandlerFor(request);
  }

  /** The first adapter that knows how to call this kind of handler. */
  protected getHandlerAdapter(handler: object): HandlerAdapter {
    for (const adapter of this.#strategies.handlerAdapters)
      if (atOnce(adapter.supports(handler), adapter, 'supports')) return adapter;
    throw new ServletException(`No adapter for handler [${classOf(handler).name}]`);
  }

  /** When the handler's resource last changed. -1 if it cannot tell, or if the request is not one that reads. */
  protected getLastModified(
    request: HttpServletRequest,
    adapter: HandlerAdapter,
    handler: object,
  ): Awaitable<Date | number> {
    const isRead = request.getMethod() === 'GET' || request.getMethod() === 'HEAD';
    return isRead && adapter.getLastModified ? adapter.getLastModified(request, handler) : -1;
  }

  /** True means that the client's copy is current, and the answer is a 304. */
  protected checkNotModified(
    request: HttpServletRequest,
    response: HttpServletResponse,
    lastModified: Date | number,
  ): boolean {
    return +lastModified >= 0 && new ServletWebRequest(request, response).checkNotModified(lastModified);
  }

  protected async applyDefaultViewName(request: HttpServletRequest, mv: ModelAndView): Promise<void> {
    mv.setViewName(await this.getDefaultViewName(request));
  }

  protected getDefaultViewName(request: HttpServletRequest): Awaitable<string | null> {
    return this.#strategies.viewNameTranslator.getViewName(request);
  }

  /** Renders the handler's result, or in its place whatever the resolvers make of the error. */
  protected processDispatchResult(
    request: HttpServletRequest,
    response: HttpServletResponse,
    mappedHandler: HandlerExecutionChain | null,
    mv: ModelAndView | null,
    exception: Error | null,
  ): Promise<void> {
    const show = (result: ModelAndView | null): Awaitable<void> => {
      observerOf(request).resultKnown?.(request, result, exception);
      if (!result || result.wasCleared()) return DONE;
      const rendering = observed(request, 'view', result, () => this.render(result, request, response));
      if (!exception) return rendering;
      return andThen(rendering, () => errorAttributes.clearErrorRequestAttributes(request));
    };
    const handler = mappedHandler?.getHandler() ?? null;
    const result = exception ? this.processHandlerException(request, response, handler, exception) : mv;
    return Promise.resolve(andThen(result, show));
  }

  /**
   * Asks the resolvers in order. Returns the error view to render, or null if a resolver wrote the response.
   * @throws the error itself, if none of them resolves it
   */
  protected async processHandlerException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Promise<ModelAndView | null> {
    // Part of an answer is with the client already. No resolver can mend that, so the container must break off.
    if (outputOf(response).isHeadSent) throw ex;
    exposeDispatchError(request, ex);
    discardContent(response, boot3Of(request)?.errorKeepsCharset);

    const failure = { request, response, handler, error: ex };
    observerOf(request).failed?.(failure);
    const answer = this.#strategies.handlerExceptionResolver.resolveException(request, response, handler, ex);
    const mv = isPending(answer) ? await answer : answer;
    observerOf(request).resolversAsked?.(failure, ...resolutionOf(request));
    if (!mv) throw ex;
    if (mv.isEmpty()) return null;
    if (!mv.hasView()) await this.applyDefaultViewName(request, mv);
    errorAttributes.exposeErrorRequestAttributes(request, ex, this.getServletName());
    return mv;
  }

  /** An error from here is past the resolvers: it goes to the container's error page. */
  protected async render(
    mv: ModelAndView,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const locale = RequestContextUtils.getLocale(request);
    response.setLocale(locale);

    const name = mv.getViewName();
    let view = mv.getView();
    // An override has one of the two signatures, and is called with the one that it has.
    if (name !== null && this.resolveViewName.length < 4)
      view = await this.resolveViewName(name, locale, request);
    else if (name !== null) view = await this.resolveViewName(name, mv.getModel(), locale, request);
    if (!view)
      throw new ServletException(
        `Could not resolve view with name '${name}' in servlet with name '${this.getServletName()}'`,
      );

    const status = mv.getStatus();
    if (status) {
      request.setAttribute(RESPONSE_STATUS_ATTRIBUTE, status);
      response.setStatus(status);
    }
    await view.render(mv.getModel(), request, response);
  }

  /** The view of the first resolver that knows the name. */
  protected resolveViewName<A extends [locale: Locale, request: HttpServletRequest]>(
    viewName: string,
    ...rest: A
  ): Awaitable<View | null>;
  /** Spring's signature. Each is generic only so that an override of the other compiles. */
  protected resolveViewName<
    A extends [model: Map<string, unknown> | null, locale: Locale, request: HttpServletRequest],
  >(viewName: string, ...rest: A): Awaitable<View | null>;
  protected resolveViewName(viewName: string, ...rest: unknown[]): Awaitable<View | null> {
    const [locale, request] = rest.slice(-2) as [Locale, HttpServletRequest];
    const { viewResolvers } = this.#strategies;
    return firstAnswer(viewResolvers, (resolver) => resolver.resolveViewName(viewName, locale, request));
  }

  /** Treats an error from outside the dispatch, as from a filter, like one that came before any handler was chosen. */
  async resolveOutsideError(
    request: HttpServletRequest,
    response: HttpServletResponse,
    ex: Error,
  ): Promise<void> {
    exposeStrategies(this.#strategies, request);
    if (!outputOf(response).isHeadSent) outputOf(response).reopen(200);
    await this.processDispatchResult(request, response, null, null, ex);
  }

  protected override onRefresh(context: ApplicationContext): Awaitable<void> {
    return this.initStrategies(context);
  }

  /** Takes each strategy that the constructor was not given from the context's beans, or else from the defaults. */
  protected initStrategies(context: ApplicationContext): void {
    const defaultsOf = <K extends StrategyInterface>(kind: K): Strategy<K>[] =>
      this.getDefaultStrategies(context, kind);
    const found = StrategyDetector.of(context).detect(this.#given, this.#detectAll, defaultsOf);
    const viewNameTranslator =
      found.viewNameTranslator ?? this.getDefaultStrategy(context, 'RequestToViewNameTranslator');
    this.#strategies = completeStrategies({ ...found, viewNameTranslator });
  }

  /** For a kind of strategy of which the context has no bean. The interface is given by its name. */
  protected getDefaultStrategies<K extends StrategyInterface>(
    context: ApplicationContext,
    kind: K,
  ): Strategy<K>[] {
    return DEFAULT_STRATEGIES[kind].map((type) => this.createDefaultStrategy(context, type));
  }

  protected getDefaultStrategy<K extends StrategyInterface>(
    context: ApplicationContext,
    kind: K,
  ): Strategy<K> {
    return this.getDefaultStrategies(context, kind)[0]!;
  }

  /** The context's bean of the class, which knows the application's controllers, or else a new one. */
  protected createDefaultStrategy<T extends object>(context: ApplicationContext, type: new () => T): T {
    return context.getBeans().find((bean): bean is T => bean instanceof type) ?? new type();
  }

  /** In the order in which they are asked. */
  getHandlerMappings(): readonly HandlerMapping[] {
    return this.#strategies.handlerMappings;
  }

  /** In the order in which they are asked. */
  getHandlerExceptionResolvers(): readonly HandlerExceptionResolver[] {
    return this.#strategies.handlerExceptionResolver.getExceptionResolvers();
  }

  getMultipartResolver(): MultipartResolver | null {
    return this.#strategies.multipartResolver;
  }

  /** False sends an unmapped request straight to the error page, where no advice sees it. */
  setThrowExceptionIfNoHandlerFound(throwException: boolean): void {
    this.#throwsIfNoHandler = throwException;
  }

  /** False has `initStrategies` take only the bean named `handlerMapping`. The next three do likewise. */
  setDetectAllHandlerMappings(detectAll: boolean): void {
    this.#detectAll.HandlerMapping = detectAll;
  }

  setDetectAllHandlerAdapters(detectAll: boolean): void {
    this.#detectAll.HandlerAdapter = detectAll;
  }

  setDetectAllHandlerExceptionResolvers(detectAll: boolean): void {
    this.#detectAll.HandlerExceptionResolver = detectAll;
  }

  setDetectAllViewResolvers(detectAll: boolean): void {
    this.#detectAll.ViewResolver = detectAll;
  }
}
