import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import type { ContentNegotiationManager } from '../../core/accept/ContentNegotiationManager.js';
import type { HttpMessageConverter } from '../../core/converter/HttpMessageConverter.js';
import { DONE } from '../../core/lang/settled.js';
import { andThen, type Awaitable } from '../../core/lang/types.js';
import { atOnce } from '../../core/lang/synchronous.js';
import type { RequestBodyAdvice, ResponseBodyAdvice } from '../../core/method/body/bodyAdvice.js';
import type { ErrorResponseInterceptor } from '../../core/method/body/ErrorResponseInterceptor.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../../core/method/HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../../core/method/HandlerMethodReturnValueHandler.js';
import type {
  HandlerMethodOptions,
  HandlerMethodSupport,
} from '../../core/method/invocation/HandlerMethodSupport.js';
import { InitBinderDataBinderFactory } from '../../core/method/invocation/InitBinderDataBinderFactory.js';
import { updateBindingResults } from '../../core/method/model/ModelAttributeResults.js';
import { ModelAndViewContainer, notesOf, toModelAndView } from '../../core/method/ModelAndViewContainer.js';
import { ServletInvocableHandlerMethod } from '../../core/method/invocation/ServletInvocableHandlerMethod.js';
import { exposeFlashAttributes } from '../../core/method/session/RedirectAttributesMethodArgumentResolver.js';
import type { WebBindingInitializer } from '../../core/method/WebBindingInitializer.js';
import type { WebDataBinderFactory } from '../../core/method/WebDataBinderFactory.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import { outputOf } from '../../core/web/response/ResponseOutput.js';
import { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { AbstractHandlerMethodAdapter } from './AbstractHandlerMethodAdapter.js';
import { AdapterSettings } from './AdapterSettings.js';
import { type InvocationPlan, InvocationPlans } from './InvocationPlans.js';

/**
 * Calls `@RequestMapping` methods: fills the model, resolves the arguments, invokes the method and handles what
 * it returns. What neither a setter nor the constructor's options give comes from the application, advice included.
 */
export class RequestMappingHandlerAdapter extends AbstractHandlerMethodAdapter {
  readonly #settings: AdapterSettings;
  #plans: InvocationPlans | undefined;
  #synchronizeOnSession = false;
  #cacheSecondsForSessionAttributeHandlers = 0;

  constructor(options: HandlerMethodOptions = {}) {
    super();
    this.#settings = new AdapterSettings(options);
  }

  /** Fills in what has not been set. An application calls it; without one, the first use does. */
  afterPropertiesSet(): void {
    this.#change().complete();
  }

  prepareFor(handler: object): void {
    this.#ready().planFor(handler as HandlerMethod);
  }

  protected handleInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod,
  ): Promise<ModelAndView | null> {
    atOnce(this.checkRequest(request), this, 'checkRequest');
    const { sessionAccess } = exchangeOf(request);
    return this.#synchronizeOnSession && sessionAccess
      ? sessionAccess.synchronize(() => this.invokeHandlerMethod(request, response, handlerMethod))
      : this.invokeHandlerMethod(request, response, handlerMethod);
  }

  /** Null means that the response has been written. */
  protected invokeHandlerMethod(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod,
  ): Promise<ModelAndView | null> {
    const webRequest = new ServletWebRequest(request, response);
    const mavContainer = new ModelAndViewContainer();
    try {
      const plan = this.#ready().planFor(handlerMethod);
      // The plain kind keeps nothing of a request, so one serves them all.
      const method =
        this.createInvocableHandlerMethod ===
        RequestMappingHandlerAdapter.prototype.createInvocableHandlerMethod
          ? plan.method
          : this.createInvocableHandlerMethod(handlerMethod).prepare(plan.support);
      const flashAttributes = RequestContextUtils.getInputFlashMap(request);
      if (flashAttributes) mavContainer.getModel().addAllAttributes(flashAttributes);

      const { modelFactory } = plan;
      const modelReady = modelFactory.isEmpty
        ? DONE
        : modelFactory.initModel(webRequest, mavContainer, handlerMethod);
      // A method that is not `async` starts from `then`, on an empty stack, which makes any error that it creates cheap.
      const invocation =
        modelReady === DONE && plan.isAsync
          ? method.invokeAndHandle(webRequest, mavContainer)
          : modelReady.then(() => method.invokeAndHandle(webRequest, mavContainer));
      return Promise.resolve(invocation).then(() => this.#getModelAndView(mavContainer, plan, webRequest));
    } catch (thrown) {
      return Promise.reject(thrown);
    }
  }

  #getModelAndView(
    mavContainer: ModelAndViewContainer,
    { support, modelFactory, method }: InvocationPlan,
    webRequest: ServletWebRequest,
  ): Awaitable<ModelAndView | null> {
    const request = webRequest.getRequest();
    const response = webRequest.getResponse();
    exposeFlashAttributes(mavContainer, request);
    if (modelFactory.hasSessionAttributes) {
      modelFactory.updateModel(webRequest, mavContainer, method.handlerMethod);
      // The back button must not show a page of a form whose state has moved on.
      if (!outputOf(response).hasWholeBody && !response.containsHeader('Cache-Control'))
        this.applyCacheSeconds(response, this.#cacheSecondsForSessionAttributeHandlers);
    } else this.prepareResponse(response);

    const { sendStreamedBody } = notesOf(mavContainer);
    if (sendStreamedBody) {
      // One open stream must not stall its whole session.
      exchangeOf(request).sessionAccess?.releaseLock();
      return sendStreamedBody().then(() => toModelAndView(mavContainer));
    }
    if (mavContainer.isRequestHandled()) return null;
    return andThen(updateBindingResults(webRequest, mavContainer, support.binderFactory), () =>
      toModelAndView(mavContainer),
    );
  }

  /** Makes the object that calls a handler, for one request. A subclass may return its own kind. */
  protected createInvocableHandlerMethod(handlerMethod: HandlerMethod): ServletInvocableHandlerMethod {
    return new ServletInvocableHandlerMethod(handlerMethod);
  }

  /** Makes the source of one controller's binders, from its `@InitBinder` methods and those of its advice. */
  protected createDataBinderFactory(binderMethods: HandlerMethod[]): WebDataBinderFactory {
    return new InitBinderDataBinderFactory(
      this.#settings.binderSettings(),
      binderMethods,
      this.getInitBinderArgumentResolvers() ?? [],
      this.getWebBindingInitializer(),
    );
  }

  /** Where the advice and the defaults are found. An application calls this, and then `afterPropertiesSet`. */
  setApplicationContext(context: ApplicationContext): void {
    this.#change().context = context;
  }

  getApplicationContext(): ApplicationContext | null {
    return this.#settings.context;
  }

  /** Like the other lists, the one from the getter may be changed until the application has started. */
  setMessageConverters(list: readonly HttpMessageConverter[] | null): void {
    this.#change().messageConverters = [...(list ?? [])];
  }

  getMessageConverters(): HttpMessageConverter[] {
    return this.#settings.messageConverters;
  }

  /** Asked after the built-in resolvers, but before a parameter is taken for a request parameter or a form. */
  setCustomArgumentResolvers(list: readonly HandlerMethodArgumentResolver[] | null): void {
    this.#change().customArgumentResolvers = [...(list ?? [])];
  }

  getCustomArgumentResolvers(): HandlerMethodArgumentResolver[] {
    return this.#settings.customArgumentResolvers;
  }

  /** Asked after the built-in handlers, but before a value is taken for a model attribute. */
  setCustomReturnValueHandlers(list: readonly HandlerMethodReturnValueHandler[] | null): void {
    this.#change().customReturnValueHandlers = [...(list ?? [])];
  }

  getCustomReturnValueHandlers(): HandlerMethodReturnValueHandler[] {
    return this.#settings.customReturnValueHandlers;
  }

  /** They see each `ProblemDetail` that a handler returns, before it is written. */
  setErrorResponseInterceptors(list: readonly ErrorResponseInterceptor[] | null): void {
    this.#change().errorResponseInterceptors = [...(list ?? [])];
  }

  getErrorResponseInterceptors(): ErrorResponseInterceptor[] {
    return this.#settings.errorResponseInterceptors;
  }

  /** Replaces the whole list, the built-in resolvers included. */
  setArgumentResolvers(list: readonly HandlerMethodArgumentResolver[] | null): void {
    this.#change().argumentResolvers = list && [...list];
  }

  /** Null until they are set, or `afterPropertiesSet` has run. */
  getArgumentResolvers(): readonly HandlerMethodArgumentResolver[] | null {
    return this.#settings.argumentResolvers ?? this.#defaults()?.argumentResolvers ?? null;
  }

  /** The same for `@InitBinder` methods. */
  setInitBinderArgumentResolvers(list: readonly HandlerMethodArgumentResolver[] | null): void {
    this.#change().initBinderArgumentResolvers = list && [...list];
  }

  /** Null until they are set, or `afterPropertiesSet` has run. */
  getInitBinderArgumentResolvers(): readonly HandlerMethodArgumentResolver[] | null {
    return (
      this.#settings.initBinderArgumentResolvers ?? this.#defaults()?.initBinderArgumentResolvers ?? null
    );
  }

  /** Replaces the whole list, the built-in handlers included. */
  setReturnValueHandlers(list: readonly HandlerMethodReturnValueHandler[] | null): void {
    this.#change().returnValueHandlers = list && [...list];
  }

  /** Null until they are set, or `afterPropertiesSet` has run. */
  getReturnValueHandlers(): readonly HandlerMethodReturnValueHandler[] | null {
    return this.#settings.returnValueHandlers ?? this.#defaults()?.returnValueHandlers ?? null;
  }

  /** Adds advice for all request bodies. It goes before the `@ControllerAdvice`. */
  setRequestBodyAdvice(advice: readonly RequestBodyAdvice[] | null): void {
    this.#change().bodyAdvice.push(...(advice ?? []));
  }

  /** Adds advice for all response bodies. It goes before the `@ControllerAdvice`. */
  setResponseBodyAdvice(advice: readonly ResponseBodyAdvice[] | null): void {
    this.#change().bodyAdvice.push(...(advice ?? []));
  }

  setWebBindingInitializer(initializer: WebBindingInitializer | null): void {
    this.#change().webBindingInitializer = initializer;
  }

  getWebBindingInitializer(): WebBindingInitializer | null {
    return this.#settings.webBindingInitializer;
  }

  setContentNegotiationManager(contentNegotiationManager: ContentNegotiationManager): void {
    this.#change().contentNegotiationManager = contentNegotiationManager;
  }

  /** How many milliseconds a method's promise may take. Zero means no limit. */
  setAsyncRequestTimeout(timeout: number): void {
    this.#change().asyncRequestTimeout = timeout;
  }

  /** As `setCacheSeconds`, for controllers with `@SessionAttributes`. The default, zero, gives `no-store`. */
  setCacheSecondsForSessionAttributeHandlers(seconds: number): void {
    this.#cacheSecondsForSessionAttributeHandlers = seconds;
  }

  /** True runs the handlers of one session one at a time, within this process. */
  setSynchronizeOnSession(synchronize: boolean): void {
    this.#synchronizeOnSession = synchronize;
  }

  /** The settings, for a change that outdates the plans. */
  #change(): AdapterSettings {
    this.#plans = undefined;
    return this.#settings;
  }

  #defaults(): HandlerMethodSupport | undefined {
    return this.#settings.isComplete ? this.#ready().defaults : undefined;
  }

  #ready(): InvocationPlans {
    if (this.#plans) return this.#plans;
    if (!this.#settings.isComplete) this.afterPropertiesSet();
    return (this.#plans ??= new InvocationPlans(this.#settings, (methods) =>
      this.createDataBinderFactory(methods),
    ));
  }
}
