import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import type { ModelAndView } from '../model/ModelAndView.js';

/**
 * A call that the dispatcher makes of a strategy. Its subject is the interceptor, the handler or the resolver; for
 * `view` it is the `ModelAndView`, and for `mapping` the request.
 */
export type Stage =
  'mapping' | 'preHandle' | 'handler' | 'postHandle' | 'resolver' | 'view' | 'afterCompletion';

/** An error, and where it came up. The handler is null if none had been chosen, or if it had no part in the error. */
export interface Failure {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly handler: object | null;
  readonly error: Error;
}

/**
 * Sees what one request's dispatches decide, forwards and the error page included, and changes none of it. The
 * diagnostics channels, the development page and `MockMvc` are each one of these.
 */
export interface DispatchObserver {
  /** The form and the session are loaded, and no filter has run. */
  started?(request: HttpServletRequest): void;
  handlerFound?(request: HttpServletRequest, response: HttpServletResponse, handler: object): void;
  /** Makes the call, once, and returns or throws just what that does. */
  around?<T>(stage: Stage, subject: object, call: () => T): T;
  /** The resolvers are about to be asked, or the error has come out of the filters without their seeing it. */
  failed?(failure: Failure): void;
  /** `resolver` is the one that answered, if any, and `method` the `@ExceptionHandler` that it called. */
  resolversAsked?(failure: Failure, resolver: object | null, method: object | null): void;
  /** The handler has returned, or a resolver has dealt with `resolved`. */
  resultKnown?(request: HttpServletRequest, mv: ModelAndView | null, resolved: Error | null): void;
  /** The filters have returned, or thrown `escaped`. An error page may follow. */
  ended?(request: HttpServletRequest, escaped: Error | null): void;
}
