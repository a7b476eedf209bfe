import { BindException } from '../../core/bind/validation/BindException.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { causeChain, classNameOf, messageOf, stackTraceOf } from '../../core/lang/errors.js';
import { HandlerMethodValidationException } from '../../core/method/validation/MethodValidator.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import { ModelMap } from '../../core/web/Model.js';
import { EXCEPTION_ATTRIBUTE } from '../../core/web/requestAttributes.js';
import { RequestDispatcher } from '../../core/web/RequestDispatcher.js';
import type { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { type ErrorAttributeOptions, ErrorAttributes } from './ErrorAttributes.js';

/** Boot's error body: `timestamp`, `status`, `error`, `exception`, `trace`, `message`, `errors` and `path`. */
export class DefaultErrorAttributes extends ErrorAttributes {
  getErrorAttributes(webRequest: ServletWebRequest, options: ErrorAttributeOptions): ModelMap {
    const attributes = new ModelMap().set('timestamp', new Date());

    // Without a status, someone has asked for the error path directly.
    const status = webRequest.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
    if (options.isIncluded('STATUS')) attributes.set('status', status ?? 999);
    if (options.isIncluded('ERROR'))
      attributes.set('error', status === null ? 'None' : reasonPhraseOf(status));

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
    return attributes;
  }

  getError(webRequest: ServletWebRequest): Error | null {
    return (
      webRequest.getAttribute<Error>(EXCEPTION_ATTRIBUTE) ??
      webRequest.getAttribute<Error>(RequestDispatcher.ERROR_EXCEPTION)
    );
  }

  /** The message given to `sendError`, else the error's own. */
  protected getMessage(webRequest: ServletWebRequest, error: Error | null): string {
    return (
      webRequest.getAttribute<string>(RequestDispatcher.ERROR_MESSAGE) ||
      (error && messageOf(error)) ||
      'No message available'
    );
  }
}

function reasonPhraseOf(status: number): string {
  return HttpStatus.resolve(status)?.getReasonPhrase() ?? `Http Status ${status}`;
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
