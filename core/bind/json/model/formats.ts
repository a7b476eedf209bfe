import { Locale } from '../../../lang/Locale.js';
import {
  DAY,
  type DateTimeFields,
  fieldsAt,
  hasDay,
  hasTime,
  pad,
  wallTimeOf,
} from '../../../time/DateTimeFields.js';
import { DateTimePattern } from '../../../time/DateTimePattern.js';
import { writeIso } from '../../../time/isoText.js';
import { LocaleData } from '../../../time/LocaleData.js';
import { TimeZone } from '../../../time/TimeZone.js';
import {
  BILLION,
  TEMPORAL_KINDS,
  type TemporalClass,
  type TemporalKind,
} from '../../../value/temporalKinds.js';
import type { TemporalValue } from '../../../value/temporalKinds.js';
import { NumberLiteral } from '../../../value/ValueType.js';
import { temporalNameOf, valueTypeOfInstance } from '../../../value/valueTypes.js';
import { ConversionFailedException } from '../../exceptions/ConversionFailedException.js';
import { requireTimeZone, toDate } from '../../format/SimpleDateFormat.js';
import type { RawType } from '../../type/TypeDescriptor.js';
import type { JsonSettings, Read } from '../JsonSettings.js';
import type { Format } from './traits.js';

const ISO_DATE = new DateTimePattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", 'legacy');
const { Instant, ZonedDateTime, PlainDate } = TEMPORAL_KINDS;

/** A date as a list of numbers, which XML does not wrap. */
export class DateParts extends Array<number> {}

export function temporalKindOf(type: unknown): TemporalKind | undefined {
  const name = typeof type === 'function' && type.prototype ? temporalNameOf(type.prototype) : undefined;
  return name === undefined ? undefined : (TEMPORAL_KINDS as Record<string, TemporalKind>)[name];
}

export function formatsDates({ dateFormat, timeZone, features }: JsonSettings): boolean {
  return Boolean(
    dateFormat ?? timeZone ?? (features.WRITE_DATES_AS_TIMESTAMPS || features.WRITE_UTC_AS_OFFSET),
  );
}

/** What `@JsonFormat` and the mapper's settings together make of dates, times and numbers. */
export class ValueFormat {
  readonly #shape: Format['shape'];
  readonly #pattern: DateTimePattern | undefined;
  readonly #datePattern: DateTimePattern | undefined;
  readonly #zone: TimeZone | undefined;
  readonly #locale: () => LocaleData;
  readonly #isTimestamp: boolean;
  readonly #isDateTimestamp: boolean;
  readonly #utc: string;

  /** There is none where nothing is said. */
  static of(format: Format | undefined, settings: JsonSettings): ValueFormat | undefined {
    return format || formatsDates(settings) ? new ValueFormat(format ?? {}, settings) : undefined;
  }

  private constructor({ pattern, shape, timezone, locale }: Format, settings: JsonSettings) {
    const [datePattern, zone] = [pattern ?? settings.dateFormat, timezone ?? settings.timeZone];
    this.#shape = shape;
    this.#pattern = pattern === undefined ? undefined : new DateTimePattern(pattern, 'smart');
    this.#datePattern = datePattern === undefined ? undefined : new DateTimePattern(datePattern, 'legacy');
    this.#zone = zone === undefined ? undefined : requireTimeZone(zone);
    this.#locale = locale
      ? () => LocaleData.of(Locale.forLanguageTag(locale.replace('_', '-')))
      : LocaleData.english;
    this.#isTimestamp = shape
      ? shape !== 'STRING'
      : !pattern && !!settings.features.WRITE_DATES_AS_TIMESTAMPS;
    this.#isDateTimestamp = this.#isTimestamp && (shape !== undefined || datePattern === undefined);
    this.#utc = settings.features.WRITE_UTC_AS_OFFSET ? '+00:00' : 'Z';
  }

