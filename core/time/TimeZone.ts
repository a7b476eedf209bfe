import { BoundedCache } from '../lang/BoundedCache.js';
import { type DateTimeFields, DAY, MINUTE, wallTimeOf } from './DateTimeFields.js';
import { readOffset, writeOffset } from './isoText.js';

/**
 * The zone names that a date pattern knows, with hours from UTC. `Intl` cannot read a name, and has few of the
 * short ones. Where two zones share one, the first is meant, as in Java.
 */
const NAMES: readonly (readonly [short: string, long: string, hours: number])[] = [
  ['UTC', 'Coordinated Universal Time', 0],
  ['GMT', 'Greenwich Mean Time', 0],
  ['HST', 'Hawaii-Aleutian Standard Time', -10],
  ['AKST', 'Alaska Standard Time', -9],
  ['AKDT', 'Alaska Daylight Time', -8],
  ['PST', 'Pacific Standard Time', -8],
  ['PDT', 'Pacific Daylight Time', -7],
  ['MST', 'Mountain Standard Time', -7],
  ['MDT', 'Mountain Daylight Time', -6],
  ['CST', 'Central Standard Time', -6],
  ['CDT', 'Central Daylight Time', -5],
  ['EST', 'Eastern Standard Time', -5],
  ['EDT', 'Eastern Daylight Time', -4],
  ['BRT', 'Brasilia Standard Time', -3],
  ['WET', 'Western European Standard Time', 0],
  ['WEST', 'Western European Summer Time', 1],
  ['BST', 'British Summer Time', 1],
  ['CET', 'Central European Standard Time', 1],
  ['CEST', 'Central European Summer Time', 2],
  ['EET', 'Eastern European Standard Time', 2],
  ['EEST', 'Eastern European Summer Time', 3],
  ['SAST', 'South Africa Standard Time', 2],
  ['MSK', 'Moscow Standard Time', 3],
  ['IST', 'Israel Standard Time', 2],
  ['IST', 'India Standard Time', 5.5],
  ['CST', 'China Standard Time', 8],
  ['HKT', 'Hong Kong Standard Time', 8],
  ['SGT', 'Singapore Standard Time', 8],
  ['AWST', 'Australian Western Standard Time', 8],
  ['JST', 'Japan Standard Time', 9],
  ['KST', 'Korean Standard Time', 9],
  ['AEST', 'Australian Eastern Standard Time', 10],
  ['AEDT', 'Australian Eastern Daylight Time', 11],
  ['NZST', 'New Zealand Standard Time', 12],
  ['NZDT', 'New Zealand Daylight Time', 13],
];

const OFFSET = /^(?:GMT)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/i;

/** The names that `z` reads. */
export const ANY_ZONE: readonly string[] = [...NAMES.flatMap(([short, long]) => [long, short]), 'Z'];

/** The zone in which a date pattern reads and writes. Offsets are in milliseconds. */
export class TimeZone {
  static readonly UTC = new TimeZone('UTC');
  static readonly #byId = new BoundedCache((id) => {
    try {
      return new TimeZone(id);
    } catch {
      return null;
    }
  });

  readonly id: string;
  readonly #fixedOffset: number | undefined;
  readonly #offsets: Intl.DateTimeFormat | undefined;
  #names: Intl.DateTimeFormat | undefined;

  /** Throws a `RangeError` for what is neither an IANA name nor an offset such as `GMT+8`. */
  constructor(id: string) {
    this.id = id;
    this.#fixedOffset = id === 'UTC' || id === 'GMT' ? 0 : parseOffset(id);
    if (this.#fixedOffset === undefined) this.#offsets = zoneFormat(id, 'longOffset');
  }

  static find(id: string): TimeZone | null {
    return TimeZone.#byId.get(id);
  }

  /** It is `NaN` outside the range of a `Date`. */
  offsetAt(time: number): number {
    return (
      this.#fixedOffset ?? (Math.abs(time) <= 1e8 * DAY ? readOffset(zoneIn(this.#offsets!, time)) : NaN)
    );
  }

  /** The offset of a time on the wall. An hour that clocks skip has none; one that they repeat is the later. */
  offsetOfWallTime(wall: number): number | undefined {
    return [this.offsetAt(wall + DAY), this.offsetAt(wall - DAY)].find(
      (offset) => this.offsetAt(wall - offset) === offset,
    );
  }

  /** The same as `java.time` has it: in an hour that is skipped or repeated, the offset before the change. */
  earlierOffsetOfWallTime(wall: number): number {
    const before = this.offsetAt(wall - DAY);
    return this.offsetAt(wall - before) === before ? before : (this.offsetOfWallTime(wall) ?? before);
  }

  /** The offset that text in a date stands for. This zone's own name comes first, so CST can be China's. */
  offsetNamed(text: string, wall: number): number | undefined {
    const name = text.toLowerCase();
    const zones = NAMES.filter(
      ([short, long]) => name === short.toLowerCase() || name === long.toLowerCase(),
    );
    const zone = zones.find(([, , hours]) => hours * 60 * MINUTE === this.offsetAt(wall)) ?? zones[0];
    return zone ? zone[2] * 60 * MINUTE : name === 'z' ? 0 : parseOffset(text);
  }

  /** A zone whose name could not be read back is written as an offset. */
  nameOf(fields: DateTimeFields, long: boolean): string {
    const offset = fields.offset!;
    const name =
      this.#offsets && zoneIn((this.#names ??= zoneFormat(this.id, 'long')), wallTimeOf(fields) - offset);
    const zone = NAMES.find((each) => (name ? each[1] === name : each[0] === this.id));
    return zone && zone[2] * 60 * MINUTE === offset ? zone[long ? 1 : 0] : `GMT${writeOffset(offset)}`;
  }
}

function zoneFormat(timeZone: string, timeZoneName: 'long' | 'longOffset'): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName });
}

function zoneIn(format: Intl.DateTimeFormat, time: number): string {
  return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')!.value;
}

function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(text) ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE : undefined;
}
