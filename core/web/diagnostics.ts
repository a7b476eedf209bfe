import { channel } from 'node:diagnostics_channel';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  RESOLVED_BY_ATTRIBUTE,
  RESOLVING_METHOD_ATTRIBUTE,
} from './requestAttributes.js';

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

type Exchange = [request: HttpServletRequest, response: HttpServletResponse, handler: object | null];

function eventOf(...[request, response, handler]: Exchange): DispatchEvent {
  const pattern = request.getAttribute<string>(BEST_MATCHING_PATTERN_ATTRIBUTE);
  return { request, response, handler, route: pattern === null ? null : request.getContextPath() + pattern };
}

export function publishDispatch(
  request: HttpServletRequest,
  response: HttpServletResponse,
  handler: object,
): void {
  request.observer?.handlerFound(request, handler);
  if (DISPATCH.hasSubscribers) DISPATCH.publish(eventOf(request, response, handler));
}

export function publishError(error: Error, ...exchange: Exchange): void {
  if (ERROR.hasSubscribers) ERROR.publish({ ...eventOf(...exchange), error } satisfies DispatchErrorEvent);
}

export function publishResolution(error: Error, ...exchange: Exchange): void {
  if (!RESOLUTION.hasSubscribers) return;
  RESOLUTION.publish({
    ...eventOf(...exchange),
    error,
    ...resolutionOf(exchange[0]),
  } satisfies ResolutionEvent);
}

/** Who answered the error that the resolvers were last asked about. */
export function resolutionOf(request: HttpServletRequest): Pick<ResolutionEvent, 'resolver' | 'method'> {
  return {
    resolver: request.getAttribute<object>(RESOLVED_BY_ATTRIBUTE),
    method: request.getAttribute<object>(RESOLVING_METHOD_ATTRIBUTE)?.toString() ?? null,
  };
}
