import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';

/** Reads `multipart/form-data` bodies for the dispatcher. */
export interface MultipartResolver {
  isMultipart(request: HttpServletRequest): boolean;
  /** Reads the parts and makes them available on the request. What it throws goes to the exception resolvers. */
  resolveMultipart(request: HttpServletRequest): Awaitable<void>;
}
