import { describeForLog } from '../core/bind/rejectedInput.js';
import { classOf } from '../core/lang/types.js';
import { toError } from '../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import { logFailure } from '../core/web/exchange/logFailure.js';

/** For a resolver whose own method has thrown: logs that, and leaves the original error to the next resolver. */
export function declineOnFailure(
  resolver: object,
  request: HttpServletRequest,
  ex: Error,
  thrown: unknown,
): null {
  // Rethrowing the error is a way to decline, and no failure.
  if (thrown !== ex)
    logFailure(
      request,
      `${classOf(resolver).name} failed to handle [${describeForLog(ex)}]`,
      toError(thrown),
    );
  return null;
}
