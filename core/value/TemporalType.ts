import type { Locale } from '../lang/Locale.js';
import type { DateTimeFields } from '../time/DateTimeFields.js';
import { DateTimePattern, type StatedFormat } from '../time/DateTimePattern.js';
import { ISO_READERS, writeIso } from '../time/isoText.js';
import { LocaleData } from '../time/LocaleData.js';
import { readTemporal } from './readTemporal.js';
import { TEMPORAL_KINDS, type TemporalClass, type TemporalKind } from './temporalKinds.js';
import type { TemporalName, TemporalValue } from './temporalKinds.js';
import type { NumberLiteral, ValueType } from './ValueType.js';

/** No two parts of it are alike, so it shows their order. */
const SAMPLE = { year: 2030, month: 12, day: 31, hour: 18, minute: 45, second: 0, nano: 0, offset: 0 };

const HTTP_DATES = ['X', 'O'].map(
  (zone) => new DateTimePattern(`[EEE, ]d MMM yyyy HH:mm[:ss] ${zone}`, 'smart'),
);

/** A Temporal type other than `Duration`, read and written as Boot does its counterpart in `java.time`. */
export class TemporalType implements ValueType<TemporalValue> {
  readonly javaName: string;
  readonly description: string;
  readonly takesFormat = true;
  readonly #name: TemporalName;
  readonly #kind: TemporalKind;
  readonly #type: TemporalClass;
  readonly #shortPatterns = new WeakMap<LocaleData, DateTimePattern>();

  constructor(name: TemporalName, type: TemporalClass) {
    this.#name = name;
    this.#kind = TEMPORAL_KINDS[name];
    this.#type = type;
    this.javaName = this.#kind.javaName;
    this.description = this.#kind.description;
  }

  sample(): TemporalValue {
    return this.#create(SAMPLE)!;
  }

  /** ISO text is the last resort, unless there are fallback patterns. */
  parse(text: string, locale: () => Locale, format?: StatedFormat): TemporalValue | undefined {
    const data = (): LocaleData => LocaleData.of(locale());
    const { pattern, iso, fallbacks = [] } = format ?? {};
    const main = pattern?.read(text, data) ?? (iso && ISO_READERS[iso](text));
    let value = this.#create(main) ?? (fallbacks.length > 0 ? undefined : this.#create(this.#kind.iso(text)));
    if (!pattern && !iso) value ??= this.#parseUnformatted(text, data);
    for (const fallback of fallbacks) value ??= this.#create(fallback.read(text, data));
    return value;
  }

  print(value: TemporalValue, locale: () => Locale, format?: StatedFormat): string {
    const data = (): LocaleData => LocaleData.of(locale());
    const fields = this.#kind.fieldsOf(value);
    if (format?.iso === 'DATE') return writeIso({ ...fields, hour: undefined, zone: undefined });
    if (format?.iso === 'TIME') return writeIso({ ...fields, year: undefined, zone: undefined });
    if (format?.iso) return writeIso(fields);
    return (format?.pattern ?? this.#shortPattern(data))?.write(fields, data) ?? this.show(value);
  }

  read(data: string | NumberLiteral | readonly unknown[]): TemporalValue | null | undefined {
    const fields = readTemporal(this.#name, data);
    return fields && this.#create(fields);
  }

  write(value: TemporalValue): string {
    const fields = { ...this.#kind.fieldsOf(value), zone: undefined };
    return writeIso(fields, this.#name === 'Instant' ? 'instant' : 'formatter');
  }

  show(value: TemporalValue): string {
    return writeIso(this.#kind.fieldsOf(value), this.#name === 'Instant' ? 'instant' : 'toString');
  }

  restore(text: string): TemporalValue {
    return this.#type.from(text);
  }

  #create(fields: DateTimeFields | undefined): TemporalValue | undefined {
    return fields && this.#kind.create(this.#type, fields);
  }

  #parseUnformatted(text: string, locale: () => LocaleData): TemporalValue | undefined {
    if (this.#name !== 'Instant') return this.#create(this.#shortPattern(locale)?.read(text, locale));
    if (/^[+-]?\d{1,19}$/.test(text)) return new this.#type(BigInt(text) * 1_000_000n);
    if (!/^[A-Z]/.test(text)) return undefined;
    return this.#create(HTTP_DATES[0]!.read(text) ?? HTTP_DATES[1]!.read(text));
  }

  /** The form that Spring gives a type for which nothing is stated. */
  #shortPattern(locale: () => LocaleData): DateTimePattern | undefined {
    if (this.#name === 'Instant' || this.#name === 'PlainYearMonth') return undefined;
    const data = locale();
    if (!this.#shortPatterns.has(data)) {
      const source = data.shortPattern(this.#name !== 'PlainTime', this.#name !== 'PlainDate');
      this.#shortPatterns.set(data, new DateTimePattern(source, 'smart'));
    }
    return this.#shortPatterns.get(data);
  }
}
