import { describeForLog, rejectedInputOf } from '../../bind/rejectedInput.js';
import type { LogLevel } from '../../lang/Logger.js';
import { SECRETS } from '../../log/createLogger.js';
import { dispatchErrorsOf } from './dispatchErrors.js';
import { toError } from '../exceptions/ServletException.js';
import { type AnyRequest, exchangeOf } from './Exchange.js';
import { isCausedByLeaving } from './isCausedByLeaving.js';
import { isOverload, logRefusal, requestLineOf } from './logRefusal.js';

const LOGGED_ATTRIBUTE = 'ServletContext.loggedErrors';

/**
 * Logs a failure of a request with its cause chain. An error passes several places that must each make sure
 * it is not lost, so one that this request has logged already is skipped. What only follows from the client's
 * leaving is logged at debug level.
 */
export function logFailure(request: AnyRequest, what: string, error: Error, level: LogLevel = 'error'): void {
  if (isOverload(error)) return logRefusal(request, error);
  const { attributes, context } = exchangeOf(request);
  const logged = (attributes.get(LOGGED_ATTRIBUTE) ?? []) as Error[];
  if (logged.includes(error)) return;
  attributes.set(LOGGED_ATTRIBUTE, [...logged, error]);

  const { method, path } = requestLineOf(request.raw);
  // What fails while an earlier error is being handled may quote that one.
  const secrets = [error, ...dispatchErrorsOf(request)].flatMap(rejectedInputOf);
  const { logger } = context;
  logger[isCausedByLeaving(request, error) ? 'debug' : level](
    { err: error, method, path, [SECRETS]: secrets },
    `${what} for ${method} ${path}: ${describeForLog(error)}`,
  );
}

/** For a failure that has nobody left to be thrown to. */
export function strayFailuresOf(request: AnyRequest): (thrown: unknown) => void {
  return (thrown) => logFailure(request, 'A promise that nobody awaits failed', toError(thrown));
}
