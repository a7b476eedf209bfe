import { ConfigurationError } from '../lang/ConfigurationError.js';
import { type DateTimeFields, wallTimeOf } from './DateTimeFields.js';
import { LocaleData } from './LocaleData.js';
import { type Element, elementOf, escapeRegExp, SUPPORTED_RUN } from './patternLetters.js';
import { type Parsed, resolveFields, type ResolverStyle } from './resolveFields.js';
import { TimeZone } from './TimeZone.js';

/** Quoted text, a run of one letter, or any other character. */
const TOKEN = /'(?:[^']|'')*'|([A-Za-z])\1*|[^]/g;
const NAME_RUN = /^(?:[GEa]|[ML]{3})/;
const NUMBER_RUN = /^(?:[ML]{1,2}$|[yudDHhKkmsS])/;

/** Letters that are a slip when they stand together. */
const CLASHES = [
  [/[Hk]/, /a/, 'the hour beside "a" is "h"'],
  [/D/, /[MLd]/, '"D" is the day of the year, and "d" that of the month'],
] as const;

/** What `@DateTimeFormat` says. */
export interface StatedFormat {
  readonly pattern?: DateTimePattern;
  readonly iso?: 'DATE' | 'TIME' | 'DATE_TIME';
  readonly fallbacks: readonly DateTimePattern[];
}

/** Literal text, a field, or a section in brackets, which may be missing. */
type Part = string | Element | readonly Part[];

interface Compiled {
  readonly parts: readonly Part[];
  readonly expression: RegExp;
  /** In the order of the expression's groups. */
  readonly elements: readonly Element[];
}

/** A pattern of Java's `DateTimeFormatter`, such as `yyyy-MM-dd HH:mm`. It serves `Date` and the Temporal types. */
export class DateTimePattern {
  readonly source: string;
  readonly #style: ResolverStyle;
  readonly #tokens: readonly string[];
  readonly #hasNames: boolean;
  readonly #compiled = new WeakMap<LocaleData, Compiled>();

  constructor(source: string, style: ResolverStyle = 'strict') {
    this.source = source;
    this.#style = style;
    this.#tokens = tokensOf(source);
    this.#hasNames = this.#tokens.some((token) => NAME_RUN.test(token));
  }

  /** Gives nothing for text that does not fit. `home` decides between two zones of one name. */
  read(text: string, locale = LocaleData.english, home = TimeZone.UTC): DateTimeFields | undefined {
    const { expression, elements } = this.#compile(locale);
    const found = expression.exec(text);
    if (!found) return undefined;
    const parsed: Record<string, number | string> & Parsed = {};
    for (const [index, { field, read }] of elements.entries()) {
      if (found[index + 1] === undefined) continue;
      const value = read(found[index + 1]!);
      if (((parsed as Record<string, unknown>)[field] ??= value) !== value) return undefined;
    }
    const fields = resolveFields(parsed, this.#style);
    if (!fields || parsed.zoneName === undefined) return fields;
    const offset = home.offsetNamed(parsed.zoneName, wallTimeOf(fields));
    return offset === undefined
      ? { ...fields, zone: parsed.zoneName }
      : { ...fields, offset: fields.offset ?? offset };
  }

  /** Throws if the value lacks a field that the pattern has outside brackets. */
  write(fields: DateTimeFields, locale = LocaleData.english, home?: TimeZone): string {
    const zone = (): TimeZone => home ?? TimeZone.find(fields.zone!)!;
    const text = writeParts(this.#compile(locale).parts, fields, zone);
    if (text !== undefined) return text;
    throw invalidPattern(this.source, 'the value lacks a part of it, as a date lacks the hour');
  }

  #compile(locale: () => LocaleData): Compiled {
    const data = this.#hasNames ? locale() : LocaleData.english();
    let compiled = this.#compiled.get(data);
    if (!compiled)
      this.#compiled.set(data, (compiled = compile(this.#tokens, data, this.#style === 'legacy')));
    return compiled;
  }
}

function tokensOf(source: string): readonly string[] {
  const tokens = source.match(TOKEN);
  if (!tokens) throw invalidPattern(source, 'it is empty');
  if (tokens.includes("'")) throw invalidPattern(source, 'a quote is not closed');
  const runs = tokens.filter((token) => /^[A-Za-z]/.test(token));
  const unknown = runs.find((run) => !SUPPORTED_RUN.test(run));
  if (unknown) throw invalidPattern(source, `"${unknown}" is not supported`);
  // Sections in brackets are often alternatives, which may well differ in these.
  const letters = tokens.includes('[') ? '' : runs.join('');
  const clash = CLASHES.find(([one, other]) => one.test(letters) && other.test(letters));
  if (clash) throw invalidPattern(source, clash[2]);
  return tokens;
}

/** In a `Date`'s pattern, as in Java's `SimpleDateFormat`, a bracket is just text. */
function compile(tokens: readonly string[], locale: LocaleData, isLegacy: boolean): Compiled {
  const parts: Part[] = [];
  const open = [parts];
  for (const [index, token] of tokens.entries()) {
    const current = open.at(-1)!;
    if (token === '[' && !isLegacy) current.push(open[open.push([]) - 1]!);
    else if (token === ']' && open.length > 1) open.pop();
    else if (SUPPORTED_RUN.test(token))
      current.push(
        elementOf(token, { locale: () => locale, isLegacy }, NUMBER_RUN.test(tokens[index + 1] ?? '')),
      );
    else current.push(token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") || "'" : token);
  }

  const elements: Element[] = [];
  const sourceOf = (part: Part): string => {
    // Java 20 and later write a narrow space before AM and PM.
    if (typeof part === 'string') return escapeRegExp(part).replaceAll(' ', '[ \u202F]');
    if (isSection(part)) return `(?:${part.map(sourceOf).join('')})?`;
    elements.push(part);
    return `(${part.source})`;
  };
  return { parts, elements, expression: new RegExp(`^${parts.map(sourceOf).join('')}$`) };
}

function writeParts(
  parts: readonly Part[],
  fields: DateTimeFields,
  zone: () => TimeZone,
): string | undefined {
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part;
    return isSection(part) ? (writeParts(part, fields, zone) ?? '') : part.write(fields, zone);
  });
  return texts.includes(undefined) ? undefined : texts.join('');
}

function isSection(part: Part): part is readonly Part[] {
  return Array.isArray(part);
}

export function invalidPattern(pattern: string, problem: string): ConfigurationError {
  return new ConfigurationError(
    'DS_INVALID_DATE_PATTERN',
    `Date pattern "${pattern}": ${problem}. Write it like "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", with text in single quotes.`,
  );
}
