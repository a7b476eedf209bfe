import type { MessageSource } from '../core/context/MessageSource.js';
import { findAnnotation } from '../core/lang/annotations.js';
import { causeChain } from '../core/lang/errors.js';
import { isRefusal } from '../core/lang/FrameworkError.js';
import { memoize } from '../core/lang/lazily.js';
import { type Class, classOf } from '../core/lang/types.js';
import { ResponseStatus } from '../core/method/ResponseStatus.js';
import { ResponseStatusException } from '../core/web/exceptions/ErrorResponseException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { logRefusal } from '../core/web/logRefusal.js';
import { ModelAndView } from '../core/web/ModelAndView.js';
import { RequestContextUtils } from '../core/web/RequestContextUtils.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';
import { type DeclaredStatus, libraryStatusOf } from './libraryStatuses.js';

/**
 * Answers errors that declare their own status: a `ResponseStatusException`, a class with `@ResponseStatus`, or an
 * error from `http-errors` or Boom. The outermost such error in the cause chain decides.
 * The error page writes the body.
 */
export class ResponseStatusExceptionResolver extends AbstractHandlerExceptionResolver {
  readonly #messageSource: MessageSource | null;
  readonly #annotationOf = memoize((type: Class) => findAnnotation(ResponseStatus, type) ?? null);

  /** With a message source, a reason is first tried as a message code. */
  constructor(messageSource: MessageSource | null = null) {
    super();
    this.#messageSource = messageSource;
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
    ex: Error,
  ): ModelAndView | null {
    if (response.isCommitted()) return null;
    const status = this.findDeclaredStatus(causeChain(ex));
    if (status && isRefusal(status.error)) logRefusal(request, status.error);
    return status && this.#applyStatusAndReason(status, request, response);
  }

  /** @internal The choice alone, with the error that made it. */
  findDeclaredStatus(chain: readonly Error[]): (DeclaredStatus & { readonly error: Error }) | null {
    for (const error of chain) {
      const status = this.#declaredStatusOf(error);
      if (status) return { ...status, error };
    }
    return null;
  }

  #declaredStatusOf(error: Error): DeclaredStatus | null {
    if (!(error instanceof ResponseStatusException))
      return this.#annotationOf(classOf(error)) ?? libraryStatusOf(error);
    return { code: error.getStatusCode(), reason: error.getReason(), headers: error.getHeaders() };
  }

  #applyStatusAndReason(
    { code, reason, headers }: DeclaredStatus,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): ModelAndView {
    if (headers) response.addHeaders(headers);
    const translated =
      reason && this.#messageSource?.getMessage(reason, null, reason, RequestContextUtils.getLocale(request));
    response.sendError(code, translated || reason || null);
    return new ModelAndView();
  }
}
