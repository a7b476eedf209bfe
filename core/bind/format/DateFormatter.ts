import { DateTimePattern, type StatedFormat } from '../../time/DateTimePattern.js';
import { ISO_READERS } from '../../time/isoText.js';
import { TimeZone } from '../../time/TimeZone.js';
import type { Formatter } from './Converter.js';
import { parseDate } from './parseDate.js';
import { requireTimeZone, SimpleDateFormat, toDate } from './SimpleDateFormat.js';

/** The ISO 8601 forms that `@DateTimeFormat` and `DateFormatter` know by name. */
export enum ISO {
  DATE = 'DATE',
  TIME = 'TIME',
  DATE_TIME = 'DATE_TIME',
}

const PRINTED_AS: Record<ISO, string> = {
  DATE: 'yyyy-MM-dd',
  TIME: 'HH:mm:ss.SSSXXX',
  DATE_TIME: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
};

/** What a formatter has been told, for the Temporal types, on which `@DateTimeFormat` stands too. */
export let statedFormatOf: (formatter: DateFormatter) => StatedFormat;

/** Formats dates by a Java pattern or an ISO form. With neither, it does what an unannotated `Date` does. */
export class DateFormatter implements Formatter<Date> {
  readonly fieldType = Date;
  #stated: StatedFormat = { fallbacks: [] };
  #format: SimpleDateFormat | undefined;
  #fallbacks: SimpleDateFormat[] = [];
  #zone = TimeZone.UTC;

  static {
    statedFormatOf = (formatter) => formatter.#stated;
  }

  constructor(pattern?: string) {
    if (pattern !== undefined) this.setPattern(pattern);
  }

  setPattern(pattern: string): void {
    this.#format = this.#compile(pattern);
    this.#stated = { pattern: new DateTimePattern(pattern), fallbacks: this.#stated.fallbacks };
  }

  /** It then reads what `java.time` reads under that name, where seconds, fraction and offset are optional. */
  setIso(iso: ISO): void {
    this.#format = this.#compile(PRINTED_AS[iso]);
    this.#stated = { iso, fallbacks: this.#stated.fallbacks };
  }

  /** Further patterns to try, in order, on text that the main one cannot read. */
  setFallbackPatterns(...patterns: string[]): void {
    this.#fallbacks = patterns.map((pattern) => this.#compile(pattern));
    this.#stated = { ...this.#stated, fallbacks: patterns.map((pattern) => new DateTimePattern(pattern)) };
  }

  /** The zone of text without an offset, in place of UTC. It applies to patterns and ISO forms. */
  setTimeZone(timeZone: string): void {
    this.#zone = requireTimeZone(timeZone);
    for (const format of [this.#format, ...this.#fallbacks]) format?.setTimeZone(timeZone);
  }

  parse(text: string): Date {
    const { iso } = this.#stated;
    const main = iso
      ? { parse: (trimmed: string) => toDate(ISO_READERS[iso](trimmed), this.#zone, trimmed) }
      : (this.#format ?? { parse: parseDate });
    let failure: unknown;
    for (const format of [main, ...this.#fallbacks]) {
      try {
        return format.parse(text.trim());
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }

  print(date: Date): string {
    return this.#format?.format(date) ?? date.toISOString();
  }

  #compile(pattern: string): SimpleDateFormat {
    const format = new SimpleDateFormat(pattern);
    format.setTimeZone(this.#zone.id);
    return format;
  }
}
