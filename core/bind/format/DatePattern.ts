import type { FormatOptions, ParseOptions } from 'date-fns';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import libraries from '../../lang/libraries.cjs';

/** Stands where the zone is, in a pattern and in text. date-fns knows no zone names. */
export const ZONE = '\uE000';

/** Quoted text, or a run of one pattern letter. */
const TOKEN = /'[^']*'|([A-Za-z])\1*|'/g;
/** The runs that mean the same to Java and to date-fns. */
const SHARED = /^(?:'.*'|G{1,4}|y+|u{4}|[ML]{1,4}|E{1,4}|D{1,3}|[dHhKkms]{1,2}|S{3,9}|a)$/s;
const ZONE_TOKEN = /^(?:z{1,4}|Z{1,3}|X{1,3}|x{1,3})$/;
const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** A Java date pattern, put to date-fns. It deals only in the time on the wall, which it counts as if in UTC. */
export class DatePattern {
  /** The letters that stand for the zone, such as `XXX`. */
  readonly zoneToken: string | undefined;
  readonly #source: string;
  readonly #forWriting: string;
  readonly #forReading: readonly string[];
  readonly #letters: string;
  readonly #hasMonthName: boolean;

  constructor(source: string) {
    this.#source = source;
    if (!source) throw invalidPattern(source, 'it is empty');
    const tokens = source.match(TOKEN) ?? [];
    const unknown = tokens.find((token) => token === "'" || !(SHARED.test(token) || ZONE_TOKEN.test(token)));
    if (unknown)
      throw invalidPattern(
        source,
        unknown === "'" ? 'a quote is not closed' : `"${unknown}" is not supported`,
      );
    const [zoneToken, another] = tokens.filter((token) => ZONE_TOKEN.test(token));
    if (another) throw invalidPattern(source, 'it has the zone twice');

    this.zoneToken = zoneToken;
    this.#letters = tokens.map((token) => token[0]).join('');
    this.#forWriting = source.replace(TOKEN, (token) => (token === zoneToken ? ZONE : token));
    // Java reads a name whether it is short or long, and a whole year where the pattern has room for two digits.
    const reading = (year: string): string =>
      this.#forWriting.replace(TOKEN, (token) =>
        /^yy?$/.test(token) ? year : /^(?:MMM|LLL|E+)$/.test(token) ? token[0]!.repeat(4) : token,
      );
    // With another number straight after it, as in `yyMMdd`, only its width says where the year ends.
    const years = /y[MLdDHhKkms]/.test(source) ? ['yy'] : ['yy', 'yyyy'];
    this.#forReading = [...new Set(years.map(reading))];
    this.#hasMonthName = tokens.some((token) => /^[ML]{3}/.test(token));
    // Only a trial shows that some letters cannot be read together, such as `HH` with `a`.
    this.read(this.write(0));
  }

  write(wall: number): string {
    return libraries.dateFormat().format(wall, this.#forWriting, options());
  }

  read(text: string): number | undefined {
    for (const pattern of this.#forReading) {
      const wall = this.#parse(text, pattern);
      if (!Number.isNaN(wall.getTime()) && this.#hasRightNames(text, wall)) return wall.getTime();
    }
    return undefined;
  }

  #parse(text: string, pattern: string): Date {
    // A two-digit year lands within 50 years of the reference. Java's window is 80 back and 20 ahead.
    const reference = Date.UTC(this.#letters.includes('y') ? new Date().getUTCFullYear() - 30 : 1970);
    try {
      return libraries.dateParse().parse(text, pattern, reference, options());
    } catch (cause) {
      throw invalidPattern(this.#source, (cause as Error).message);
    }
  }

  /** date-fns takes `J` for January, and beside a day of the month it reads a weekday and drops it. */
  #hasRightNames(text: string, wall: Date): boolean {
    const has = (name: string): boolean => text.toLowerCase().includes(name);
    if (this.#hasMonthName && !has(MONTHS[wall.getUTCMonth()]!)) return false;
    return !this.#letters.includes('E') || has(WEEKDAYS[wall.getUTCDay()]!);
  }
}

/** Every option that has a global default is given, since the application may call `setDefaultOptions`. */
function options(): FormatOptions & ParseOptions {
  return {
    in: libraries.dateUtc().utc,
    locale: libraries.dateLocale().enUS,
    weekStartsOn: 0,
    firstWeekContainsDate: 1,
    useAdditionalDayOfYearTokens: true,
  };
}

export function invalidPattern(pattern: string, problem: string): ConfigurationError {
  return new ConfigurationError(
    'DS_INVALID_DATE_PATTERN',
    `Date pattern "${pattern}": ${problem}. Write it like "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", with text in single quotes.`,
  );
}
