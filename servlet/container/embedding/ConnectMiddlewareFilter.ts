import type { IncomingMessage, ServerResponse } from 'node:http';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { messageOf } from '../../../core/lang/errors.js';
import { noteMiddlewareError } from '../../../core/web/exceptions/middlewareRefusals.js';
import { ServletException, toError } from '../../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logFailure } from '../../../core/web/exchange/logFailure.js';
import { holdBody } from '../../../core/web/request/holdBody.js';
import type { Filter, FilterChain } from '../../filter/Filter.js';
import { isExpressApplication, readyForExpress } from './readyForExpress.js';
import { hasUnparsedForm, replayForm } from './replayForm.js';

/** Middleware of the form `(req, res, next)`. It is declared as a method so that one typed for Express fits too. */
export type ConnectMiddleware = {
  handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): unknown;
}['handle'];

/**
 * Runs Connect middleware, such as `helmet()` or `compression()`, as a filter. `next()` goes on down the chain.
 * `next(error)`, a throw and a rejection are a filter's error, which keeps a status of 4xx and its headers.
 * Middleware that answers by itself ends the request. One that needs Express's `req` and `res` goes inside
 * `express().use(…)`, which is middleware too.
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
    if (!hasUnparsedForm(request.raw))
      return this.#runAll(request, response, () => chain.doFilter(request, response));
    return replayForm(request).then((restore) =>
      this.#runAll(request, response, () => (restore(), chain.doFilter(request, response))).finally(restore),
    );
  }

  #runAll(
    request: HttpServletRequest,
    response: HttpServletResponse,
    proceed: () => Promise<void>,
  ): Promise<void> {
    const runFrom = (position: number): Promise<void> => {
      const middleware = this.#middleware[position];
      if (!middleware) return proceed();
      if (isExpressApplication(middleware)) readyForExpress(request.raw, response.raw);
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
      if (decide()) reject(errorFrom(thrown));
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

/** How V8 reports the use of what only Express adds to a request and a response. */
const NEEDS_EXPRESS =
  /\b(?:req|request|res|response)\d?\.(?:status|send\w*|json|set|get|header|append|cookie|redirect|type|vary|is|accepts)\b.* is not a function/;

function errorFrom(thrown: unknown): Error {
  const error = toError(thrown);
  if (!(error instanceof TypeError) || !NEEDS_EXPRESS.test(messageOf(error)))
    return noteMiddlewareError(error);
  const fix = 'Write new ConnectMiddlewareFilter(express().use(middleware)).';
  return new ServletException(`Middleware needs the req and res of Express. ${fix}`, { cause: error });
}
