import type { MessageSource } from '../../context/MessageSource.js';
import type { HttpStatus } from '../../http/HttpStatus.js';
import { atOnce } from '../../lang/synchronous.js';
import { type Awaitable, isPromiseLike } from '../../lang/types.js';
import { DeferredResult, pendingResultOf } from '../../web/async/DeferredResult.js';
import { isResponseItself, whenEndedLater } from './ownWriting.js';
import { awaitBody, hasPendingBody } from './pendingBody.js';
import { ResponseFence } from './ResponseFence.js';
import type { Wait } from '../../web/async/WebAsyncManager.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import { RESPONSE_STATUS_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import { RequestContextUtils } from '../../web/context/RequestContextUtils.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import { InvocableHandlerMethod, type InvocationSupport } from './InvocableHandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { ResponseStatus } from '../ResponseStatus.js';
import { discardBody } from '../stream/StreamingReturnValueHandler.js';

export interface ResponseSupport extends InvocationSupport {
  readonly returnValueHandlers: readonly HandlerMethodReturnValueHandler[];
  readonly messageSource: MessageSource | null;
  readonly asyncRequestTimeout: number;
}

/** A method whose result answers the request: a mapped handler, or an exception handler. */
export class ServletInvocableHandlerMethod extends InvocableHandlerMethod {
  #support: ResponseSupport | undefined;
  #timeout = 0;
  #responseStatus: { code: HttpStatus; reason: string | null } | undefined;

  override prepare(support: ResponseSupport): this {
    if (this.#support) return this;
    super.prepare(support);
    this.#support = support;
    this.#timeout = support.asyncRequestTimeout;
    this.#responseStatus =
      this.getMethodAnnotation(ResponseStatus) ?? this.handlerMethod.getBeanAnnotation(ResponseStatus);
    return this;
  }

  /**
   * Calls the method, and leaves the outcome in the container: a view to render, or "request handled". It gives a
   * promise only if there is something to wait for.
   */
  invokeAndHandle(
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs?: readonly unknown[],
  ): Awaitable<void> {
    const result =
      this.#timeout > 0
        ? this.#invokeInTime(webRequest, mavContainer, providedArgs)
        : this.invokeForRequest(webRequest, mavContainer, providedArgs);
    return isPromiseLike(result)
      ? Promise.resolve(result).then((value) => this.#handleReturnValue(value, webRequest, mavContainer))
      : this.#handleReturnValue(result, webRequest, mavContainer);
  }

  /** The same as `invokeForRequest`, with a method that is cut off from the response when its time is up. */
  async #invokeInTime(
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs?: readonly unknown[],
  ): Promise<unknown> {
    let result: unknown;
    let fence: ResponseFence | undefined;
    if (this.invokeForRequest === InvocableHandlerMethod.prototype.invokeForRequest) {
      const args = await this.getMethodArgumentValues(webRequest, mavContainer, providedArgs);
      fence = ResponseFence.around(args, webRequest);
      result = this.doInvoke(...args);
    } else result = this.invokeForRequest(webRequest, mavContainer, providedArgs);
    if (isPromiseLike(result))
      result = await webRequest
        .getRequest()
        .getAsyncManager()
        .startCallableProcessing(result, this.#wait(webRequest, fence));
    return result instanceof DeferredResult ? this.#awaitDeferred(result, webRequest, fence) : result;
  }

  #handleReturnValue(
    returnValue: unknown,
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
  ): Awaitable<void> {
    if (returnValue instanceof DeferredResult) {
      return this.#awaitDeferred(returnValue, webRequest).then((value) =>
        this.#handleReturnValue(value, webRequest, mavContainer),
      );
    }
    if (hasPendingBody(returnValue)) {
      return awaitBody(returnValue, webRequest, this.#wait(webRequest, undefined)).then((entity) =>
        this.#handleReturnValue(entity, webRequest, mavContainer),
      );
    }
    this.#setResponseStatus(webRequest);
    const tookResponse = mavContainer.isRequestHandled();
    if (returnValue == null ? tookResponse : isResponseItself(returnValue, webRequest, tookResponse)) {
      mavContainer.setRequestHandled(true);
      return whenEndedLater(this.handlerMethod, webRequest, this.#timeout);
    }

    const isHandled = this.#isAlreadyHandled(returnValue, webRequest);
    mavContainer.setRequestHandled(isHandled);
    if (isHandled) return discardBody(returnValue, webRequest.getRequest());

    const returnType = this.handlerMethod.getReturnValueType(returnValue);
    const handler = this.#support!.returnValueHandlers.find((each) =>
      atOnce(each.supportsReturnType(returnType, returnValue), each, 'supportsReturnType'),
    );
    if (!handler) {
      const fix = 'Add @ResponseBody() to write it as the body.';
      throw new ServletException(
        `${this.toString()} returned a ${typeof returnValue}, which is no view or model. ${fix}`,
      );
    }
    return handler.handleReturnValue(returnValue, returnType, mavContainer, webRequest);
  }

  #awaitDeferred(
    result: DeferredResult<unknown>,
    webRequest: ServletWebRequest,
    fence?: ResponseFence,
  ): Promise<unknown> {
    const request = webRequest.getRequest();
    // What sets the result may be the next request of the same session.
    exchangeOf(request).sessionAccess?.releaseLock();
    return request
      .getAsyncManager()
      .startDeferredResultProcessing(pendingResultOf(result), this.#wait(webRequest, fence));
  }

  #wait(webRequest: ServletWebRequest, fence: ResponseFence | undefined): Wait {
    const discard = (late: unknown): void => discardBody(late, webRequest.getRequest());
    return { timeout: this.#timeout, fence, discard };
  }

  #isAlreadyHandled(returnValue: unknown, webRequest: ServletWebRequest): boolean {
    if (returnValue != null) return this.#responseStatus?.reason != null;
    return (
      this.#responseStatus !== undefined ||
      webRequest.isNotModified() ||
      webRequest.getResponse().isCommitted()
    );
  }

  #setResponseStatus(webRequest: ServletWebRequest): void {
    if (!this.#responseStatus) return;
    const { code, reason } = this.#responseStatus;
    const request = webRequest.getRequest();
    request.setAttribute(RESPONSE_STATUS_ATTRIBUTE, code);
    if (reason === null) return webRequest.getResponse().setStatus(code);

    const message = this.#support!.messageSource?.getMessage(
      reason,
      null,
      reason,
      RequestContextUtils.getLocale(request),
    );
    webRequest.getResponse().sendError(code, message ?? reason);
  }
}
