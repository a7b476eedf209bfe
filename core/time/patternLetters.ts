import {
  type DateTimeFields,
  type Day,
  dayOfYear,
  hasDay,
  nanosOf,
  pad,
  weekdayOf,
} from './DateTimeFields.js';
import { readOffset, writeOffset, writeYear, YEAR, ZONE_ID } from './isoText.js';
import type { LocaleData, NameLetter, NameWidth } from './LocaleData.js';
import type { Parsed } from './resolveFields.js';
import { ANY_ZONE, type TimeZone } from './TimeZone.js';

/** What one run of a letter does. */
export interface Element {
  /** A regular expression for its text, without a capturing group. */
  readonly source: string;
  readonly field: keyof Parsed;
  read(text: string): number | string;
  /** Nothing if the value lacks the field. */
  write(fields: DateTimeFields, zone: () => TimeZone): string | undefined;
}

export interface Dialect {
  readonly locale: () => LocaleData;
  /**
   * Whether the pattern is a `Date`'s. Then a name may be short or long and in any case, and a year of two digits
   * lies between 80 years ago and 20 years ahead.
   */
  readonly isLegacy: boolean;
}

/** The runs that `elementOf` knows. */
export const SUPPORTED_RUN = /^(?:[GMLEXxZ]{1,5}|y+|u+|D{1,3}|[dHhKkms]{1,2}|S{1,9}|a|z{1,4}|VV|O|OOOO)$/;

type Getter = (fields: DateTimeFields) => number | undefined;

const ofDay =
  (get: (day: Day) => number): Getter =>
  (fields) =>
    hasDay(fields) ? get(fields) : undefined;
const ofHour =
  (get: (hour: number) => number): Getter =>
  ({ hour }) =>
    hour === undefined ? hour : get(hour);

const NUMBERS: Readonly<Record<string, readonly [keyof Parsed, Getter]>> = {
  M: ['month', ({ month }) => month],
  L: ['month', ({ month }) => month],
  d: ['day', ({ day }) => day],
  D: ['dayOfYear', ofDay(dayOfYear)],
  H: ['hour', ({ hour }) => hour],
  k: ['hourFromOne', ofHour((hour) => hour || 24)],
  K: ['halfDayHour', ofHour((hour) => hour % 12)],
  h: ['halfDayHourFromOne', ofHour((hour) => hour % 12 || 12)],
  m: ['minute', ({ minute }) => minute],
  s: ['second', ({ second }) => second],
};

/** The getters give a position in the list of names. */
const NAMES: Readonly<Record<NameLetter, readonly [keyof Parsed, Getter]>> = {
  G: ['era', ({ year }) => (year === undefined ? year : Number(year > 0))],
  M: ['month', ({ month }) => month && month - 1],
  L: ['month', ({ month }) => month && month - 1],
  E: ['weekday', ofDay(weekdayOf)],
  a: ['halfDay', ofHour((hour) => Math.floor(hour / 12))],
};

/** What one to five `X`s read after the sign. */
const OFFSETS = ['(?:\\d\\d)?', '\\d\\d', ':\\d\\d', '\\d\\d(?:\\d\\d)?', ':\\d\\d(?::\\d\\d)?'];

