import { ConversionFailedException } from './ConversionFailedException.js';

const ISO = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?::(\d\d)(\.\d{1,9})?)?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/;
const HTTP_DATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/;

/** Reads a date for which no pattern is given: ISO 8601, in UTC unless it has an offset, or an HTTP date. */
export function parseDate(text: string): Date {
  const date = parseIsoDate(text) ?? parseHttpDate(text);
  if (!date) throw new ConversionFailedException(`Unparseable date: "${text}"`);
  return date;
}

function parseIsoDate(text: string): Date | undefined {
  const parts = ISO.exec(text);
  if (!parts) return undefined;
  const [, day, time = '00:00', seconds = '00', fraction = '', offsetHours = '+00', offsetMinutes = '00'] =
    parts;
  const date = new Date(`${day}T${time}:${seconds}${fraction}${offsetHours}:${offsetMinutes}`);
  // `Date` would carry 31 February over into March.
  const dayExists = new Date(day!).getUTCDate() === Number(day!.slice(8));
  return dayExists && !Number.isNaN(date.getTime()) ? date : undefined;
}

function parseHttpDate(text: string): Date | undefined {
  const date = HTTP_DATE.test(text) ? new Date(text) : undefined;
  return date?.toUTCString() === text ? date : undefined;
}
