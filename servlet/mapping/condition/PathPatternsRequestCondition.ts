import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { pathOf } from '../../../core/web/wrapper/pathOf.js';
import { PathPattern } from '../../pattern/PathPattern.js';
import type { BuilderConfiguration } from './BuilderConfiguration.js';
import { spellingFor } from './lenientMatching.js';
import { AbstractRequestCondition } from './RequestCondition.js';

/** The paths of a mapping, the most specific first. One of them must match. With none given, it has the empty one. */
export class PathPatternsRequestCondition extends AbstractRequestCondition<PathPatternsRequestCondition> {
  readonly #patterns: readonly PathPattern[];
  readonly #options: BuilderConfiguration;

  constructor(patterns: readonly PathPattern[], options: BuilderConfiguration) {
    super();
    const byText = new Map(patterns.map((pattern) => [pattern.getPatternString(), pattern]));
    this.#patterns = byText.size > 0 ? [...byText.values()].sort(bySpecificity) : [PathPattern.parse('')];
    this.#options = options;
  }

  getPatterns(): PathPattern[] {
    return [...this.#patterns];
  }

  getPatternValues(): string[] {
    return this.#patterns.map(String);
  }

  getFirstPattern(): PathPattern {
    return this.#patterns[0]!;
  }

  /** The paths that have no variable and no wildcard. */
  getDirectPaths(): string[] {
    return this.#patterns.filter((pattern) => !pattern.hasPatternSyntax()).map(String);
  }

  isEmptyPathMapping(): boolean {
    return this.#patterns.every((pattern) => pattern.getPatternString() === '');
  }

  /** A path's segments as the first pattern reads them: perhaps without a trailing slash or an extension. */
  spellingOf(segments: readonly string[]): readonly string[] {
    return spellingFor(this.getFirstPattern(), segments, this.#options);
  }

  /** Each of these paths, continued by each of the other's. */
  combine(other: PathPatternsRequestCondition): PathPatternsRequestCondition {
    const patterns = this.#patterns.flatMap((outer) => other.#patterns.map((inner) => outer.combine(inner)));
    return new PathPatternsRequestCondition(patterns, other.#options);
  }

  getMatchingCondition(request: HttpServletRequest): PathPatternsRequestCondition | null {
    const { segments } = pathOf(request);
    if (this.#patterns.length === 1) return this.#matches(this.#patterns[0]!, segments) ? this : null;
    const met = this.#patterns.filter((pattern) => this.#matches(pattern, segments));
    return met.length > 0 ? new PathPatternsRequestCondition(met, this.#options) : null;
  }

  /** The first pair of paths that differs decides. If none does, more paths win. */
  compareTo(other: PathPatternsRequestCondition): number {
    for (const [position, pattern] of this.#patterns.slice(0, other.#patterns.length).entries()) {
      const result = PathPattern.compare(pattern, other.#patterns[position]!);
      if (result !== 0) return result;
    }
    return other.#patterns.length - this.#patterns.length;
  }

  protected getContent(): string[] {
    return this.getPatternValues();
  }

  protected getToStringInfix(): string {
    return ' || ';
  }

  #matches(pattern: PathPattern, segments: readonly string[]): boolean {
    return pattern.matches(spellingFor(pattern, segments, this.#options));
  }
}

function bySpecificity(a: PathPattern, b: PathPattern): number {
  return PathPattern.compare(a, b) || (a.getPatternString() < b.getPatternString() ? -1 : 1);
}
