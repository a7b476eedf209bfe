import type { Awaitable } from '../core/lang/types.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../core/web/model/ModelAndView.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';

/** Turns an error from mapping, an interceptor or a handler into an answer. The dispatcher asks each in order. */
export interface HandlerExceptionResolver {
  /**
   * Returns a `ModelAndView` to render, an empty one when it has written the response itself, or nothing to let
   * the next resolver try. If it throws, no other resolver is asked and the new error goes to the error page.
   *
   * @param handler the handler that was chosen, or null if the error came before that
   */
  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined>;

  /** Called at start-up for each mapped handler, to work out ahead what can be, and to refuse what cannot work. */
  prepareFor?(handler: object): void;

  /**
   * Says what `resolveException` would do and why, for `app.explain` and the development page. It answers at once and
   * changes nothing; nothing means "it depends on the request". An inherited verdict is not used for a subclass that
   * overrides the methods which decide.
   */
  explainException?(question: ErrorQuestion): ResolverVerdict | null | undefined;
}
