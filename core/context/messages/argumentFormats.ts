import { SimpleDateFormat } from '../../bind/format/SimpleDateFormat.js';
import { show } from '../../bind/validation/ObjectError.js';
import { BoundedCache } from '../../lang/BoundedCache.js';
import type { Locale } from '../../lang/Locale.js';
import { DecimalType } from '../../value/DecimalType.js';
import { valueTypeOfInstance } from '../../value/valueTypes.js';

/** Puts one argument of a message into words. */
export type ArgumentFormat = (value: unknown, locale: Locale, args: readonly unknown[]) => string;

/** A decimal goes as its text, of which `Intl` keeps every digit. */
type Numeric = number | bigint | string;

/** The part of Java's `DecimalFormat` that messages use: text, digits with grouping, a fraction, text. */
const DECIMAL_PATTERN = /^([^#0,.;'¤‰]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0,.;'¤‰]*)$/;
const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

const formatNumber = decimalFormat({});
const formatDateTime = intlDateFormat({ dateStyle: 'short', timeStyle: 'short' });

/** `{0}`: numbers and dates follow the locale, and a list is written as Java writes one. */
export function plainFormat(value: unknown, locale: Locale): string {
  if (typeof value === 'number' || typeof value === 'bigint' || isDecimal(value))
    return formatNumber(value, locale, []);
  if (value instanceof Date) return formatDateTime(value, locale, []);
  return Array.isArray(value) || value instanceof Set ? `[${[...value].map(show).join(', ')}]` : show(value);
}

export function numberFormat(style: string): ArgumentFormat {
  const keyword = style.trim().toLowerCase();
  if (keyword === '') return formatNumber;
  if (keyword === 'integer') return decimalFormat({ maximumFractionDigits: 0 });
  if (keyword === 'percent') return decimalFormat({ style: 'percent' });

  const [, prefix = '', whole = '', zeros = '', hashes = '', suffix = ''] = DECIMAL_PATTERN.exec(style) ?? [];
  if (!(whole + zeros + hashes)) {
    throw new SyntaxError(
      `the number style "${style}" is not integer, percent or a pattern such as #,##0.00.`,
    );
  }
  const digits = intlNumberFormats({
    useGrouping: whole.includes(','),
    minimumIntegerDigits: whole.replace(/[#,]/g, '').length || 1,
    minimumFractionDigits: zeros.length,
    maximumFractionDigits: zeros.length + hashes.length,
  });
  const shift = style.includes('%') ? 2 : 0;
  return (value, locale) => {
    const number = requireNumber(value);
    return (
      (Number(number) < 0 ? '-' : '') +
      prefix +
      digits(locale).format(sizeOf(number, shift) as number) +
      suffix
    );
  };
}

/** Without its sign, and times ten to the power of `shift`. */
function sizeOf(number: Numeric, shift: number): Numeric {
  if (typeof number === 'number') return Math.abs(number) * 10 ** shift;
  const [digits, exponent = 0] = String(number).replace(/^-/, '').split(/e/i);
  return `${digits}e${Number(exponent) + shift}`;
}

/** Dates are written in UTC, as everywhere else that no zone is given. */
export function dateFormat(type: 'date' | 'time', style: string): ArgumentFormat {
  const keyword = DATE_STYLES.find((each) => each === (style.trim().toLowerCase() || 'medium'));
  if (keyword) return intlDateFormat({ [`${type}Style`]: keyword });
  const pattern = new SimpleDateFormat(style);
  return (value) => pattern.format(requireDate(value));
}

function decimalFormat(options: Intl.NumberFormatOptions): ArgumentFormat {
  const formats = intlNumberFormats(options);
  return (value, locale) => formats(locale).format(requireNumber(value) as number);
}

function intlNumberFormats(options: Intl.NumberFormatOptions): (locale: Locale) => Intl.NumberFormat {
  // Java rounds a half to the even digit, and groups even a four-digit number in every language.
  const complete = { roundingMode: 'halfEven', useGrouping: true, ...options } as Intl.NumberFormatOptions;
  return perLocale((tag) => new Intl.NumberFormat(tag, complete));
}

function intlDateFormat(options: Intl.DateTimeFormatOptions): ArgumentFormat {
  const formats = perLocale((tag) => new Intl.DateTimeFormat(tag, { timeZone: 'UTC', ...options }));
  return (value, locale) => formats(locale).format(requireDate(value));
}

/** A client chooses the locale, and may name one that `Intl` refuses. */
function perLocale<Format extends object>(create: (tag: string) => Format): (locale: Locale) => Format {
  const formats = new BoundedCache((tag) => {
    try {
      return create(tag);
    } catch {
      return create('en');
    }
  }, 32);
  return (locale) => formats.get(locale.toLanguageTag());
}

function isDecimal(value: unknown): value is object {
  return valueTypeOfInstance(value) instanceof DecimalType;
}

function requireNumber(value: unknown): Numeric {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (isDecimal(value)) return show(value);
  throw new TypeError(`a ${typeof value} was given for a number.`);
}

function requireDate(value: unknown): Date {
  if (value instanceof Date || typeof value === 'number') return new Date(value);
  throw new TypeError(`a ${typeof value} was given for a date.`);
}
