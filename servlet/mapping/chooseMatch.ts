import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { CorsConfiguration } from '../cors/CorsConfiguration.js';
import { CorsUtils } from '../cors/CorsUtils.js';
import type { Route } from './MappingRegistry.js';
import type { RequestMappingInfo } from './RequestMappingInfo.js';

/** A route that a request satisfies. `mapping` is the registered one, narrowed to what the request meets. */
export interface Match {
  readonly mapping: RequestMappingInfo;
  readonly route: Route;
}

/** Negative if the first mapping is the better match; 0 if neither is. */
export type MappingComparator = (a: RequestMappingInfo, b: RequestMappingInfo) => number;

/**
 * The best of several matches. A preflight does not tell the headers of the request to come, so several may
 * remain. If each has a policy, it is granted, and the request itself is checked against the one that it reaches.
 * @throws ServletException if two are equally good
 */
export function chooseMatch(
  matches: Match[],
  compare: MappingComparator,
  request: HttpServletRequest,
): Match {
  const [best, next] = matches.sort((a, b) => compare(a.mapping, b.mapping)) as [Match, Match];
  if (CorsUtils.isPreFlightRequest(request)) {
    if (!matches.every(({ route }) => route.cors)) return best;
    const handlerMethod = new UndecidedPreflight(best.route.handlerMethod);
    return { mapping: best.mapping, route: { ...best.route, handlerMethod } };
  }
  if (compare(best.mapping, next.mapping) !== 0) return best;
  const rivals = `${best.route.handlerMethod}, ${next.route.handlerMethod}`;
  throw new ServletException(
    `Ambiguous handler methods mapped for '${request.getRequestURI()}': {${rivals}}`,
  );
}

/** It is never called: in a preflight a handler is only asked for its policy. */
class UndecidedPreflight extends HandlerMethod {
  constructor(likeliest: HandlerMethod) {
    super(likeliest.getBean(), likeliest.getName());
  }

  getCorsConfiguration(): CorsConfiguration {
    const permitAll = new CorsConfiguration();
    permitAll.addAllowedOriginPattern('*');
    permitAll.addAllowedMethod('*');
    permitAll.addAllowedHeader('*');
    permitAll.setAllowCredentials(true);
    return permitAll;
  }
}
