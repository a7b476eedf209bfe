import type { Awaitable } from '../../core/lang/types.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { MultipartRequest } from '../../core/web/multipart/MultipartRequest.js';
import { attachParts } from '../../core/web/exchange/requestParts.js';

/** Reads multipart bodies for the dispatcher. The container deletes the parts when the request is over. */
export interface MultipartResolver {
  /** False leaves the body to the handler. It must not read the body. */
  isMultipart(request: HttpServletRequest): boolean;
  /** Called once for a request. What it throws goes to the exception resolvers, and must leave no file behind. */
  resolveMultipart(request: HttpServletRequest): Awaitable<MultipartRequest>;
  /** Called when the dispatch that had the request resolved is over, to release anything of the resolver's own. */
  cleanupMultipart?(request: HttpServletRequest): Awaitable<void>;
}

/** A body can be read only once, so a filter, the dispatcher and each forward share one outcome. */
export function resolveMultipartOnce(
  resolver: MultipartResolver,
  request: HttpServletRequest,
): Promise<void> {
  const resolve = async (): Promise<void> => attachParts(request, await resolver.resolveMultipart(request));
  return (exchangeOf(request).multipartResolution ??= resolve());
}
