import { nanosOf, pad } from '../time/DateTimeFields.js';
import { secondsToNanos } from './readTemporal.js';
import { BILLION, type TemporalClass } from './temporalKinds.js';
import { NumberLiteral, type ValueType } from './ValueType.js';

const MINUTE = 60n * BILLION;
const HOUR = 60n * MINUTE;

const UNITS = {
  days: 24n * HOUR,
  hours: HOUR,
  minutes: MINUTE,
  seconds: BILLION,
  milliseconds: 1_000_000n,
  microseconds: 1000n,
  nanoseconds: 1n,
};

type Unit = keyof typeof UNITS;
type Duration = Readonly<Record<Unit | 'years' | 'months' | 'weeks', number>>;

const COUNT = String.raw`([+-]?\d{1,19})`;
const ISO = new RegExp(
  String.raw`^([+-]?)P(?!T?$)(?:${COUNT}D)?(?:T(?:${COUNT}H)?(?:${COUNT}M)?(?:${COUNT}(?:[.,](\d{0,9}))?S)?)?$`,
  'i',
);

/**
 * `Temporal.Duration` as Java's `Duration`: an exact length of time, in which a day has 24 hours and nothing is
 * longer. What is read is balanced into hours, minutes and seconds.
 */
export class DurationType implements ValueType<Duration> {
  readonly javaName = 'java.time.Duration';
  readonly description = 'a duration';
  readonly takesFormat = false;
  readonly #type: TemporalClass<Duration>;

  constructor(type: TemporalClass<Duration>) {
    this.#type = type;
  }

  sample(): Duration {
    return this.#create(90n * MINUTE);
  }

  parse(text: string): Duration | undefined {
    const found = ISO.exec(text);
    if (!found || text.endsWith('T')) return undefined;
    const [, sign, days = 0, hours = 0, minutes = 0, seconds = '0', fraction] = found;
    const whole =
      (BigInt(days) * 24n + BigInt(hours)) * HOUR + BigInt(minutes) * MINUTE + BigInt(seconds) * BILLION;
    const nanos = whole + BigInt(nanosOf(fraction)) * (seconds.startsWith('-') ? -1n : 1n);
    return this.#create(sign === '-' ? -nanos : nanos);
  }

  print(value: Duration): string {
    return this.show(value);
  }

  /** A number counts seconds. */
  read(data: string | NumberLiteral | readonly unknown[]): Duration | undefined {
    if (typeof data === 'string') return this.parse(data);
    const nanos = data instanceof NumberLiteral ? secondsToNanos(String(data)) : undefined;
    return nanos === undefined ? undefined : this.#create(nanos);
  }

  write(value: Duration): string {
    return this.show(value);
  }

  /** One with weeks, months or years has no exact length, and is written as it stands. */
  show(value: Duration): string {
    if (value.years || value.months || value.weeks) return String(value);
    const nanos = Object.entries(UNITS).reduce(
      (sum, [unit, size]) => sum + BigInt(value[unit as Unit]) * size,
      0n,
    );
    const [sign, length] = nanos < 0n ? ['-', -nanos] : ['', nanos];
    const fraction = `.${pad(length % BILLION, 9)}`.replace(/\.?0*$/, '');
    const parts = [
      `${length / HOUR}H`,
      `${(length / MINUTE) % 60n}M`,
      `${(length / BILLION) % 60n}${fraction}S`,
    ];
    const written = parts.filter((part) => !/^0[HMS]/.test(part)).map((part) => sign + part);
    return `PT${written.join('') || '0S'}`;
  }

  restore(text: string): Duration {
    return this.#type.from(text);
  }

  #create(nanos: bigint): Duration {
    const time = [nanos / HOUR, (nanos / MINUTE) % 60n, (nanos / BILLION) % 60n];
    const fraction = [1_000_000n, 1000n, 1n].map((size) => (nanos / size) % 1000n);
    return new this.#type(0, 0, 0, 0, ...[...time, ...fraction].map(Number));
  }
}
