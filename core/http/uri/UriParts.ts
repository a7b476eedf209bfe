import type { UriPart } from './uriEncoding.js';

/** A stretch of a path. In a segment, a slash is data. */
export interface PathPiece {
  readonly text: string;
  readonly isSegment: boolean;
  /** What follows a scheme without being a hierarchy, as in `mailto:ann@example.com`. */
  readonly isOpaque?: boolean;
}

/** A URI or a template for one, taken apart. */
export interface UriParts {
  scheme: string | null;
  userInfo: string | null;
  host: string | null;
  port: string | null;
  path: readonly PathPiece[];
  /** A null value is a name without `=`. */
  query: Map<string, (string | null)[]>;
  fragment: string | null;
}

const URI = /^(?:([^:/?#{]+|\{[^{}:/]+\}):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const HOST_AND_PORT = /^(\[[^\]]*\]|(?:\{[^{}]*\}|[^:{])*)(?::(\d*|\{.*\}))?$/;

/** Unlike `URL`, this takes relative references and templates, and neither encodes nor normalizes. */
export function parseUri(text: string): UriParts {
  const [, scheme, authority = '', path, query = '', fragment] = URI.exec(text)!;
  const at = authority.lastIndexOf('@');
  const [isValid, host, port] = HOST_AND_PORT.exec(authority.slice(at + 1)) ?? [];
  if (isValid === undefined) throw new URIError('The URI has an invalid host or port');

  return {
    scheme: (scheme?.includes('{') ? scheme : scheme?.toLowerCase()) ?? null,
    userInfo: at < 0 ? null : authority.slice(0, at),
    host: host || (text.startsWith(`${scheme}:///`) ? '' : null),
    port: port || null,
    path: path ? [{ text: path, isSegment: false, isOpaque: !!scheme && !path.startsWith('/') }] : [],
    query: addQuery(new Map(), query),
    fragment: fragment || null,
  };
}

export function addQuery(query: UriParts['query'], text: string): UriParts['query'] {
  for (const [, name, equals, value] of text.matchAll(/([^&=]+)(=?)([^&]*)/g))
    addParameter(query, name!, [equals ? value! : null]);
  return query;
}

export function addParameter(
  query: UriParts['query'],
  name: string,
  values: readonly (string | null)[],
): void {
  if (!query.has(name)) query.set(name, []);
  for (const value of values) query.get(name)!.push(value);
}

/** A copy with each text replaced, from left to right. */
export function mapParts(parts: UriParts, replace: (text: string, part: UriPart) => string): UriParts {
  const map = (text: string | null, part: UriPart): string | null => text && replace(text, part);
  const mapQuery = (): UriParts['query'] => {
    const query: UriParts['query'] = new Map();
    for (const [name, values] of parts.query)
      addParameter(
        query,
        replace(name, 'queryParam'),
        values.map((value) => map(value, 'queryParam')),
      );
    return query;
  };
  return {
    scheme: map(parts.scheme, 'scheme'),
    userInfo: map(parts.userInfo, 'userInfo'),
    host: map(parts.host, parts.host?.startsWith('[') ? 'ipv6Host' : 'host'),
    port: map(parts.port, 'port'),
    path: parts.path.map((piece) => ({
      ...piece,
      text: replace(piece.text, piece.isSegment ? 'pathSegment' : 'path'),
    })),
    query: mapQuery(),
    fragment: map(parts.fragment, 'fragment'),
  };
}

export function formatPath({ path }: UriParts): string {
  return path.map(({ text, isSegment }) => (isSegment ? `/${text}` : text)).join('');
}

export function formatQuery({ query }: UriParts): string | null {
  const pairs = [...query].flatMap(([name, values]) =>
    values.map((value) => (value === null ? name : `${name}=${value}`)),
  );
  return pairs.length > 0 ? pairs.join('&') : null;
}

export function formatUri(parts: UriParts): string {
  const { scheme, userInfo, host, port, fragment } = parts;
  const [path, query] = [formatPath(parts), formatQuery(parts)];

  let uri = scheme === null ? '' : `${scheme}:`;
  if (userInfo !== null || host !== null) {
    uri += `//${userInfo === null ? '' : `${userInfo}@`}${host ?? ''}${port ? `:${port}` : ''}`;
    if (path && !path.startsWith('/')) uri += '/';
  }
  return uri + path + (query === null ? '' : `?${query}`) + (fragment === null ? '' : `#${fragment}`);
}
