import { type DateTimeFields, DAY, dayAt, exists, fieldsAt, wallTimeOf } from '../time/DateTimeFields.js';
import { ISO_READERS } from '../time/isoText.js';
import { TimeZone } from '../time/TimeZone.js';
import { BILLION, type TemporalName } from './temporalKinds.js';
import { NumberLiteral } from './ValueType.js';
import { DateTimePattern } from '../time/DateTimePattern.js';

const YEAR_MONTH = new DateTimePattern('u-MM');
const DAY_PARTS = ['year', 'month', 'day'] as const;
const TIME_PARTS = ['hour', 'minute', 'second', 'nano'] as const;

/** The types that may come as a list of numbers, with the fewest that it may have. */
const LISTS: Partial<Record<TemporalName, readonly [readonly string[], number]>> = {
  PlainDate: [DAY_PARTS, 3],
  PlainTime: [TIME_PARTS, 2],
  PlainDateTime: [[...DAY_PARTS, ...TIME_PARTS], 5],
  PlainYearMonth: [['year', 'month'], 2],
};

/** Reads a value of a document as Jackson does. An empty list is `null`. */
export function readTemporal(
  name: TemporalName,
  data: string | NumberLiteral | readonly unknown[],
): DateTimeFields | null | undefined {
  if (typeof data !== 'string' && !(data instanceof NumberLiteral)) return readList(name, data);
  const text = String(data);
  if (name === 'Instant' || name === 'ZonedDateTime') return readMoment(name, text, data !== text);
  if (data !== text)
    return name === 'PlainDate' && /^-?\d+$/.test(text) ? dayAt(Number(text) * DAY) : undefined;
  if (name === 'PlainYearMonth') return YEAR_MONTH.read(text);
  if (name === 'PlainTime') return ISO_READERS[text.includes('T') ? 'LOCAL_DATE_TIME' : 'LOCAL_TIME'](text);
  // What `Date.toJSON` writes is taken for the time on the wall.
  if (text[10] === 'T') return ISO_READERS.LOCAL_DATE_TIME(text.replace(/Z$/, ''));
  return ISO_READERS[name === 'PlainDate' ? 'LOCAL_DATE' : 'LOCAL_DATE_TIME'](text);
}

/** The nanoseconds in a decimal number of seconds. Further digits are dropped. */
export function secondsToNanos(text: string): bigint | undefined {
  const [, sign, whole, fraction = '', exponent = 0] =
    /^(-?)(\d{0,30})(?:\.(\d{0,99}))?(?:e([+-]?\d\d?))?$/i.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const digits = BigInt(sign! + whole! + fraction);
  const shift = 9 + Number(exponent) - fraction.length;
  return shift < 0 ? digits / 10n ** BigInt(-shift) : digits * 10n ** BigInt(shift);
}

function readList(name: TemporalName, list: readonly unknown[]): DateTimeFields | null | undefined {
  const [parts, fewest] = LISTS[name] ?? [];
  if (!parts) return undefined;
  if (list.length === 0) return null;
  if (list.length < fewest! || list.length > parts.length) return undefined;
  if (
    !list.every((each, index) => Number.isInteger(each) && ((each as number) >= 0 || parts[index] === 'year'))
  )
    return undefined;
  const fields: DateTimeFields = Object.fromEntries(parts.map((part, index) => [part, list[index] ?? 0]));
  return exists(fields) && (fields.nano ?? 0) < 1e9 ? fields : undefined;
}

/** A number counts seconds since 1970. Whatever zone the text has, the value is in UTC. */
function readMoment(
  name: 'Instant' | 'ZonedDateTime',
  text: string,
  isNumber: boolean,
): DateTimeFields | undefined {
  if (isNumber || /^-?[\d.]+$/.test(text)) {
    const nanos = secondsToNanos(text);
    if (nanos === undefined) return undefined;
    const nano = ((nanos % BILLION) + BILLION) % BILLION;
    return inUtc(Number((nanos - nano) / 1_000_000n), Number(nano));
  }
  const withColon = text.replace(/([+-]\d\d)(\d\d)(?=\[|$)/, '$1:$2');
  const fields =
    name === 'Instant'
      ? ISO_READERS.INSTANT(withColon.replace(/\+00$/, 'Z'))
      : ISO_READERS.ZONED_DATE_TIME(withColon);
  if (!fields || (fields.zone && !TimeZone.find(fields.zone))) return undefined;
  return inUtc(wallTimeOf(fields) - fields.offset!, fields.nano!);
}

function inUtc(time: number, nano: number): DateTimeFields {
  return { ...fieldsAt(time), nano, offset: 0 };
}
