import { detach } from '../../lang/text.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import type { SimpleDateFormat } from './SimpleDateFormat.js';

/**
 * The base of an editor, which converts text for one binder. Override `setAsText` to call `setValue` or
 * throw, and `getAsText` to say how a form shows the value.
 */
export class PropertyEditorSupport<T = unknown> {
  #value: T | null = null;

  getValue(): T | null {
    return this.#value;
  }

  setValue(value: T | null): void {
    this.#value = value;
  }

  setAsText(text: string): void {
    this.setValue(text as T);
  }

  getAsText(): string {
    return String(this.getValue() ?? '');
  }
}

/** Trims text and deletes the given characters. With `emptyAsNull`, blank text becomes `null`. */
export class StringTrimmerEditor extends PropertyEditorSupport<string> {
  readonly #charsToDelete: string;
  readonly #emptyAsNull: boolean;

  constructor(...args: [emptyAsNull: boolean] | [charsToDelete: string, emptyAsNull: boolean]) {
    super();
    [this.#charsToDelete, this.#emptyAsNull] = args.length === 1 ? ['', args[0]] : args;
  }

  override setAsText(text: string): void {
    let value = text.trim();
    for (const character of this.#charsToDelete) value = value.replaceAll(character, '');
    this.setValue(this.#emptyAsNull && value === '' ? null : detach(value));
  }
}

/** Reads dates with a `SimpleDateFormat`. With `allowEmpty`, blank text becomes `null`. */
export class CustomDateEditor extends PropertyEditorSupport<Date> {
  readonly #format: SimpleDateFormat;
  readonly #allowEmpty: boolean;
  readonly #exactLength: number | undefined;

  constructor(format: SimpleDateFormat, allowEmpty: boolean, exactDateLength?: number) {
    super();
    this.#format = format;
    this.#allowEmpty = allowEmpty;
    this.#exactLength = exactDateLength;
  }

  override setAsText(text: string): void {
    if (this.#allowEmpty && !text.trim()) return this.setValue(null);
    try {
      if (this.#exactLength !== undefined && text.length !== this.#exactLength) {
        throw new ConversionFailedException(`it is not exactly ${this.#exactLength} characters long`);
      }
      this.setValue(this.#format.parse(text));
    } catch (cause) {
      throw new ConversionFailedException(`Could not parse date: ${(cause as Error).message}`, { cause });
    }
  }

  override getAsText(): string {
    const date = this.getValue();
    return date ? this.#format.format(date) : '';
  }
}
