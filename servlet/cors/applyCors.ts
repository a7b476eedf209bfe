import type { HttpRequestHandler } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HandlerExecutionChain } from '../HandlerExecutionChain.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import type { CorsConfiguration } from './CorsConfiguration.js';
import { CorsUtils } from './CorsUtils.js';
import { processCorsRequest } from './processCorsRequest.js';

/** Takes the real handler's place in a preflight. The interceptor has said all there is to say. */
const PREFLIGHT_HANDLER: HttpRequestHandler = { handleRequest() {} };

/** Puts the CORS check ahead of a chain's interceptors, and sees that a preflight never runs the handler. */
export function applyCors(
  chain: HandlerExecutionChain,
  config: CorsConfiguration | null | undefined,
  request: HttpServletRequest,
): HandlerExecutionChain {
  const isPreFlight = CorsUtils.isPreFlightRequest(request);
  if (!config && !isPreFlight) return chain;

  const check: HandlerInterceptor = {
    preHandle: (request, response) => !config || processCorsRequest(config, request, response),
  };
  const handler = isPreFlight ? PREFLIGHT_HANDLER : chain.getHandler();
  return new HandlerExecutionChain(handler, [check, ...chain.getInterceptorList()]);
}
