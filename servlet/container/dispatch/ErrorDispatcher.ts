import { messageOf } from '../../../core/lang/errors.js';
import type { LogLevel } from '../../../core/lang/Logger.js';
import { classOf } from '../../../core/lang/types.js';
import { dispatchErrorsOf } from '../../../core/web/exchange/dispatchErrors.js';
import type { ErrorResponseException } from '../../../core/web/exceptions/ErrorResponseException.js';
import {
  ContentTooLargeException,
  InvalidParameterException,
} from '../../../core/web/exceptions/inputExceptions.js';
import { middlewareRefusalOf } from '../../../core/web/exceptions/middlewareRefusals.js';
import {
  RequestTimeoutException,
  ServerBusyException,
} from '../../../core/web/exceptions/pressureExceptions.js';
import { toError } from '../../../core/web/exceptions/ServletException.js';
import { exchangeOf } from '../../../core/web/exchange/Exchange.js';
import { type HttpServletRequest, RequestDispatcher } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logFailure } from '../../../core/web/exchange/logFailure.js';
import { outputOf } from '../../../core/web/response/ResponseOutput.js';
import { SessionStoreException } from '../../../core/web/session/sessionExceptions.js';
import type { ApplicationDispatcher } from './ApplicationDispatcher.js';
import type { ErrorPages } from './ErrorPage.js';
import type { LastResort } from './lastResort.js';

/**
 * What the container does after `sendError`, or when an error escapes the dispatcher: it sends the request
 * through once more, to an error page. That happens only once. If the page fails too, a plain answer goes out.
 */
export class ErrorDispatcher {
  readonly #pages: ErrorPages;
  readonly #dispatcher: ApplicationDispatcher;
  readonly #lastResort: LastResort;

  constructor(pages: ErrorPages, dispatcher: ApplicationDispatcher, lastResort: LastResort) {
    this.#pages = pages;
    this.#dispatcher = dispatcher;
    this.#lastResort = lastResort;
  }

  /** `error` is null when the application called `sendError`. This never throws. */
  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    error: Error | null,
  ): Promise<void> | void {
    const output = outputOf(response);
    // Part of another answer is with the client, who must not take it for the whole.
    if (output.isHeadSent) return output.abort();
    // Nobody would see the page, and its interceptors would run as if for a second request.
    if (exchangeOf(request).isClientGone) return output.abort();

    const status = error ? statusOfUnresolved(error) : response.getStatus();
    const pageForError = error ? this.#pages.findByError(error) : undefined;
    const page = pageForError ?? this.#pages.findByStatus(status);
    // As in Tomcat, only a page that is registered for the error's class is told its message.
    const message = error ? pageForError && messageOf(error) : output.sentError?.message;
    // On a 416 this header is not about the body. It tells the client how long the resource is.
    const contentRange = status === 416 && response.getHeader('Content-Range');
    output.reopen(status);
    if (contentRange) response.setHeader('Content-Range', contentRange);
    if (error instanceof ServerBusyException) output.headers.putAll(error.getHeaders());
    const refusal = error && middlewareRefusalOf(error);
    if (refusal?.headers) output.headers.putAll(refusal.headers);
    if (page === undefined) return this.#lastResort(output, status);

    exposeErrorAttributes(request, status, error, message ?? '');
    return this.#showPage(page, status, request, response);
  }

  async #showPage(
    page: string,
    status: number,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const output = outputOf(response);
    const earlier = dispatchErrorsOf(request);
    const logFailuresOfPage = (level: LogLevel, ...escaped: Error[]): void => {
      const failures = dispatchErrorsOf(request).filter((each) => !earlier.includes(each));
      for (const each of [...failures, ...escaped])
        logFailure(request, `The error page ${page} failed`, each, level);
    };
    try {
      await this.#dispatcher.redispatch('ERROR', request, response, page);
      logFailuresOfPage(response.getStatus() >= 500 ? 'error' : 'warn');
      // A page that asks for an error page in turn gets the status that it chose, and no second dispatch.
      if (output.sentError) output.reopen(response.getStatus());
    } catch (thrown) {
      logFailuresOfPage('error', toError(thrown));
      if (output.isHeadSent) output.abort();
      else this.#lastResort(output, status);
    }
  }
}

const KEEP_THEIR_STATUS = [
  InvalidParameterException,
  ContentTooLargeException,
  RequestTimeoutException,
  ServerBusyException,
  SessionStoreException,
];

/** The container's own refusals keep their status, also when it was a filter that asked for the input or the session. So do middleware's. */
export function statusOfUnresolved(error: Error): number {
  return KEEP_THEIR_STATUS.some((type) => error instanceof type)
    ? (error as ErrorResponseException).getStatusCode().value()
    : (middlewareRefusalOf(error)?.code.value() ?? 500);
}

function exposeErrorAttributes(
  request: HttpServletRequest,
  status: number,
  error: Error | null,
  message: string,
): void {
  request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, status);
  request.setAttribute(RequestDispatcher.ERROR_MESSAGE, message);
  request.setAttribute(RequestDispatcher.ERROR_METHOD, request.getMethod());
  request.setAttribute(RequestDispatcher.ERROR_REQUEST_URI, request.getRequestURI());
  request.setAttribute(RequestDispatcher.ERROR_QUERY_STRING, request.getQueryString());
  request.setAttribute(RequestDispatcher.ERROR_SERVLET_NAME, 'dispatcherServlet');
  if (!error) return;
  request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, error);
  request.setAttribute(RequestDispatcher.ERROR_EXCEPTION_TYPE, classOf(error));
}
