const DAY = 86_400_000;

const { toJSON, toISOString } = Date.prototype;
/** An application may have put its own in their place before this was loaded. */
const areStandard = [toJSON, toISOString].every((each) => String(each).includes('[native code]'));

const DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

let lastDay = NaN;
/** Such as `2024-02-29T`. */
let lastDayText = '';

/**
 * What `JSON.stringify` writes for a date, or the date itself if that has to be asked. `toISOString` takes longer than
 * writing a small body does, so it is asked only when the day changes.
 */
export function jsonOfDate(date: Date): string | Date {
  if (!areStandard || date.toJSON !== toJSON || date.toISOString !== toISOString) return date;
  const time = date.getTime();
  if (Number.isNaN(time)) return date;
  const day = Math.floor(time / DAY);
  if (day !== lastDay) {
    const text = date.toISOString();
    lastDay = day;
    lastDayText = text.slice(0, text.indexOf('T') + 1);
    return text;
  }
  const ofDay = time - day * DAY;
  const part = (unit: number, count: number): number => Math.floor(ofDay / unit) % count;
  const clock = `${DIGITS[part(3_600_000, 24)]}:${DIGITS[part(60_000, 60)]}:${DIGITS[part(1000, 60)]}`;
  return `${lastDayText}${clock}.${DIGITS[part(10, 100)]}${part(1, 10)}Z`;
}
