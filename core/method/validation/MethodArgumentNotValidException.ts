import { BindException } from '../../bind/validation/BindException.js';
import type { BindingResult } from '../../bind/validation/BindingResult.js';
import type { MessageSource } from '../../context/MessageSource.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import type { Locale } from '../../lang/Locale.js';
import { type ErrorResponse, updateAndGetBody } from '../../web/exceptions/ErrorResponse.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { joinErrors } from './joinErrors.js';

/** 400: a form object or a body did not bind or validate. Its binding result has each field and cause. */
export class MethodArgumentNotValidException extends BindException implements ErrorResponse {
  readonly #parameter: MethodParameter;
  readonly #body = ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, 'Invalid request content.');

  constructor(parameter: MethodParameter, bindingResult: BindingResult) {
    super(bindingResult);
    this.#parameter = parameter;
  }

  getParameter(): MethodParameter {
    return this.#parameter;
  }

  getStatusCode(): HttpStatus {
    return HttpStatus.BAD_REQUEST;
  }

  getBody(): ProblemDetail {
    return this.#body;
  }

  getHeaders(): HttpHeaders {
    return new HttpHeaders();
  }

  /** `{0}` is the global errors and `{1}` the field errors. */
  getDetailMessageArguments(messageSource?: MessageSource, locale?: Locale): readonly unknown[] {
    return [this.getGlobalErrors(), this.getFieldErrors()].map((errors) =>
      joinErrors(errors, messageSource, locale),
    );
  }

  updateAndGetBody(messageSource: MessageSource | null, locale: Locale): ProblemDetail {
    return updateAndGetBody(this, messageSource, locale);
  }

  override getMessage(): string {
    const errors = this.getAllErrors();
    const place = `argument [${this.#parameter.getParameterIndex()}] in ${this.#parameter.getHandlerMethod()}`;
    const count = errors.length > 1 ? ` with ${errors.length} errors` : '';
    return `Validation failed for ${place}${count}: ${errors.map((error) => `[${error}] `).join('')}`;
  }
}
