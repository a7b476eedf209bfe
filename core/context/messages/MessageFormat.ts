import { FrameworkError } from '../../lang/FrameworkError.js';
import type { Locale } from '../../lang/Locale.js';
import { type ArgumentFormat, dateFormat, numberFormat, plainFormat } from './argumentFormats.js';

/** A message's pattern is malformed, or an argument does not suit its placeholder. */
export class MessageFormatException extends FrameworkError {}

type Segment = (args: readonly unknown[], locale: Locale) => string;

const PLACEHOLDER = /^(\d+)(?:,\s*(\w+)\s*(?:,(.*))?)?$/s;
const CHOICE = /^\s*(-?(?:[\d.]+|∞))\s*([#<≤])(.*)$/s;

/**
 * A pattern in the syntax of Java's `MessageFormat`: `{0}`, `{0,number,…}`, `{0,date,…}`, `{0,time,…}` and
 * `{0,choice,…}`. Between apostrophes braces mean nothing, and two apostrophes stand for one.
 */
export class MessageFormat {
  readonly #pattern: string;
  readonly #segments: Segment[] = [];

  constructor(pattern: string) {
    this.#pattern = pattern;
    let text = '';
    let quoted = false;
    for (let position = 0; position < pattern.length; position++) {
      const character = pattern[position];
      if (character === "'" && pattern[position + 1] === "'") text += pattern[++position];
      else if (character === "'") quoted = !quoted;
      else if (character !== '{' || quoted) text += character;
      else {
        const end = this.#explained(() => closingBrace(pattern, position));
        const placeholder = pattern.slice(position + 1, end);
        this.#segments.push(
          literal(text),
          this.#explained(() => parsePlaceholder(placeholder)),
        );
        text = '';
        position = end;
      }
    }
    this.#segments.push(literal(text));
  }

  format(args: readonly unknown[], locale: Locale): string {
    return this.#explained(() => this.#segments.map((segment) => segment(args, locale)).join(''));
  }

  #explained<T>(step: () => T): T {
    try {
      return step();
    } catch (cause) {
      const message = `The message "${this.#pattern}" cannot be formatted: ${(cause as Error).message}`;
      throw new MessageFormatException(message, { cause });
    }
  }
}

function literal(text: string): Segment {
  return () => text;
}

function closingBrace(pattern: string, start: number): number {
  let depth = 0;
  let quoted = false;
  for (let position = start; position < pattern.length; position++) {
    if (pattern[position] === "'") quoted = !quoted;
    else if (!quoted && pattern[position] === '{') depth++;
    else if (!quoted && pattern[position] === '}' && --depth === 0) return position;
  }
  throw new SyntaxError("a brace is not closed. Write '{' for the character itself.");
}

function parsePlaceholder(placeholder: string): Segment {
  const [, digits, type = '', style = ''] = PLACEHOLDER.exec(placeholder) ?? [];
  if (digits === undefined)
    throw new SyntaxError(`{${placeholder}} does not start with an argument's number.`);
  const index = Number(digits);
  const format = formatFor(type.toLowerCase(), style);
  return (args, locale) => {
    if (index >= args.length) return `{${index}}`;
    return args[index] == null ? 'null' : format(args[index], locale, args);
  };
}

function formatFor(type: string, style: string): ArgumentFormat {
  if (type === '') return plainFormat;
  if (type === 'number') return numberFormat(style);
  if (type === 'date' || type === 'time') return dateFormat(type, style);
  if (type === 'choice') return choiceFormat(style);
  throw new SyntaxError(`"${type}" is not one of number, date, time and choice.`);
}

/** `0#no files|1#one file|1<{0} files`: the last choice whose limit the number reaches, else the first. */
function choiceFormat(style: string): ArgumentFormat {
  const choices = (style.match(/(?:'[^']*'|[^|])+/g) ?? ['']).map((choice) => {
    const [, limit, relation, quotedText] = CHOICE.exec(choice) ?? [];
    if (quotedText === undefined) throw new SyntaxError(`the choice "${choice}" has no limit, such as 1#.`);
    // Java takes one level of quotes off here, and another if the text has placeholders of its own.
    const text = quotedText.replace(/'('?)/g, '$1');
    const nested = text.includes('{') ? new MessageFormat(text) : undefined;
    return { limit: Number(limit!.replace('∞', 'Infinity')), exclusive: relation === '<', text, nested };
  });
  return (value, locale, args) => {
    if (typeof value !== 'number' && typeof value !== 'bigint')
      throw new TypeError('a choice needs a number.');
    const reached = choices.filter(({ limit, exclusive }) => (exclusive ? value > limit : value >= limit));
    const { text, nested } = reached.at(-1) ?? choices[0]!;
    return nested?.format(args, locale) ?? text;
  };
}
