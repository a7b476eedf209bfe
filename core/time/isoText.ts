import {
  type DateTimeFields,
  DAY,
  dayAt,
  exists,
  MINUTE,
  nanosOf,
  pad,
  wallTimeOf,
} from './DateTimeFields.js';

// ISO 8601 as `java.time` reads and writes it, which is narrower than what `Temporal` reads.

/** Gives nothing for text that it cannot read. */
export type FieldReader = (text: string) => DateTimeFields | undefined;

/** A year of more than four digits has a sign, and no other has a plus. */
export const YEAR = String.raw`\d{4}|\+\d{5,10}|-(?!0+(?!\d))\d{4,10}`;
export const ZONE_ID = String.raw`[A-Za-z][\w+/-]{1,40}`;

const MONTH = String.raw`(?<year>${YEAR})-(?<month>\d\d)`;
const DATE = String.raw`${MONTH}-(?<day>\d\d)`;
const SECONDS = String.raw`:(?<second>\d\d)(?:\.(?<fraction>\d{0,9}))?`;
const MINUTES = String.raw`(?<hour>\d\d):(?<minute>\d\d)`;
const TIME = `${MINUTES}(?:${SECONDS})?`;
const OFFSET = String.raw`(?<offset>Z|[+-]\d\d:\d\d(?::\d\d)?)`;
const SHORT_OFFSET = String.raw`(?<offset>Z|[+-]\d\d(?::\d\d){0,2})`;
const ZONE = String.raw`(?:\[(?<zone>${ZONE_ID}|[+-]\d\d:\d\d)\])?`;

const readInstantFields = reader(`${DATE}T${MINUTES}${SECONDS}${OFFSET}`, () => true);

/** Each is named after its constant in `DateTimeFormatter`. */
export const ISO_READERS = {
  YEAR_MONTH: reader(MONTH),
  LOCAL_DATE: reader(DATE),
  LOCAL_TIME: reader(TIME),
  LOCAL_DATE_TIME: reader(`${DATE}T${TIME}`),
  DATE: reader(`${DATE}${OFFSET}?`),
  TIME: reader(`${TIME}${OFFSET}?`),
  DATE_TIME: reader(`${DATE}T${TIME}(?:${OFFSET}${ZONE})?`),
  ZONED_DATE_TIME: reader(`${DATE}T${TIME}${SHORT_OFFSET}${ZONE}`),
  /** It alone takes the end of a day, and a leap second, which it counts as the second before. */
  INSTANT(text: string): DateTimeFields | undefined {
    const fields = readInstantFields(text);
    if (!fields) return undefined;
    const { hour, minute, second, nano } = fields;
    const isEndOfDay = hour === 24 && minute === 0 && second === 0 && nano === 0;
    const isLeap = hour === 23 && minute === 59 && second === 60;
    const usual = { ...fields, ...(isEndOfDay && { hour: 0 }), ...(isLeap && { second: 59 }) };
    if (!exists(usual)) return undefined;
    return isEndOfDay ? { ...usual, ...dayAt(wallTimeOf(usual) + DAY) } : usual;
  },
} satisfies Record<string, FieldReader>;

function reader(source: string, isValid: (fields: DateTimeFields) => boolean = exists): FieldReader {
  const pattern = new RegExp(`^${source}$`, 'i');
  return (text) => {
    const found = pattern.exec(text)?.groups;
    if (!found) return undefined;
    const number = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);
    const fields = {
      year: number(found.year),
      month: number(found.month),
      day: number(found.day),
      hour: number(found.hour),
      minute: number(found.minute),
      second: found.hour ? Number(found.second ?? 0) : undefined,
      nano: found.hour ? nanosOf(found.fraction) : undefined,
      offset: found.offset ? readOffset(found.offset) : undefined,
      zone: found.zone,
    };
    return isValid(fields) && !Number.isNaN(fields.offset) ? fields : undefined;
  };
}

/** Takes `Z`, or a sign and pairs of digits with or without colons. Beyond 18 hours it is `NaN`. */
export function readOffset(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = Array.from(text.matchAll(/\d\d?/g), Number);
  const offset = (hours * 60 + minutes) * MINUTE + seconds * 1000;
  if (minutes > 59 || seconds > 59 || offset > 18 * 60 * MINUTE) return NaN;
  return text.includes('-') ? 0 - offset : offset;
}

/** Hours and minutes, and on request the seconds if there are any. */
export function writeOffset(offset: number, separator = ':', withSeconds = false): string {
  const seconds = Math.trunc(Math.abs(offset) / 1000);
  const parts = [Math.trunc(seconds / 3600), Math.trunc(seconds / 60) % 60];
  if (withSeconds && seconds % 60 > 0) parts.push(seconds % 60);
  return (offset < 0 ? '-' : '+') + parts.map((part) => pad(part)).join(separator);
}

export function writeYear(year: number, width = 4): string {
  const digits = pad(Math.abs(year), width);
  return year < 0 ? `-${digits}` : width >= 4 && digits.length > width ? `+${digits}` : digits;
}

export function writeIsoDate({ year, month, day }: DateTimeFields): string {
  return `${writeYear(year!)}-${pad(month!)}${day === undefined ? '' : `-${pad(day)}`}`;
}

/**
 * Java has three ways with a time. Its formatters write as few digits of a fraction as will do, an instant has
 * them in threes, and `toString` also leaves out seconds that are zero.
 */
export type TimeStyle = 'formatter' | 'instant' | 'toString';

export function writeIsoTime({ hour, minute, second, nano }: DateTimeFields, style: TimeStyle): string {
  const minutes = `${pad(hour!)}:${pad(minute!)}`;
  if (style === 'toString' && !second && !nano) return minutes;
  const fraction = nano ? `.${pad(nano, 9).replace(style === 'formatter' ? /0+$/ : /(?:000)+$/, '')}` : '';
  return `${minutes}:${pad(second!)}${fraction}`;
}

/** Writes those of the date, time, offset and zone that the fields have. */
export function writeIso(fields: DateTimeFields, style: TimeStyle = 'formatter'): string {
  const { year, hour, offset, zone } = fields;
  const date = year === undefined ? '' : writeIsoDate(fields);
  const time = hour === undefined ? '' : writeIsoTime(fields, style);
  const place = offset === undefined ? '' : offset === 0 ? 'Z' : writeOffset(offset, ':', true);
  return date + (date && time && 'T') + time + place + (zone ? `[${zone}]` : '');
}
