import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { entriesOf, type MapLike } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { splitSegments } from '../../core/web/request/RequestPath.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
  URI_TEMPLATE_VARIABLES_ATTRIBUTE,
} from '../../core/web/request/requestAttributes.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';
import { AbstractHandlerMapping } from './AbstractHandlerMapping.js';
import { exposeSpelling } from '../pattern/pathSpellings.js';
import { PathPattern } from '../pattern/PathPattern.js';
import { PathPatternIndex } from '../pattern/PathPatternIndex.js';
import { parseRoute } from '../pattern/parseRoute.js';
import { mayServeFiles } from './mayServeFiles.js';

interface UrlRoute {
  readonly pattern: PathPattern;
  readonly handler: object;
}

/** Maps path patterns to handlers from a table, with no decorators. The most specific pattern wins, for any method. */
export class SimpleUrlHandlerMapping extends AbstractHandlerMapping {
  readonly #index = new PathPatternIndex<UrlRoute>();
  readonly #handlers = new Map<string, object>();

  constructor(urlMap: MapLike<object> = {}, order?: number) {
    super();
    this.setUrlMap(urlMap);
    if (order !== undefined) this.setOrder(order);
  }

  /** Adds patterns and their handlers. */
  setUrlMap(urlMap: MapLike<object>): void {
    for (const [text, handler] of entriesOf(urlMap)) this.registerHandler(text, handler);
  }

  registerHandler(urlPath: string, handler: object): void {
    const pattern = parseRoute(urlPath || '/', 'SimpleUrlHandlerMapping');
    if (this.#handlers.has(pattern.getPatternString())) {
      throw new ConfigurationError(
        'DS_AMBIGUOUS_MAPPING',
        `SimpleUrlHandlerMapping: ${pattern} is mapped twice. Remove one.`,
      );
    }
    if (Object(handler) !== handler) {
      const fix = 'Give an object with a handleRequest(request, response) method.';
      throw new ConfigurationError(
        'DS_INVALID_MAPPING',
        `SimpleUrlHandlerMapping: ${pattern} has no handler. ${fix}`,
      );
    }
    this.#handlers.set(pattern.getPatternString(), handler);
    this.#index.add(pattern, { pattern, handler });
  }

  /** The handlers by their patterns. */
  getUrlMap(): ReadonlyMap<string, object> {
    return this.#handlers;
  }

  getHandlers(): Iterable<object> {
    return this.#handlers.values();
  }

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    const path = pathOf(request);
    let best: UrlRoute | undefined;
    for (const route of this.#index.find(path.segments)) {
      if (
        route.pattern.matches(path.segments) &&
        (!best || PathPattern.compare(route.pattern, best.pattern) < 0)
      )
        best = route;
    }
    if (!best) return null;

    const { pattern, handler } = best;
    request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, pattern.getPatternString());
    request.setAttribute(URI_TEMPLATE_VARIABLES_ATTRIBUTE, pattern.matchAndExtract(path.segments));
    const encoded = this.initLookupPath(request);
    request.setAttribute(
      PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
      pattern.hasPatternSyntax() ? pattern.extractPathWithinPattern(splitSegments(encoded)) : encoded,
    );
    // A file system resolves dots and doubled slashes, so these are further spellings of a file's path.
    if (path.segments.some(isDotsOrEmpty) && mayServeFiles(handler))
      exposeSpelling(request, path.normalized.split('/').filter(Boolean));
    return handler;
  }
}

function isDotsOrEmpty(segment: string): boolean {
  return segment === '' || segment === '.' || segment === '..';
}
