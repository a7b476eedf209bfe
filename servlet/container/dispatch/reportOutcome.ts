import { describeForLog } from '../../../core/bind/rejectedInput.js';
import { middlewareRefusalOf } from '../../../core/web/exceptions/middlewareRefusals.js';
import { dispatchErrorsOf } from '../../../core/web/exchange/dispatchErrors.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { logFailure } from '../../../core/web/exchange/logFailure.js';
import { logRefusal } from '../../../core/web/exchange/logRefusal.js';
import { observerOf } from '../../../core/web/observe/observers.js';
import { statusOfUnresolved } from './ErrorDispatcher.js';

/**
 * Makes sure that no error goes unheard of. One that the resolvers never saw is published, and every 5xx that an
 * error caused is logged, once, whether the error escaped or a resolver chose that status.
 */
export function reportOutcome(
  request: HttpServletRequest,
  response: HttpServletResponse,
  escaped: Error | null,
): void {
  if (!escaped && response.getStatus() < 500) return;
  const dispatched = dispatchErrorsOf(request);
  if (escaped && !dispatched.includes(escaped))
    observerOf(request).failed?.({ request, response, handler: null, error: escaped });

  if (escaped && middlewareRefusalOf(escaped))
    return logRefusal(request, escaped, () => `Middleware refused [${describeRefusal(escaped)}]`);
  if (escaped && statusOfUnresolved(escaped) < 500) return logRefusal(request, escaped);
  for (const error of dispatched) logFailure(request, 'Request processing failed', error);
  if (escaped) logFailure(request, 'Request processing failed', escaped);
}

/** The message of `JSON.parse` quotes the body. */
function describeRefusal(error: Error): string {
  return error instanceof SyntaxError ? 'SyntaxError: the body is malformed' : describeForLog(error);
}
