import { ServerHttpRequest } from '../../core/converter/serverHttpMessages.js';
import { NoHandlerFoundException } from '../../core/web/exceptions/mappingExceptions.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';

export function noHandlerFor(request: HttpServletRequest): NoHandlerFoundException {
  const headers = new ServerHttpRequest(request).getHeaders();
  return new NoHandlerFoundException(request.getMethod(), request.getRequestURI(), headers);
}
