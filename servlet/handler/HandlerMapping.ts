import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  URI_TEMPLATE_VARIABLES_ATTRIBUTE,
} from '../../core/web/request/requestAttributes.js';
import type { HandlerExecutionChain } from './HandlerExecutionChain.js';

/** Finds the handler for a request. The dispatcher asks each mapping in order. */
export interface HandlerMapping {
  /** Nothing means "ask the next". It throws for a request that is its own but cannot be served, as for a 405. */
  getHandler(request: HttpServletRequest): Awaitable<HandlerExecutionChain | null | undefined>;
  /** Every handler that it can return, if it knows them, so that they can be checked at start-up. */
  getHandlers?(): Iterable<object>;
}

/** The names of the request attributes that a mapping sets, for `request.getAttribute`. */
export const HandlerMapping = Object.freeze({
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  URI_TEMPLATE_VARIABLES_ATTRIBUTE,
});
