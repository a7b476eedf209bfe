import type { MessageSource } from '../core/context/MessageSource.js';
import { causeChain } from '../core/lang/errors.js';
import { isRefusal } from '../core/lang/FrameworkError.js';
import { Locale } from '../core/lang/Locale.js';
import { andThen, type Awaitable } from '../core/lang/types.js';
import type { ResponseStatus } from '../core/method/ResponseStatus.js';
import { ResponseStatusException } from '../core/web/exceptions/ErrorResponseException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { logRefusal } from '../core/web/exchange/logRefusal.js';
import { ModelAndView } from '../core/web/model/ModelAndView.js';
import { RequestContextUtils } from '../core/web/context/RequestContextUtils.js';
import { finalStatus } from '../core/web/response/ResponseWriter.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';
import { declineOnFailure } from './declineOnFailure.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';
import { describeLink } from './explain/Explanation.js';
import { findDeclaredStatus } from './findDeclaredStatus.js';

/** The resolvers whose constructor was given a message source, which an application leaves as they are. */
export const WITH_OWN_MESSAGES = new WeakSet<ResponseStatusExceptionResolver>();

/**
 * Answers errors that declare their own status: a `ResponseStatusException`, a class with `@ResponseStatus`, or an
 * error from `http-errors` or Boom. The outermost such error in the cause chain decides.
 * The error page writes the body.
 */
export class ResponseStatusExceptionResolver extends AbstractHandlerExceptionResolver {
  #messageSource: MessageSource | null;
  /** `applyStatusAndReason` needs the locale and is given no request. Java takes it from the thread. */
  readonly #requestsBeingAnswered = new WeakMap<HttpServletResponse, HttpServletRequest>();

  /** With a message source, a reason is first tried as a message code. */
  constructor(messageSource: MessageSource | null = null) {
    super();
    this.#messageSource = messageSource;
    if (messageSource) WITH_OWN_MESSAGES.add(this);
  }

  /** A `WebApplication` calls this with its own on a component, unless the constructor was given one. */
  setMessageSource(messageSource: MessageSource | null): void {
    this.#messageSource = messageSource;
  }

  override resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined> {
    if (!this.#messageSource) return super.resolveException(request, response, handler, ex);
    this.#requestsBeingAnswered.set(response, request);
    return andThen(super.resolveException(request, response, handler, ex), (mv) => {
      this.#requestsBeingAnswered.delete(response);
      return mv;
    });
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
    ex: Error,
  ): ModelAndView | null {
    const declared = response.isCommitted() ? null : findDeclaredStatus(causeChain(ex));
    if (!declared) return null;
    const { error, status } = declared;
    if (isRefusal(error)) logRefusal(request, error);
    // No later resolver could send a status of 1xx either, so that failure goes straight to the error page.
    finalStatus(status.code);
    try {
      if (error instanceof ResponseStatusException)
        return this.resolveResponseStatusException(error, request, response, _handler);
      if (status.headers) response.addHeaders(status.headers);
      return this.resolveResponseStatus(status, request, response, _handler, error);
    } catch (thrown) {
      return declineOnFailure(this, request, error, thrown);
    }
  }

  /** For a class with `@ResponseStatus`, and for a library's error. `ex` is the link of the chain that has the status. */
  protected resolveResponseStatus(
    responseStatus: ResponseStatus,
    _request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
    _ex: Error,
  ): ModelAndView | null {
    return this.applyStatusAndReason(responseStatus.code.value(), responseStatus.reason, response);
  }

  /** Sets the error's headers too. */
  protected resolveResponseStatusException(
    ex: ResponseStatusException,
    _request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
  ): ModelAndView | null {
    response.addHeaders(ex.getHeaders());
    return this.applyStatusAndReason(Number(ex.getStatusCode()), ex.getReason(), response);
  }

  /** Every answer ends here. It goes to the error page, with the reason translated if that is a message code. */
  protected applyStatusAndReason(
    statusCode: number,
    reason: string | null,
    response: HttpServletResponse,
  ): ModelAndView {
    const translated =
      reason && this.#messageSource?.getMessage(reason, null, reason, this.#localeOf(response));
    response.sendError(statusCode, translated || reason || null);
    return new ModelAndView();
  }

  #localeOf(response: HttpServletResponse): Locale {
    const request = this.#requestsBeingAnswered.get(response);
    return request ? RequestContextUtils.getLocale(request) : Locale.getDefault();
  }

  override explainException(question: ErrorQuestion): ResolverVerdict {
    return super.explainException(question) ?? explainDeclaredStatus(question.chain);
  }
}

function explainDeclaredStatus(chain: readonly Error[]): ResolverVerdict {
  const declared = findDeclaredStatus(chain);
  if (!declared) return { outcome: 'passes', reason: 'nothing in the chain declares a status' };
  const [link, status] = [chain.indexOf(declared.error), declared.status.code.value()];
  return { outcome: 'resolves', reason: `${describeLink(link)} declares the status ${status}`, link, status };
}