/** With another number straight after it, as in `yyMMdd`, only its width says where a year ends. */
export function elementOf(run: string, dialect: Dialect, isBeforeNumber: boolean): Element {
  const [letter, count] = [run[0]!, run.length];
  if (letter === 'y' || letter === 'u') return year(letter, count, dialect.isLegacy, isBeforeNumber);
  if (letter === 'S') return fraction(count);
  if (letter in NUMBERS && (count < 3 || letter === 'D')) return number(letter, count, isBeforeNumber);
  if (letter in NAMES) return name(letter as NameLetter, count, dialect);
  if (letter === 'V') return zoneId();
  if (letter === 'z') return zoneName(dialect, (zone, fields) => zone().nameOf(fields, count === 4));
  if (letter === 'O' || run === 'ZZZZ') return localizedOffset(count === 4);
  if (letter !== 'Z') return offset(count, letter === 'X');
  if (count === 5) return offset(5, true);
  return dialect.isLegacy
    ? zoneName(dialect, (_, fields) => writeOffset(fields.offset!, ''))
    : offset(2, false);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function number(letter: string, count: number, isBeforeNumber: boolean): Element {
  const [field, get] = NUMBERS[letter]!;
  return {
    field,
    source: `\\d{${count},${count === 1 && !isBeforeNumber ? 19 : letter === 'D' ? 3 : 2}}`,
    read: Number,
    write: (fields) => ifPresent(get(fields), (value) => pad(value, count)),
  };
}

function year(letter: string, count: number, isLegacy: boolean, isBeforeNumber: boolean): Element {
  const slides = isLegacy && count <= 2;
  const first = (): number => (slides ? new Date().getUTCFullYear() - 80 : 2000);
  const short = slides && !isBeforeNumber ? '\\d{4}|\\d\\d' : '\\d\\d';
  const long = count === 4 ? YEAR : count > 4 ? `\\d{${count}}` : `-?\\d{${count},19}`;
  return {
    field: 'year',
    source: count === 2 ? short : long,
    read(text) {
      if (text.length !== 2 || (count !== 2 && !slides)) return Number(text);
      return first() + ((Number(text) - (first() % 100) + 100) % 100);
    },
    write: (fields) =>
      ifPresent(fields.year, (proleptic) => {
        const value = isLegacy && letter === 'y' && proleptic < 1 ? 1 - proleptic : proleptic;
        return count === 2 ? pad(Math.abs(value) % 100) : writeYear(value, count);
      }),
  };
}

function fraction(count: number): Element {
  return {
    field: 'nano',
    source: `\\d{${count}}`,
    read: nanosOf,
    write: ({ nano }) => ifPresent(nano, (value) => pad(value, 9).slice(0, count)),
  };
}

function name(letter: NameLetter, count: number, { locale, isLegacy }: Dialect): Element {
  const [field, get] = NAMES[letter];
  const width: NameWidth = count === 5 ? 'narrow' : count === 4 ? 'long' : 'short';
  const written = locale().names(letter, width);
  const known = isLegacy ? [...locale().names(letter, 'long'), ...locale().names(letter, 'short')] : written;
  const fold = (text: string): string => (isLegacy ? text.toLowerCase() : text);
  return {
    field,
    source: known.map((each) => (isLegacy ? inAnyCase : escapeRegExp)(each)).join('|'),
    read: (text) =>
      (known.findIndex((each) => fold(each) === fold(text)) % written.length) + (field === 'month' ? 1 : 0),
    write: (fields) => ifPresent(get(fields), (index) => written[index]!),
  };
}

function offset(count: number, hasZ: boolean): Element {
  return {
    field: 'offset',
    source: `${hasZ ? 'Z|' : ''}[+-]\\d\\d${OFFSETS[count - 1]}`,
    read: readOffset,
    write: (fields) =>
      ifPresent(fields.offset, (value) => {
        if (hasZ && value === 0) return 'Z';
        const text = writeOffset(value, count === 3 || count === 5 ? ':' : '', count > 3);
        return count === 1 ? text.replace(/00$/, '') : text;
      }),
  };
}

function localizedOffset(isFull: boolean): Element {
  return {
    field: 'offset',
    source: isFull ? 'GMT(?:[+-]\\d\\d:\\d\\d)?' : 'GMT(?:[+-]\\d\\d?(?::\\d\\d)?)?',
    read: readOffset,
    write: (fields) =>
      ifPresent(fields.offset, (value) => {
        const text = value === 0 ? '' : writeOffset(value);
        return `GMT${isFull ? text : text.replace(/(?<=[+-])0|:00$/g, '')}`;
      }),
  };
}

function zoneId(): Element {
  return {
    field: 'zoneName',
    source: `[+-]\\d\\d:\\d\\d|Z|${ZONE_ID}`,
    read: String,
    write: ({ zone, offset }) => zone ?? ifPresent(offset, (value) => (value ? writeOffset(value) : 'Z')),
  };
}

function zoneName(
  { isLegacy }: Dialect,
  write: (zone: () => TimeZone, fields: DateTimeFields) => string,
): Element {
  const names = ANY_ZONE.map(isLegacy ? inAnyCase : escapeRegExp).join('|');
  const id = zoneId();
  return {
    ...id,
    source: `GMT[+-]\\d\\d?:\\d\\d|${names}|${isLegacy ? '[+-]\\d{4}' : id.source}`,
    write(fields, zone) {
      if (fields.offset === undefined) return undefined;
      return isLegacy || fields.zone ? write(zone, fields) : id.write(fields, zone);
    },
  };
}

function inAnyCase(text: string): string {
  return escapeRegExp(text).replace(
    /[a-z]/gi,
    (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`,
  );
}

function ifPresent(value: number | undefined, write: (value: number) => string): string | undefined {
  return value === undefined ? undefined : write(value);
}
