import type { LinearRegex } from './regex/LinearRegex.js';

/** What a wildcard adds to a pattern's score, where a variable adds 1. The lower score is the more specific. */
export const WILDCARD_SCORE = 100;

/** The part of a pattern that stands for exactly one segment of a path. */
export interface PathElement {
  /** The only segment that matches, if there is only one. */
  readonly literal?: string;
  /** Text that every matching segment starts with, and text that every one ends with. They do not overlap. */
  readonly affixes?: readonly [prefix: string, suffix: string];
  readonly score: number;
  /** The element's length, as Spring counts it to rank patterns of equal score. */
  readonly length: number;
  /** Tests a segment, and on a match writes what it captures to `variables`, if given. */
  matches(segment: string, variables?: Record<string, string>): boolean;
}

/** `users`, or the nothing after a trailing slash. */
export class LiteralPathElement implements PathElement {
  readonly score = 0;
  readonly length: number;

  constructor(readonly literal: string) {
    this.length = literal.length;
  }

  matches(segment: string): boolean {
    return segment === this.literal;
  }
}

/** `*`. It takes an empty segment only at the end of a pattern, so `/a/*` matches `/a/`. */
export class WildcardPathElement implements PathElement {
  readonly score = WILDCARD_SCORE;
  readonly length = 1;
  readonly #endsPattern: boolean;

  constructor(endsPattern: boolean) {
    this.#endsPattern = endsPattern;
  }

  matches(segment: string): boolean {
    return segment !== '' || this.#endsPattern;
  }
}

/** `t?st`. Here, unlike beside a `*` or a variable, Spring takes `?` for one UTF-16 unit. */
export class SingleCharWildcardedPathElement implements PathElement {
  readonly score = 0;
  readonly length: number;
  readonly affixes: readonly [string, string];
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
    this.length = text.length;
    this.affixes = [text.slice(0, text.indexOf('?')), text.slice(text.lastIndexOf('?') + 1)];
  }

  matches(segment: string): boolean {
    if (segment.length !== this.length) return false;
    for (let i = 0; i < this.length; i++) {
      if (this.#text[i] !== '?' && this.#text[i] !== segment[i]) return false;
    }
    return true;
  }
}

/** `{id}` or `{id:\d+}`. It never takes an empty segment, whatever the constraint allows. */
export class CaptureVariablePathElement implements PathElement {
  readonly score = 1;
  readonly length = 1;
  readonly #name: string;
  readonly #constraint: LinearRegex | undefined;

  constructor(name: string, constraint: LinearRegex | undefined) {
    this.#name = name;
    this.#constraint = constraint;
  }

  matches(segment: string, variables?: Record<string, string>): boolean {
    if (segment === '' || this.#constraint?.match(segment) === null) return false;
    if (variables) variables[this.#name] = segment;
    return true;
  }
}
