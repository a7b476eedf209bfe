import { entriesOf, isPlainObject, type MapLike } from '../../lang/types.js';
import { encodePart, isEncoded, percentEncode, type UriPart } from './uriEncoding.js';
import { formatPath, formatQuery, formatUri, mapParts, type UriParts } from './UriParts.js';

/** How far a URI is encoded: not at all, all but its variables, or wholly. */
export type Encoding = 'none' | 'template' | 'full';

/** `{name}` or `{name:pattern}`, where the pattern may hold braces of its own. */
const VARIABLE = /\{(?!\s*\})([^{}/:]+)(?::(?:[^{}]|\{[^{}]*\})*)?\}/g;

/** A URI or a URI template that cannot change. `UriComponentsBuilder` makes one. */
export class UriComponents {
  readonly #parts: UriParts;
  readonly #encoding: Encoding;

  private constructor(parts: UriParts, encoding: Encoding) {
    this.#parts = parts;
    this.#encoding = encoding;
  }

  getScheme(): string | null {
    return this.#parts.scheme;
  }

  getUserInfo(): string | null {
    return this.#parts.userInfo;
  }

  getHost(): string | null {
    return this.#parts.host;
  }

  /** -1 when there is none. @throws URIError while it is a variable */
  getPort(): number {
    const { port } = this.#parts;
    if (port && !/^\d+$/.test(port)) throw new URIError(`The port ${port} is not a number`);
    return port ? Number(port) : -1;
  }

  /** Null for a URI without a hierarchy, such as `mailto:ann@example.com`. */
  getPath(): string | null {
    return this.#parts.path[0]?.isOpaque ? null : formatPath(this.#parts);
  }

  getPathSegments(): string[] {
    if (this.#parts.path[0]?.isOpaque) return [];
    return this.#parts.path.flatMap(({ text, isSegment }) =>
      isSegment ? text : text.split('/').filter(Boolean),
    );
  }

  getQuery(): string | null {
    return formatQuery(this.#parts);
  }

  /** The values as they stand in the URI, not decoded. Null is a name without `=`. */
  getQueryParams(): ReadonlyMap<string, readonly (string | null)[]> {
    return this.#parts.query;
  }

  getFragment(): string | null {
    return this.#parts.fragment;
  }

  /** Escapes what each part does not allow, `%` included. It does nothing to a URI that is encoded already. */
  encode(): UriComponents {
    return this.#encoding === 'none' ? new UriComponents(mapParts(this.#parts, encodePart), 'full') : this;
  }

  /** Fills in the variables, by name from one object or `Map`, or else in order. @throws URIError if one has no value */
  expand(...values: unknown[]): UriComponents {
    if (this.#encoding === 'full') throw new URIError('An encoded URI has no variables. Expand it first.');
    const [first] = values;
    const named = first instanceof Map || isPlainObject(first) ? new Map(entriesOf(first as MapLike)) : null;

    let position = 0;
    const parts = expandParts(this.#parts, this.#encoding, (name) => {
      if (named ? !named.has(name) : position === values.length)
        throw new URIError(`The URI variable {${name}} has no value`);
      return (named ? named.get(name) : values[position++]) ?? '';
    });
    return new UriComponents(parts, this.#encoding);
  }

  /** The parts joined as they are, with no further encoding. */
  toUriString(): string {
    return formatUri(this.#parts);
  }

  /**
   * The text of Java's `URI`. If nothing has been encoded, ASCII characters that a URI cannot hold are escaped.
   * Letters outside ASCII stay, until the URI becomes a `Location`.
   * @throws URIError for an invalid host or port
   */
  toUri(): string {
    const { host, port } = this.#parts;
    if (!/^(\[[\w:.%]+\]|[\w.%-]*)$/.test(host ?? '') || !/^\d*$/.test(port ?? ''))
      throw new URIError('The URI has an invalid host or port');
    if (this.#encoding === 'none') return formatUri(mapParts(this.#parts, quoteIllegal));
    if (/[{}]/.test(this.toUriString())) throw new URIError('The URI still has a variable. Expand it first.');
    return this.toUriString();
  }

  toString(): string {
    return this.toUriString();
  }

  toJSON(): string {
    return this.toUriString();
  }
}

/** Freezes a builder's parts, with the variables that are known already filled in. */
export function toComponents(
  parts: UriParts,
  encoding: Encoding,
  known: ReadonlyMap<string, unknown>,
): UriComponents {
  const prepare = { none: (text: string) => text, template: encodeAroundVariables, full: requireEncoded }[
    encoding
  ];
  const prepared = mapParts(parts, (text, part) =>
    prepare(part === 'path' ? text.replace(/\/{2,}/g, '/') : text, part),
  );
  const expanded = expandParts(prepared, encoding, (name) =>
    known.has(name) ? (known.get(name) ?? '') : undefined,
  );
  return Reflect.construct(UriComponents, [expanded, encoding]) as UriComponents;
}

/** A date goes as ISO 8601, which is how a handler's parameter reads it. */
export function textOf(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value);
}

/** A variable whose value is `undefined` stays. */
function expandParts(parts: UriParts, encoding: Encoding, valueOf: (name: string) => unknown): UriParts {
  return mapParts(parts, (text) =>
    text.replace(VARIABLE, (variable, name: string) => {
      const value = valueOf(name);
      if (value === undefined) return variable;
      return encoding === 'none' ? textOf(value) : encodePart(textOf(value), 'value');
    }),
  );
}

function encodeAroundVariables(text: string, part: UriPart): string {
  let [encoded, position] = ['', 0];
  for (const { 0: variable, index } of text.matchAll(VARIABLE)) {
    encoded += encodePart(text.slice(position, index), part) + variable;
    position = index + variable.length;
  }
  return encoded + encodePart(text.slice(position), part);
}

function requireEncoded(text: string, part: UriPart): string {
  if (isEncoded(text, part)) return text;
  throw new URIError(`The URI is said to be encoded, but its ${part} holds a character that is not`);
}

function quoteIllegal(text: string, part: UriPart): string {
  if (part === 'queryParam' || part === 'fragment')
    return text.replace(/[^!-~\xa1-\uffff]|["#%<>\\^`{|}]/g, percentEncode);
  return text.replace(/[\0-\xa0]+/g, (ascii) => encodePart(ascii, part === 'pathSegment' ? 'path' : part));
}
