import type { MessageSource } from '../core/context/MessageSource.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import { ResponseEntity } from '../core/http/ResponseEntity.js';
import { causeChain } from '../core/lang/errors.js';
import type { Awaitable } from '../core/lang/types.js';
import { ErrorResponse } from '../core/web/exceptions/ErrorResponse.js';
import { RequestContextUtils } from '../core/web/context/RequestContextUtils.js';
import { ServletWebRequest } from '../core/web/ServletWebRequest.js';
import { ExceptionHandler } from './annotation/ExceptionHandler.js';
import { findDeclaredStatus } from './findDeclaredStatus.js';
import { handlingMethodOf, ResponseEntityExceptionHandler } from './ResponseEntityExceptionHandler.js';

class FrameworkProblems extends ResponseEntityExceptionHandler {}

/** The last advice under `setRenderUnhandledExceptionsAsProblemDetails`. It has a problem detail for every error. */
export class ProblemDetailExceptionHandler {
  readonly #messageSource: MessageSource | null;
  readonly #framework = new FrameworkProblems();

  constructor(messageSource: MessageSource | null) {
    this.#framework.setMessageSource((this.#messageSource = messageSource));
  }

  @ExceptionHandler()
  handleException(ex: Error, request: ServletWebRequest): Awaitable<ErrorResponse | ResponseEntity | null> {
    if (request.getResponse().isCommitted()) throw ex;
    const locale = RequestContextUtils.getLocale(request.getRequest());
    const declared = findDeclaredStatus(causeChain(ex));
    const known = [ex, declared?.error].find((each) => each instanceof ErrorResponse) as
      ErrorResponse | undefined;
    if (known) {
      ErrorResponse.updateAndGetBody(known, this.#messageSource, locale);
      return known;
    }
    if (!declared && handlingMethodOf(ex)) return this.#framework.handleException(ex, request);

    const { code = HttpStatus.INTERNAL_SERVER_ERROR, reason = null, headers } = declared?.status ?? {};
    const detail = (reason && this.#messageSource?.getMessage(reason, null, reason, locale)) ?? reason;
    return ErrorResponse.builder(declared?.error ?? ex, code, detail)
      .headers((all) => headers && all.putAll(headers))
      .build(this.#messageSource, locale);
  }
}
