import { type PathElement, WILDCARD_SCORE } from './PathElement.js';
import { ANY_CHARACTER, ANY_TEXT, type Expression, literal } from './regex/Expression.js';
import { LinearRegex } from './regex/LinearRegex.js';

/** A piece of a pattern's segment, with the text that it was written as. */
export type SegmentPart =
  | { readonly kind: 'text' | '?' | '*'; readonly text: string }
  | {
      readonly kind: 'variable';
      readonly text: string;
      readonly name: string;
      readonly constraint?: Expression;
    };

/**
 * A segment that mixes text, wildcards and variables, such as `*.html` or `{name}-{version:\d+}.jar`. Earlier
 * parts take as much as they can, and a variable may be left empty.
 */
export class RegexPathElement implements PathElement {
  readonly score: number;
  readonly length: number;
  readonly affixes: readonly [string, string];
  readonly #names: readonly string[];
  readonly #takesEmpty: boolean;
  readonly #regex: LinearRegex;

  constructor(parts: readonly SegmentPart[], endsPattern: boolean, fail: (problem: string) => never) {
    const names = parts.filter((part) => part.kind === 'variable').map((part) => part.name);
    // Spring does not hold the star of ".*" against a pattern.
    const wildcards = parts.filter((part, i) => part.kind === '*' && !parts[i - 1]?.text.endsWith('.'));
    const textOf = (part?: SegmentPart): string => (part?.kind === 'text' ? part.text : '');
    this.score = names.length + wildcards.length * WILDCARD_SCORE;
    this.length = parts.map((part) => part.text).join('').length - names.join('').length - names.length;
    this.affixes = [textOf(parts[0]), textOf(parts.at(-1))];
    this.#names = names;
    this.#takesEmpty = endsPattern && names.length === 0;
    const items = parts.map((part) => toExpression(part, names));
    this.#regex = new LinearRegex({ kind: 'sequence', items }, fail);
  }

  matches(segment: string, variables?: Record<string, string>): boolean {
    if (segment === '') return this.#takesEmpty && this.#regex.match(segment) !== null;
    const marks = segment.endsWith(this.affixes[1]) ? this.#regex.match(segment) : null;
    if (marks === null) return false;
    if (variables) {
      for (const [i, name] of this.#names.entries())
        variables[name] = segment.slice(marks[2 * i], marks[2 * i + 1]);
    }
    return true;
  }
}

function toExpression(part: SegmentPart, names: readonly string[]): Expression {
  switch (part.kind) {
    case 'text':
      return literal(part.text);
    case '?':
      return ANY_CHARACTER;
    case '*':
      return ANY_TEXT;
    case 'variable': {
      const slot = 2 * names.indexOf(part.name);
      const value = part.constraint ?? ANY_TEXT;
      return { kind: 'sequence', items: [{ kind: 'mark', slot }, value, { kind: 'mark', slot: slot + 1 }] };
    }
  }
}
