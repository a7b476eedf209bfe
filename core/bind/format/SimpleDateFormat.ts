import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type DateTimeFields, fieldsAt, wallTimeOf } from '../../time/DateTimeFields.js';
import { DateTimePattern, invalidPattern } from '../../time/DateTimePattern.js';
import { LocaleData } from '../../time/LocaleData.js';
import { TimeZone } from '../../time/TimeZone.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';

/**
 * Reads and writes dates in a Java pattern such as `yyyy-MM-dd HH:mm:ss`, with English names. It is always
 * strict, so 31 February and `20-1-5` are refused. Text without an offset is in UTC, unless `setTimeZone` says
 * otherwise.
 */
export class SimpleDateFormat {
  readonly #pattern: DateTimePattern;
  #zone = TimeZone.UTC;

  constructor(pattern: string) {
    this.#pattern = new DateTimePattern(pattern, 'legacy');
  }

  /** Accepts `false`, which is how ported code asks for what is always so here. */
  setLenient(lenient: false): void {
    if (lenient) {
      throw invalidPattern(this.toPattern(), 'lenient parsing would turn 31 February into a day in March');
    }
  }

  /** Takes an IANA name such as `Asia/Shanghai`, or an offset such as `GMT+8`. */
  setTimeZone(timeZone: string): void {
    this.#zone = requireTimeZone(timeZone);
  }

  toPattern(): string {
    return this.#pattern.source;
  }

  /** What the pattern leaves out is taken from 1970-01-01 00:00. */
  parse(text: string): Date {
    return toDate(this.#pattern.read(text, LocaleData.english, this.#zone), this.#zone, text);
  }

  format(date: Date): string {
    if (Number.isNaN(date.getTime())) throw new RangeError('Invalid time value');
    const offset = this.#zone.offsetAt(date.getTime());
    const fields = { ...fieldsAt(date.getTime() + offset), offset };
    return this.#pattern.write(fields, LocaleData.english, this.#zone);
  }
}

export function requireTimeZone(id: string): TimeZone {
  const zone = TimeZone.find(id);
  if (zone) return zone;
  throw new ConfigurationError(
    'DS_INVALID_TIME_ZONE',
    `"${id}" is not a time zone. Use an IANA name such as "Europe/Paris".`,
  );
}

/** The moment that was read from `text`, which is in the zone `home` unless it says otherwise. */
export function toDate(fields: DateTimeFields | undefined, home: TimeZone, text: string): Date {
  const zone = fields?.zone === undefined ? home : TimeZone.find(fields.zone);
  const wall = fields && zone ? wallTimeOf(fields) : NaN;
  const date = new Date(wall - (fields?.offset ?? zone?.offsetOfWallTime(wall) ?? NaN));
  if (Number.isNaN(date.getTime())) throw new ConversionFailedException(`Unparseable date: "${text}"`);
  return date;
}
