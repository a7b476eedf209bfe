import {
  ExceptionHandler,
  HttpHeaders,
  HttpStatus,
  MethodArgumentNotValidException,
  ProblemDetail,
  ResponseEntityExceptionHandler,
  RestControllerAdvice,
  WebRequest,
} from 'dispatcher-servlet';
import { OutOfStock, TeaNotFound } from '../domain/errors.js';

/** Answers the API's errors, and the framework's on its behalf, as RFC 9457 problem details. */
@RestControllerAdvice('api')
export class ApiProblems extends ResponseEntityExceptionHandler {
  @ExceptionHandler()
  notFound(ex: TeaNotFound): ProblemDetail {
    return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.message);
  }

  @ExceptionHandler()
  outOfStock(ex: OutOfStock): ProblemDetail {
    const problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, ex.message);
    problem.setTitle('Out of stock');
    problem.setProperty('available', ex.available);
    return problem;
  }

  protected override handleMethodArgumentNotValid(
    ex: MethodArgumentNotValidException,
    headers: HttpHeaders,
    status: HttpStatus,
    request: WebRequest,
  ) {
    const errors = ex
      .getFieldErrors()
      .map((error) => ({ field: error.getField(), message: error.getDefaultMessage() }));
    ex.getBody().setProperty('errors', errors);
    return super.handleMethodArgumentNotValid(ex, headers, status, request);
  }
}
