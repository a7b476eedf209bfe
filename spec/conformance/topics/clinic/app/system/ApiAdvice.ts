import {
  ExceptionHandler,
  FieldError,
  HandlerMethodValidationException,
  HttpHeaders,
  HttpStatus,
  Locale,
  LocaleContextHolder,
  MessageSource,
  type MessageSourceResolvable,
  MethodArgumentNotValidException,
  ProblemDetail,
  ResponseEntityExceptionHandler,
  RestController,
  RestControllerAdvice,
  WebRequest,
} from 'dispatcher-servlet';
import { NotFoundException } from '../model/NotFoundException.js';
import { Complaint } from './Complaint.js';

@RestControllerAdvice({ annotations: [RestController] })
export class ApiAdvice extends ResponseEntityExceptionHandler {
  constructor(private readonly messages: MessageSource) {
    super();
  }

  @ExceptionHandler()
  notFound(ex: NotFoundException, locale: Locale): ProblemDetail {
    const problem = ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.message);
    problem.setType('https://clinic.example/problems/not-found');
    problem.setTitle(this.messages.getMessage('problem.notFound', null, locale));
    problem.setProperty('entity', ex.getEntity());
    return problem;
  }

  protected override handleMethodArgumentNotValid(
    ex: MethodArgumentNotValidException,
    headers: HttpHeaders,
    _status: HttpStatus,
    request: WebRequest,
  ) {
    ex.getBody().setProperty('errors', this.describe(ex.getBindingResult().getAllErrors()));
    return this.handleExceptionInternal(ex, ex.getBody(), headers, HttpStatus.valueOf(422), request);
  }

  protected override handleHandlerMethodValidationException(
    ex: HandlerMethodValidationException,
    headers: HttpHeaders,
    status: HttpStatus,
    request: WebRequest,
  ) {
    const errors = new Map<string, Complaint[]>();
    for (const result of ex.getParameterValidationResults()) {
      const index = result.getContainerIndex() === null ? '' : `[${result.getContainerIndex()}]`;
      errors.set(
        result.getMethodParameter().getParameterName() + index,
        this.describe(result.getResolvableErrors()),
      );
    }
    ex.getBody().setProperty('parameters', errors);
    return super.handleHandlerMethodValidationException(ex, headers, status, request);
  }

  private describe(errors: readonly MessageSourceResolvable[]): Complaint[] {
    return errors
      .map(
        (error) =>
          new Complaint(
            error instanceof FieldError ? error.getField() : null,
            error.getCodes()[0],
            this.messages.getMessage(error, LocaleContextHolder.getLocale()),
          ),
      )
      .sort((a, b) => (a.key() < b.key() ? -1 : 1));
  }
}
