import { BindingLimitException } from '../core/bind/exceptions/BindingLimitException.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../core/bind/exceptions/TypeMismatchException.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import { MethodArgumentNotValidException } from '../core/method/validation/MethodArgumentNotValidException.js';
import { HandlerMethodValidationException } from '../core/method/validation/HandlerMethodValidationException.js';
import { ErrorResponse } from '../core/web/exceptions/ErrorResponse.js';
import { AsyncRequestTimeoutException } from '../core/web/exceptions/AsyncRequestTimeoutException.js';
import {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
} from '../core/web/exceptions/HttpMediaTypeException.js';
import {
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
} from '../core/web/exceptions/HttpMessageConversionException.js';
import {
  HttpRequestMethodNotSupportedException,
  NoHandlerFoundException,
  NoResourceFoundException,
} from '../core/web/exceptions/mappingExceptions.js';
import { MissingServletRequestPartException } from '../core/web/exceptions/multipartExceptions.js';
import {
  MissingPathVariableException,
  MissingServletRequestParameterException,
  ServletRequestBindingException,
} from '../core/web/exceptions/ServletRequestBindingException.js';
import { type HttpServletRequest, RequestDispatcher } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { isCausedByLeaving } from '../core/web/exchange/isCausedByLeaving.js';
import { logRefusal } from '../core/web/exchange/logRefusal.js';
import { ModelAndView } from '../core/web/model/ModelAndView.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';
import { declineOnFailure } from './declineOnFailure.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';

/** Null means "not answered here". */
type Resolution = ModelAndView | null;

/** What every `handle…` method is given after the error. */
type Circumstances = [request: HttpServletRequest, response: HttpServletResponse, handler: object | null];

/** The errors that know their own answer, each with the method that may give another. A subclass stands before its base. */
const ERROR_RESPONSES = [
  [HttpRequestMethodNotSupportedException, 'handleHttpRequestMethodNotSupported'],
  [HttpMediaTypeNotSupportedException, 'handleHttpMediaTypeNotSupported'],
  [HttpMediaTypeNotAcceptableException, 'handleHttpMediaTypeNotAcceptable'],
  [MissingPathVariableException, 'handleMissingPathVariable'],
  [MissingServletRequestParameterException, 'handleMissingServletRequestParameter'],
  [MissingServletRequestPartException, 'handleMissingServletRequestPartException'],
  [ServletRequestBindingException, 'handleServletRequestBindingException'],
  [MethodArgumentNotValidException, 'handleMethodArgumentNotValidException'],
  [HandlerMethodValidationException, 'handleHandlerMethodValidationException'],
  [NoHandlerFoundException, 'handleNoHandlerFoundException'],
  [NoResourceFoundException, 'handleNoResourceFoundException'],
  [AsyncRequestTimeoutException, 'handleAsyncRequestTimeoutException'],
] as const;

/** The framework's other errors, each with the method that answers it, and the status that `explain` foretells. */
const OTHER_ERRORS = [
  [ConversionNotSupportedException, 'handleConversionNotSupported', 500],
  [TypeMismatchException, 'handleTypeMismatch', 400],
  [BindingLimitException, 'handleBindingLimit', 400],
  [HttpMessageNotReadableException, 'handleHttpMessageNotReadable', 400],
  [HttpMessageNotWritableException, 'handleHttpMessageNotWritable', 500],
] as const;

