import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { splitList } from '../../core/http/mediaTypeSyntax.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { outputOf } from '../../core/web/response/ResponseOutput.js';
import type { CorsConfiguration } from './CorsConfiguration.js';
import { CorsUtils, isMalformedOrigin, requestedMethodOf } from './CorsUtils.js';
import { boot3Of } from '../../core/web/exchange/Exchange.js';

const ALLOW_ORIGIN = 'Access-Control-Allow-Origin';
const VARIES_BY = ['Origin', 'Access-Control-Request-Method', 'Access-Control-Request-Headers'];

/** Applies a CORS policy to a request. */
export interface CorsProcessor {
  /** False if the request is refused, and the response says so. A null `config` means that no policy applies. */
  processRequest(
    config: CorsConfiguration | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): boolean;
}

/**
 * If a request is allowed, the response gets the headers that tell the browser so, and keeps them through any
 * later error. If not, the response is a finished 403.
 */
export class DefaultCorsProcessor implements CorsProcessor {
  processRequest(
    config: CorsConfiguration | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): boolean {
    if (!config && !boot3Of(request)?.processesCorsWithoutPolicy) return true;
    // Even without an `Origin`: a cache must not give this answer to a request that has one.
    const present = splitList(response.getHeaders(HttpHeaders.VARY).join());
    for (const name of VARIES_BY) if (!present.includes(name)) response.addHeader(HttpHeaders.VARY, name);

    // A filter, or the dispatch before a forward or an error page, may have granted it already.
    if (!CorsUtils.isCorsRequest(request) || response.containsHeader(ALLOW_ORIGIN)) return true;

    if (!config && !CorsUtils.isPreFlightRequest(request)) return true;

    const granted = config && grant(config, request);
    if (granted) {
      for (const [name, value] of Object.entries(granted)) if (value) response.setHeader(name, value);
      return true;
    }
    response.setStatus(HttpStatus.FORBIDDEN);
    outputOf(response).append('Invalid CORS request');
    outputOf(response).close();
    return false;
  }
}

/** The headers that grant the request, of which the empty ones are not to be sent; or null. */
function grant(config: CorsConfiguration, request: HttpServletRequest): Record<string, string> | null {
  const isPreFlight = CorsUtils.isPreFlightRequest(request);
  const requestOrigin = request.getHeader('Origin')!;
  const origin = isMalformedOrigin(requestOrigin) ? null : config.checkOrigin(requestOrigin);
  const methods = config.checkHttpMethod(isPreFlight ? requestedMethodOf(request)! : request.getMethod());
  const headers = config.checkHeaders(
    isPreFlight ? splitList(request.getHeaders('Access-Control-Request-Headers').join()) : [],
  );
  if (!origin || !methods || !headers) return null;

  const asksForPrivateNetwork =
    request.getHeader('Access-Control-Request-Private-Network')?.toLowerCase() === 'true';
  return {
    [ALLOW_ORIGIN]: origin,
    'Access-Control-Allow-Methods': isPreFlight ? methods.join() : '',
    'Access-Control-Allow-Headers': headers.join(', '),
    'Access-Control-Expose-Headers': config.getExposedHeaders().join(', '),
    'Access-Control-Allow-Credentials': config.getAllowCredentials() ? 'true' : '',
    'Access-Control-Allow-Private-Network':
      asksForPrivateNetwork && config.getAllowPrivateNetwork() ? 'true' : '',
    'Access-Control-Max-Age': isPreFlight ? String(config.getMaxAge() ?? '') : '',
  };
}
