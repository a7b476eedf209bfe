import { emptyRecord } from '../../core/lang/types.js';
import type { PathElement } from './PathElement.js';
import { type CatchAll, invalidPattern, PathPatternParser } from './PathPatternParser.js';

/**
 * A parsed route such as `/users/{id}` or `/files/**`, in Spring's syntax and with Spring's ranking.
 *
 * A path is given as its segments, without the leading slash, already decoded and free of `;matrix` content:
 * `/` is `['']`, `/a/` is `['a', '']`, and the empty path is `[]`.
 */
export class PathPattern {
  /** The names that the pattern captures, from left to right. */
  readonly variableNames: readonly string[];
  /** @internal */
  readonly elements: readonly PathElement[];
  /** @internal */
  readonly catchAll: CatchAll | undefined;
  readonly #text: string;
  readonly #place: string | undefined;
  /** Whether it can match a path that starts with a slash, as every request's does. */
  readonly #rooted: boolean;
  readonly #score: number;
  readonly #length: number;

  private constructor(text: string, place: string | undefined) {
    const { elements, catchAll, variableNames } = new PathPatternParser(text, place).parse();
    this.variableNames = Object.freeze(variableNames);
    this.elements = elements;
    this.catchAll = catchAll;
    this.#text = text;
    this.#place = place;
    this.#rooted = text.startsWith('/') || elements.length === 0 || catchAll?.side === 'start';
    this.#score = elements.reduce((sum, element) => sum + element.score, 0);
    const slashes = this.#rooted ? elements.length : elements.length - 1;
    this.#length = elements.reduce((sum, element) => sum + element.length, slashes + (catchAll ? 1 : 0));
  }

  /** Parses `text` as it stands: no leading slash is added. A mistake is reported as being at `place`. */
  static parse(text: string, place?: string): PathPattern {
    return new PathPattern(text, place);
  }

  /**
   * Sorts the more specific pattern first; 0 means that neither is. Catch-alls come last, the longest first.
   * After that, fewer wildcards win, then fewer variables, then the greater length.
   */
  static compare(a: PathPattern, b: PathPattern): number {
    if (a.catchAll && b.catchAll) return b.#length - a.#length || a.#score - b.#score;
    if (a.catchAll || b.catchAll) return a.catchAll ? 1 : -1;
    return a.#score - b.#score || b.#length - a.#length;
  }

  getPatternString(): string {
    return this.#text;
  }

  toString(): string {
    return this.#text;
  }

  /** Whether it is more than a literal path. As in Spring, the star of `/name.*` goes unnoticed. */
  hasPatternSyntax(): boolean {
    return this.#score > 0 || this.catchAll !== undefined || this.#text.includes('?');
  }

  matches(segments: readonly string[]): boolean {
    return this.#rooted && this.#match(segments, undefined);
  }

  /** The captured variables, in a new object that inherits nothing, or null if the path does not match. */
  matchAndExtract(segments: readonly string[]): Record<string, string> | null {
    const variables = emptyRecord<string>();
    return this.#rooted && this.#match(segments, variables) ? variables : null;
  }

  /** The same for a path that is known to match, so that its literal segments need no second look. */
  extractVariables(segments: readonly string[]): Record<string, string> {
    const variables = emptyRecord<string>();
    if (this.variableNames.length > 0) this.#match(segments, variables, true);
    return variables;
  }

  /**
   * The part of a matching path from the first segment that is not literal, without empty segments:
   * `css/site.css` for `/static/**` and `/static/css/site.css`.
   */
  extractPathWithinPattern(segments: readonly string[]): string {
    let start = this.catchAll?.side === 'start' ? 0 : this.elements.findIndex((e) => e.literal === undefined);
    if (start === -1) start = this.catchAll ? this.elements.length : segments.length;
    let path = '';
    for (let i = start; i < segments.length; i++) if (segments[i] !== '') path += (path && '/') + segments[i];
    return path;
  }

  /** Joins this pattern, a controller's, with that of one of its methods. */
  combine(other: PathPattern): PathPattern {
    const [outer, inner] = [this.#text, other.#text];
    if (inner === '') return this;
    if (outer === '') return other;
    const captures = this.variableNames.length > 0;
    // "/*" and "/hotels" give "/hotels": the method only narrows what the class allows.
    if (outer !== inner && !captures && this.#matchesText(inner)) return other;

    const place = other.#place ?? this.#place;
    // A closing wildcard gives way. Spring also cuts the last three characters off a pattern that *opens* with
    // a catch-all, which leaves a route that nobody wrote; here such a pattern stays whole.
    const stem = outer.replace(/\/\*\*?$/, '');
    if (stem !== outer || captures || this.catchAll || !outer.includes('*.')) {
      return new PathPattern(`${stem.replace(/\/$/, '')}/${inner.replace(/^\//, '')}`, place);
    }
    return new PathPattern(this.#combineExtensions(inner, place), place);
  }

  /** `/*.html` and `/hotels` give `/hotels.html`. */
  #combineExtensions(inner: string, place: string | undefined): string {
    const outer = this.#text;
    const fail = (problem: string): never => {
      throw invalidPattern(place, `path patterns "${outer}" and "${inner}" cannot be combined: ${problem}.`);
    };
    const directoryOf = (text: string): string => text.slice(0, Math.max(0, text.lastIndexOf('/')));
    if (!new PathPattern(directoryOf(outer), place).#matchesText(directoryOf(inner))) {
      fail('they name different directories. Move the extension to the method');
    }
    const outerExtension = outer.slice(outer.indexOf('*.') + 1);
    if (outerExtension === '.*') return inner;
    const [, name, innerExtension] = /^([^.]*)(.*)$/s.exec(inner)!;
    if (innerExtension !== '' && innerExtension !== '.*') fail('each has an extension. Keep only one');
    return name + outerExtension;
  }

  #matchesText(path: string): boolean {
    if (path === '') return this.matches([]);
    if (path.startsWith('/')) return this.matches(path.slice(1).split('/'));
    return !this.#rooted && this.#match(path.split('/'), undefined);
  }

  #match(
    segments: readonly string[],
    variables: Record<string, string> | undefined,
    skipsLiterals = false,
  ): boolean {
    const { elements, catchAll } = this;
    const spare = segments.length - elements.length;
    if (catchAll ? spare < 0 : spare !== 0) return false;
    const offset = catchAll?.side === 'start' ? spare : 0;
    for (let i = 0; i < elements.length; i++) {
      if (skipsLiterals && elements[i]!.literal !== undefined) continue;
      if (!elements[i]!.matches(segments[offset + i]!, variables)) return false;
    }
    if (variables && catchAll?.name !== undefined) {
      const caught = catchAll.side === 'start' ? segments.slice(0, spare) : segments.slice(elements.length);
      variables[catchAll.name] = spare === 0 ? '' : `/${caught.join('/')}`;
    }
    return true;
  }
}
