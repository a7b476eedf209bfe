import { JsonReadException } from '../../core/bind/json/JsonReadException.js';
import { TypeMismatchException } from '../../core/bind/exceptions/TypeMismatchException.js';
import { BindException } from '../../core/bind/validation/BindException.js';
import { describeExpectation } from '../../core/bind/validation/describeBindingFailure.js';
import { hasField } from '../../core/bind/validation/FieldError.js';
import type { ErrorResponseInterceptor } from '../../core/method/body/ErrorResponseInterceptor.js';
import { errorText } from '../../core/method/validation/errorText.js';
import { HandlerMethodValidationException } from '../../core/method/validation/HandlerMethodValidationException.js';
import { HttpMessageNotReadableException } from '../../core/web/exceptions/HttpMessageConversionException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { EXCEPTION_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';

interface ListedError {
  /** Absent for an error of the whole object. */
  readonly field?: string | undefined;
  readonly code: string | null;
  readonly message: string | null;
}

/** Lists, in any 4xx problem, the fields that did not bind or validate. */
export const FIELD_ERROR_LISTER: ErrorResponseInterceptor = {
  handleError(problem, _errorResponse, message) {
    const request = message.getServletRequest();
    const error = request.getAttribute<Error>(EXCEPTION_ATTRIBUTE);
    if (!error || problem.getStatus() >= 500 || problem.getProperties()?.has('errors')) return;
    const errors = listErrors(error, request);
    if (errors.length > 0) problem.setProperty('errors', errors);
  },
};

function listErrors(error: Error, request: HttpServletRequest): ListedError[] {
  if (error instanceof BindException || error instanceof HandlerMethodValidationException) {
    const result = error instanceof BindException ? error.getBindingResult() : null;
    return error.getAllErrors().map((each) => ({
      field: hasField(each) ? each.getField() : undefined,
      code: each.getCode(),
      message: errorText(each, result, request),
    }));
  }
  if (error instanceof TypeMismatchException) {
    return [
      {
        field: error.getPropertyName(),
        code: 'typeMismatch',
        message: describeExpectation(error.getRequiredType()),
      },
    ];
  }
  const cause = error instanceof HttpMessageNotReadableException ? error.cause : undefined;
  if (!(cause instanceof JsonReadException) || cause.getField() === undefined) return [];
  return [{ field: cause.getField(), code: 'typeMismatch', message: cause.message }];
}
