import type { Formatter } from './Converter.js';
import { parseDate } from './parseDate.js';
import { SimpleDateFormat } from './SimpleDateFormat.js';

/** The ISO 8601 forms that `@DateTimeFormat` and `DateFormatter` know by name. */
export enum ISO {
  DATE = 'DATE',
  TIME = 'TIME',
  DATE_TIME = 'DATE_TIME',
}

/** The first pattern of each is the one that is printed. */
const ISO_PATTERNS: Record<ISO, readonly string[]> = {
  DATE: ['yyyy-MM-dd'],
  TIME: ['HH:mm:ss.SSSXXX', 'HH:mm:ssXXX'],
  DATE_TIME: ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "yyyy-MM-dd'T'HH:mm:ssXXX"],
};

/** Formats dates by a Java pattern or an ISO form. With neither, it does what an unannotated `Date` does. */
export class DateFormatter implements Formatter<Date> {
  readonly fieldType = Date;
  #formats: SimpleDateFormat[] = [];
  #fallbacks: SimpleDateFormat[] = [];
  #timeZone: string | undefined;

  constructor(pattern?: string) {
    if (pattern !== undefined) this.setPattern(pattern);
  }

  setPattern(pattern: string): void {
    this.#formats = this.#compile([pattern]);
  }

  setIso(iso: ISO): void {
    this.#formats = this.#compile(ISO_PATTERNS[iso]);
  }

  /** Further patterns to try, in order, on text that the main one cannot read. */
  setFallbackPatterns(...patterns: string[]): void {
    this.#fallbacks = this.#compile(patterns);
  }

  /** The zone of text without an offset, in place of UTC. It applies to patterns. */
  setTimeZone(timeZone: string): void {
    for (const format of [...this.#formats, ...this.#fallbacks]) format.setTimeZone(timeZone);
    this.#timeZone = timeZone;
  }

  parse(text: string): Date {
    const main = this.#formats.length > 0 ? this.#formats : [{ parse: parseDate }];
    let failure: unknown;
    for (const format of [...main, ...this.#fallbacks]) {
      try {
        return format.parse(text.trim());
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }

  print(date: Date): string {
    return this.#formats[0]?.format(date) ?? date.toISOString();
  }

  #compile(patterns: readonly string[]): SimpleDateFormat[] {
    return patterns.map((pattern) => {
      const format = new SimpleDateFormat(pattern);
      if (this.#timeZone) format.setTimeZone(this.#timeZone);
      return format;
    });
  }
}
