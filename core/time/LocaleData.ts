import { BoundedCache } from '../lang/BoundedCache.js';
import type { Locale } from '../lang/Locale.js';

export type NameWidth = 'short' | 'long' | 'narrow';

/** The letter of a pattern that stands for the names. `L` is a month by itself, and `M` one within a date. */
export type NameLetter = 'G' | 'M' | 'L' | 'E' | 'a';

type Options = Intl.DateTimeFormatOptions;

/** A Sunday, each of whose numbers has one digit, so that padding shows. */
const SAMPLE = Date.UTC(2001, 1, 4, 5, 6);
const CLOCK_LETTERS: Readonly<Record<string, string>> = { h11: 'K', h12: 'h', h23: 'H', h24: 'k' };

/** How one locale writes dates, as `Intl` knows it. Java draws on the same source, the CLDR. */
export class LocaleData {
  static readonly #byTag = new BoundedCache((tag) => new LocaleData(tag));
  static #english: LocaleData | undefined;
  static readonly english = (): LocaleData => (LocaleData.#english ??= new LocaleData('en-US'));

  readonly #tag: string;
  readonly #names = new Map<string, readonly string[]>();

  private constructor(tag: string) {
    this.#tag = tag;
  }

  static of(locale: Locale): LocaleData {
    return LocaleData.#byTag.get(locale.toLanguageTag());
  }

  /** From January, from Sunday, from the morning, or from the era before ours. */
  names(letter: NameLetter, width: NameWidth): readonly string[] {
    const key = letter + width;
    if (!this.#names.has(key)) this.#names.set(key, this.#lookUp(letter, width));
    return this.#names.get(key)!;
  }

  /** The short form as a pattern, such as `M/d/yy, h:mm a`. */
  shortPattern(hasDate: boolean, hasTime: boolean): string {
    const format = this.#format({
      dateStyle: hasDate ? 'short' : undefined,
      timeStyle: hasTime ? 'short' : undefined,
    });
    const hour = CLOCK_LETTERS[format.resolvedOptions().hourCycle ?? 'h23'];
    const letters: Record<string, string | undefined> = { month: 'M', day: 'd', hour, minute: 'm' };
    const tokens = format.formatToParts(SAMPLE).map(({ type, value }) => {
      if (type === 'year') return value.length === 2 ? 'yy' : 'y';
      if (type === 'dayPeriod') return 'a';
      return letters[type]?.repeat(value.length) ?? `'${value.replaceAll("'", "''").replace('\u202F', ' ')}'`;
    });
    return tokens.join('');
  }

  #lookUp(letter: NameLetter, width: NameWidth): readonly string[] {
    const list = (
      type: string,
      options: Options,
      length: number,
      at: (index: number) => number,
    ): string[] => {
      const format = this.#format(options);
      return Array.from({ length }, (_, index) => {
        const name = format.formatToParts(at(index)).find((part) => part.type === type)?.value ?? '';
        // In Japanese a month is a number and a sign, which `Intl` gives as two parts.
        return /^\d*$/.test(name) ? this.#format({ [type]: width }).format(at(index)) : name;
      });
    };
    const day = letter === 'L' ? undefined : 'numeric';
    if (letter === 'G') return list('era', { era: width }, 2, (index) => Date.UTC(index ? 2001 : -1, 0));
    if (letter === 'E')
      return list('weekday', { weekday: width, month: 'long', day }, 7, (index) =>
        Date.UTC(2001, 1, 4 + index),
      );
    if (letter === 'a')
      return list('dayPeriod', { hour: 'numeric', hour12: true }, 2, (index) =>
        Date.UTC(2001, 0, 1, 9 + index * 6),
      );
    return list('month', { month: width, day }, 12, (index) => Date.UTC(2001, index));
  }

  #format(options: Options): Intl.DateTimeFormat {
    const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
    return new Intl.DateTimeFormat([...supported(this.#tag), 'en-US'], { ...fixed, ...options });
  }
}

function supported(tag: string): string[] {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag);
  } catch {
    return [];
  }
}
