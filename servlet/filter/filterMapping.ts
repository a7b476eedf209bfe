import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { classOf, hasMethods } from '../../core/lang/types.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { Filter } from './Filter.js';
import { FilterRegistrationBean } from './FilterRegistrationBean.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

/** Gives a bare filter the default registration, and refuses one that could not run. */
export function toRegistration(given: Filter | FilterRegistrationBean): FilterRegistrationBean {
  const registration = given instanceof FilterRegistrationBean ? given : new FilterRegistrationBean(given);
  const filter: object = registration.getFilter();
  const method = filter instanceof OncePerRequestFilter ? 'doFilterInternal' : 'doFilter';
  if (hasMethods<Record<string, unknown>>(filter, method)) return registration;

  const { name } = typeof filter === 'function' ? filter : classOf(filter);
  let fix = `Write ${method}(request, response, chain).`;
  if (typeof filter === 'function')
    fix = 'Pass an instance, or wrap middleware in a ConnectMiddlewareFilter.';
  else if (method === 'doFilter' && 'doFilterInternal' in filter) fix = 'Extend OncePerRequestFilter.';
  throw new ConfigurationError(
    'DS_INVALID_FILTER',
    `${name} is given as a filter, but has no ${method}(). ${fix}`,
  );
}

/** Whether a filter is for the current dispatch of a request. */
export function appliesTo(registration: FilterRegistrationBean, request: HttpServletRequest): boolean {
  if (!registration.isEnabled()) return false;
  if (!registration.determineDispatcherTypes().includes(request.getDispatcherType())) return false;
  const patterns = registration.getUrlPatterns();
  if (patterns.length === 0) return true;
  // Tomcat matches the normalized path and Spring the literal one. Trying both leaves no URL between the two.
  const { path } = exchangeOf(request).dispatch;
  const spellings = [path.normalized, `/${path.segments.join('/')}`];
  return patterns.some((pattern) => spellings.some((spelling) => matchesUrlPattern(pattern, spelling)));
}

export function matchesUrlPattern(pattern: string, path: string): boolean {
  if (pattern.endsWith('/*')) return `${path}/`.startsWith(pattern.slice(0, -1));
  return pattern.startsWith('*') ? path.endsWith(pattern.slice(1)) : path === pattern;
}
