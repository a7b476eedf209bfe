import { Environment } from '../../core/context/Environment.js';
import {
  ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../../core/http/accept/ContentNegotiationManager.js';
import { findAnnotatedMembers } from '../../core/lang/annotations.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { type Class, classOf } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  URI_TEMPLATE_VARIABLES_ATTRIBUTE,
} from '../../core/web/requestAttributes.js';
import type { CorsConfiguration } from '../cors/CorsConfiguration.js';
import { CorsUtils } from '../cors/CorsUtils.js';
import { readCrossOrigin } from '../cors/CrossOrigin.js';
import { matchPreflight } from '../cors/matchPreflight.js';
import { AbstractHandlerMapping } from './AbstractHandlerMapping.js';
import { handleNoMatch } from './handleNoMatch.js';
import { LenientPathMatcher, type PathLeniency } from './LenientPathMatcher.js';
import { PathPatternIndex } from '../pattern/PathPatternIndex.js';
import { RequestMapping } from './RequestMapping.js';
import { RequestMappingInfo } from './RequestMappingInfo.js';
import { type Accepted, type Route, RouteMatch } from './RouteMatch.js';

/**
 * What a `RequestMappingHandlerMapping` starts with. Without `controllers` it maps nothing until
 * `detectHandlerMethods`.
 */
export interface RequestMappingOptions {
  /** Objects with `@RequestMapping` methods. */
  readonly controllers?: readonly object[];
  readonly contentNegotiationManager?: ContentNegotiationManager;
  /** Supplies `${…}` in paths. */
  readonly environment?: Environment;
  /** @internal What goes before all the paths of one of the `controllers`. */
  readonly pathPrefixOf?: (controller: Class) => string | undefined;
  /** @internal Without it, a path matches only as it is written. */
  readonly leniency?: PathLeniency;
}

/**
 * Maps requests to `@RequestMapping` methods. An index narrows the routes to those whose path could match;
 * of the ones whose conditions all hold, the most specific wins.
 */
export class RequestMappingHandlerMapping extends AbstractHandlerMapping {
  readonly #index = new PathPatternIndex<Route>();
  /** Keyed by all that a request could tell a mapping by. */
  readonly #mappings = new Map<string, RequestMappingInfo>();
  readonly #crossOrigin = new Map<object, CorsConfiguration>();
  readonly #lenient: LenientPathMatcher | undefined;
  readonly #accepted: Accepted;
  readonly #environment: Environment;

  constructor(options: RequestMappingOptions = {}) {
    super();
    const { controllers = [], contentNegotiationManager = new ContentNegotiationManager() } = options;
    this.#accepted = (request) => tryResolveMediaTypes(contentNegotiationManager, request);
    this.#environment = options.environment ?? new Environment();
    this.#lenient = options.leniency && new LenientPathMatcher(options.leniency);
    this.setOrder(0);
    for (const controller of controllers)
      this.detectHandlerMethods(controller, options.pathPrefixOf?.(classOf(controller)));
  }

  /** Registers each `@RequestMapping` method of a controller, inherited ones included. */
  detectHandlerMethods(controller: object, prefix?: string): void {
    for (const name of findAnnotatedMembers(RequestMapping, classOf(controller))) {
      const handlerMethod = new HandlerMethod(controller, name);
      this.#register(
        new RequestMappingInfo(
          handlerMethod,
          (text, place) => this.#environment.resolvePlaceholders(text, place),
          prefix,
        ),
      );
    }
  }

  #register(info: RequestMappingInfo): void {
    const paths = info.patterns.map(String).sort().join(' ');
    // The name of a variable makes no difference to a request.
    const key = `${paths.replace(/\{(\*?)[^:{}/]+(?=[:}])/g, '{$1')} ${info.describeConditions()}`;
    const rival = this.#mappings.get(key);
    if (rival) {
      throw new ConfigurationError(
        'DS_AMBIGUOUS_MAPPING',
        `${rival.handlerMethod} and ${info.handlerMethod} are both mapped to ${`${paths} ${info.describeConditions()}`.trim()}. ` +
          'Change a path or a method, or tell them apart with params, headers, consumes or produces.',
      );
    }
    this.#mappings.set(key, info);
    const cors = readCrossOrigin(info, this.#environment);
    if (cors) this.#crossOrigin.set(info.handlerMethod, cors);
    for (const pattern of info.patterns) this.#index.add(pattern, { pattern, info });
  }

  getHandlers(): HandlerMethod[] {
    return Array.from(this.#mappings.values(), ({ handlerMethod }) => handlerMethod);
  }

  /** @internal */
  getMappings(): RequestMappingInfo[] {
    return [...this.#mappings.values()];
  }

  /** @internal Whether some mapping names exactly this path. */
  mapsLiterally(path: string): boolean {
    return this.#index
      .find(path.slice(1).split('/'))
      .some(({ pattern }) => pattern.getPatternString() === path);
  }

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    const { segments } = request.dispatch.path;
    const candidates = this.#lenient?.findRoutes(this.#index, segments) ?? this.#index.find(segments);
    if (CorsUtils.isPreFlightRequest(request)) return this.#matchPreflight(candidates, request);

    const best = this.#findBestMatch(candidates, request);
    request.setAttribute(
      PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
      best?.produces.mediaTypes.length ? best.produces.mediaTypes : null,
    );
    if (!best) {
      const byPath = this.#matchingByPath(candidates, request).map(({ info }) => info);
      return handleNoMatch([...new Set(byPath)], request, this.#accepted);
    }
    request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, best.route.pattern.getPatternString());
    request.setAttribute(URI_TEMPLATE_VARIABLES_ATTRIBUTE, best.variables);
    this.#lenient?.expose(best.route.pattern, request);
    return best.route.info.handlerMethod;
  }

  protected override getCorsConfiguration(
    handler: object,
    request: HttpServletRequest,
  ): CorsConfiguration | null | undefined {
    return this.#crossOrigin.get(handler) ?? super.getCorsConfiguration(handler, request);
  }

  #matchPreflight(candidates: readonly Route[], request: HttpServletRequest): object | null {
    const routes = this.#matchingByPath(candidates, request);
    for (const { pattern } of routes) this.#lenient?.expose(pattern, request);
    return matchPreflight(routes, request, ({ handlerMethod }) => this.#crossOrigin.get(handlerMethod));
  }

  #matchingByPath(candidates: readonly Route[], request: HttpServletRequest): Route[] {
    return candidates.filter((route) => route.pattern.matches(this.#segmentsFor(route, request)));
  }

  #segmentsFor({ pattern }: Route, request: HttpServletRequest): readonly string[] {
    const { segments } = request.dispatch.path;
    return this.#lenient?.spellingFor(pattern, segments) ?? segments;
  }

  #findBestMatch(candidates: readonly Route[], request: HttpServletRequest): RouteMatch | null {
    let best: RouteMatch | null = null;
    let tied: RouteMatch | null = null;
    for (const route of candidates) {
      const match = RouteMatch.of(route, this.#segmentsFor(route, request), request, this.#accepted);
      if (!match) continue;
      const comparison: number = best ? match.compareTo(best, request, this.#accepted) : -1;
      if (comparison < 0) [best, tied] = [match, null];
      else if (comparison === 0 && route.info !== best!.route.info) tied = match;
    }
    if (!best || !tied) return best;
    const rivals = `${best.route.info.handlerMethod}, ${tied.route.info.handlerMethod}`;
    throw new ServletException(
      `Ambiguous handler methods mapped for '${request.getRequestURI()}': {${rivals}}`,
    );
  }
}
