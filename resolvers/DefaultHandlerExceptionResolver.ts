import { BindingLimitException } from '../core/bind/BindingLimitException.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../core/bind/TypeMismatchException.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import type { Class } from '../core/lang/types.js';
import { type ErrorResponse, isErrorResponse } from '../core/web/ErrorResponse.js';
import {
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
} from '../core/web/exceptions/HttpMessageConversionException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { logRefusal } from '../core/web/logRefusal.js';
import { ModelAndView } from '../core/web/ModelAndView.js';
import { RequestDispatcher } from '../core/web/RequestDispatcher.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';

/** The framework's errors that are not an `ErrorResponse`. A subclass stands before its base. */
const STATUSES: readonly (readonly [Class, HttpStatus])[] = [
  [ConversionNotSupportedException, HttpStatus.INTERNAL_SERVER_ERROR],
  [TypeMismatchException, HttpStatus.BAD_REQUEST],
  [BindingLimitException, HttpStatus.BAD_REQUEST],
  [HttpMessageNotReadableException, HttpStatus.BAD_REQUEST],
  [HttpMessageNotWritableException, HttpStatus.INTERNAL_SERVER_ERROR],
];

/**
 * Gives the framework's own errors their statuses: 400, 404, 405, 406, 415 and so on. Most of them are an
 * `ErrorResponse` and know theirs. Causes are not looked at, and the error page writes the body.
 */
export class DefaultHandlerExceptionResolver extends AbstractHandlerExceptionResolver {
  #hasOwnLogCategory = false;

  /** Replaces the warnings that this resolver logs by default, which are bounded in rate. Null turns them off. */
  override setWarnLogCategory(category: string | null): void {
    this.#hasOwnLogCategory = true;
    super.setWarnLogCategory(category);
  }

  protected override logException(ex: Error, request: HttpServletRequest): void {
    if (this.#hasOwnLogCategory) super.logException(ex, request);
    else logRefusal(request, ex, () => this.buildLogMessage(ex, request));
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
    ex: Error,
  ): ModelAndView | null {
    const status = this.findStatus(ex);
    if (!status) return null;
    if (response.isCommitted()) return new ModelAndView();

    if (knowsItsAnswer(ex)) {
      if (ex.getHeaders) response.addHeaders(ex.getHeaders());
      response.sendError(status, ex.getBody().getDetail());
    } else {
      if (status.is5xxServerError()) request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, ex);
      response.sendError(status);
    }
    return new ModelAndView();
  }

  /** @internal The choice alone. */
  findStatus(ex: Error): HttpStatus | undefined {
    if (knowsItsAnswer(ex)) return HttpStatus.valueOf(ex.getStatusCode());
    return STATUSES.find(([type]) => ex instanceof type)?.[1];
  }
}

/** One whose `getBody` throws is an error like any other, and goes on to the next resolver. */
function knowsItsAnswer(ex: Error): ex is Error & ErrorResponse {
  try {
    return isErrorResponse(ex);
  } catch {
    return false;
  }
}
