import { HandlerMethod } from '../../../core/method/HandlerMethod.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
} from '../../../core/web/request/requestAttributes.js';
import { BasicErrorController } from '../../error/BasicErrorController.js';
import type { HandlerMapping } from '../../handler/HandlerMapping.js';
import { SimpleUrlHandlerMapping } from '../../mapping/SimpleUrlHandlerMapping.js';
import { ResourceHttpRequestHandler } from '../../resource/ResourceHttpRequestHandler.js';

const EVERYTHING = '/**';

/**
 * Whether some mapping claims a request. One that throws, as for a 405 or a 415, has claimed it. What every
 * application has without asking claims nothing: the error page, and static files at `/**` when there is no such file.
 */
export async function claimsRequest(
  mappings: readonly HandlerMapping[],
  request: HttpServletRequest,
): Promise<boolean> {
  try {
    for (const mapping of mappings) {
      const handler = (await mapping.getHandler(request))?.getHandler();
      if (!handler) continue;
      if (handler instanceof HandlerMethod) return handler.getBeanType() !== BasicErrorController;

      const files = catchAllFilesOf(mapping, request);
      if (!files) return true;
      const path = request.getAttribute<string>(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE) ?? '';
      return (await files.findResource(path)) !== null;
    }
    return false;
  } catch {
    // The real dispatch meets the same error, and has the resolvers to give it to.
    return true;
  }
}

/** Looked up in the mapping's table, because for a CORS preflight the chain holds another handler. */
function catchAllFilesOf(
  mapping: HandlerMapping,
  request: HttpServletRequest,
): ResourceHttpRequestHandler | null {
  if (!(mapping instanceof SimpleUrlHandlerMapping)) return null;
  if (request.getAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE) !== EVERYTHING) return null;
  const handler = mapping.getUrlMap().get(EVERYTHING);
  return handler instanceof ResourceHttpRequestHandler ? handler : null;
}
