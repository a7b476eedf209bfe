import { HttpMethod } from '../../core/http/HttpMethod.js';
import { splitList } from '../../core/http/mediaTypeSyntax.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { atOnce, requireSynchronous } from '../../core/lang/synchronous.js';
import { classOf } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { parseRoute } from '../pattern/parseRoute.js';
import { BuilderConfiguration } from './condition/BuilderConfiguration.js';
import { ConsumesRequestCondition } from './condition/ConsumesRequestCondition.js';
import { MediaTypeExpression } from './condition/MediaTypeExpression.js';
import { NameValueCondition, NameValueExpression } from './condition/NameValueCondition.js';
import { PathPatternsRequestCondition } from './condition/PathPatternsRequestCondition.js';
import { ProducesRequestCondition } from './condition/ProducesRequestCondition.js';
import { areEqual, type RequestCondition } from './condition/RequestCondition.js';
import { RequestMethodsRequestCondition } from './condition/RequestMethodsRequestCondition.js';
import { SOME_MAPPING } from './mappingMistakes.js';

interface MappingParts {
  readonly name: string | null;
  readonly options: BuilderConfiguration;
  readonly paths: PathPatternsRequestCondition;
  readonly methods: RequestMethodsRequestCondition;
  readonly params: NameValueCondition;
  readonly headers: NameValueCondition;
  readonly consumes: ConsumesRequestCondition;
  readonly produces: ProducesRequestCondition;
  readonly custom: RequestCondition | null;
}

const BUILT_IN = ['paths', 'methods', 'params', 'headers', 'consumes', 'produces'] as const;

/** Everything that a request must satisfy to reach one handler method. Start one with `RequestMappingInfo.paths(…)`. */
export class RequestMappingInfo implements RequestCondition<RequestMappingInfo> {
  static readonly BuilderConfiguration = BuilderConfiguration;

  readonly #parts: MappingParts;

  constructor(parts: MappingParts) {
    this.#parts = parts;
  }

  static paths(...paths: string[]): RequestMappingInfoBuilder {
    return new RequestMappingInfoBuilder().paths(...paths);
  }

  /** A builder that starts from this mapping. */
  mutate(): RequestMappingInfoBuilder {
    const { name, options, paths, methods, params, headers, consumes, produces, custom } = this.#parts;
    return RequestMappingInfo.paths(...paths.getPatternValues())
      .methods(...methods.getMethods())
      .params(...params.getExpressions().map(String))
      .headers(...headers.getExpressions().map(String))
      .consumes(...consumes.getExpressions().map(String))
      .produces(...produces.getExpressions().map(String))
      .customCondition(custom)
      .mappingName(name)
      .options(options);
  }

  getName(): string | null {
    return this.#parts.name;
  }

  getPathPatternsCondition(): PathPatternsRequestCondition {
    return this.#parts.paths;
  }

  getPatternValues(): string[] {
    return this.#parts.paths.getPatternValues();
  }

  getDirectPaths(): string[] {
    return this.#parts.paths.getDirectPaths();
  }

  isEmptyMapping(): boolean {
    return this.#parts.paths.isEmptyPathMapping();
  }

  getMethodsCondition(): RequestMethodsRequestCondition {
    return this.#parts.methods;
  }

  getParamsCondition(): NameValueCondition {
    return this.#parts.params;
  }

  getHeadersCondition(): NameValueCondition {
    return this.#parts.headers;
  }

  getConsumesCondition(): ConsumesRequestCondition {
    return this.#parts.consumes;
  }

  getProducesCondition(): ProducesRequestCondition {
    return this.#parts.produces;
  }

  getCustomCondition(): RequestCondition | null {
    return this.#parts.custom;
  }

