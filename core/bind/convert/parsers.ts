import { memoize } from '../../lang/lazily.js';
import { Locale } from '../../lang/Locale.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import type { EnumType } from '../type/TypeDescriptor.js';

// The built-in conversions. Each takes text that is trimmed and not empty.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d+$/;
const HEXADECIMAL = /^(-?)(?:0x|#)([\da-f]+)$/i;

/** Reading a `bigint` takes more than linear time. Jackson stops at the same length. */
export const MOST_DIGITS = 1000;

export const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

function notANumber(text: string, reason = ''): ConversionFailedException {
  return new ConversionFailedException(`For input string: "${text}"${reason}`);
}

/** An exponent marks a measurement, which may be rounded. Any other large number may be an id. */
export function parseNumber(text: string): number {
  const value = Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(value)) throw notANumber(text);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !/e/i.test(text)) {
    throw notANumber(text, ' (too large for a number to hold exactly)');
  }
  return value;
}

export function parseInteger(text: string): number {
  const value = Number(WHOLE.test(text) ? text : parseBigInt(text));
  if ((value | 0) !== value) throw notANumber(text);
  return value | 0;
}

/** A body has room for millions of the shortest, and each `bigint` is an object on the heap. */
const SHORT_BIGINTS = new Map<string, bigint>();

export function parseBigInt(text: string): bigint {
  if (text.length > 2) return toBigInt(text);
  let value = SHORT_BIGINTS.get(text);
  if (value === undefined) SHORT_BIGINTS.set(text, (value = toBigInt(text)));
  return value;
}

function toBigInt(text: string): bigint {
  if (text.length > MOST_DIGITS) {
    throw new ConversionFailedException(`A number may have at most ${MOST_DIGITS} digits`);
  }
  if (WHOLE.test(text)) return BigInt(text);
  const hexadecimal = HEXADECIMAL.exec(text);
  if (!hexadecimal) throw notANumber(text);
  return BigInt(`0x${hexadecimal[2]}`) * (hexadecimal[1] ? -1n : 1n);
}

export function parseBoolean(text: string): boolean {
  const value = BOOLEANS.get(text.toLowerCase());
  if (value === undefined) throw new ConversionFailedException(`Invalid boolean value [${text}]`);
  return value;
}

export function parseLocale(text: string): Locale {
  const locale = Locale.forLanguageTag(text);
  if (locale === Locale.ROOT) throw new ConversionFailedException(`Invalid locale [${text}]`);
  return locale;
}

export function parseUrl(text: string): URL {
  try {
    return new URL(text);
  } catch {
    throw new ConversionFailedException(`Invalid URL [${text}]`);
  }
}

/** The names of an enum's constants, without the reverse entries that a numeric enum also has. */
export const enumNames = memoize((type: EnumType): readonly string[] =>
  Object.keys(type).filter((name) => String(Number(name)) !== name),
);

/** Takes a constant's name, as Java does, or a string constant's value, which is how JSON shows it. */
export function parseEnum(text: string, type: EnumType): string | number {
  if (Object.hasOwn(type, text) && String(Number(text)) !== text) return type[text]!;
  const names = enumNames(type);
  if (names.some((name) => type[name] === text)) return text;
  throw new ConversionFailedException(`No enum constant [${text}] among [${names.join(', ')}]`);
}
