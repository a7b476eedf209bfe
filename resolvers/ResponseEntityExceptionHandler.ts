import { BindingLimitException } from '../core/bind/exceptions/BindingLimitException.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../core/bind/exceptions/TypeMismatchException.js';
import { Order } from '../core/context/AnnotationAwareOrderComparator.js';
import type { MessageSource } from '../core/context/MessageSource.js';
import { HttpHeaders } from '../core/http/HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from '../core/http/HttpStatus.js';
import type { ProblemDetail } from '../core/http/ProblemDetail.js';
import { ResponseEntity } from '../core/http/ResponseEntity.js';
import { isRefusal } from '../core/lang/FrameworkError.js';
import type { Awaitable, Class } from '../core/lang/types.js';
import { ControllerAdvice } from '../core/method/ControllerAdviceBean.js';
import { MethodArgumentNotValidException } from '../core/method/validation/MethodArgumentNotValidException.js';
import { HandlerMethodValidationException } from '../core/method/validation/HandlerMethodValidationException.js';
import { ErrorResponse, isErrorResponse } from '../core/web/exceptions/ErrorResponse.js';
import { AsyncRequestTimeoutException } from '../core/web/exceptions/AsyncRequestTimeoutException.js';
import { ErrorResponseException } from '../core/web/exceptions/ErrorResponseException.js';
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
import {
  MaxUploadSizeExceededException,
  MissingServletRequestPartException,
} from '../core/web/exceptions/multipartExceptions.js';
import {
  MissingPathVariableException,
  MissingServletRequestParameterException,
  ServletRequestBindingException,
} from '../core/web/exceptions/ServletRequestBindingException.js';
import { RequestDispatcher } from '../core/web/HttpServletRequest.js';
import { logRefusal } from '../core/web/exchange/logRefusal.js';
import { RequestContextUtils } from '../core/web/context/RequestContextUtils.js';
import { ServletWebRequest } from '../core/web/ServletWebRequest.js';
import { ExceptionHandler } from './annotation/ExceptionHandler.js';

type Answer = Awaitable<ResponseEntity | null>;

/** What every `handle…` method is given after the error. An override may declare `status` as the `HttpStatus` that it is. */
type Context = [headers: HttpHeaders, status: HttpStatusCode, request: ServletWebRequest];

/** Each error, the method that answers it, and the status if the error does not know its own. Subclasses first. */
const HANDLED = [
  [HttpRequestMethodNotSupportedException, 'handleHttpRequestMethodNotSupported'],
  [HttpMediaTypeNotSupportedException, 'handleHttpMediaTypeNotSupported'],
  [HttpMediaTypeNotAcceptableException, 'handleHttpMediaTypeNotAcceptable'],
  [MissingPathVariableException, 'handleMissingPathVariable'],
  [MissingServletRequestParameterException, 'handleMissingServletRequestParameter'],
  [MissingServletRequestPartException, 'handleMissingServletRequestPart'],
  [ServletRequestBindingException, 'handleServletRequestBindingException'],
  [MethodArgumentNotValidException, 'handleMethodArgumentNotValid'],
  [HandlerMethodValidationException, 'handleHandlerMethodValidationException'],
  [NoHandlerFoundException, 'handleNoHandlerFoundException'],
  [NoResourceFoundException, 'handleNoResourceFoundException'],
  [AsyncRequestTimeoutException, 'handleAsyncRequestTimeoutException'],
  [MaxUploadSizeExceededException, 'handleMaxUploadSizeExceededException'],
  [ErrorResponseException, 'handleErrorResponseException'],
  [ConversionNotSupportedException, 'handleConversionNotSupported', HttpStatus.INTERNAL_SERVER_ERROR],
  [TypeMismatchException, 'handleTypeMismatch', HttpStatus.BAD_REQUEST],
  [BindingLimitException, 'handleBindingLimit', HttpStatus.BAD_REQUEST],
  [HttpMessageNotReadableException, 'handleHttpMessageNotReadable', HttpStatus.BAD_REQUEST],
  [HttpMessageNotWritableException, 'handleHttpMessageNotWritable', HttpStatus.INTERNAL_SERVER_ERROR],
] as const;

/**
 * A base for a `@ControllerAdvice` that answers the framework's own errors with RFC 9457 problem details.
 * Override a `handle…` method to change one answer, or `handleExceptionInternal` to change them all.
 */
export abstract class ResponseEntityExceptionHandler {
  #messageSource: MessageSource | null = null;

  /** A `WebApplication` calls this with its own. */
  setMessageSource(messageSource: MessageSource | null): void {
    this.#messageSource = messageSource;
  }

  protected getMessageSource(): MessageSource | null {
    return this.#messageSource;
  }

  /** An error of another class, which matched only by one of its causes, is thrown on. */
  @ExceptionHandler(HANDLED.map(([type]): Class<Error> => type))
  handleException(ex: Error, request: ServletWebRequest): Answer {
    const [, method, status] = HANDLED.find(([type]) => ex instanceof type) ?? [];
    if (!method) throw ex;
    if (isRefusal(ex)) logRefusal(request.getRequest(), ex);
    const context: Context = isErrorResponse(ex)
      ? [ex.getHeaders?.() ?? new HttpHeaders(), HttpStatus.valueOf(ex.getStatusCode()), request]
      : [new HttpHeaders(), status!, request];
    return this[method](ex as never, ...context);
  }