  combine(other: RequestMappingInfo): RequestMappingInfo {
    const [a, b] = [this.#parts, other.#parts];
    return new RequestMappingInfo({
      name: a.name && b.name ? `${a.name}#${b.name}` : (a.name ?? b.name),
      options: b.options,
      paths: a.paths.combine(b.paths),
      methods: a.methods.combine(b.methods),
      params: a.params.combine(b.params),
      headers: a.headers.combine(b.headers),
      consumes: a.consumes.combine(b.consumes),
      produces: a.produces.combine(b.produces),
      custom:
        a.custom && b.custom ? (a.custom.combine(b.custom) as RequestCondition) : (a.custom ?? b.custom),
    });
  }

  getMatchingCondition(request: HttpServletRequest): RequestMappingInfo | null {
    const own = this.#parts;
    const methods = own.methods.getMatchingCondition(request);
    const paths = methods && own.paths.getMatchingCondition(request);
    const params = paths && own.params.getMatchingCondition(request);
    const headers = params && own.headers.getMatchingCondition(request);
    const consumes = headers && own.consumes.getMatchingCondition(request);
    const produces = consumes && own.produces.getMatchingCondition(request);
    if (!produces) return null;
    const custom =
      own.custom &&
      (atOnce(
        own.custom.getMatchingCondition(request),
        own.custom,
        'getMatchingCondition',
      ) as RequestCondition | null);
    if (own.custom && !custom) return null;

    // Most mappings have nothing to narrow, and then a request makes no new object.
    const isWhole =
      methods === own.methods &&
      paths === own.paths &&
      headers === own.headers &&
      consumes === own.consumes &&
      produces === own.produces &&
      custom === own.custom;
    if (isWhole) return this;
    const { name, options } = own;
    return new RequestMappingInfo({
      name,
      options,
      paths,
      methods,
      params,
      headers,
      consumes,
      produces,
      custom,
    });
  }

  /** The first difference decides. The method comes late, except for HEAD, and a custom condition last. */
  compareTo(other: RequestMappingInfo, request: HttpServletRequest): number {
    const [a, b] = [this.#parts, other.#parts];
    const byMethod = a.methods.compareTo(b.methods);
    return (
      (request.getMethod() === 'HEAD' ? byMethod : 0) ||
      a.paths.compareTo(b.paths) ||
      a.params.compareTo(b.params) ||
      a.headers.compareTo(b.headers) ||
      a.consumes.compareTo(b.consumes) ||
      a.produces.compareTo(b.produces, request) ||
      byMethod ||
      (a.custom && b.custom ? a.custom.compareTo(b.custom, request) : Number(!a.custom) - Number(!b.custom))
    );
  }

  /** Whether all the conditions are equal. A custom one without `equals` equals only itself. */
  equals(other: unknown): boolean {
    if (!(other instanceof RequestMappingInfo)) return false;
    const [a, b] = [this.#parts, other.#parts];
    return BUILT_IN.every((part) => a[part].equals(b[part])) && areEqual(a.custom, b.custom);
  }

  /** Such as `{GET [/users/{id}], produces [application/json]}`. */
  toString(): string {
    const { methods, paths, custom } = this.#parts;
    const names = methods.getMethods();
    const parts = [`${names.length > 1 ? `[${names.join(', ')}]` : (names[0] ?? '')} ${paths}`];
    for (const part of BUILT_IN.slice(2))
      if (!this.#parts[part].isEmpty()) parts.push(`${part} ${this.#parts[part]}`);
    if (custom) parts.push(`and [${describeCondition(custom)}]`);
    return `{${parts.join(', ')}}`;
  }
}

/** A condition's own text, or else the name of its class. */
export function describeCondition(condition: object): string {
  return condition.toString === Object.prototype.toString ? classOf(condition).name : String(condition);
}

/** Takes what `@RequestMapping` takes. Each call replaces the one before it. */
export class RequestMappingInfoBuilder {
  #paths: string[] = [];
  #methods: HttpMethod[] = [];
  #params: string[] = [];
  #headers: string[] = [];
  #consumes: string[] = [];
  #produces: string[] = [];
  #name: string | null = null;
  #custom: RequestCondition | null = null;
  #options = new BuilderConfiguration();

  paths(...paths: string[]): this {
    this.#paths = paths;
    return this;
  }

  methods(...methods: HttpMethod[]): this {
    this.#methods = methods;
    return this;
  }

  params(...params: string[]): this {
    this.#params = params;
    return this;
  }

  headers(...headers: string[]): this {
    this.#headers = headers;
    return this;
  }

  consumes(...consumes: string[]): this {
    this.#consumes = consumes;
    return this;
  }

  produces(...produces: string[]): this {
    this.#produces = produces;
    return this;
  }

  mappingName(name: string | null): this {
    this.#name = name;
    return this;
  }

  customCondition(condition: RequestCondition | null | undefined): this {
    requireSynchronous(condition, 'combine', 'getMatchingCondition', 'compareTo');
    this.#custom = condition ?? null;
    return this;
  }

  /** Pass the handler mapping's `getBuilderConfiguration()`, to negotiate and match paths as its other routes do. */
  options(options: BuilderConfiguration): this {
    this.#options = options;
    return this;
  }

  /** @throws ConfigurationError for a malformed path, method or media type */
  build(): RequestMappingInfo {
    const options = this.#options;
    const patterns = this.#paths.map((text) => parseRoute(text, SOME_MAPPING));
    const headers = this.#headers.filter((text) => !/^!?(accept|content-type)(!?=|$)/i.test(text));
    return new RequestMappingInfo({
      name: this.#name || null,
      options,
      paths: new PathPatternsRequestCondition(patterns, options),
      methods: new RequestMethodsRequestCondition(this.#methods.map(checkMethod)),
      params: new NameValueCondition('params', this.#params),
      headers: new NameValueCondition('headers', headers),
      consumes: new ConsumesRequestCondition(this.#mediaTypes('content-type', this.#consumes)),
      produces: new ProducesRequestCondition(this.#mediaTypes('accept', this.#produces), options),
      custom: this.#custom,
    });
  }

  /** `headers: 'Accept=…'` and `'Content-Type=…'` are older ways to write `produces` and `consumes`. */
  #mediaTypes(header: string, stated: readonly string[]): MediaTypeExpression[] {
    const fromHeaders = this.#headers
      .map((text) => new NameValueExpression(text))
      .filter((each) => each.getName().toLowerCase() === header)
      .flatMap((each) =>
        splitList(each.getValue() ?? '').map((type) => (each.isNegated() ? `!${type}` : type)),
      );
    return MediaTypeExpression.parseAll([...fromHeaders, ...stated], SOME_MAPPING);
  }
}

function checkMethod(method: HttpMethod): HttpMethod {
  if (Object.hasOwn(HttpMethod, method)) return method;
  const problem = `"${method}" is not a request method. Use one of ${Object.keys(HttpMethod).join(', ')}.`;
  throw new ConfigurationError('DS_INVALID_MAPPING', `${SOME_MAPPING}: ${problem}`);
}
