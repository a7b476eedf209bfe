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
    const segments = uri.slice(1).split('/');
    return new RequestPath(uri, '', UNUSUAL.test(uri) ? decodeSegments(segments) : segments);
  }

  /** This path as seen from inside a context, or null when it lies outside. */
  within(contextSegments: readonly string[]): RequestPath | null {
    const { length } = contextSegments;
    if (length === 0) return this;
    if (contextSegments.some((segment, position) => segment !== this.segments[position])) return null;
    const contextPath = this.uri.split('/', this.contextPath.split('/').length + length).join('/');
    return new RequestPath(this.uri, contextPath, this.segments.slice(length));
  }

  /** Another path of the same context. */
  sibling(path: string): RequestPath {
    return new RequestPath(this.contextPath + path, this.contextPath, RequestPath.parse(path).segments);
  }

  /** What follows the context path, still encoded. */
  get pathWithinApplication(): string {
    return this.uri.slice(this.contextPath.length);
  }

  /** What follows the context path, decoded, with `.`, `..` and doubled slashes resolved. */
  get normalized(): string {
    const kept: string[] = [];
    for (const segment of this.segments) {
      if (segment === '..') kept.pop();
      else if (segment !== '.' && segment !== '') kept.push(segment);
    }
    return `/${kept.join('/')}${kept.length > 0 && this.segments.at(-1) === '' ? '/' : ''}`;
  }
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
