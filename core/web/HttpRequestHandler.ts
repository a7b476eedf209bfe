import type { Awaitable } from '../lang/types.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';

/** The plainest kind of handler: it writes the response itself. Map one with a `SimpleUrlHandlerMapping`. */
export interface HttpRequestHandler {
  handleRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  /** When the resource last changed, or -1. With it, the dispatcher answers 304 without calling the handler. */
  getLastModified?(request: HttpServletRequest): Awaitable<Date | number>;
}

/** Marks the handler of static resources, which resolvers have to recognize from a layer below it. */
export const SERVES_RESOURCES = Symbol('servesResources');

export function isResourceHandler(handler: object | null): boolean {
  return handler !== null && SERVES_RESOURCES in handler;
}
