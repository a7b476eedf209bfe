import { type DateTimeFields, DAY, dayAt, dayOfYear, daysInMonth, exists } from './DateTimeFields.js';
import { hasDay, wallTimeOf, weekdayOf } from './DateTimeFields.js';

/** What the letters of a pattern have read, before it is checked and put together. */
export interface Parsed {
  era?: number;
  year?: number;
  month?: number;
  day?: number;
  dayOfYear?: number;
  weekday?: number;
  halfDay?: number;
  hour?: number;
  hourFromOne?: number;
  halfDayHour?: number;
  halfDayHourFromOne?: number;
  minute?: number;
  second?: number;
  nano?: number;
  offset?: number;
  /** An IANA name, a name such as `CEST`, or an offset. */
  zoneName?: string;
}

/**
 * `strict` and `smart` are Java's resolver styles: the second moves 31 April back to the 30th, and takes `24:00`.
 * `legacy` is strict, and fills in what a `Date` needs and the pattern leaves out.
 */
export type ResolverStyle = 'strict' | 'smart' | 'legacy';

/** Gives nothing if a field is out of range, or two contradict each other. The zone is left to the caller. */
export function resolveFields(parsed: Parsed, style: ResolverStyle): DateTimeFields | undefined {
  const date = resolveDate(parsed, style);
  const time = resolveTime(parsed, style);
  if (!date || !time || Number.isNaN(parsed.offset)) return undefined;
  const fields = { ...date, ...time, offset: parsed.offset };
  if (style !== 'smart' || time.hour !== 24 || time.minute || time.second || time.nano)
    return exists(fields) ? fields : undefined;
  return { ...fields, ...(hasDay(date) && dayAt(wallTimeOf(date) + DAY)), hour: 0 };
}

function resolveDate(parsed: Parsed, style: ResolverStyle): DateTimeFields | undefined {
  const given = parsed.year ?? (style === 'legacy' ? 1970 : undefined);
  const year = parsed.era === 0 && given !== undefined ? 1 - given : given;
  let date: DateTimeFields = { year, month: parsed.month, day: parsed.day };
  if (year !== undefined && parsed.dayOfYear !== undefined) {
    const day = dayAt(wallTimeOf({ year, day: parsed.dayOfYear }));
    if (dayOfYear(day) !== parsed.dayOfYear) return undefined;
    date = day;
  }
  if (!hasDay(date)) return style === 'legacy' ? withWeekday(date, parsed.weekday) : date;
  const day =
    style === 'smart' && date.day <= 31 ? Math.min(date.day, daysInMonth(date.year, date.month)) : date.day;
  const whole = { ...date, day };
  return exists(whole) && (parsed.weekday ?? weekdayOf(whole)) === weekdayOf(whole) ? whole : undefined;
}

/** A weekday without a day of the month means the first such day. */
function withWeekday(date: DateTimeFields, weekday: number | undefined): DateTimeFields | undefined {
  const filled = { year: date.year!, month: date.month ?? 1, day: date.day ?? 1 };
  const later = weekday === undefined ? 0 : (weekday - weekdayOf(filled) + 7) % 7;
  return later > 0 && date.day !== undefined ? undefined : { ...filled, day: filled.day + later };
}

function resolveTime(parsed: Parsed, style: ResolverStyle): DateTimeFields | undefined {
  const { hourFromOne, halfDayHourFromOne, minute, second, nano } = parsed;
  const isOutside = (value: number | undefined, most: number): boolean =>
    value !== undefined && (value > most || (value === 0 && style !== 'smart'));
  if (isOutside(hourFromOne, 24) || isOutside(halfDayHourFromOne, 12) || parsed.halfDayHour! > 11)
    return undefined;

  const halfDayHour = parsed.halfDayHour ?? (halfDayHourFromOne && halfDayHourFromOne % 12);
  const halfDay = parsed.halfDay ?? (style === 'legacy' ? 0 : undefined);
  const hour =
    parsed.hour ??
    (hourFromOne && hourFromOne % 24) ??
    (halfDay === undefined || (halfDayHour === undefined && style !== 'legacy')
      ? undefined
      : halfDay * 12 + (halfDayHour ?? 0));
  if (hour === undefined) return exists({ minute, second }) ? {} : undefined;
  return { hour, minute: minute ?? 0, second: second ?? 0, nano: nano ?? 0 };
}
