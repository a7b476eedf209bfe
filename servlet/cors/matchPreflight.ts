import { UnsatisfiedServletRequestParameterException } from '../../core/web/exceptions/ServletRequestBindingException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { PathPattern } from '../pattern/PathPattern.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import type { Route } from '../mapping/RouteMatch.js';
import { CorsConfiguration } from './CorsConfiguration.js';
import type { CorsConfigurationSource } from './CorsConfigurationSource.js';
import { requestedMethodOf } from './CorsUtils.js';

const PERMIT_ALL = new CorsConfiguration();
PERMIT_ALL.addAllowedOriginPattern('*');
PERMIT_ALL.addAllowedMethod('*');
PERMIT_ALL.addAllowedHeader('*');
PERMIT_ALL.setAllowCredentials(true);

/**
 * Finds the policy for a preflight among the routes for its path. A preflight tells the method and the query of
 * the request to come, but not its headers, so several routes may remain. If each has a policy, the preflight is
 * granted, and the request itself is then checked against the one that it reaches.
 */
export function matchPreflight(
  routes: readonly Route[],
  request: HttpServletRequest,
  policyOf: (info: RequestMappingInfo) => CorsConfiguration | undefined,
): CorsConfigurationSource | null {
  if (routes.length === 0) return null;
  const method = requestedMethodOf(request)!;
  const byMethod = routes.filter(({ info }) => takes(info, method));
  const matches = byMethod.filter(({ info }) => info.params.matches(request));
  if (byMethod.length > 0 && matches.length === 0) {
    const conditions = byMethod.map(({ info }) => info.params.expressions.map(({ text }) => text));
    throw new UnsatisfiedServletRequestParameterException(conditions, request.getParameterMap());
  }

  const literal = matches.filter(({ pattern }) => !pattern.hasPatternSyntax());
  const ranked = (literal.length > 0 ? literal : matches).sort(bySpecificity);
  const policies = [...new Set(ranked.map(({ info }) => info))].map(policyOf);
  const policy = policies.length > 1 && policies.every(Boolean) ? PERMIT_ALL : policies[0];
  return { getCorsConfiguration: () => policy };
}

function takes({ methods }: RequestMappingInfo, method: string): boolean {
  return methods.length === 0 || methods.includes(method) || (method === 'HEAD' && methods.includes('GET'));
}

function bySpecificity(a: Route, b: Route): number {
  return (
    PathPattern.compare(a.pattern, b.pattern) ||
    a.info.params.compareTo(b.info.params) ||
    Math.sign(b.info.methods.length) - Math.sign(a.info.methods.length)
  );
}