  protected handleHttpRequestMethodNotSupported(
    ex: HttpRequestMethodNotSupportedException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleHttpMediaTypeNotSupported(
    ex: HttpMediaTypeNotSupportedException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleHttpMediaTypeNotAcceptable(
    ex: HttpMediaTypeNotAcceptableException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleMissingPathVariable(ex: MissingPathVariableException, ...context: Context): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleMissingServletRequestParameter(
    ex: MissingServletRequestParameterException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleMissingServletRequestPart(
    ex: MissingServletRequestPartException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleServletRequestBindingException(
    ex: ServletRequestBindingException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleMethodArgumentNotValid(ex: MethodArgumentNotValidException, ...context: Context): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleHandlerMethodValidationException(
    ex: HandlerMethodValidationException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleNoHandlerFoundException(ex: NoHandlerFoundException, ...context: Context): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleNoResourceFoundException(ex: NoResourceFoundException, ...context: Context): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleAsyncRequestTimeoutException(
    ex: AsyncRequestTimeoutException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleMaxUploadSizeExceededException(
    ex: MaxUploadSizeExceededException,
    ...context: Context
  ): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleErrorResponseException(ex: ErrorResponseException, ...context: Context): Answer {
    return this.handleExceptionInternal(ex, null, ...context);
  }

  protected handleConversionNotSupported(ex: ConversionNotSupportedException, ...context: Context): Answer {
    return this.#answer(ex, failedToConvert(ex), context, null, [ex.getPropertyName(), ex.getValue()]);
  }

  protected handleTypeMismatch(ex: TypeMismatchException, ...context: Context): Answer {
    const args = [ex.getPropertyName(), ex.getValue(), ex.getRequiredType()?.getName() ?? ''];
    return this.#answer(ex, failedToConvert(ex), context, 'problemDetail.TypeMismatchException', args);
  }

  protected handleBindingLimit(ex: BindingLimitException, ...context: Context): Answer {
    return this.#answer(ex, ex.message, context);
  }

  protected handleHttpMessageNotReadable(ex: HttpMessageNotReadableException, ...context: Context): Answer {
    return this.#answer(ex, 'Failed to read request', context);
  }

  protected handleHttpMessageNotWritable(ex: HttpMessageNotWritableException, ...context: Context): Answer {
    return this.#answer(ex, 'Failed to write request', context);
  }

  #answer(
    ex: Error,
    detail: string,
    context: Context,
    code: string | null = null,
    args: unknown[] | null = null,
  ): Answer {
    const [, status, request] = context;
    return this.handleExceptionInternal(
      ex,
      this.createProblemDetail(ex, status, detail, code, args, request),
      ...context,
    );
  }

  /** A problem for an error that is not an `ErrorResponse`, with its texts from the message source where it has them. */
  protected createProblemDetail(
    ex: Error,
    status: HttpStatusCode,
    defaultDetail: string,
    detailMessageCode: string | null,
    detailMessageArguments: readonly unknown[] | null,
    request: ServletWebRequest,
  ): ProblemDetail {
    const builder = ErrorResponse.builder(ex, status, defaultDetail);
    if (detailMessageCode) builder.detailMessageCode(detailMessageCode);
    if (detailMessageArguments) builder.detailMessageArguments(...detailMessageArguments);
    return builder.build(this.#messageSource, RequestContextUtils.getLocale(request.getRequest())).getBody();
  }

  /** Every answer passes through here. With a null body, an `ErrorResponse` supplies its own. */
  protected handleExceptionInternal(
    ex: Error,
    body: unknown,
    headers: HttpHeaders,
    status: HttpStatusCode,
    request: ServletWebRequest,
  ): Answer {
    if (request.getResponse().isCommitted()) return null;
    if (body == null && isErrorResponse(ex)) {
      body = ErrorResponse.updateAndGetBody(
        ex,
        this.#messageSource,
        RequestContextUtils.getLocale(request.getRequest()),
      );
    }
    if (body == null && Number(status) === 500) request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, ex);
    return this.createResponseEntity(body, headers, HttpStatus.valueOf(status), request);
  }

  /** The last step, where the finished body can be inspected or replaced. */
  protected createResponseEntity(
    body: unknown,
    headers: HttpHeaders,
    status: HttpStatusCode,
    _request: ServletWebRequest,
  ): Answer {
    return new ResponseEntity(body, headers, status);
  }
}

/** The method that `handleException` hands an error to, if it has one for it. */
export function handlingMethodOf(ex: Error): string | undefined {
  return HANDLED.find(([type]) => ex instanceof type)?.[1];
}

function failedToConvert(ex: TypeMismatchException): string {
  return `Failed to convert '${ex.getPropertyName() ?? null}' with value: '${String(ex.getValue())}'`;
}

/** What the `problemDetails` option adds, unless the application has a subclass of its own. */
@ControllerAdvice()
@Order(0)
export class ProblemDetailsExceptionHandler extends ResponseEntityExceptionHandler {}
