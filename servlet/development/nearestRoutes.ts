import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import { type Accepted, matchProduces } from '../mapping/RouteMatch.js';
import type { PathPattern } from '../pattern/PathPattern.js';

export interface NearRoute {
  readonly route: string;
  readonly handler: string;
  /** Each condition that the request did not meet. */
  readonly missed: readonly string[];
}

const MOST_ROUTES = 5;
const LONGEST_COMPARED = 200;

export function describeRoute({ methods }: RequestMappingInfo, pattern: PathPattern): string {
  return `${methods.join('|') || 'ANY'} ${pattern}`;
}

/** The routes that an unmapped request came closest to. */
export function nearestRoutes(
  mappings: readonly RequestMappingInfo[],
  request: HttpServletRequest,
  accepted: Accepted,
): NearRoute[] {
  const { segments } = request.dispatch.path;
  return mappings
    .flatMap((info) =>
      info.patterns
        .filter((pattern) => pattern.getPatternString() !== '')
        .map((pattern) => {
          const missed = missedConditions(info, request, accepted);
          const distance = pattern.matches(segments) ? 0 : distanceBetween(segments, pattern);
          if (distance > 0) missed.unshift(whyPathMisses(segments, pattern));
          return {
            route: describeRoute(info, pattern),
            handler: info.handlerMethod.toString(),
            missed,
            distance,
          };
        }),
    )
    .sort((a, b) => a.distance - b.distance || a.missed.length - b.missed.length)
    .slice(0, MOST_ROUTES);
}

function missedConditions(
  info: RequestMappingInfo,
  request: HttpServletRequest,
  accepted: Accepted,
): string[] {
  const holds = (test: () => unknown): boolean => {
    try {
      return Boolean(test());
    } catch {
      // Parameters that cannot be read meet no condition.
      return false;
    }
  };
  const conditions: [unknown, () => unknown][] = [
    [`method ${info.methods.join(' or ')}`, () => info.rankMethod(request) >= 0],
    [info.params, () => info.params.matches(request)],
    [info.headers, () => info.headers.matches(request)],
    [info.consumes, () => info.consumes.getMatchingCondition(request)],
    [info.produces, () => matchProduces(info, request, accepted)],
  ];
  return conditions.filter(([, test]) => !holds(test)).map(([condition]) => `needs ${condition}`);
}

function whyPathMisses(segments: readonly string[], pattern: PathPattern): string {
  if (segments.at(-1) === '' && pattern.matches(segments.slice(0, -1)))
    return 'path: it has no trailing slash';
  if (pattern.matches([...segments, ''])) return 'path: it ends in a slash';

  const parts = partsOf(pattern);
  const position = parts.findIndex(
    (_, index) => index < segments.length && !fits(pattern, index, segments[index]!),
  );
  if (position >= 0 && pattern.catchAll?.side !== 'start')
    return `path: "${segments[position]}" is not "${parts[position]}"`;
  return `path: it has ${segments.length > parts.length ? 'fewer' : 'more'} segments`;
}

function partsOf(pattern: PathPattern): string[] {
  return pattern.getPatternString().slice(1).split('/');
}

function fits(pattern: PathPattern, index: number, segment: string): boolean {
  return pattern.elements[index]?.matches(segment, undefined) ?? pattern.catchAll !== undefined;
}

/** The edits that turn the path into the pattern, where a variable stands for any segment that it takes. */
function distanceBetween(segments: readonly string[], pattern: PathPattern): number {
  const filled = partsOf(pattern).map((part, index) =>
    index < segments.length && fits(pattern, index, segments[index]!) ? segments[index] : part,
  );
  const [a, b] = [segments.join('/').slice(0, LONGEST_COMPARED), filled.join('/').replace(/\{[^/]*\}/g, '?')];
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(row[j + 1]! + 1, next[j]! + 1, row[j]! + Number(a[i] !== b[j])));
    row = next;
  }
  return Math.max(1, row.at(-1)!);
}
