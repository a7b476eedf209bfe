import { type DateTimeFields, fieldsAt, hasDay, hasTime, wallTimeOf } from '../time/DateTimeFields.js';
import { type FieldReader, ISO_READERS, writeOffset } from '../time/isoText.js';
import { TimeZone } from '../time/TimeZone.js';

/** What is used of Temporal's instances. Each has only some of it. */
export interface TemporalValue {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
  readonly microsecond: number;
  readonly nanosecond: number;
  readonly epochMilliseconds: number;
  readonly epochNanoseconds: bigint;
  readonly offsetNanoseconds: number;
  readonly timeZoneId: string;
  readonly calendarId: string;
  withCalendar(id: string): TemporalValue;
  toPlainDate(fields: { day: number }): TemporalValue;
}

/** The class that the application has declared, so that any implementation of Temporal serves. */
export interface TemporalClass<T = TemporalValue> {
  new (...parts: (number | bigint | string)[]): T;
  from(text: string): T;
}

/** How one Temporal type is made from fields, and taken apart into them. */
export interface TemporalKind {
  readonly javaName: string;
  readonly description: string;
  /** What the `parse` of its counterpart reads. */
  readonly iso: FieldReader;
  /** Nothing if a field is missing. */
  create(type: TemporalClass, fields: DateTimeFields): TemporalValue | undefined;
  fieldsOf(value: TemporalValue): DateTimeFields;
}

export const TEMPORAL_KINDS = {
  PlainDate: {
    javaName: 'java.time.LocalDate',
    description: 'a date',
    iso: ISO_READERS.LOCAL_DATE,
    create: (type, fields) => (hasDay(fields) ? new type(fields.year, fields.month, fields.day) : undefined),
    fieldsOf: dayOf,
  },
  PlainTime: {
    javaName: 'java.time.LocalTime',
    description: 'a time',
    iso: ISO_READERS.LOCAL_TIME,
    create: (type, fields) => (hasTime(fields) ? new type(...timeParts(fields)) : undefined),
    fieldsOf: timeOf,
  },
  PlainDateTime: {
    javaName: 'java.time.LocalDateTime',
    description: 'a date and time',
    iso: ISO_READERS.LOCAL_DATE_TIME,
    create: (type, fields) =>
      hasDay(fields) && hasTime(fields)
        ? new type(fields.year, fields.month, fields.day, ...timeParts(fields))
        : undefined,
    fieldsOf: (value) => ({ ...dayOf(value), ...timeOf(value) }),
  },
  PlainYearMonth: {
    javaName: 'java.time.YearMonth',
    description: 'a month',
    iso: ISO_READERS.YEAR_MONTH,
    create: (type, { year, month }) => (year === undefined || !month ? undefined : new type(year, month)),
    fieldsOf: (value) => ({
      ...dayOf(value.calendarId === 'iso8601' ? value : value.toPlainDate({ day: 1 })),
      day: undefined,
    }),
  },
  Instant: {
    javaName: 'java.time.Instant',
    description: 'a date and time',
    iso: ISO_READERS.INSTANT,
    create(type, fields) {
      const nanoseconds = epochNanosecondsOf(fields);
      return nanoseconds === undefined ? undefined : new type(nanoseconds);
    },
    fieldsOf: ({ epochMilliseconds, epochNanoseconds }) => ({
      ...fieldsAt(epochMilliseconds),
      nano: Number(((epochNanoseconds % BILLION) + BILLION) % BILLION),
      offset: 0,
    }),
  },
  ZonedDateTime: {
    javaName: 'java.time.ZonedDateTime',
    description: 'a date and time',
    iso: ISO_READERS.ZONED_DATE_TIME,
    create(type, fields) {
      const nanoseconds = epochNanosecondsOf(fields);
      if (nanoseconds === undefined) return undefined;
      const zone = fields.zone ?? (fields.offset ? writeOffset(fields.offset, ':', true) : 'UTC');
      const value = new type(nanoseconds, zone);
      // Temporal takes a name in any case, and Java does not.
      return value.timeZoneId === zone ? value : undefined;
    },
    fieldsOf: (value) => ({
      ...dayOf(value),
      ...timeOf(value),
      offset: value.offsetNanoseconds / 1e6,
      zone: /^(?:UTC$|[+-])/.test(value.timeZoneId) ? undefined : value.timeZoneId,
    }),
  },
} satisfies Record<string, TemporalKind>;

export type TemporalName = keyof typeof TEMPORAL_KINDS;

export const BILLION = 1_000_000_000n;

function dayOf(value: TemporalValue): DateTimeFields {
  const { year, month, day } = value.calendarId === 'iso8601' ? value : value.withCalendar('iso8601');
  return { year, month, day };
}

function timeOf({
  hour,
  minute,
  second,
  millisecond,
  microsecond,
  nanosecond,
}: TemporalValue): DateTimeFields {
  return { hour, minute, second, nano: millisecond * 1e6 + microsecond * 1e3 + nanosecond };
}

function timeParts({ hour = 0, minute = 0, second = 0, nano = 0 }: DateTimeFields): number[] {
  return [hour, minute, second, Math.floor(nano / 1e6), Math.floor(nano / 1e3) % 1000, nano % 1000];
}

/** Where the text has both, the offset fixes the moment, and the zone only says where it is seen from. */
function epochNanosecondsOf(fields: DateTimeFields): bigint | undefined {
  if (!hasDay(fields) || !hasTime(fields)) return undefined;
  const wall = wallTimeOf({ ...fields, nano: 0 });
  const offset = fields.offset ?? (fields.zone && TimeZone.find(fields.zone)?.earlierOffsetOfWallTime(wall));
  if (typeof offset !== 'number' || Number.isNaN(wall - offset)) return undefined;
  return BigInt(wall - offset) * 1_000_000n + BigInt(fields.nano);
}
