import { WatchedPromise } from '../../../core/lang/WatchedPromise.js';
import { ServletException } from '../../../core/web/exceptions/ServletException.js';
import { exchangeOf } from '../../../core/web/exchange/Exchange.js';
import { type HttpServletRequest, RequestDispatcher } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logFailure, strayFailuresOf } from '../../../core/web/exchange/logFailure.js';
import { interceptsBody } from '../../../core/web/wrapper/writeBody.js';
import type { ApplicationFilterChain } from './ApplicationFilterChain.js';
import { splitTarget } from './RequestTargetParser.js';

const FORWARD_COUNT_ATTRIBUTE = 'ApplicationDispatcher.forwards';
/** A loop of relative forwards can double the client's path each time, so a count alone does not bound it. */
const MAX_FORWARD_PATH_LENGTH = 65_536;

/**
 * Sends a request through the filters and the servlet: once as it came, and again under another path for each
 * forward and for an error page. It bounds the forwards, so that a loop of them ends in an error.
 */
export class ApplicationDispatcher {
  readonly #chain: ApplicationFilterChain;
  readonly #mostForwards: number;

  constructor(chain: ApplicationFilterChain, mostForwards: number) {
    this.#chain = chain;
    this.#mostForwards = mostForwards;
  }

  /** One dispatch. It is over when a forward or an output stream that it left running is over too. */
  invoke(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const { dispatch, output } = exchangeOf(request);
    const drain = (): Promise<void> | undefined => (output.hasOpenStream ? output.drainStreams() : undefined);
    return Promise.resolve(this.#chain.doFilter(request, response)).then(
      () => dispatch.forward?.join(strayFailuresOf(request)).then(drain) ?? drain(),
      async (error: unknown) => {
        await dispatch.forward?.outlast(strayFailuresOf(request));
        throw error;
      },
    );
  }

  /** Discards the body so far, and lets another path answer. */
  forward(request: HttpServletRequest, response: HttpServletResponse, path: string): Promise<void> {
    if (response.raw.writableEnded) {
      // From a timer or a callback, where a rejection would have nobody to catch it.
      const error = new ServletException(`The forward to ${path} came after the response had been sent`);
      return Promise.resolve(logFailure(request, 'The handler was not called', error));
    }
    const { dispatch } = exchangeOf(request);
    const forward = WatchedPromise.of(() => {
      this.#countForward(request, path);
      response.resetBuffer();
      return this.redispatch('FORWARD', request, response, path);
    });
    return (dispatch.forward = forward);
  }

  /** Dispatches under another path, closes the response, and gives the request its own path back. */
  async redispatch(
    type: 'FORWARD' | 'ERROR',
    request: HttpServletRequest,
    response: HttpServletResponse,
    target: string,
  ): Promise<void> {
    const exchange = exchangeOf(request);
    const outer = exchange.dispatch;
    const [path, query] = splitTarget(target);
    exposeForwardAttributes(request);
    exchange.dispatch = {
      type: outer.type === 'ERROR' ? 'ERROR' : type,
      // Servlet 6.1 has an error page asked with GET, whatever the request was.
      method: type === 'ERROR' && !exchange.context.boot3?.errorPageKeepsMethod ? 'GET' : outer.method,
      path: outer.path.sibling(path),
      queries: query === undefined ? outer.queries : [query, ...outer.queries],
    };
    try {
      await this.invoke(request, response);
      // A wrapper that holds the body back has yet to pass it on.
      if (!interceptsBody(response)) exchange.output.close();
    } finally {
      exchange.dispatch = outer;
    }
  }

  #countForward(request: HttpServletRequest, path: string): void {
    const count = (request.getAttribute<number>(FORWARD_COUNT_ATTRIBUTE) ?? 0) + 1;
    if (count > this.#mostForwards) {
      request.removeAttribute(FORWARD_COUNT_ATTRIBUTE);
      throw new ServletException(
        `More than ${this.#mostForwards} forwards (limits.forwards), the last to ${path}`,
      );
    }
    if (splitTarget(path)[0].length > MAX_FORWARD_PATH_LENGTH) {
      throw new ServletException(
        `Forward ${count} is to a path of more than ${MAX_FORWARD_PATH_LENGTH} characters: ${path.slice(0, 80)}…`,
      );
    }
    request.setAttribute(FORWARD_COUNT_ATTRIBUTE, count);
  }
}

/** They describe the request that the client sent, so only the first forward or error dispatch sets them. */
function exposeForwardAttributes(request: HttpServletRequest): void {
  if (request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) !== null) return;
  request.setAttribute(RequestDispatcher.FORWARD_REQUEST_URI, request.getRequestURI());
  request.setAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH, request.getContextPath());
  request.setAttribute(RequestDispatcher.FORWARD_SERVLET_PATH, request.getServletPath());
  request.setAttribute(RequestDispatcher.FORWARD_QUERY_STRING, request.getQueryString());
}
