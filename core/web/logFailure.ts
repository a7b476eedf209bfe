import { describeThrown } from '../lang/errors.js';
import type { LogLevel } from '../lang/Logger.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import { isOverload, logRefusal } from './logRefusal.js';

const LOGGED_ATTRIBUTE = 'ServletContext.loggedErrors';

/**
 * Logs a failure of a request with its cause chain. An error passes several places that must each make sure
 * it is not lost, so one that this request has logged already is skipped. What fails after the client has left
 * is almost always caused by that, and is logged at debug level.
 */
export function logFailure(
  request: HttpServletRequest,
  what: string,
  error: Error,
  level: LogLevel = 'error',
): void {
  if (isOverload(error)) return logRefusal(request, error);
  const logged = request.getAttribute<Error[]>(LOGGED_ATTRIBUTE) ?? [];
  if (logged.includes(error)) return;
  request.setAttribute(LOGGED_ATTRIBUTE, [...logged, error]);

  const method = request.raw.method;
  const path = request.raw.url?.split('?', 1)[0];
  const { logger } = request.getServletContext();
  logger[request.isClientGone() ? 'debug' : level](
    { err: error, method, path },
    `${what} for ${method} ${path}: ${describeThrown(error)}`,
  );
}
