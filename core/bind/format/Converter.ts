import type { Locale } from '../../lang/Locale.js';
import type { RawType } from '../type/TypeDescriptor.js';

/**
 * Turns request text into a value, and throws when it cannot. It also receives blank text. If `T` is a promise,
 * it is awaited.
 */
export interface Converter<S extends string = string, T = unknown> {
  /** Without the compile step, a converter that is registered without types names its target here. */
  readonly targetType?: RawType;
  /** Null counts as no value. What it throws becomes the cause of a `TypeMismatchException`. */
  convert(source: S): T | null;
}

/**
 * Reads a value from text and writes it back for a form. Blank text becomes `null` without reaching it. If `T` is a
 * promise, it is awaited, and `print` gets its value.
 */
export interface Formatter<T = unknown> {
  /** Without the compile step, a formatter that is registered without a type names it here. */
  readonly fieldType?: RawType;
  /** What it throws becomes the cause of a `TypeMismatchException`. */
  parse(text: string, locale: Locale): T;
  print(value: T | Awaited<T>, locale: Locale): string;
}

/** Where `WebMvcConfigurer.addFormatters` adds conversions. The last one added for a type wins. */
export interface FormatterRegistry {
  addConverter(converter: Converter): void;
  addConverter(
    sourceType: StringConstructor,
    targetType: RawType,
    converter: Converter | Converter['convert'],
  ): void;
  addFormatter(formatter: Formatter): void;
  addFormatterForFieldType(fieldType: RawType, formatter: Formatter): void;
}
