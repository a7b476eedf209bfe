import { createRequire } from 'node:module';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { ConversionFailedException } from '../convert/ConversionFailedException.js';

const load = createRequire(import.meta.url);

let library: ReturnType<typeof loadLibrary> | undefined;

function loadLibrary(): Pick<typeof import('date-fns'), 'parse' | 'format'> & typeof import('@date-fns/utc') {
  return { ...load('date-fns/parse'), ...load('date-fns/format'), ...load('@date-fns/utc') };
}

/** Quoted text, or a run of one pattern letter. */
const TOKEN = /'[^']*'|([A-Za-z])\1*|'/g;
/** The runs that mean the same to Java and to date-fns. */
const SHARED = /^(?:'.*'|G{1,4}|y+|u{4}|[ML]{1,4}|E{1,4}|D{1,3}|[dHhKkms]{1,2}|S{3,9}|a|[Xx]{1,3})$/s;

/**
 * Reads and writes dates in a Java pattern such as `yyyy-MM-dd HH:mm:ss`, with English names. It is always
 * strict, so 31 February is refused. Text without an offset is in UTC, unless `setTimeZone` says otherwise.
 */
export class SimpleDateFormat {
  readonly #pattern: string;
  readonly #translated: string;
  readonly #library = (library ??= loadLibrary());
  #zone: (value: Date | number | string) => Date = this.#library.utc;

  constructor(pattern: string) {
    this.#pattern = pattern;
    if (!pattern) throw invalidPattern(pattern, 'it is empty');
    this.#translated = pattern.replace(TOKEN, (token) => {
      if (SHARED.test(token)) return token;
      if (/^Z{1,3}$/.test(token)) return 'XX';
      throw invalidPattern(pattern, token === "'" ? 'a quote is not closed' : `"${token}" is not supported`);
    });
    // Only a trial shows that some letters cannot be read together, such as `HH` with `a`.
    this.#parse(this.format(new Date(0)));
  }

  /** Accepts `false`, which is how ported code asks for what is always so here. */
  setLenient(lenient: false): void {
    if (lenient) {
      throw invalidPattern(this.#pattern, 'lenient parsing would turn 31 February into a day in March');
    }
  }

  /** Takes an IANA name such as `Asia/Shanghai`. */
  setTimeZone(timeZone: string): void {
    try {
      new Intl.DateTimeFormat('en', { timeZone });
    } catch (cause) {
      throw new ConfigurationError(
        'DS_INVALID_TIME_ZONE',
        `"${timeZone}" is not a time zone. Use an IANA name such as "Europe/Paris".`,
        { cause },
      );
    }
    this.#zone = (load('@date-fns/tz') as typeof import('@date-fns/tz')).tz(timeZone);
  }

  toPattern(): string {
    return this.#pattern;
  }

  /** What the pattern leaves out is taken from 1970-01-01 00:00. */
  parse(text: string): Date {
    const date = this.#parse(text);
    if (Number.isNaN(date.getTime())) throw new ConversionFailedException(`Unparseable date: "${text}"`);
    return date;
  }

  format(date: Date): string {
    // Java's `Z` reads "Z" for UTC, but never writes it.
    const pattern = this.#pattern.includes('Z')
      ? this.#pattern.replace(TOKEN, (token) => (token[0] === 'Z' ? 'xx' : token))
      : this.#translated;
    return this.#library.format(date, pattern, { in: this.#zone, useAdditionalDayOfYearTokens: true });
  }

  #parse(text: string): Date {
    const reference = this.#zone(0);
    // A two-digit year lands within 50 years of the reference. Java's window is 80 back and 20 ahead.
    const hasYear = /y/.test(this.#translated.replace(/'[^']*'/g, ''));
    reference.setFullYear(hasYear ? new Date().getUTCFullYear() - 30 : 1970, 0, 1);
    reference.setHours(0, 0, 0, 0);
    try {
      const options = { in: this.#zone, useAdditionalDayOfYearTokens: true };
      return new Date(this.#library.parse(text, this.#translated, reference, options).getTime());
    } catch (cause) {
      throw invalidPattern(this.#pattern, (cause as Error).message);
    }
  }
}

function invalidPattern(pattern: string, problem: string): ConfigurationError {
  return new ConfigurationError(
    'DS_INVALID_DATE_PATTERN',
    `Date pattern "${pattern}": ${problem}. Write it like "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", with text in single quotes.`,
  );
}
