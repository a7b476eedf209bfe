import type { Locale } from '../lang/Locale.js';
import type { StatedFormat } from '../time/DateTimePattern.js';

/** A number of a JSON document as it is spelt, and so with all its digits. */
export class NumberLiteral {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

/**
 * A class of the runtime or of a library whose instances are single values: a Temporal type, or a decimal. Where
 * input is not such a value, reading gives `undefined`, or throws what the class throws.
 */
export interface ValueType<T extends object = object> {
  /** Its counterpart, by which message codes name it. */
  readonly javaName: string;
  /** Whether `@DateTimeFormat` applies to it. */
  readonly takesFormat: boolean;
  /** For the person at a form, such as `a date`. */
  readonly description: string;
  /** A value to show that person, where the description does not say enough. */
  sample?(): T;
  /** From a parameter or a form, as Spring's formatters do. */
  parse(text: string, locale: () => Locale, format?: StatedFormat): T | undefined;
  print(value: T, locale: () => Locale, format?: StatedFormat): string;
  /** From JSON or XML, as Jackson does. Text is trimmed and not empty. */
  read(data: string | NumberLiteral | readonly unknown[]): T | null | undefined;
  write(value: T): string | NumberLiteral;
  /** As its counterpart's `toString` gives it, for a page. */
  show(value: T): string;
  /** The opposite of the value's own `toString`, which loses nothing. */
  restore(text: string): T;
}
