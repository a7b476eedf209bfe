import type { IncomingMessage, ServerResponse } from 'node:http';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { toError } from '../../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logFailure } from '../../../core/web/exchange/logFailure.js';
import { holdBody } from '../../../core/web/request/holdBody.js';
import type { Filter, FilterChain } from '../../filter/Filter.js';

/** Middleware of the form `(req, res, next)`. It is declared as a method so that one typed for Express fits too. */
export type ConnectMiddleware = {
  handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): unknown;
}['handle'];

/**
 * Runs Connect middleware, such as `helmet()` or `compression()`, as a filter. `next()` goes on down the chain.
 * `next(error)`, a throw and a rejection are a filter's error. Middleware that answers by itself ends the request.
 */
export class ConnectMiddlewareFilter implements Filter {
  readonly #middleware: readonly ConnectMiddleware[];

  /** Several run in the order given. */
  constructor(...middleware: [ConnectMiddleware, ...ConnectMiddleware[]]) {
    if (middleware.length === 0 || middleware.some((each) => typeof each !== 'function' || each.length > 3)) {
      throw new ConfigurationError(
        'DS_INVALID_FILTER',
        'ConnectMiddlewareFilter takes functions of (req, res, next). For errors, use an @ExceptionHandler.',
      );
    }
    this.#middleware = middleware;
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    (request.raw as { originalUrl?: string | undefined }).originalUrl ??= request.raw.url;
    const runFrom = (position: number): Promise<void> => {
      const middleware = this.#middleware[position];
      if (!middleware) return chain.doFilter(request, response);
      return run(middleware, request, response.raw, () => runFrom(position + 1));
    };
    return runFrom(0);
  }
}

/** Settles with whichever comes first: `next`, a failure, or the end of the response. */
function run(
  middleware: ConnectMiddleware,
  request: HttpServletRequest,
  raw: ServerResponse,
  proceed: () => Promise<void>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let isDecided = false;
    const decide = (): boolean => {
      raw.off('close', stop);
      return !isDecided && (isDecided = true);
    };
    const stop = (): void => {
      if (decide()) resolve();
    };
    const fail = (thrown: unknown): void => {
      if (decide()) reject(toError(thrown));
      else logFailure(request, 'Middleware failed after it had passed the request on', toError(thrown));
    };
    const next = (error?: unknown): void => {
      holdBody(request.raw);
      // To Express these two words mean "skip ahead", and are no errors.
      if (error && error !== 'route' && error !== 'router') fail(error);
      // From inside `next`, so that an AsyncLocalStorage which the middleware has entered reaches the handler.
      else if (decide()) resolve(raw.writableEnded ? undefined : (async () => proceed())());
    };

    try {
      Promise.resolve(middleware(request.raw, raw, next)).catch(fail);
    } catch (thrown) {
      fail(thrown);
    }
    if (isDecided) return;
    if (raw.destroyed) stop();
    else raw.once('close', stop);
  });
}
