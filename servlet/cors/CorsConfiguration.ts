import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { OriginPattern, splitOrigins } from './OriginPattern.js';

type List = readonly string[];

const ALL = '*';
/** These two are told from a user's equal lists by identity: in `combine`, a default gives way to a choice. */
const ANY_BY_DEFAULT: List = Object.freeze([ALL]);
const METHODS_BY_DEFAULT: List = Object.freeze(['GET', 'HEAD', 'POST']);
const READING_METHODS: List = ['GET', 'HEAD'];

/** Which cross-origin requests are allowed. A new one allows none. In each list, `*` stands for all. */
export class CorsConfiguration {
  static readonly ALL = ALL;

  #origins: List | null = null;
  #originPatterns: readonly OriginPattern[] | null = null;
  #methods: List | null = null;
  #headers: List | null = null;
  #exposedHeaders: List | null = null;
  #credentials: boolean | null = null;
  #privateNetwork: boolean | null = null;
  #maxAge: number | null = null;

  setAllowedOrigins(origins: Iterable<string>): void {
    this.#origins = splitOrigins(origins);
  }

  addAllowedOrigin(origin: string): void {
    this.setAllowedOrigins([...(this.#origins ?? []), origin]);
  }

  /** Such as `https://*.shop.example` or `http://localhost:[*]`. Unlike the origin `*`, they go with credentials. */
  setAllowedOriginPatterns(patterns: Iterable<string>): void {
    this.#originPatterns = splitOrigins(patterns).map((text) => new OriginPattern(text));
    if (this.#origins === ANY_BY_DEFAULT) this.#origins = null;
  }

  addAllowedOriginPattern(pattern: string): void {
    this.setAllowedOriginPatterns([...(this.#originPatterns ?? []).map(({ text }) => text), pattern]);
  }

  /** With none, GET and HEAD are allowed. */
  setAllowedMethods(methods: Iterable<string>): void {
    this.#methods = [...methods];
  }

  addAllowedMethod(method: string): void {
    this.#methods = [...(this.#methods ?? []), method];
  }

  setAllowedHeaders(headers: Iterable<string>): void {
    this.#headers = [...headers];
  }

  addAllowedHeader(header: string): void {
    this.#headers = [...(this.#headers ?? []), header];
  }

  /** The response headers that a script may read, beyond the few that it always can. */
  setExposedHeaders(headers: Iterable<string>): void {
    this.#exposedHeaders = [...headers];
  }

  addExposedHeader(header: string): void {
    this.#exposedHeaders = [...this.getExposedHeaders(), header];
  }

  getExposedHeaders(): List {
    return this.#exposedHeaders ?? [];
  }

  /** Whether the browser may send cookies. Null leaves it to a configuration that this one is combined with. */
  setAllowCredentials(allow: boolean | null): void {
    this.#credentials = allow;
  }

  getAllowCredentials(): boolean | null {
    return this.#credentials;
  }

  setAllowPrivateNetwork(allow: boolean | null): void {
    this.#privateNetwork = allow;
  }

  getAllowPrivateNetwork(): boolean | null {
    return this.#privateNetwork;
  }

  /** For how many seconds a browser may remember the answer to a preflight. */
  setMaxAge(seconds: number | null): void {
    this.#maxAge = seconds;
  }

  getMaxAge(): number | null {
    return this.#maxAge;
  }

  /** Fills in what is not set yet: any origin, any header, GET, HEAD and POST, and half an hour. */
  applyPermitDefaultValues(): this {
    if (!this.#originPatterns) this.#origins ??= ANY_BY_DEFAULT;
    this.#methods ??= METHODS_BY_DEFAULT;
    this.#headers ??= ANY_BY_DEFAULT;
    this.#maxAge ??= 1800;
    return this;
  }

  /** A new configuration with the lists of both. For a single value, the other's wins. */
  combine(other: CorsConfiguration | null | undefined): CorsConfiguration {
    if (!other) return this;
    const both = new CorsConfiguration();
    both.#originPatterns = this.#originPatterns?.concat(other.#originPatterns ?? []) ?? other.#originPatterns;
    const origins = unite(this.#origins, other.#origins);
    both.#origins = origins === ANY_BY_DEFAULT && both.#originPatterns ? null : origins;
    both.#methods = unite(this.#methods, other.#methods);
    both.#headers = unite(this.#headers, other.#headers);
    both.#exposedHeaders = unite(this.#exposedHeaders, other.#exposedHeaders);
    both.#credentials = other.#credentials ?? this.#credentials;
    both.#privateNetwork = other.#privateNetwork ?? this.#privateNetwork;
    both.#maxAge = other.#maxAge ?? this.#maxAge;
    return both;
  }

  /** The value for `Access-Control-Allow-Origin`, or null if the origin is not allowed. */
  checkOrigin(origin: string): string | null {
    if (origin === '') return null;
    if (this.#origins?.includes(ALL)) {
      this.validate('A CORS configuration');
      return ALL;
    }
    const bare = origin.replace(/\/$/, '');
    const isAllowed = lists(this.#origins, bare) || this.#originPatterns?.some((each) => each.matches(bare));
    return isAllowed ? origin : null;
  }

  /** The methods to announce, or null if this one is not allowed. */
  checkHttpMethod(method: string): List | null {
    const methods = this.#methods?.length ? this.#methods : READING_METHODS;
    if (methods.includes(ALL)) return [method];
    return methods.includes(method) ? methods : null;
  }

  /** Those of the headers that are allowed, or null if some were asked for and none is. */
  checkHeaders(headers: List): List | null {
    const allowed = headers.filter((header) => this.#headers?.includes(ALL) || lists(this.#headers, header));
    return allowed.length > 0 || headers.length === 0 ? allowed : null;
  }

  /** Refuses what would trust every site with a user's cookies, or with the local network. `place` starts the message. */
  validate(place: string): this {
    if (!this.#origins?.includes(ALL) || !(this.#credentials || this.#privateNetwork)) return this;
    throw new ConfigurationError(
      'DS_INVALID_CORS',
      `${place}: ${this.#credentials ? 'allowCredentials' : 'allowPrivateNetwork'} cannot go with the origin "*", ` +
        'which is also the default. List the origins, or give origin patterns.',
    );
  }
}

function lists(list: List | null, text: string): boolean {
  return list?.some((each) => each.toLowerCase() === text.toLowerCase()) ?? false;
}

function unite(first: List | null, second: List | null): List | null {
  if (!first || !second) return first ?? second;
  if (first === ANY_BY_DEFAULT || first === METHODS_BY_DEFAULT) return second;
  if (second === ANY_BY_DEFAULT || second === METHODS_BY_DEFAULT) return first;
  const union = [...new Set([...first, ...second])];
  return union.includes(ALL) ? [ALL] : union;
}
