/** A day of the Gregorian calendar. Months and days count from 1. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nano: number;
}

/** What a text says of a moment, or a value knows of it. A time of day is either whole or missing. */
export interface DateTimeFields extends Partial<Day>, Partial<TimeOfDay> {
  /** Milliseconds ahead of UTC. */
  readonly offset?: number;
  /** An IANA name. */
  readonly zone?: string;
}

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;
export const MIDNIGHT: TimeOfDay = { hour: 0, minute: 0, second: 0, nano: 0 };

const DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FOUR_CENTURIES = 146_097 * DAY;

/** None for a month that does not exist. */
export function daysInMonth(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeap ? 29 : (DAYS[month - 1] ?? 0);
}

export function hasDay(fields: DateTimeFields): fields is DateTimeFields & Day {
  return fields.year !== undefined && fields.month !== undefined && fields.day !== undefined;
}

export function hasTime(fields: DateTimeFields): fields is DateTimeFields & TimeOfDay {
  return fields.hour !== undefined;
}

/** Whether the calendar and the clock have what the fields name. */
export function exists(fields: DateTimeFields): boolean {
  const { year = 2000, month = 1, day = 1, hour = 0, minute = 0, second = 0 } = fields;
  return day >= 1 && day <= daysInMonth(year, month) && hour < 24 && minute < 60 && second < 60;
}

/** The time on the wall in milliseconds, counted as if in UTC. What is missing is taken from 1970-01-01 00:00. */
export function wallTimeOf(fields: DateTimeFields): number {
  const { year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, nano = 0 } = fields;
  // `Date.UTC` takes the years 0 to 99 for 1900 to 1999. The calendar repeats after 400 years.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const time = Date.UTC(year + cycles * 400, month - 1, day, hour, minute, second, Math.floor(nano / 1e6));
  return time - cycles * FOUR_CENTURIES;
}

export function dayAt(wallTime: number): Day {
  const date = new Date(wallTime);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function fieldsAt(wallTime: number): Day & TimeOfDay {
  const date = new Date(wallTime);
  return {
    ...dayAt(wallTime),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nano: date.getUTCMilliseconds() * 1e6,
  };
}

/** Sunday is 0. */
export function weekdayOf({ year, month, day }: Day): number {
  return new Date(wallTimeOf({ year, month, day })).getUTCDay();
}

export function dayOfYear({ year, month, day }: Day): number {
  return (wallTimeOf({ year, month, day }) - wallTimeOf({ year })) / DAY + 1;
}

export function pad(value: number | bigint, width = 2): string {
  return String(value).padStart(width, '0');
}

/** The nanoseconds that the digits after a second's point stand for. */
export function nanosOf(digits = ''): number {
  return Number(digits.slice(0, 9).padEnd(9, '0'));
}
