import { BindException } from '../../core/bind/validation/BindException.js';
import { Order, Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { findAnnotation } from '../../core/lang/annotations.js';
import { causeChain, classNameOf, messageOf, stackTraceOf } from '../../core/lang/errors.js';
import { type Awaitable, classOf } from '../../core/lang/types.js';
import { HandlerMethodValidationException } from '../../core/method/validation/HandlerMethodValidationException.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import { type HttpServletRequest, RequestDispatcher } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { ModelMap } from '../../core/web/model/Model.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { EXCEPTION_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import type { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import type { ErrorQuestion, ResolverVerdict } from '../../resolvers/explain/askResolver.js';
import { type ErrorAttributeOptions, ErrorAttributes } from './ErrorAttributes.js';
import { boot3Of } from '../../core/web/exchange/Exchange.js';

const NOTED_ERROR_ATTRIBUTE = 'DefaultErrorAttributes.ERROR';

/** What development mode has to say about the request's error. */
export const EXPLANATION_ATTRIBUTE = 'DefaultErrorAttributes.explanation';

/**
 * Boot's error body: `timestamp`, `status`, `error`, `exception`, `trace`, `message`, `errors` and `path`. As a
 * component it is also the first resolver, which notes each error and resolves none.
 */
export class DefaultErrorAttributes extends ErrorAttributes {
  getOrder(): number {
    return findAnnotation(Order, classOf(this)) ?? Ordered.HIGHEST_PRECEDENCE;
  }

  /** Notes the error that `getError` is to give. */
  resolveException(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined> {
    request.setAttribute(NOTED_ERROR_ATTRIBUTE, ex);
    return null;
  }

  explainException(_question: ErrorQuestion): ResolverVerdict | null {
    return { outcome: 'passes', reason: 'it only notes the error for the error page' };
  }

  getErrorAttributes(webRequest: ServletWebRequest, options: ErrorAttributeOptions): ModelMap {
    const attributes = new ModelMap().set('timestamp', new Date());

    // Without a status, someone has asked for the error path directly.
    const status = webRequest.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
    if (options.isIncluded('STATUS')) attributes.set('status', status ?? 999);
    if (options.isIncluded('ERROR'))
      attributes.set('error', status === null ? 'None' : reasonPhraseOf(status, webRequest.getRequest()));

    const error = unwrap(this.getError(webRequest));
    if (error && options.isIncluded('EXCEPTION')) attributes.set('exception', classNameOf(error));
    if (error && options.isIncluded('STACK_TRACE')) attributes.set('trace', stackTraceOf(error));
    if (options.isIncluded('MESSAGE'))
      attributes.set('message', describeValidation(error) ?? this.getMessage(webRequest, error));
    if (
      options.isIncluded('BINDING_ERRORS') &&
      (error instanceof BindException || error instanceof HandlerMethodValidationException)
    ) {
      attributes.set('errors', error.getAllErrors());
    }

    const path = webRequest.getAttribute<string>(RequestDispatcher.ERROR_REQUEST_URI);
    if (path !== null && options.isIncluded('PATH')) attributes.set('path', path);
    const explanation = webRequest.getAttribute(EXPLANATION_ATTRIBUTE);
    if (explanation) attributes.set('development', explanation);
    return attributes;
  }

  getError(webRequest: ServletWebRequest): Error | null {
    return (
      webRequest.getAttribute<Error>(NOTED_ERROR_ATTRIBUTE) ??
      webRequest.getAttribute<Error>(EXCEPTION_ATTRIBUTE) ??
      webRequest.getAttribute<Error>(RequestDispatcher.ERROR_EXCEPTION)
    );
  }

  /** The message given to `sendError`, else the error's own. */
  protected getMessage(webRequest: ServletWebRequest, error: Error | null): string {
    const message =
      webRequest.getAttribute<string>(RequestDispatcher.ERROR_MESSAGE) ||
      (error && messageOf(error)) ||
      'No message available';
    return boot3Of(webRequest.getRequest())?.restateMessage(message) ?? message;
  }
}

function reasonPhraseOf(status: number, request: HttpServletRequest): string {
  return (
    boot3Of(request)?.reasonPhraseOf(status) ??
    HttpStatus.resolve(status)?.getReasonPhrase() ??
    `Http Status ${status}`
  );
}

/** A `ServletException` with a cause is only an envelope. */
function unwrap(error: Error | null): Error | null {
  const chain = error ? causeChain(error) : [];
  return chain.find((link) => !(link instanceof ServletException)) ?? chain.at(-1) ?? null;
}

function describeValidation(error: Error | null): string | undefined {
  if (error instanceof BindException) {
    return `Validation failed for object='${error.getObjectName()}'. Error count: ${error.getErrorCount()}`;
  }
  if (error instanceof HandlerMethodValidationException) {
    const method = error.getParameterValidationResults()[0]?.getMethodParameter().getHandlerMethod();
    return `Validation failed for method='${method}'. Error count: ${error.getAllErrors().length}`;
  }
  return undefined;
}
