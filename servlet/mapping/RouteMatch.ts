import type { MediaType } from '../../core/http/MediaType.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { ConsumesRequestCondition } from './condition/ConsumesRequestCondition.js';
import type { ProducesRequestCondition } from './condition/ProducesRequestCondition.js';
import { PathPattern } from '../pattern/PathPattern.js';
import type { RequestMappingInfo } from './RequestMappingInfo.js';

/** One pattern of one mapping. */
export interface Route {
  readonly pattern: PathPattern;
  readonly info: RequestMappingInfo;
}

/** What the client accepts, or null if its header is malformed. A function, since most routes never ask. */
export type Accepted = (request: HttpServletRequest) => readonly MediaType[] | null;

/** A route that a request satisfies, with how well it does, so that rivals can be ranked. */
export class RouteMatch {
  private constructor(
    readonly route: Route,
    readonly variables: Record<string, string>,
    readonly methodRank: number,
    readonly consumes: ConsumesRequestCondition,
    readonly produces: ProducesRequestCondition,
  ) {}

  /** Null if any condition fails. */
  static of(
    route: Route,
    segments: readonly string[],
    request: HttpServletRequest,
    accepted: Accepted,
  ): RouteMatch | null {
    const { pattern, info } = route;
    const methodRank = info.rankMethod(request);
    const variables = methodRank >= 0 ? pattern.matchAndExtract(segments) : null;
    if (!variables || !info.params.matches(request) || !info.headers.matches(request)) return null;

    const consumes = info.consumes.getMatchingCondition(request);
    const produces = consumes && matchProduces(info, request, accepted);
    return produces && new RouteMatch(route, variables, methodRank, consumes, produces);
  }

  /** Negative if this is the better match; 0 if neither is. The first difference decides. */
  compareTo(other: RouteMatch, request: HttpServletRequest, accepted: Accepted): number {
    const [mine, theirs] = [this.route, other.route];
    const byMethod = other.methodRank - this.methodRank;
    return (
      Number(isDirect(theirs, request)) - Number(isDirect(mine, request)) ||
      (request.getMethod() === 'HEAD' ? byMethod : 0) ||
      PathPattern.compare(mine.pattern, theirs.pattern) ||
      mine.info.params.compareTo(theirs.info.params) ||
      mine.info.headers.compareTo(theirs.info.headers) ||
      this.consumes.compareTo(other.consumes) ||
      this.produces.compareTo(other.produces, accepted(request) ?? []) ||
      byMethod
    );
  }
}

/** A literal route beats every pattern, provided that the URL spells it without escapes. */
function isDirect({ pattern }: Route, request: HttpServletRequest): boolean {
  return !pattern.hasPatternSyntax() && !/(^|\/)[^/;]*%/.test(request.dispatch.path.pathWithinApplication);
}

export function matchProduces(
  { produces }: RequestMappingInfo,
  request: HttpServletRequest,
  accepted: Accepted,
): ProducesRequestCondition | null {
  if (produces.isEmpty) return produces;
  const mediaTypes = accepted(request);
  return mediaTypes && produces.getMatchingCondition(mediaTypes);
}
