import type { BuiltInName } from '../messages/defaultMessages.js';
import { builtIn, type SimpleConstraint } from './builtIn.js';

/** A `Date` or a Temporal value is before now, if it is present. One without a zone is in the process's. */
export const Past: SimpleConstraint = relativeToNow('Past', (distance) => distance < 0);
/** As `@Past`, but the present passes: for a date, today. */
export const PastOrPresent: SimpleConstraint = relativeToNow('PastOrPresent', (distance) => distance <= 0);
/** A `Date` or a Temporal value is after now, if it is present. One without a zone is in the process's. */
export const Future: SimpleConstraint = relativeToNow('Future', (distance) => distance > 0);
/** As `@Future`, but the present passes: for a date, today. */
export const FutureOrPresent: SimpleConstraint = relativeToNow(
  'FutureOrPresent',
  (distance) => distance >= 0,
);

/** What each plain type has of `2024-12-31T23:59:59.999`, whose fields are compared from the left. */
const FIELDS = new Map<unknown, readonly [from: number, to: number]>([
  ['Temporal.PlainDateTime', [0, 7]],
  ['Temporal.PlainDate', [0, 3]],
  ['Temporal.PlainYearMonth', [0, 2]],
  ['Temporal.PlainMonthDay', [1, 3]],
  ['Temporal.PlainTime', [3, 7]],
]);

function relativeToNow(name: BuiltInName, holds: (distance: number) => boolean): SimpleConstraint {
  return builtIn(name, {
    kinds: ['date'],
    compile: () => (value) => holds(distanceFromNow(value as object)),
  });
}

/** Only its sign counts. What is no time has none. */
function distanceFromNow(value: object): number {
  const now = new Date();
  if (value instanceof Date) return value.getTime() - now.getTime();
  const tag: unknown = Reflect.get(Object(value), Symbol.toStringTag);
  if (tag === 'Temporal.Instant' || tag === 'Temporal.ZonedDateTime')
    return (value as { epochMilliseconds: number }).epochMilliseconds - now.getTime();
  const range = FIELDS.get(tag);
  if (!range) return NaN;

  const date = [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  const present = [...date, now.getHours(), now.getMinutes(), now.getSeconds(), now.getMilliseconds()];
  const fields = isoFieldsOf(value);
  const distances = present.slice(...range).map((field, index) => (fields[index] ?? 0) - field);
  return distances.find((distance) => distance !== 0) ?? 0;
}

/** From its text, which is in the ISO calendar whatever its own is. */
function isoFieldsOf(value: object): number[] {
  const options = { calendarName: 'never', fractionalSecondDigits: 3 };
  const text = (value as { toString(options: object): string }).toString(options);
  return text.match(/^-\d+|\d+/g)!.map(Number);
}
