import { atOnce } from '../../lang/synchronous.js';
import { type Awaitable, hasMethods } from '../../lang/types.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';

/** Turns a model into a response. One instance serves many requests at once, so it keeps no state of theirs. */
export interface View {
  render(
    model: Map<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;
  /** What it produces, for choosing among views by `Accept`. */
  getContentType?(): string | null;
  /** A redirect is given only the attributes meant for it, and never the whole model. */
  isRedirectView?(): boolean;
}

export const REDIRECT_URL_PREFIX = 'redirect:';
export const FORWARD_URL_PREFIX = 'forward:';

export function isView(value: unknown): value is View {
  return hasMethods<View>(value, 'render');
}

export function isRedirect(view: View | string | null): boolean {
  return typeof view === 'string'
    ? view.startsWith(REDIRECT_URL_PREFIX)
    : atOnce(view?.isRedirectView?.(), "A view's isRedirectView") === true;
}
