import { HttpStatus } from '../core/http/HttpStatus.js';
import type { Locale } from '../core/lang/Locale.js';
import { type Awaitable, classOf, firstAnswer } from '../core/lang/types.js';
import { exposeDispatchError } from '../core/web/dispatchErrors.js';
import {
  clearErrorRequestAttributes,
  exposeErrorRequestAttributes,
} from '../core/web/errorRequestAttributes.js';
import { NoHandlerFoundException } from '../core/web/exceptions/mappingExceptions.js';
import { ServletException, toError } from '../core/web/exceptions/ServletException.js';
import { retrieveFlashMap } from '../core/web/flash/retrieveFlashMap.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { isAnsweringError } from '../core/web/isAnsweringError.js';
import type { ModelAndView } from '../core/web/ModelAndView.js';
import { observed, observerOf } from '../core/web/observers.js';
import {
  EXCEPTION_ATTRIBUTE,
  LOCALE_RESOLVER_ATTRIBUTE,
  MESSAGE_SOURCE_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  RESOLVED_BY_ATTRIBUTE,
  RESOLVING_METHOD_ATTRIBUTE,
  RESPONSE_STATUS_ATTRIBUTE,
} from '../core/web/requestAttributes.js';
import { RequestContextUtils } from '../core/web/RequestContextUtils.js';
import { ServletWebRequest } from '../core/web/ServletWebRequest.js';
import type { View } from '../core/web/View.js';
import { discardContent } from '../core/web/wrapper/writeBody.js';
import { type DispatcherOptions, type DispatcherStrategies, initStrategies } from './DispatcherStrategies.js';
import type { HandlerAdapter } from './HandlerAdapter.js';
import type { HandlerExecutionChain } from './HandlerExecutionChain.js';
import type { HandlerMapping } from './HandlerMapping.js';
import { resolveMultipartOnce } from './multipart/MultipartResolver.js';

/**
 * The front controller. For each request it finds a handler, runs it between its interceptors, gives any error
 * to the exception resolvers, and renders the result. It does none of these jobs itself: each is a strategy.
 *
 * An error that no resolver takes is thrown on, to the container and its error page.
 */
export class DispatcherServlet {
  /** The request attribute that holds the error which the resolvers were asked about. */
  static readonly EXCEPTION_ATTRIBUTE = EXCEPTION_ATTRIBUTE;

  readonly #strategies: DispatcherStrategies;

  /** Each strategy that is left out gets its default. */
  constructor(options: DispatcherOptions = {}) {
    this.#strategies = initStrategies(options);
  }

  /** The container's way in: once for the request, and again for each forward and for an error page. */
  async doService(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const { localeResolver, flashMapManager } = this.#strategies;
    this.#exposeStrategies(request);
    localeResolver?.checkRequest?.(request);
    await retrieveFlashMap(flashMapManager, request, response);

    if (request.getMethod() === 'OPTIONS') await this.doOptions(request, response);
    else await this.doDispatch(request, response);
  }

  /**
   * The life of a request. An error in the inner `try` goes to the resolvers. One that they leave unresolved, or
   * that rendering throws, goes to `afterCompletion` and then to the container.
   */
  protected async doDispatch(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    let mappedHandler: HandlerExecutionChain | null = null;
    let mv: ModelAndView | null = null;
    let dispatchException: Error | null = null;
    let unresolved: Error | null = null;

    try {
      try {
        await this.checkMultipart(request);

        mappedHandler = await observed(request, 'mapping', request, () => this.getHandler(request));
        if (!mappedHandler) return this.noHandlerFound(request, response);
        const handler = mappedHandler.getHandler();
        const adapter = this.getHandlerAdapter(handler);
        observerOf(request).handlerFound?.(request, response, handler);

        const lastModified = await this.getLastModified(request, adapter, handler);
        if (this.checkNotModified(request, response, lastModified)) return;
        if (!(await mappedHandler.applyPreHandle(request, response))) return;

        mv =
          (await observed(request, 'handler', handler, () => adapter.handle(request, response, handler))) ??
          null;

        if (mv && !mv.hasView()) await this.applyDefaultViewName(request, mv);
        await mappedHandler.applyPostHandle(request, response, mv);
      } catch (thrown) {
        dispatchException = toError(thrown);
      }
      await this.processDispatchResult(request, response, mappedHandler, mv, dispatchException);
    } catch (thrown) {
      unresolved = toError(thrown);
      throw unresolved;
    } finally {
      await mappedHandler?.triggerAfterCompletion(request, response, unresolved);
    }
  }

  /** Reads an upload's parts, so that mappings and handlers see them as parameters and files. */
  protected checkMultipart(request: HttpServletRequest): Promise<void> | undefined {
    const { multipartResolver } = this.#strategies;
    if (!multipartResolver?.isMultipart(request) || isAnsweringError(request)) return undefined;
    return resolveMultipartOnce(multipartResolver, request);
  }

