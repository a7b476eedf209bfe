import { MalformedInputException, UTF_8 } from '../../http/charsets.js';
import { percentDecode } from '../../http/formEncoding.js';

/** Anything that calls for more than a split at each slash. */
const UNUSUAL = /[%;]|\/\.\./;

/**
 * A request's path, parsed once. Handler mappings, interceptor patterns and filters all match against these
 * segments, so no spelling of a URL can look different to two of them.
 *
 * As in Spring, the path is not normalized: `.`, `..` and empty segments stay, and match like any other.
 */
export class RequestPath {
  private constructor(
    /** The path as the client sent it, context path included. */
    readonly uri: string,
    /** The start of `uri` that belongs to the context path. */
    readonly contextPath: string,
    /** The rest, split at `/`, each part decoded and without `;matrix` content. `/` gives `['']`. */
    readonly segments: readonly string[],
  ) {}

  /** @throws MalformedInputException for a bad escape, an encoded separator, or `..` above the root */
  static parse(uri: string): RequestPath {
    const segments = splitSegments(uri);
    if (!UNUSUAL.test(uri)) return new RequestPath(uri, '', segments);
    // To Spring, `/;x=1` does not end in a slash but in an empty segment, which no plain route matches.
    if (segments.at(-1)!.startsWith(';')) segments.push('');
    return new RequestPath(uri, '', decodeSegments(segments));
  }

  /** This path as seen from inside a context, or null when it lies outside. */
  within(contextSegments: readonly string[]): RequestPath | null {
    if (contextSegments.length === 0) return this;
    // The container goes by the normalized path, so `..` can lead into a context, and out of it.
    const normalized = normalize(this.segments);
    if (contextSegments.some((segment, position) => segment !== normalized[position])) return null;

    const walked: string[] = [];
    let length = 0;
    while (
      walked.length !== contextSegments.length ||
      walked.some((segment, i) => segment !== contextSegments[i])
    ) {
      const segment = this.segments[length++]!;
      // A context path that starts with `//` would turn every redirect into one to another host.
      if (segment === '') return null;
      step(walked, segment);
    }
    const contextPath = this.uri.split('/', this.contextPath.split('/').length + length).join('/');
    return new RequestPath(this.uri, contextPath, this.segments.slice(length));
  }

  /** Another path of the same context. */
  sibling(path: string): RequestPath {
    return new RequestPath(this.contextPath + path, this.contextPath, RequestPath.parse(path).segments);
  }

  /** The same path within the application, as a client reaches it through a host or a proxy. */
  withContextPath(contextPath: string): RequestPath {
    return new RequestPath(contextPath + this.pathWithinApplication, contextPath, this.segments);
  }

  /** What follows the context path, still encoded. */
  get pathWithinApplication(): string {
    return this.uri.slice(this.contextPath.length);
  }

  /** What follows the context path, decoded, with `.`, `..` and doubled slashes resolved. */
  get normalized(): string {
    if (!/[%;]|\/[./]/.test(this.uri)) return this.pathWithinApplication || '/';
    const kept = normalize(this.segments);
    return `/${kept.join('/')}${kept.length > 0 && this.segments.at(-1) === '' ? '/' : ''}`;
  }
}

/** `path.slice(1).split('/')`, which V8 does outside the compiled code, at several times the cost. */
export function splitSegments(path: string): string[] {
  const segments: string[] = [];
  let start = 1;
  for (let end; (end = path.indexOf('/', start)) >= 0; start = end + 1) segments.push(path.slice(start, end));
  segments.push(path.slice(start));
  return segments;
}

function step(walked: string[], segment: string): string[] {
  if (segment === '..') walked.pop();
  else if (segment !== '.' && segment !== '') walked.push(segment);
  return walked;
}

function normalize(segments: readonly string[]): string[] {
  return segments.reduce<string[]>(step, []);
}

function decodeSegments(segments: readonly string[]): string[] {
  let depth = 0;
  return segments.map((encoded) => {
    const segment = percentDecode(encoded.split(';', 1)[0]!, UTF_8);
    if (/[/\\\0]/.test(segment))
      throw new MalformedInputException('The path holds an encoded slash, backslash or NUL');

    if (segment === '..') depth--;
    else if (segment !== '.' && segment !== '') depth++;
    if (depth < 0) throw new MalformedInputException('The path climbs above the root');
    return segment;
  });
}
