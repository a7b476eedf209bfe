import { channel } from 'node:diagnostics_channel';
import type { DispatchObserver } from './DispatchObserver.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import { BEST_MATCHING_PATTERN_ATTRIBUTE } from '../request/requestAttributes.js';

/** Published on `dispatcher-servlet:dispatch` once a handler is chosen, for forwards and error pages too. */
export interface DispatchEvent {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  /** Null if none had been chosen, or if the error came from outside the handler's reach. */
  readonly handler: object | null;
  /** The pattern that matched, with the context path: `/shop/users/{id}`. Null if none did. */
  readonly route: string | null;
}

/** Published on `dispatcher-servlet:error` before the resolvers are asked, and for an error that they never see. */
export interface DispatchErrorEvent extends DispatchEvent {
  readonly error: Error;
}

/** Published on `dispatcher-servlet:resolution` after the resolvers have been asked. */
export interface ResolutionEvent extends DispatchErrorEvent {
  /** The `HandlerExceptionResolver` that answered. Null if none did. */
  readonly resolver: object | null;
  /** The `@ExceptionHandler` method that answered, as `Class.method`. */
  readonly method: string | null;
}

const DISPATCH = channel('dispatcher-servlet:dispatch');
const ERROR = channel('dispatcher-servlet:error');
const RESOLUTION = channel('dispatcher-servlet:resolution');

/** Publishes on the diagnostics channels. It makes an event only for a channel that has a subscriber. */
export const DIAGNOSTICS: DispatchObserver = {
  handlerFound(request, response, handler) {
    if (DISPATCH.hasSubscribers)
      DISPATCH.publish({ request, response, handler, route: routeOf(request) } satisfies DispatchEvent);
  },
  failed(failure) {
    if (ERROR.hasSubscribers)
      ERROR.publish({ ...failure, route: routeOf(failure.request) } satisfies DispatchErrorEvent);
  },
  resolversAsked(failure, resolver, method) {
    if (!RESOLUTION.hasSubscribers) return;
    RESOLUTION.publish({
      ...failure,
      route: routeOf(failure.request),
      resolver,
      method: method?.toString() ?? null,
    } satisfies ResolutionEvent);
  },
};

function routeOf(request: HttpServletRequest): string | null {
  const pattern = request.getAttribute<string>(BEST_MATCHING_PATTERN_ATTRIBUTE);
  return pattern === null ? null : request.getContextPath() + pattern;
}
