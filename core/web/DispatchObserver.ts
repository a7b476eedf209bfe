import type { HttpServletRequest } from './HttpServletRequest.js';
import type { ModelAndView } from './ModelAndView.js';

/** Sees what one request's dispatches decide, which the response does not show. It is how `MockMvc` knows. */
export interface DispatchObserver {
  /** The form and the session are loaded, and no filter has run. */
  started(request: HttpServletRequest): void;
  handlerFound(request: HttpServletRequest, handler: object): void;
  /** The handler has returned, or a resolver has dealt with `resolved`. */
  resultKnown(request: HttpServletRequest, mv: ModelAndView | null, resolved: Error | null): void;
  /** The filters have returned, or thrown `escaped`. An error page may follow. */
  ended(request: HttpServletRequest, escaped: Error | null): void;
}
