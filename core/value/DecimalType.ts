import { NumberLiteral, type ValueType } from './ValueType.js';

/** A class whose constructor reads decimal text, and whose `toString` writes it. */
export type DecimalClass = new (text: string) => { toString(): string };

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?$/i;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Jackson stops at the same length. */
const MOST_CHARACTERS = 1000;
/** `1e999999999` is short to send, and takes a gigabyte to write out or to add to. */
const LARGEST_EXPONENT = 9999;

/** The application's counterpart of `BigDecimal`. */
export class DecimalType implements ValueType {
  readonly javaName = 'java.math.BigDecimal';
  readonly description = 'a number';
  readonly takesFormat = false;
  readonly #type: DecimalClass;

  constructor(type: DecimalClass) {
    this.#type = type;
  }

  parse(given: string): object | undefined {
    const text = given.trim();
    const found = text.length <= MOST_CHARACTERS && DECIMAL.exec(text);
    if (!found || Math.abs(Number(found[1] ?? 0)) > LARGEST_EXPONENT) return undefined;
    return new this.#type(text.replace(/^\+/, ''));
  }

  print(value: object): string {
    return this.show(value);
  }

  read(data: string | NumberLiteral | readonly unknown[]): object | null | undefined {
    return data === 'null' ? null : Array.isArray(data) ? undefined : this.parse(String(data));
  }

  /** `NaN` and the infinities are text, as they are for a `number`. */
  write(value: object): string | NumberLiteral {
    const text = this.show(value);
    return JSON_NUMBER.test(text) ? new NumberLiteral(text) : text;
  }

  show(value: object): string {
    return value.toString();
  }

  restore(text: string): object {
    return new this.#type(text);
  }
}
