import { HttpMethod } from '../../core/http/HttpMethod.js';
import { splitList } from '../../core/http/mediaTypeSyntax.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { listOf } from '../../core/lang/types.js';
import { PathVariable } from '../../core/method/arguments/namedValueResolvers.js';
import { isBodyRequired, RequestBody } from '../../core/method/body/RequestResponseBodyMethodProcessor.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { ConsumesRequestCondition } from './condition/ConsumesRequestCondition.js';
import { MediaTypeExpression } from './condition/MediaTypeExpression.js';
import { NameValueCondition, NameValueExpression } from './condition/NameValueCondition.js';
import { ProducesRequestCondition } from './condition/ProducesRequestCondition.js';
import { parseRoute } from '../pattern/parseRoute.js';
import { PathPattern } from '../pattern/PathPattern.js';
import { RequestMapping, type RequestMappingAttributes } from './RequestMapping.js';

/** Everything that a request must satisfy to reach one handler method: its own mapping joined with its class's. */
export class RequestMappingInfo {
  readonly patterns: readonly PathPattern[];
  /** Empty means any method. */
  readonly methods: readonly string[];
  readonly params: NameValueCondition;
  readonly headers: NameValueCondition;
  readonly consumes: ConsumesRequestCondition;
  readonly produces: ProducesRequestCondition;

  constructor(
    readonly handlerMethod: HandlerMethod,
    resolvePlaceholders: (text: string, place: string) => string,
    prefix?: string,
  ) {
    const place = handlerMethod.toString();
    const outer = handlerMethod.getBeanAnnotation(RequestMapping) ?? {};
    const inner = handlerMethod.getMethodAnnotation(RequestMapping)!;
    const both = (key: 'method' | 'params' | 'headers'): string[] => [
      ...listOf(outer[key]),
      ...listOf(inner[key]),
    ];
    const mediaTypes = (key: 'consumes' | 'produces', header: string): MediaTypeExpression[] => {
      const own = mediaTypesOf(inner, key, header);
      return MediaTypeExpression.parseAll(own.length > 0 ? own : mediaTypesOf(outer, key, header), place);
    };
    const patternsOf = ({ path, value }: RequestMappingAttributes): PathPattern[] =>
      [...listOf(path), ...listOf(value)].map((text) => parseRoute(resolvePlaceholders(text, place), place));

    const patterns = combinePatterns(patternsOf(outer), patternsOf(inner));
    this.patterns = prefix ? combinePatterns(patternsOf({ path: prefix }), patterns) : patterns;
    for (const pattern of this.patterns) rejectColonVariables(pattern.getPatternString(), handlerMethod);
    this.methods = [...new Set(both('method'))].map((method) => checkMethod(method, place));
    this.params = new NameValueCondition('params', both('params'));
    this.headers = new NameValueCondition(
      'headers',
      both('headers').filter((text) => !/^!?(accept|content-type)(!?=|$)/i.test(text)),
    );
    const body = handlerMethod
      .getMethodParameters()
      .find((parameter) => parameter.hasParameterAnnotation(RequestBody));
    this.consumes = new ConsumesRequestCondition(
      mediaTypes('consumes', 'content-type'),
      !body || isBodyRequired(body),
    );
    this.produces = new ProducesRequestCondition(mediaTypes('produces', 'accept'));
  }

  /** 2 if it names the request's method, 1 if it names GET for a HEAD, 0 if it takes any, -1 if it does not match. */
  rankMethod(request: HttpServletRequest): number {
    const method = request.getMethod();
    // OPTIONS is answered on behalf of all the path's mappings, unless one asks for it by name.
    if (this.methods.length === 0) return method === 'OPTIONS' ? -1 : 0;
    if (this.methods.includes(method)) return 2;
    return method === 'HEAD' && this.methods.includes('GET') ? 1 : -1;
  }

  /** The conditions other than the path, in a form that is equal exactly when they are. */
  describeConditions(): string {
    const conditions = [
      [...this.methods].sort().join('|'),
      this.params,
      this.headers,
      this.consumes,
      this.produces,
    ];
    return conditions.map(String).filter(Boolean).join(', ');
  }
}

function combinePatterns(outer: readonly PathPattern[], inner: readonly PathPattern[]): PathPattern[] {
  const combined =
    outer.length > 0 && inner.length > 0
      ? outer.flatMap((a) => inner.map((b) => a.combine(b)))
      : [...outer, ...inner];
  if (combined.every((pattern) => pattern.getPatternString() === ''))
    return [PathPattern.parse(''), PathPattern.parse('/')];
  return [...new Map(combined.map((pattern) => [pattern.getPatternString(), pattern])).values()];
}

/** `headers: 'Accept=…'` and `'Content-Type=…'` are older ways to write `produces` and `consumes`. */
function mediaTypesOf(
  mapping: RequestMappingAttributes,
  key: 'consumes' | 'produces',
  header: string,
): string[] {
  const fromHeaders = listOf(mapping.headers)
    .map((text) => new NameValueExpression(text))
    .filter(({ name }) => name.toLowerCase() === header)
    .flatMap(({ value = '', isNegated }) => splitList(value).map((type) => (isNegated ? `!${type}` : type)));
  return [...fromHeaders, ...listOf(mapping[key])];
}

function checkMethod(method: string, place: string): string {
  if (Object.hasOwn(HttpMethod, method)) return method;
  const fix = `Use one of ${Object.keys(HttpMethod).join(', ')}.`;
  throw new ConfigurationError('DS_INVALID_MAPPING', `${place}: "${method}" is not a request method. ${fix}`);
}

/** Node's routers write a variable as `/:id`. Here that is literal text, so the route would only ever give 404. */
function rejectColonVariables(path: string, handlerMethod: HandlerMethod): void {
  for (const parameter of handlerMethod.getMethodParameters()) {
    const variable = parameter.getParameterAnnotation(PathVariable);
    const name = variable && (variable.name ?? parameter.getParameterName());
    if (!name || !path.split('/').includes(`:${name}`)) continue;
    throw parameter.mistake('DS_INVALID_MAPPING', `":${name}" in ${path} is plain text. Write {${name}}.`);
  }
}
