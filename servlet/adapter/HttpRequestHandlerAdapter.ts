import { type Awaitable, andThen, hasMethods } from '../../core/lang/types.js';
import type { HttpRequestHandler } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { HandlerAdapter } from '../handler/HandlerAdapter.js';

/** Calls an `HttpRequestHandler`, which writes the response itself. */
export class HttpRequestHandlerAdapter implements HandlerAdapter {
  supports(handler: object): boolean {
    return hasMethods<HttpRequestHandler>(handler, 'handleRequest');
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, handler: object): Awaitable<null> {
    return andThen((handler as HttpRequestHandler).handleRequest(request, response), () => null);
  }

  getLastModified(request: HttpServletRequest, handler: object): Awaitable<Date | number> {
    return (handler as HttpRequestHandler).getLastModified?.(request) ?? -1;
  }
}
