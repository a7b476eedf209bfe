import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';
import type { RequestCondition } from '../mapping/condition/RequestCondition.js';
import { describeCondition, type RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import type { PathPattern } from '../pattern/PathPattern.js';

export interface NearRoute {
  readonly route: string;
  readonly handler: string;
  /** Each condition that the request did not meet. */
  readonly missed: readonly string[];
}

const MOST_ROUTES = 5;
const LONGEST_COMPARED = 200;

export function describeRoute(info: RequestMappingInfo, pattern: PathPattern): string {
  return `${info.getMethodsCondition().getMethods().join('|') || 'ANY'} ${pattern}`;
}

/** The empty path always comes with `/`, and is no route to show. */
export function patternsOf(info: RequestMappingInfo): PathPattern[] {
  return info
    .getPathPatternsCondition()
    .getPatterns()
    .filter((pattern) => pattern.getPatternString() !== '');
}

/** What a mapping demands besides a path and a method, by its description. */
export function conditionsOf(info: RequestMappingInfo): Map<string, RequestCondition> {
  const builtIn = Object.entries({
    params: info.getParamsCondition(),
    headers: info.getHeadersCondition(),
    consumes: info.getConsumesCondition(),
    produces: info.getProducesCondition(),
  }).filter(([, condition]) => !condition.isEmpty());
  const conditions = new Map<string, RequestCondition>(
    builtIn.map(([label, each]) => [`${label} ${each}`, each]),
  );
  const custom = info.getCustomCondition();
  return custom ? conditions.set(describeCondition(custom), custom) : conditions;
}

/** The routes that an unmapped request came closest to. */
export function nearestRoutes(
  routes: readonly (readonly [RequestMappingInfo, HandlerMethod])[],
  request: HttpServletRequest,
): NearRoute[] {
  const { segments } = pathOf(request);
  return routes
    .flatMap(([info, handler]) =>
      patternsOf(info).map((pattern) => {
        const missed = missedConditions(info, request);
        const distance = pattern.matches(segments) ? 0 : distanceBetween(segments, pattern);
        if (distance > 0) missed.unshift(whyPathMisses(segments, pattern));
        return { route: describeRoute(info, pattern), handler: handler.toString(), missed, distance };
      }),
    )
    .sort((a, b) => a.distance - b.distance || a.missed.length - b.missed.length)
    .slice(0, MOST_ROUTES);
}

function missedConditions(info: RequestMappingInfo, request: HttpServletRequest): string[] {
  const holds = (condition: RequestCondition): boolean => {
    try {
      return Boolean(condition.getMatchingCondition(request));
    } catch {
      // Parameters that cannot be read meet no condition.
      return false;
    }
  };
  const methods = info.getMethodsCondition();
  return [[`method ${methods.getMethods().join(' or ')}`, methods] as const, ...conditionsOf(info)]
    .filter(([, condition]) => !holds(condition))
    .map(([description]) => `needs ${description}`);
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
