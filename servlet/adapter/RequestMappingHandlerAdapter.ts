import { type AnnotationType, findAnnotatedMembers } from '../../core/lang/annotations.js';
import { memoize } from '../../core/lang/lazily.js';
import { atOnce } from '../../core/lang/synchronous.js';
import { classOf } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { type HandlerMethodOptions, HandlerMethodSupport } from '../../core/method/HandlerMethodSupport.js';
import { InitBinder, InitBinderDataBinderFactory } from '../../core/method/InitBinderDataBinderFactory.js';
import { ModelAttribute } from '../../core/method/model/ModelAttribute.js';
import { updateBindingResults } from '../../core/method/model/ModelAttributeResults.js';
import { ModelFactory } from '../../core/method/model/ModelFactory.js';
import { ModelAndViewContainer } from '../../core/method/ModelAndViewContainer.js';
import {
  type ResponseSupport,
  ServletInvocableHandlerMethod,
} from '../../core/method/ServletInvocableHandlerMethod.js';
import { exposeFlashAttributes } from '../../core/method/session/RedirectAttributesMethodArgumentResolver.js';
import { SessionAttributesHandler } from '../../core/method/session/SessionAttributesHandler.js';
import { rejectValidWithoutRules } from '../../core/method/validation/rejectValidWithoutRules.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../../core/web/ModelAndView.js';
import { RequestContextUtils } from '../../core/web/RequestContextUtils.js';
import { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import { AbstractHandlerMethodAdapter } from './AbstractHandlerMethodAdapter.js';

/**
 * Calls `@RequestMapping` methods: fills the model, resolves the arguments, invokes the method and handles what
 * it returns. Which advice, binder set-up and resolvers a method needs is worked out once, at start-up.
 */
export class RequestMappingHandlerAdapter extends AbstractHandlerMethodAdapter {
  readonly #support: HandlerMethodSupport;
  #synchronizeOnSession = false;

  readonly #initBinderMethodsOf = memoize((bean: object) => methodsOf(bean, InitBinder));
  readonly #modelMethodsOf = memoize((bean: object) =>
    methodsOf(bean, ModelAttribute).filter((method) => !method.hasMethodAnnotation(RequestMapping)),
  );

  /** What all the handler methods of one controller share. */
  readonly #setUpFor = memoize((controller: object) => {
    const { advice, binderSettings, initBinderArgumentResolvers } = this.#support;
    const applicable = advice.filter((each) => each.isApplicableToBeanType(classOf(controller)));
    const globalThenLocal = [...applicable.map((each) => each.resolveBean()), controller];
    const initBinderMethods = globalThenLocal.flatMap(this.#initBinderMethodsOf);
    const support: ResponseSupport = {
      ...this.#support,
      messageCodesResolver: binderSettings.messageCodesResolver,
      binderFactory: new InitBinderDataBinderFactory(
        binderSettings,
        initBinderMethods,
        initBinderArgumentResolvers,
      ),
    };
    return {
      support,
      mayHaveOwnValidators: initBinderMethods.length > 0 || binderSettings.validator !== undefined,
      modelFactory: new ModelFactory(
        globalThenLocal.flatMap(this.#modelMethodsOf),
        support,
        new SessionAttributesHandler(classOf(controller)),
      ),
    };
  });

  readonly #invocationOf = memoize((handlerMethod: HandlerMethod) => {
    const { support, mayHaveOwnValidators, modelFactory } = this.#setUpFor(handlerMethod.getBean());
    if (!mayHaveOwnValidators) handlerMethod.getMethodParameters().forEach(rejectValidWithoutRules);
    return {
      modelFactory,
      binderFactory: support.binderFactory,
      method: new ServletInvocableHandlerMethod(handlerMethod, support),
    };
  });

  constructor(options?: HandlerMethodOptions) {
    super();
    this.#support = new HandlerMethodSupport(options);
  }

  /** True runs the handlers of one session one at a time, within this process. */
  setSynchronizeOnSession(synchronize: boolean): void {
    this.#synchronizeOnSession = synchronize;
  }

  prepareFor(handler: object): void {
    this.#invocationOf(handler as HandlerMethod);
  }

  protected handleInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod,
  ): Promise<ModelAndView | null> {
    atOnce(this.checkRequest(request), this, 'checkRequest');
    return this.#synchronizeOnSession && request.sessionAccess
      ? request.sessionAccess.synchronize(() => this.invokeHandlerMethod(request, response, handlerMethod))
      : this.invokeHandlerMethod(request, response, handlerMethod);
  }

  /** Null means that the response has been written. */
  protected async invokeHandlerMethod(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handlerMethod: HandlerMethod,
  ): Promise<ModelAndView | null> {
    const { modelFactory, binderFactory, method } = this.#invocationOf(handlerMethod);
    const webRequest = new ServletWebRequest(request, response);
    const mavContainer = new ModelAndViewContainer();

    const flashAttributes = RequestContextUtils.getInputFlashMap(request);
    if (flashAttributes) mavContainer.getModel().addAllAttributes(flashAttributes);
    if (!modelFactory.isEmpty) await modelFactory.initModel(webRequest, mavContainer, handlerMethod);
    await method.invokeAndHandle(webRequest, mavContainer);

    exposeFlashAttributes(mavContainer, request);
    if (modelFactory.hasSessionAttributes) {
      modelFactory.updateModel(webRequest, mavContainer, handlerMethod);
      // The back button must not show a page of a form whose state has moved on.
      if (!response.hasWholeBody && !response.containsHeader('Cache-Control'))
        response.setHeader('Cache-Control', 'no-store');
    } else this.prepareResponse(response);
    if (!mavContainer.isRequestHandled()) await updateBindingResults(webRequest, mavContainer, binderFactory);
    if (mavContainer.sendStreamedBody) {
      // One open stream must not stall its whole session.
      request.sessionAccess?.releaseLock();
      await mavContainer.sendStreamedBody();
    }
    return mavContainer.toModelAndView();
  }
}

function methodsOf(bean: object, annotation: AnnotationType): HandlerMethod[] {
  return findAnnotatedMembers(annotation, classOf(bean)).map((name) => new HandlerMethod(bean, name));
}
