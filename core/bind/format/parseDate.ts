import { daysInMonth, wallTimeOf } from '../../time/DateTimeFields.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';

const ISO = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const HTTP_DATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/;

/** Reads a date for which no pattern is given: ISO 8601, in UTC unless it has an offset, or an HTTP date. */
export function parseDate(text: string): Date {
  const date = parseIsoDate(text) ?? parseHttpDate(text);
  if (!date) throw new ConversionFailedException(`Unparseable date: "${text}"`);
  return date;
}

/** By arithmetic, since a body may hold a million, and `Date` would carry 31 February over into March. */
function parseIsoDate(text: string): Date | undefined {
  if (!ISO.test(text)) return undefined;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (day < 1 || day > daysInMonth(year, month)) return undefined;

  const time = wallTimeOf({ year, month, day }) + (text.length > 10 ? timeOf(text) : 0);
  return Number.isNaN(time) ? undefined : new Date(time);
}

/** The milliseconds from midnight in UTC, or `NaN`. `24:00` is the end of the day. */
function timeOf(text: string): number {
  const minutes = twoDigits(text, 14);
  const seconds = text[16] === ':' ? twoDigits(text, 17) : 0;
  let at = text[16] === ':' ? 19 : 16;
  let time = ((twoDigits(text, 11) * 60 + minutes) * 60 + seconds) * 1000;
  if (text[at] === '.') {
    for (let worth = 100; text.charCodeAt(++at) >= 0x30 && text[at] !== 'Z'; worth = Math.floor(worth / 10))
      time += (text.charCodeAt(at) - 0x30) * worth;
  }
  if (minutes > 59 || seconds > 59 || time > 86_400_000) return NaN;
  if (text.length < at + 3) return time;

  const offsetHours = twoDigits(text, at + 1);
  const offsetMinutes = text.length > at + 3 ? twoDigits(text, text.length - 2) : 0;
  if (offsetHours > 23 || offsetMinutes > 59) return NaN;
  return time + (offsetHours * 60 + offsetMinutes) * (text[at] === '+' ? -60_000 : 60_000);
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30;
}

function parseHttpDate(text: string): Date | undefined {
  const date = HTTP_DATE.test(text) ? new Date(text) : undefined;
  return date?.toUTCString() === text ? date : undefined;
}
