import { NoResourceFoundException } from '../../core/web/exceptions/mappingExceptions.js';
import { type HttpRequestHandler, SERVES_RESOURCES } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE } from '../../core/web/requestAttributes.js';

/** As in Boot, this is mapped last of all to `/**`, so it is what reports a request that nothing else claimed. */
export class ResourceHttpRequestHandler implements HttpRequestHandler {
  readonly [SERVES_RESOURCES] = true;

  handleRequest(request: HttpServletRequest): void {
    const path = request.getAttribute<string>(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE) ?? '';
    throw new NoResourceFoundException(request.getMethod(), request.getRequestURI(), path);
  }
}
