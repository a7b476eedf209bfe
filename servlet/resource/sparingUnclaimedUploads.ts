import { isResourceHandler } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { MultipartRequest } from '../../core/web/multipart/MultipartRequest.js';
import type { HandlerMapping } from '../handler/HandlerMapping.js';
import type { MultipartResolver } from '../multipart/MultipartResolver.js';

/**
 * An upload is normally read before its handler is known. With a fallback listener the mappings are asked first,
 * so that an upload for the listener reaches it unread, whatever its size.
 */
export function sparingUnclaimedUploads(
  resolver: MultipartResolver,
  mappings: readonly HandlerMapping[],
): MultipartResolver {
  return {
    isMultipart: (request) => resolver.isMultipart(request),
    resolveMultipart: async (request) =>
      (await isUnclaimed(request, mappings)) ? new MultipartRequest([]) : resolver.resolveMultipart(request),
    cleanupMultipart: (request) => resolver.cleanupMultipart?.(request),
  };
}

async function isUnclaimed(
  request: HttpServletRequest,
  mappings: readonly HandlerMapping[],
): Promise<boolean> {
  try {
    for (const mapping of mappings) {
      const chain = await mapping.getHandler(request);
      if (chain) return isResourceHandler(chain.getHandler());
    }
  } catch {
    // A mapping knows the path, and may yet find the parameters that it wants among the parts.
  }
  return false;
}
