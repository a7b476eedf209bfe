import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { memoize } from '../../core/lang/lazily.js';
import { hasMethods } from '../../core/lang/types.js';
import type { Filter } from '../filter/Filter.js';
import { matchesUrlPattern } from '../filter/filterMapping.js';
import { FilterRegistrationBean } from '../filter/FilterRegistrationBean.js';
import type { HandlerInterceptor } from '../handler/HandlerInterceptor.js';
import { MappedInterceptor } from '../mapping/MappedInterceptor.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import { PathPattern } from '../pattern/PathPattern.js';

const patternsOf = memoize((interceptor: MappedInterceptor) => {
  const parse = (texts: string[] | null): PathPattern[] =>
    texts?.map((text) => PathPattern.parse(text)) ?? [];
  return {
    include: parse(interceptor.getIncludePathPatterns()),
    exclude: parse(interceptor.getExcludePathPatterns()),
  };
});

/** The interceptors that some request for a route may meet. */
export function interceptorsOf(
  info: RequestMappingInfo,
  all: readonly (HandlerInterceptor | MappedInterceptor)[],
): object[] {
  const routes = info.getPathPatternsCondition().getPatterns();
  return all.flatMap((each) => {
    if (!(each instanceof MappedInterceptor)) return [each];
    const { include, exclude } = patternsOf(each);
    const isIncluded = (path: string[]): boolean =>
      (include.length === 0 || include.some((own) => own.matches(path))) &&
      !exclude.some((own) => own.matches(path));
    // `/files/secret` is for one of the requests that `/files/{name}` takes.
    const applies = (route: PathPattern): boolean =>
      [route, ...include]
        .map(sampleOf)
        .some((path, index) => (index === 0 || route.matches(path)) && isIncluded(path));
    return routes.some(applies) ? [each.getInterceptor()] : [];
  });
}

/** Every filter of the application, each with its registration. */
export function registrationsIn(context: ApplicationContext): FilterRegistrationBean[] {
  const beans = context.getBeans();
  const registrations = beans.filter((bean) => bean instanceof FilterRegistrationBean);
  const bare = beans.filter(
    (bean): bean is Filter =>
      hasMethods<Filter>(bean, 'doFilter') && !registrations.some((each) => each.getFilter() === bean),
  );
  return [...registrations, ...bare.map((filter) => new FilterRegistrationBean(filter))].filter(
    (each) => each.isEnabled() && each.determineDispatcherTypes().includes('REQUEST'),
  );
}

export function filtersOf(
  info: RequestMappingInfo,
  registrations: readonly FilterRegistrationBean[],
): object[] {
  const paths = info
    .getPathPatternsCondition()
    .getPatterns()
    .map((each) => `/${sampleOf(each).join('/')}`);
  const applies = (patterns: readonly string[]): boolean =>
    patterns.length === 0 ||
    patterns.some((pattern) => paths.some((path) => matchesUrlPattern(pattern, path)));
  return registrations.filter((each) => applies(each.getUrlPatterns())).map((each) => each.getFilter());
}

/** The segments of a path that the pattern matches, near enough. */
function sampleOf(pattern: PathPattern): string[] {
  return pattern
    .toString()
    .replace(/\{(?:[^{}]|\{[^{}]*\})*\}|\*+|\?/g, '0')
    .split('/')
    .slice(1);
}