/**
 * Gives the framework's own errors their statuses: 400, 404, 405, 406, 415 and so on. Causes are not looked at, and
 * the error page writes the body. Override a `handle…` method to change one answer. Where the error is an
 * `ErrorResponse`, that method returns null by default, which hands it on to `handleErrorResponse`.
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
    const exchange: Circumstances = [request, response, _handler];
    try {
      if (ex instanceof ErrorResponse) {
        const method = ERROR_RESPONSES.find(([type]) => ex instanceof type)?.[1];
        return (
          (method && this[method](ex as never, ...exchange)) ?? this.handleErrorResponse(ex, ...exchange)
        );
      }
      const method = OTHER_ERRORS.find(([type]) => ex instanceof type)?.[1];
      if (method) return this[method](ex as never, ...exchange);
      return isCausedByLeaving(request, ex) ? this.handleDisconnectedClientException(ex, ...exchange) : null;
    } catch (thrown) {
      return declineOnFailure(this, request, ex, thrown);
    }
  }

  protected handleHttpRequestMethodNotSupported(
    _ex: HttpRequestMethodNotSupportedException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleHttpMediaTypeNotSupported(
    _ex: HttpMediaTypeNotSupportedException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleHttpMediaTypeNotAcceptable(
    _ex: HttpMediaTypeNotAcceptableException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleMissingPathVariable(_ex: MissingPathVariableException, ..._: Circumstances): Resolution {
    return null;
  }

  protected handleMissingServletRequestParameter(
    _ex: MissingServletRequestParameterException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleMissingServletRequestPartException(
    _ex: MissingServletRequestPartException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleServletRequestBindingException(
    _ex: ServletRequestBindingException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleMethodArgumentNotValidException(
    _ex: MethodArgumentNotValidException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleHandlerMethodValidationException(
    _ex: HandlerMethodValidationException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  protected handleNoHandlerFoundException(_ex: NoHandlerFoundException, ..._: Circumstances): Resolution {
    return null;
  }

  protected handleNoResourceFoundException(_ex: NoResourceFoundException, ..._: Circumstances): Resolution {
    return null;
  }

  protected handleAsyncRequestTimeoutException(
    _ex: AsyncRequestTimeoutException,
    ..._: Circumstances
  ): Resolution {
    return null;
  }

  /** Sends the error's own status and headers, with its `detail` as the message. */
  protected handleErrorResponse(errorResponse: ErrorResponse, ...[, response]: Circumstances): Resolution {
    if (response.isCommitted()) return new ModelAndView();
    if (errorResponse.getHeaders) response.addHeaders(errorResponse.getHeaders());
    response.sendError(errorResponse.getStatusCode(), errorResponse.getBody().getDetail());
    return new ModelAndView();
  }

  protected handleConversionNotSupported(
    ex: ConversionNotSupportedException,
    ...[request, response]: Circumstances
  ): Resolution {
    if (!response.isCommitted()) this.sendServerError(ex, request, response);
    return new ModelAndView();
  }

  protected handleTypeMismatch(_ex: TypeMismatchException, ...[, response]: Circumstances): Resolution {
    return badRequest(response);
  }

  protected handleBindingLimit(_ex: BindingLimitException, ...[, response]: Circumstances): Resolution {
    return badRequest(response);
  }

  protected handleHttpMessageNotReadable(
    _ex: HttpMessageNotReadableException,
    ...[, response]: Circumstances
  ): Resolution {
    return badRequest(response);
  }

  protected handleHttpMessageNotWritable(
    ex: HttpMessageNotWritableException,
    ...[request, response]: Circumstances
  ): Resolution {
    if (!response.isCommitted()) this.sendServerError(ex, request, response);
    return new ModelAndView();
  }

  /** The error comes of the client's leaving. By default it stays unresolved, so that `afterCompletion` learns of it. */
  protected handleDisconnectedClientException(_ex: Error, ..._: Circumstances): Resolution {
    return null;
  }

  /** Sends a 500, and shows the error to the error page. */
  protected sendServerError(ex: Error, request: HttpServletRequest, response: HttpServletResponse): void {
    request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, ex);
    response.sendError(HttpStatus.INTERNAL_SERVER_ERROR);
  }

  override explainException(question: ErrorQuestion): ResolverVerdict {
    return super.explainException(question) ?? explainStatus(question.error);
  }
}

function badRequest(response: HttpServletResponse): ModelAndView {
  if (!response.isCommitted()) response.sendError(HttpStatus.BAD_REQUEST);
  return new ModelAndView();
}

function explainStatus(ex: Error): ResolverVerdict {
  const status =
    ex instanceof ErrorResponse
      ? Number(ex.getStatusCode())
      : OTHER_ERRORS.find(([type]) => ex instanceof type)?.[2];
  if (status === undefined)
    return { outcome: 'passes', reason: "it is neither one of the framework's errors nor an ErrorResponse" };
  return { outcome: 'resolves', reason: `the framework knows it as a ${status}`, link: 0, status };
}
