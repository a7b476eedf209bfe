import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { isBodyRequired, RequestBody } from '../../core/method/body/RequestResponseBodyMethodProcessor.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { CorsConfiguration } from '../cors/CorsConfiguration.js';
import { PathPatternIndex } from '../pattern/PathPatternIndex.js';
import { rejectColonVariables } from './mappingMistakes.js';
import type { RequestMappingInfo } from './RequestMappingInfo.js';

/** One mapping, with its handler and what was worked out for the two when they were registered. */
export interface Route {
  readonly mapping: RequestMappingInfo;
  readonly handlerMethod: HandlerMethod;
  readonly directPaths: readonly string[];
  readonly name: string | undefined;
  readonly cors: CorsConfiguration | null | undefined;
}

/** The routes of one handler mapping, filed so that a request meets only the few that could be for it. */
export class MappingRegistry {
  readonly #routes = new Set<Route>();
  readonly #mappings = new Set<RequestMappingInfo>();
  readonly #byShape = new Map<string, Route[]>();
  readonly #byDirectPath = new Map<string, Route[]>();
  readonly #cors = new Map<object, CorsConfiguration>();
  #index = new PathPatternIndex<Route>();

  get routes(): ReadonlySet<Route> {
    return this.#routes;
  }

  get mappings(): ReadonlySet<RequestMappingInfo> {
    return this.#mappings;
  }

  /** The same method under the same mapping is taken once. Another method under that mapping is refused. */
  register(route: Route): void {
    const { mapping, handlerMethod } = route;
    for (const path of mapping.getPatternValues()) rejectColonVariables(path, handlerMethod);
    const body = handlerMethod.getMethodParameters().find((each) => each.hasParameterAnnotation(RequestBody));
    if (body) mapping.getConsumesCondition().setBodyRequired(isBodyRequired(body));

    const rival = this.#findAlike(mapping)?.handlerMethod;
    if (!rival) return this.#file(route);
    if (rival.getBean() === handlerMethod.getBean() && rival.getName() === handlerMethod.getName()) return;
    throw new ConfigurationError(
      'DS_AMBIGUOUS_MAPPING',
      `${rival} and ${handlerMethod} are both mapped to ${mapping.getPatternValues().join(' ')}, as ${mapping}. ` +
        'Change a path or a method, or tell them apart with params, headers, consumes, produces, ' +
        'or a condition of the mapping that WebMvcRegistrations gives.',
    );
  }

  /** This is rare, so the tables are simply made again. */
  unregister(mapping: RequestMappingInfo): void {
    const found = this.#findAlike(mapping);
    if (!found?.mapping.equals(mapping)) return;
    const kept = [...this.#routes].filter((each) => each !== found);
    for (const table of [this.#routes, this.#mappings, this.#byShape, this.#byDirectPath, this.#cors])
      table.clear();
    this.#index = new PathPatternIndex();
    for (const each of kept) this.#file(each);
  }

  findByDirectPath(path: string): readonly Route[] | undefined {
    return this.#byDirectPath.get(path);
  }

  /** Those with a pattern that could match the path, or its other spelling. Each is listed once. */
  findByPattern(segments: readonly string[], other: readonly string[] | null): readonly Route[] {
    const found = this.#index.find(segments);
    if (other) return [...new Set([...found, ...this.#index.find(other)])];
    for (let i = 1; i < found.length; i++) if (found[i] === found[i - 1]) return [...new Set(found)];
    return found;
  }

  getCorsConfiguration(handler: object): CorsConfiguration | undefined {
    return this.#cors.size > 0 ? this.#cors.get(handler) : undefined;
  }

  #file(route: Route): void {
    const { mapping, handlerMethod, directPaths, cors } = route;
    this.#routes.add(route);
    this.#mappings.add(mapping);
    append(this.#byShape, shapeOf(mapping), route);
    for (const path of directPaths) append(this.#byDirectPath, path, route);
    for (const pattern of mapping.getPathPatternsCondition().getPatterns()) this.#index.add(pattern, route);
    if (cors) this.#cors.set(handlerMethod, cors);
  }

  /** The route that no request could tell from this mapping. */
  #findAlike(mapping: RequestMappingInfo): Route | undefined {
    const apartFromPaths = (info: RequestMappingInfo): RequestMappingInfo => info.mutate().paths().build();
    return this.#byShape
      .get(shapeOf(mapping))
      ?.find((each) => apartFromPaths(each.mapping).equals(apartFromPaths(mapping)));
  }
}

/** The paths and methods, without the names of variables, which make no difference to a request. */
function shapeOf(mapping: RequestMappingInfo): string {
  const paths = mapping.getPatternValues().map((path) => path.replace(/\{(\*?)[^:{}/]+(?=[:}])/g, '{$1'));
  return [...paths, ...mapping.getMethodsCondition().getMethods()].sort().join(' ');
}

function append<T>(table: Map<string, T[]>, key: string, value: T): void {
  table.set(key, [...(table.get(key) ?? []), value]);
}
