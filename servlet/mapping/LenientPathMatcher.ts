import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { exposeSpelling } from '../pattern/pathSpellings.js';
import type { PathPattern } from '../pattern/PathPattern.js';
import type { PathPatternIndex } from '../pattern/PathPatternIndex.js';

type Segments = readonly string[];

export interface PathLeniency {
  /** Whether `/users` also takes `/users/`. */
  readonly trailingSlash: boolean;
  /** Whether `/users` also takes `/users.json`: for any extension, or for these. */
  readonly suffixes: boolean | readonly string[];
}

/** The looser matching of older Spring versions. It reads a path as a shorter one, and leaves the patterns alone. */
export class LenientPathMatcher {
  readonly #leniency: PathLeniency;

  constructor(leniency: PathLeniency) {
    this.#leniency = leniency;
  }

  /** The candidates for either spelling of a path. */
  findRoutes<T>(index: PathPatternIndex<T>, sent: Segments): readonly T[] {
    const shortened = this.#shorten(sent);
    return shortened ? [...new Set([...index.find(sent), ...index.find(shortened)])] : index.find(sent);
  }

  /** The spelling that a pattern is to be matched against. */
  spellingFor(pattern: PathPattern, sent: Segments): Segments {
    const shortened = this.#shorten(sent);
    if (!shortened) return sent;
    if (shortened.length < sent.length) return pattern.matches(sent) ? sent : shortened;
    // The extension goes first, so that it stays out of a variable. A pattern with a dot has its own view of it.
    const keepsExtension = pattern.catchAll?.side === 'end' || pattern.getPatternString().includes('.');
    return keepsExtension || !pattern.matches(shortened) ? sent : shortened;
  }

  /** Tells interceptors how the chosen pattern has read the path. */
  expose(pattern: PathPattern, request: HttpServletRequest): void {
    const { segments } = request.dispatch.path;
    const spelling = this.spellingFor(pattern, segments);
    if (spelling !== segments) exposeSpelling(request, spelling);
  }

  /** The path without its trailing slash or its extension, or null if it has neither to lose. */
  #shorten(segments: Segments): Segments | null {
    const { trailingSlash, suffixes } = this.#leniency;
    const last = segments.at(-1) ?? '';
    if (last === '') return trailingSlash && segments.at(-2) ? segments.slice(0, -1) : null;

    const dot = last.lastIndexOf('.');
    if (dot <= 0 || !suffixes) return null;
    return suffixes === true || suffixes.includes(last.slice(dot + 1))
      ? segments.with(-1, last.slice(0, dot))
      : null;
  }
}
