import type { HttpMethod } from '../../core/http/HttpMethod.js';
import { createAnnotation, findAnnotation } from '../../core/lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import { type Class, listOf } from '../../core/lang/types.js';
import type { Method } from '../../core/method/Method.js';
import { CorsConfiguration } from './CorsConfiguration.js';

type OneOrMore<T> = T | readonly T[];

/** Origins and headers may hold `${…}` placeholders. */
interface CrossOriginAttributes {
  /** By default any. */
  readonly origins?: OneOrMore<string>;
  /** Another name for `origins`. */
  readonly value?: OneOrMore<string>;
  /** Such as `https://*.shop.example` or `http://localhost:[*]`. */
  readonly originPatterns?: OneOrMore<string>;
  /** By default those of the mapping; if it names none, GET, HEAD and POST. */
  readonly methods?: OneOrMore<HttpMethod>;
  /** By default any. */
  readonly allowedHeaders?: OneOrMore<string>;
  readonly exposedHeaders?: OneOrMore<string>;
  /** Whether the browser may send cookies. It needs `origins` or `originPatterns`. */
  readonly allowCredentials?: boolean | 'true' | 'false';
  readonly allowPrivateNetwork?: boolean | 'true' | 'false';
  /** For how many seconds a browser may remember a preflight. By default 1800. */
  readonly maxAge?: number;
}

const LISTS = ['origins', 'value', 'originPatterns', 'methods', 'allowedHeaders', 'exposedHeaders'] as const;
const FLAGS = ['allowCredentials', 'allowPrivateNetwork'] as const;

/** Lets pages of other origins call a handler. A method's lists add to its class's, and both to `addCorsMappings`. */
export const CrossOrigin = createAnnotation(
  'CrossOrigin',
  (given: OneOrMore<string> | CrossOriginAttributes = {}): CrossOriginAttributes => {
    if (typeof given === 'string' || Array.isArray(given)) return { origins: given };
    rejectUnknownKeys('@CrossOrigin', given, [...LISTS, ...FLAGS, 'maxAge']);
    return given as CrossOriginAttributes;
  },
);

/** The policy that `@CrossOrigin` gives a handler method, or null if neither it nor its class has one. */
export function readCrossOrigin(
  handlerType: Class,
  handlerMethod: Method,
  methods: readonly string[],
  resolvePlaceholders: (text: string, place: string) => string,
): CorsConfiguration | null {
  const outer = findAnnotation(CrossOrigin, handlerType);
  const inner = handlerMethod.getAnnotation(CrossOrigin);
  if (!outer && !inner) return null;

  const place = `@CrossOrigin on ${handlerType.name}.${handlerMethod.name}`;
  const list = (key: (typeof LISTS)[number]): string[] =>
    [...listOf(outer?.[key]), ...listOf(inner?.[key])].map((text) => resolvePlaceholders(text, place));
  const flag = (key: (typeof FLAGS)[number]): boolean | null => {
    const value = inner?.[key] ?? outer?.[key];
    if (value === undefined) return null;
    if (/^(true|false)$/.test(String(value))) return String(value) === 'true';
    throw new ConfigurationError('DS_INVALID_CORS', `${place}: ${key} is "${value}". Give true or false.`);
  };

  const config = new CorsConfiguration();
  for (const origin of [...list('origins'), ...list('value')]) config.addAllowedOrigin(origin);
  for (const pattern of list('originPatterns')) config.addAllowedOriginPattern(pattern);
  for (const method of list('methods').length > 0 ? list('methods') : methods)
    config.addAllowedMethod(method);
  for (const header of list('allowedHeaders')) config.addAllowedHeader(header);
  for (const header of list('exposedHeaders')) config.addExposedHeader(header);
  config.setAllowCredentials(flag('allowCredentials'));
  config.setAllowPrivateNetwork(flag('allowPrivateNetwork'));
  config.setMaxAge(inner?.maxAge ?? outer?.maxAge ?? null);
  return config.applyPermitDefaultValues().validate(place);
}