  /** The handler and interceptors of the first mapping that knows the request. */
  protected getHandler(request: HttpServletRequest): Awaitable<HandlerExecutionChain | null> {
    return firstAnswer(this.#strategies.handlerMappings, (mapping) => mapping.getHandler(request));
  }

  /** Throws, so that advice can answer a 404; or, if told not to, goes straight to the error page. */
  protected noHandlerFound(request: HttpServletRequest, response: HttpServletResponse): void {
    if (!this.#strategies.throwExceptionIfNoHandlerFound) return response.sendError(HttpStatus.NOT_FOUND);
    throw new NoHandlerFoundException(request.getMethod(), request.getRequestURI());
  }

  /** The first adapter that knows how to call this kind of handler. */
  protected getHandlerAdapter(handler: object): HandlerAdapter {
    for (const adapter of this.#strategies.handlerAdapters) if (adapter.supports(handler)) return adapter;
    throw new ServletException(`No adapter for handler [${classOf(handler).name}]`);
  }

  /** When the handler's resource last changed. -1 if it cannot tell, or if the request is not one that reads. */
  protected getLastModified(
    request: HttpServletRequest,
    adapter: HandlerAdapter,
    handler: object,
  ): Awaitable<Date | number> {
    if (!adapter.getLastModified || (request.getMethod() !== 'GET' && request.getMethod() !== 'HEAD'))
      return -1;
    return adapter.getLastModified(request, handler);
  }

  /** True means that the client's copy is current, and the answer is a 304. */
  protected checkNotModified(
    request: HttpServletRequest,
    response: HttpServletResponse,
    lastModified: Date | number,
  ): boolean {
    return (
      Number(lastModified) >= 0 && new ServletWebRequest(request, response).checkNotModified(lastModified)
    );
  }

  protected async applyDefaultViewName(request: HttpServletRequest, mv: ModelAndView): Promise<void> {
    mv.setViewName(await this.#strategies.viewNameTranslator.getViewName(request));
  }

  /** Renders the handler's result, or in its place whatever the resolvers make of the error. */
  protected async processDispatchResult(
    request: HttpServletRequest,
    response: HttpServletResponse,
    mappedHandler: HandlerExecutionChain | null,
    mv: ModelAndView | null,
    exception: Error | null,
  ): Promise<void> {
    if (exception)
      mv = await this.processHandlerException(
        request,
        response,
        mappedHandler?.getHandler() ?? null,
        exception,
      );
    observerOf(request).resultKnown?.(request, mv, exception);
    if (!mv || mv.wasCleared()) return;
    await observed(request, 'view', mv, () => this.render(mv, request, response));
    if (exception) clearErrorRequestAttributes(request);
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
    if (response.isHeadSent) throw ex;

    exposeDispatchError(request, ex);
    request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    request.removeAttribute(RESOLVED_BY_ATTRIBUTE);
    request.removeAttribute(RESOLVING_METHOD_ATTRIBUTE);
    discardContent(response);

    const failure = { request, response, handler, error: ex };
    observerOf(request).failed?.(failure);
    const { handlerExceptionResolver } = this.#strategies;
    const mv = await handlerExceptionResolver.resolveException(request, response, handler, ex);
    observerOf(request).resolversAsked?.(
      failure,
      request.getAttribute<object>(RESOLVED_BY_ATTRIBUTE),
      request.getAttribute<object>(RESOLVING_METHOD_ATTRIBUTE),
    );
    if (!mv) throw ex;
    if (mv.isEmpty()) return null;
    if (!mv.hasView()) await this.applyDefaultViewName(request, mv);
    exposeErrorRequestAttributes(request, ex, 'dispatcherServlet');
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

    const viewName = mv.getViewName();
    const view = viewName === null ? mv.getView() : await this.resolveViewName(viewName, locale, request);
    if (!view)
      throw new ServletException(
        `Could not resolve view with name '${viewName}' in servlet with name 'dispatcherServlet'`,
      );

    const status = mv.getStatus();
    if (status) {
      request.setAttribute(RESPONSE_STATUS_ATTRIBUTE, status);
      response.setStatus(status);
    }
    await view.render(mv.getModel(), request, response);
  }

  /** The view of the first resolver that knows the name. */
  protected resolveViewName(
    viewName: string,
    locale: Locale,
    request: HttpServletRequest,
  ): Awaitable<View | null> {
    return firstAnswer(this.#strategies.viewResolvers, (resolver) =>
      resolver.resolveViewName(viewName, locale, request),
    );
  }

  /** An OPTIONS request that got neither a body nor an `Allow` header is told what the servlet allows. */
  protected async doOptions(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    await this.doDispatch(request, response);
    if (response.hasWholeBody || response.containsHeader('Allow')) return;
    response.setHeader('Allow', 'GET, HEAD, POST, PUT, DELETE, OPTIONS, PATCH');
  }

  /** The mappings, in the order in which they are asked. */
  getHandlerMappings(): readonly HandlerMapping[] {
    return this.#strategies.handlerMappings;
  }

  /** @internal Treats an error from a filter as one that came before any handler was chosen. */
  resolveOutsideError(
    request: HttpServletRequest,
    response: HttpServletResponse,
    error: Error,
  ): Promise<void> {
    this.#exposeStrategies(request);
    if (!response.isHeadSent) response.reopen(200);
    return this.processDispatchResult(request, response, null, null, error);
  }

  /** Lets handlers and views find the strategies that they need, through `RequestContextUtils`. */
  #exposeStrategies(request: HttpServletRequest): void {
    const { localeResolver, messageSource } = this.#strategies;
    if (localeResolver) request.setAttribute(LOCALE_RESOLVER_ATTRIBUTE, localeResolver);
    if (messageSource) request.setAttribute(MESSAGE_SOURCE_ATTRIBUTE, messageSource);
  }
}
