import { entriesOf, type MapLike } from '../../lang/types.js';
import { type Encoding, textOf, toComponents, type UriComponents } from './UriComponents.js';
import { addParameter, addQuery, mapParts, parseUri, type UriParts } from './UriParts.js';

/**
 * Builds a URI from parts, which may hold `{variables}`. As a handler's parameter, it starts at the application's
 * root. Where Spring gives a `URI`, this gives its text, since a `URL` cannot be relative.
 */
export class UriComponentsBuilder {
  #parts: UriParts;
  #encoding: Encoding = 'none';
  #variables = new Map<string, unknown>();

  protected constructor(uri = '') {
    this.#parts = parseUri(uri);
  }

  static newInstance(): UriComponentsBuilder {
    return new UriComponentsBuilder();
  }

  static fromPath(path: string): UriComponentsBuilder {
    return new UriComponentsBuilder().path(path);
  }

  /** @throws URIError for a malformed host or port */
  static fromUriString(uri: string): UriComponentsBuilder {
    return new UriComponentsBuilder(uri);
  }

  /** Its escapes are kept, so finish with `build(true)`, or they are escaped again. */
  static fromUri(uri: URL | string): UriComponentsBuilder {
    return new UriComponentsBuilder(String(uri));
  }

  scheme(scheme: string | null): this {
    this.#parts.scheme = scheme;
    return this;
  }

  userInfo(userInfo: string | null): this {
    this.#parts.userInfo = userInfo;
    return this;
  }

  host(host: string | null): this {
    this.#parts.host = host;
    return this;
  }

  /** Null or -1 removes it. */
  port(port: number | string | null): this {
    this.#parts.port = port === null || String(port) === '-1' ? null : String(port);
    return this;
  }

  /** Appends to the path as it is, without adding a slash. Doubled slashes become one. */
  path(path: string): this {
    if (!path.trim()) return this;
    const pieces = this.#parts.path.filter(({ isOpaque }) => !isOpaque);
    const last = pieces.at(-1);
    const before = last?.isSegment ? '/' : (pieces.pop()?.text ?? '');
    this.#parts.path = [...pieces, { text: before + path, isSegment: false }];
    return this;
  }

  /** Appends whole segments, in which encoding escapes a slash too. Empty ones are left out. */
  pathSegment(...segments: string[]): this {
    if (segments.length === 0) return this;
    const added = segments.filter((text) => text.trim()).map((text) => ({ text, isSegment: true }));
    const kept = this.#parts.path.map((piece, index, { length }) =>
      index === length - 1 && !piece.isSegment ? { ...piece, text: piece.text.replace(/\/$/, '') } : piece,
    );
    this.#parts.path = [...kept, ...added];
    return this;
  }

  replacePath(path: string | null): this {
    this.#parts.path = [];
    return this.path(path ?? '');
  }

  /** Adds the parameters of a query string. Null adds none. */
  query(query: string | null): this {
    addQuery(this.#parts.query, query ?? '');
    return this;
  }

  replaceQuery(query: string | null): this {
    this.#parts.query.clear();
    return this.query(query);
  }

  /** Adds a parameter for each value, or each element of an array or set. Without a value it is only the name. */
  queryParam(name: string, ...values: unknown[]): this {
    const texts = flatten(values).map((value) => (value == null ? null : textOf(value)));
    addParameter(this.#parts.query, name, texts.length > 0 ? texts : [null]);
    return this;
  }

  /** Does nothing for `null` and `undefined`. */
  queryParamIfPresent(name: string, value: unknown): this {
    return value == null ? this : this.queryParam(name, value);
  }

  queryParams(parameters: URLSearchParams | MapLike | null): this {
    const entries = parameters instanceof URLSearchParams ? parameters : entriesOf(parameters ?? {});
    for (const [name, value] of entries) this.queryParam(name, value);
    return this;
  }

  /** Without a value, it removes the parameter. */
  replaceQueryParam(name: string, ...values: unknown[]): this {
    this.#parts.query.delete(name);
    return flatten(values).length > 0 ? this.queryParam(name, ...values) : this;
  }

  replaceQueryParams(parameters: URLSearchParams | MapLike | null): this {
    return this.replaceQuery(null).queryParams(parameters);
  }

  fragment(fragment: string | null): this {
    this.#parts.fragment = fragment || null;
    return this;
  }

  /** Values for some of the variables, which every `build` fills in. */
  uriVariables(variables: MapLike): this {
    this.#variables = new Map([...this.#variables, ...entriesOf(variables)]);
    return this;
  }

  /** Has the template encoded, and each variable's value so strictly that it cannot change the URI's structure. */
  encode(): this {
    this.#encoding = 'template';
    return this;
  }

  cloneBuilder(): this {
    const clone = Reflect.construct(this.constructor, []) as this;
    clone.#parts = mapParts(this.#parts, (text) => text);
    clone.#encoding = this.#encoding;
    clone.#variables = this.#variables;
    return clone;
  }

  /** True says that the parts are encoded already. @throws URIError if they then are not */
  build(encoded?: boolean): UriComponents;
  /** The URI with these values for its variables, all encoded as after `encode()`. */
  build(...values: unknown[]): string;
  build(...values: unknown[]): UriComponents | string {
    const [first = false] = values;
    if (values.length <= 1 && typeof first === 'boolean') return this.#build(first ? 'full' : this.#encoding);
    return this.#build('template')
      .expand(...values)
      .toUri();
  }

  /** Fills in the variables, by name from one object or `Map`, or else in order. Only `encode()` encodes them. */
  buildAndExpand(...values: unknown[]): UriComponents {
    return this.build().expand(...values);
  }

  /** The URI, encoded. */
  toUriString(): string {
    return (this.#variables.size > 0 ? this.#build('template') : this.build().encode()).toUriString();
  }

  #build(encoding: Encoding): UriComponents {
    return toComponents(this.#parts, encoding, this.#variables);
  }
}

function flatten(values: readonly unknown[]): unknown[] {
  return values.flatMap((value) => (value instanceof Set ? [...value] : value));
}
