import type { ProblemDetail } from '../../http/ProblemDetail.js';
import type { Awaitable } from '../../lang/types.js';
import type { ErrorResponse } from '../../web/exceptions/ErrorResponse.js';
import { toError } from '../../web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { logFailure } from '../../web/exchange/logFailure.js';
import { ServerHttpRequest } from '../../converter/serverHttpMessages.js';

/** Sees each `ProblemDetail` that is about to be written, and may change it. See `addErrorResponseInterceptors`. */
export interface ErrorResponseInterceptor {
  /** `errorResponse` is null unless the handler returned one. */
  handleError(
    detail: ProblemDetail,
    errorResponse: ErrorResponse | null,
    request: ServerHttpRequest,
  ): Awaitable<void>;
}

/** Shows a problem to each interceptor in turn. If one fails the rest are skipped, and the problem is still sent. */
export async function interceptErrorResponse(
  interceptors: readonly ErrorResponseInterceptor[],
  problem: ProblemDetail,
  errorResponse: ErrorResponse | null,
  request: HttpServletRequest,
): Promise<void> {
  const message = new ServerHttpRequest(request);
  try {
    for (const interceptor of interceptors) await interceptor.handleError(problem, errorResponse, message);
  } catch (thrown) {
    logFailure(request, 'An ErrorResponseInterceptor failed', toError(thrown));
  }
}
