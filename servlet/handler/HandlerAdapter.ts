import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';

/** Knows how to call one kind of handler. It is why the dispatcher can treat any object as a handler. */
export interface HandlerAdapter {
  /** The dispatcher calls a handler through the first adapter that says true. */
  supports(handler: object): boolean;
  /** Returns what to render, or nothing if the response has been written. */
  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
  ): Awaitable<ModelAndView | null | undefined>;
  /** When the handler's resource last changed, or -1 if it cannot tell. */
  getLastModified?(request: HttpServletRequest, handler: object): Awaitable<Date | number>;
  /** Called at start-up for each mapped handler, to work out ahead what can be, and to refuse what cannot work. */
  prepareFor?(handler: object): void;
}
