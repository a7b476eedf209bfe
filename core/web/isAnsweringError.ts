import { exchangeOf } from './exchange/Exchange.js';
import type { HttpServletRequest } from './HttpServletRequest.js';

/**
 * Whether the request is with the exception resolvers or an error page. Those must make do without an input that
 * cannot be read, such as an upload, since reading it may be the very thing that failed.
 */
export function isAnsweringError(request: HttpServletRequest): boolean {
  return exchangeOf(request).isAnsweringError;
}