  /** A value that it says nothing about is returned as it is. */
  write(value: unknown): unknown {
    if (value instanceof Date) return this.#writeDate(value.getTime());
    const kind = typeof value === 'object' ? temporalKindOf(value?.constructor) : undefined;
    if (kind) return this.#writeTemporal(value as TemporalValue, kind);
    if (this.#shape !== 'STRING') return typeof value === 'boolean' && this.#shape ? Number(value) : value;
    if (typeof value !== 'object') return String(value);
    return (
      valueTypeOfInstance(value)
        ?.write(value as object)
        .toString() ?? value
    );
  }

  readerFor(type: RawType): Read | undefined {
    if (type === Date)
      return ({ data }) => (typeof data === 'string' ? this.#readDate(data.trim()) : undefined);
    const kind = temporalKindOf(type);
    if (!kind || !this.#pattern) return undefined;
    return ({ data }) =>
      typeof data === 'string' && data.trim()
        ? this.#readTemporal(data.trim(), kind, type as never)
        : undefined;
  }

  #writeDate(time: number): unknown {
    if (Number.isNaN(time)) return null;
    if (this.#isDateTimestamp) return time;
    const zone = this.#zone ?? TimeZone.UTC;
    const fields = fieldsIn(zone, time);
    return (
      this.#datePattern?.write(fields, this.#locale, zone) ?? ISO_DATE.write(fields).replace('Z', this.#utc)
    );
  }

  #writeTemporal(value: TemporalValue, kind: TemporalKind): unknown {
    const isMoment = kind === Instant || kind === ZonedDateTime;
    const own = kind.fieldsOf(value);
    if (this.#isTimestamp) {
      if (isMoment) return this.#shape === 'NUMBER_INT' ? value.epochMilliseconds : secondsOf(value);
      return kind === PlainDate && this.#shape === 'NUMBER_INT'
        ? wallTimeOf(own) / DAY
        : DateParts.from(partsOf(own));
    }
    const zone = isMoment && (kind !== Instant || this.#pattern) ? this.#zone : undefined;
    const fields = zone ? { ...fieldsIn(zone, value.epochMilliseconds), nano: own.nano, zone: zone.id } : own;
    if (this.#pattern)
      return this.#pattern.write(fields, this.#locale, zone ?? (own.zone ? undefined : TimeZone.UTC));
    return zone ? writeIso({ ...fields, zone: undefined }) : valueTypeOfInstance(value)!.write(value);
  }

  #readDate(text: string): Date | undefined {
    if (text === '') return undefined;
    const zone = this.#zone ?? TimeZone.UTC;
    if (this.#datePattern) return toDate(this.#datePattern.read(text, this.#locale, zone), zone, text);
    const local = TEMPORAL_KINDS.PlainDateTime.iso(text) ?? PlainDate.iso(text);
    return local && toDate(local, zone, text);
  }

  /** As in Jackson, a moment arrives in UTC, whatever offset it was sent with. */
  #readTemporal(text: string, kind: TemporalKind, type: TemporalClass): TemporalValue {
    const fields = this.#pattern!.read(text, this.#locale, this.#zone);
    const isLocal = fields?.offset === undefined && fields?.zone === undefined;
    const wall = fields && isLocal && hasDay(fields) ? wallTimeOf(fields) : undefined;
    const offset = wall === undefined ? fields?.offset : this.#zone?.earlierOffsetOfWallTime(wall);
    const value = fields && kind.create(type, { ...fields, offset });
    if (!value) throw new ConversionFailedException(`not in the form ${this.#pattern!.source}`);
    return kind === ZonedDateTime ? new type(value.epochNanoseconds, 'UTC') : value;
  }
}

function fieldsIn(zone: TimeZone, time: number): DateTimeFields {
  const offset = zone.offsetAt(time);
  return { ...fieldsAt(time + offset), offset };
}

function secondsOf({ epochNanoseconds }: TemporalValue): NumberLiteral {
  const size = epochNanoseconds < 0n ? -epochNanoseconds : epochNanoseconds;
  return new NumberLiteral(`${epochNanoseconds < 0n ? '-' : ''}${size / BILLION}.${pad(size % BILLION, 9)}`);
}

/** Seconds and nanoseconds only where there are any. */
function partsOf(fields: DateTimeFields): number[] {
  const day = [fields.year, fields.month, fields.day].filter((part) => part !== undefined);
  if (!hasTime(fields)) return day;
  const { hour, minute, second, nano } = fields;
  return [...day, ...[hour, minute, second, nano].slice(0, nano ? 4 : second ? 3 : 2)];
}
