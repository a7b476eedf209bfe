import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HandlerInterceptor } from '../handler/HandlerInterceptor.js';
import { spellingsOf } from '../pattern/pathSpellings.js';
import type { PathPattern } from '../pattern/PathPattern.js';
import { parseRoute } from '../pattern/parseRoute.js';

/** An interceptor for some paths only. As a bean, it applies to every handler mapping. */
export class MappedInterceptor {
  readonly #include: readonly PathPattern[];
  readonly #exclude: readonly PathPattern[];
  readonly #interceptor: HandlerInterceptor;

  /** No include patterns means every path. An exclude pattern beats an include pattern. */
  constructor(includePatterns: readonly string[] | null, interceptor: HandlerInterceptor);
  constructor(
    includePatterns: readonly string[] | null,
    excludePatterns: readonly string[] | null,
    interceptor: HandlerInterceptor,
  );
  constructor(
    include: readonly string[] | null,
    ...rest: [HandlerInterceptor] | [readonly string[] | null, HandlerInterceptor]
  ) {
    const [exclude, interceptor] = rest.length === 1 ? [null, rest[0]] : rest;
    const parse = (text: string): PathPattern =>
      parseRoute(text, `The interceptor ${interceptor.constructor.name}`);
    this.#include = (include ?? []).map(parse);
    this.#exclude = (exclude ?? []).map(parse);
    this.#interceptor = interceptor;
  }

  /** Null if it is for every path that is not excluded. */
  getIncludePathPatterns(): string[] | null {
    return this.#include.length > 0 ? this.#include.map(String) : null;
  }

  /** Null if it has none. */
  getExcludePathPatterns(): string[] | null {
    return this.#exclude.length > 0 ? this.#exclude.map(String) : null;
  }

  getInterceptor(): HandlerInterceptor {
    return this.#interceptor;
  }

  /** Matches the same parsed path that the handler was chosen by. If that has two spellings, either is enough. */
  matches(request: HttpServletRequest): boolean {
    if (this.#include.length === 0 && this.#exclude.length === 0) return true;
    for (const segments of spellingsOf(request)) {
      if (anyMatches(this.#exclude, segments)) continue;
      if (this.#include.length === 0 || anyMatches(this.#include, segments)) return true;
    }
    return false;
  }
}

/** The bean that lists the interceptors which an application puts on every mapping. */
export const GLOBAL_INTERCEPTORS_BEAN = 'globalInterceptors';

export function findGlobalInterceptors(
  context: ApplicationContext,
): (HandlerInterceptor | MappedInterceptor)[] {
  return context.containsBean(GLOBAL_INTERCEPTORS_BEAN)
    ? context.getBean(GLOBAL_INTERCEPTORS_BEAN)
    : registryOf(context).sort(context.getBeans().filter((bean) => bean instanceof MappedInterceptor));
}

function anyMatches(patterns: readonly PathPattern[], segments: readonly string[]): boolean {
  for (const pattern of patterns) if (pattern.matches(segments)) return true;
  return false;
}
