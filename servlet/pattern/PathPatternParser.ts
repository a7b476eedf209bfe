import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import {
  CaptureVariablePathElement,
  LiteralPathElement,
  type PathElement,
  SingleCharWildcardedPathElement,
  WildcardPathElement,
} from './PathElement.js';
import type { Expression } from './regex/Expression.js';
import { JavaRegexParser } from './regex/JavaRegexParser.js';
import { LinearRegex } from './regex/LinearRegex.js';
import { RegexPathElement, type SegmentPart } from './RegexPathElement.js';

/** A Java identifier, with hyphens allowed after the first character. */
const VARIABLE_NAME = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}-]*/u;

/** `**`, or with a name `{*name}`: any number of segments, before or after all the others. */
export interface CatchAll {
  readonly side: 'start' | 'end';
  readonly name: string | undefined;
}

export interface ParsedPattern {
  /** One for each segment, the catch-all aside. */
  readonly elements: readonly PathElement[];
  readonly catchAll: CatchAll | undefined;
  readonly variableNames: readonly string[];
}

/** Reads the text of one pattern. A mistake is reported with its position, counted from 0. */
export class PathPatternParser {
  readonly #text: string;
  readonly #place: string | undefined;
  readonly #elements: PathElement[] = [];
  readonly #variableNames: string[] = [];
  #catchAll: CatchAll | undefined;
  #position = 0;

  constructor(text: string, place: string | undefined) {
    this.#text = text;
    this.#place = place;
  }

  parse(): ParsedPattern {
    if (this.#text !== '') {
      this.#take(/^\//);
      do this.#segment();
      while (this.#take(/^\//));
    }
    return { elements: this.#elements, catchAll: this.#catchAll, variableNames: this.#variableNames };
  }

  #segment(): void {
    const start = this.#position;
    if (this.#take(/^\*\*(?=\/|$)/)) return this.#setCatchAll(start, undefined);
    if (this.#take(/^\{\*/)) {
      const name = this.#variableName();
      this.#closeVariable(start);
      if (!this.#atSegmentEnd()) this.#failCatchAllInSegment(start);
      return this.#setCatchAll(start, name);
    }
    const parts: SegmentPart[] = [];
    while (!this.#atSegmentEnd()) parts.push(this.#part(start));
    this.#elements.push(this.#element(parts, start));
  }

  #setCatchAll(start: number, name: string | undefined): void {
    if (this.#catchAll) this.#fail(start, 'there is a second "**" or "{*name}". Keep only one');
    const last = this.#position === this.#text.length;
    if (!last && this.#elements.length > 0) {
      this.#fail(
        start,
        '"**" and "{*name}" may only come first or last. Use "*" or "{name}" for one segment',
      );
    }
    this.#catchAll = { side: last ? 'end' : 'start', name };
  }

  #element(parts: readonly SegmentPart[], start: number): PathElement {
    const text = this.#text.slice(start, this.#position);
    const last = this.#position === this.#text.length;
    const fail = this.#failInRegex(start);
    const [first] = parts;
    if (text === '*') return new WildcardPathElement(last);
    if (first?.kind === 'variable' && parts.length === 1) {
      const constraint = first.constraint && new LinearRegex(first.constraint, fail);
      return new CaptureVariablePathElement(first.name, constraint);
    }
    if (/[*{]/.test(text)) return new RegexPathElement(parts, last, fail);
    return text.includes('?') ? new SingleCharWildcardedPathElement(text) : new LiteralPathElement(text);
  }

  #part(segmentStart: number): SegmentPart {
    const start = this.#position;
    const text = this.#take(/^(?:[?*{}]|[^?*{}/]+)/);
    if (text === '?' || text === '*') return { kind: text, text };
    if (text === '}') this.#fail(start, 'a "}" closes no variable. Remove it, or add the "{"');
    if (text !== '{') return { kind: 'text', text };
    if (this.#take(/^\*/)) this.#failCatchAllInSegment(start);
    const name = this.#variableName();
    const constraint = this.#take(/^:/) ? this.#constraint(start) : undefined;
    this.#closeVariable(start);
    if (name === '' && (start > segmentStart || !this.#atSegmentEnd())) {
      this.#fail(start, 'a variable that shares its segment needs a name. Give it one, or use "*"');
    }
    return { kind: 'variable', text: this.#text.slice(start, this.#position), name, constraint };
  }

  #variableName(): string {
    const start = this.#position;
    const name = this.#take(VARIABLE_NAME);
    if (this.#variableNames.includes(name)) this.#fail(start, `"${name}" is captured twice. Rename one`);
    this.#variableNames.push(name);
    return name;
  }

  /** A constraint ends at the first brace that it did not open itself. */
  #constraint(variableStart: number): Expression {
    const start = this.#position;
    for (let depth = 0; depth > 0 || this.#text[this.#position] !== '}';) {
      if (this.#atSegmentEnd()) this.#failUnclosed(variableStart);
      const token = this.#take(/^\\?./s);
      if (token === '{') depth++;
      if (token === '}') depth--;
    }
    const source = this.#text.slice(start, this.#position);
    if (source === '') this.#fail(start, 'nothing follows the ":". Add a regular expression, or remove it');
    return new JavaRegexParser(source, this.#failInRegex(start)).parse();
  }

  #closeVariable(start: number): void {
    if (this.#take(/^\}/)) return;
    if (this.#atSegmentEnd()) this.#failUnclosed(start);
    this.#fail(
      this.#position,
      `"${this.#text[this.#position]}" cannot stand here in a variable's name. ` +
        'Start with a letter, "_" or "$", and go on with those, digits or "-"',
    );
  }

  #atSegmentEnd(): boolean {
    return this.#position === this.#text.length || this.#text[this.#position] === '/';
  }

  /** Consumes the token and returns its text, which is empty if it is not next. */
  #take(token: RegExp): string {
    const text = token.exec(this.#text.slice(this.#position))?.[0] ?? '';
    this.#position += text.length;
    return text;
  }

  #failUnclosed(position: number): never {
    this.#fail(position, 'a variable is not closed within its segment. Add "}" before the next "/"');
  }

  #failCatchAllInSegment(position: number): never {
    this.#fail(position, '"{*name}" shares its segment. Give it one of its own, or drop the "*"');
  }

  #failInRegex(position: number): (problem: string) => never {
    return (problem) => this.#fail(position, `in the regular expression, ${problem}`);
  }

  #fail(position: number, problem: string): never {
    throw invalidPattern(this.#place, `path pattern "${this.#text}", position ${position}: ${problem}.`);
  }
}

export function invalidPattern(place: string | undefined, message: string): ConfigurationError {
  return new ConfigurationError('DS_INVALID_PATH_PATTERN', place ? `${place}: ${message}` : message);
}
