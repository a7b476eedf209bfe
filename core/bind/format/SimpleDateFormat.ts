import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { DatePattern, invalidPattern, ZONE } from './DatePattern.js';
import { ANY_ZONE, formatOffset, TimeZone } from './TimeZone.js';

/** What one, two and three `X`s read. */
const ISO_ZONES = [/Z|[+-]\d\d(?:\d\d)?/g, /Z|[+-]\d{4}/g, /Z|[+-]\d\d:\d\d/g];

/** No pattern has more places that could be taken for its zone, such as the `-02` in `2020-02-29`. */
const MOST_ZONE_CANDIDATES = 8;

/**
 * Reads and writes dates in a Java pattern such as `yyyy-MM-dd HH:mm:ss`, with English names. It is always
 * strict, so 31 February is refused. Text without an offset is in UTC, unless `setTimeZone` says otherwise.
 */
export class SimpleDateFormat {
  readonly #source: string;
  readonly #pattern: DatePattern;
  #zone = TimeZone.UTC;

  constructor(pattern: string) {
    this.#source = pattern;
    this.#pattern = new DatePattern(pattern);
  }

  /** Accepts `false`, which is how ported code asks for what is always so here. */
  setLenient(lenient: false): void {
    if (lenient) {
      throw invalidPattern(this.#source, 'lenient parsing would turn 31 February into a day in March');
    }
  }

  /** Takes an IANA name such as `Asia/Shanghai`, or an offset such as `GMT+8`. */
  setTimeZone(timeZone: string): void {
    try {
      this.#zone = new TimeZone(timeZone);
    } catch (cause) {
      throw new ConfigurationError(
        'DS_INVALID_TIME_ZONE',
        `"${timeZone}" is not a time zone. Use an IANA name such as "Europe/Paris".`,
        { cause },
      );
    }
  }

  toPattern(): string {
    return this.#source;
  }

  /** What the pattern leaves out is taken from 1970-01-01 00:00. */
  parse(text: string): Date {
    const { zoneToken } = this.#pattern;
    const time = zoneToken ? this.#readWithZone(text, zoneToken) : this.#readInOwnZone(text);
    if (time === undefined) throw new ConversionFailedException(`Unparseable date: "${text}"`);
    return new Date(time);
  }

  format(date: Date): string {
    const time = date.getTime();
    const text = this.#pattern.write(time + this.#zone.offsetAt(time));
    const { zoneToken } = this.#pattern;
    return zoneToken ? text.replace(ZONE, this.#writeZone(time, zoneToken)) : text;
  }

  #readInOwnZone(text: string): number | undefined {
    const wall = this.#pattern.read(text);
    if (wall === undefined) return undefined;
    const offset = this.#zone.offsetOfWallTime(wall);
    return offset === undefined ? undefined : wall - offset;
  }

  /** The zone is that part of the text without which the rest fits the pattern. */
  #readWithZone(text: string, token: string): number | undefined {
    const spelling = /z/i.test(token) ? ANY_ZONE : ISO_ZONES[token.length - 1]!;
    let tries = 0;
    for (const { 0: zone, index } of text.matchAll(spelling)) {
      if (++tries > MOST_ZONE_CANDIDATES) break;
      const wall = this.#pattern.read(text.slice(0, index) + ZONE + text.slice(index + zone.length));
      if (wall === undefined) continue;
      const offset = this.#zone.offsetNamed(zone, wall);
      return offset === undefined ? undefined : wall - offset;
    }
    return undefined;
  }

  #writeZone(time: number, token: string): string {
    if (token[0] === 'z') return this.#zone.nameAt(time, token.length === 4);
    const offset = this.#zone.offsetAt(time);
    if (token[0] === 'Z') return formatOffset(offset, '');
    if (token[0] === 'X' && offset === 0) return 'Z';
    const text = formatOffset(offset, token.length === 3 ? ':' : '');
    return token.length === 1 ? text.replace(/00$/, '') : text;
  }
}
