import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';

/** Forwards to one path. Its constants name the request attributes that a forward or an error page can read. */
export class RequestDispatcher {
  /** The URI that the client asked for, before the first forward. */
  static readonly FORWARD_REQUEST_URI = 'jakarta.servlet.forward.request_uri';
  static readonly FORWARD_CONTEXT_PATH = 'jakarta.servlet.forward.context_path';
  static readonly FORWARD_SERVLET_PATH = 'jakarta.servlet.forward.servlet_path';
  static readonly FORWARD_QUERY_STRING = 'jakarta.servlet.forward.query_string';

  /** The status, as a number. */
  static readonly ERROR_STATUS_CODE = 'jakarta.servlet.error.status_code';
  /** The error, if one escaped the dispatcher. It is absent after a plain `sendError`. */
  static readonly ERROR_EXCEPTION = 'jakarta.servlet.error.exception';
  static readonly ERROR_EXCEPTION_TYPE = 'jakarta.servlet.error.exception_type';
  static readonly ERROR_MESSAGE = 'jakarta.servlet.error.message';
  static readonly ERROR_METHOD = 'jakarta.servlet.error.method';
  static readonly ERROR_QUERY_STRING = 'jakarta.servlet.error.query_string';
  static readonly ERROR_REQUEST_URI = 'jakarta.servlet.error.request_uri';
  static readonly ERROR_SERVLET_NAME = 'jakarta.servlet.error.servlet_name';

  readonly #path: string;

  /** @internal */
  constructor(path: string) {
    this.#path = path;
  }

  /** Discards what was written so far and lets the path answer. Await it: afterwards the response is closed. */
  forward(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return request.getServletContext().forward(request, response, this.#path);
  }
}
