import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { Locale } from '../../lang/Locale.js';
import { atOnce, requireSynchronous } from '../../lang/synchronous.js';
import { andThen } from '../../lang/types.js';
import { DateTimeFormat } from '../format/DateTimeFormat.js';
import type { StatedFormat } from '../../time/DateTimePattern.js';
import type { ValueType } from '../../value/ValueType.js';
import { Pace } from '../../lang/Pace.js';
import { ConversionNotSupportedException } from '../exceptions/TypeMismatchException.js';
import type { Converter, Formatter, FormatterRegistry } from '../format/Converter.js';
import { parseDate } from '../format/parseDate.js';
import {
  BOOLEANS,
  enumNames,
  parseBigInt,
  parseBoolean,
  parseEnum,
  parseInteger,
  parseLocale,
  parseNumber,
  parseUrl,
} from './parsers.js';
import {
  factsOf,
  Integer,
  isUntyped,
  type Literal,
  type RawType,
  TypeDescriptor,
  type TypeRef,
  Long,
  UUID,
} from '../type/TypeDescriptor.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { findChoice, isChoice, parseChoice } from './choices.js';
import { elementsOf } from './Elements.js';
import { valueTypeOf, valueTypeOfInstance } from '../../value/valueTypes.js';
import { parseUuid, requireLong } from './identifiers.js';
import { requireValue } from './requireValue.js';
import { findFieldType, findTargetType } from '../format/declaredTarget.js';
import { type DateFormatter, statedFormatOf } from '../format/DateFormatter.js';
import type { DefaultDateFormats } from '../format/DefaultDateFormats.js';

/** Supplies the request's locale, which is only worked out when a `Formatter` needs it. */
export type LocaleSupplier = () => Locale;

type Parser = (text: string, locale: LocaleSupplier) => unknown;

/** Whether the application has added a converter or formatter for a Temporal type or a decimal. */
export let hasOwnParser: (service: ConversionService, type: RawType) => boolean;

/** For Boot's keys. A `@DateTimeFormat`, a converter and a formatter all come before these. */
export let setDefaultDateFormats: (service: ConversionService, formats: DefaultDateFormats) => void;

const PARSE_DATE = unlessBlank(parseDate);

export const TEXT = TypeDescriptor.of(String);

/**
 * Converts request text to the types of parameters and fields, and back for a form. It knows strings,
 * numbers, booleans, dates, locales, URLs, enums and lists of them; `addFormatters` teaches it more.
 */
export class ConversionService implements FormatterRegistry {
  readonly #formatters = new Map<RawType, Formatter>();
  readonly #parsers = new Map<RawType, Parser>([
    [String, (text) => text],
    [Number, unlessBlank(parseNumber)],
    [Integer, unlessBlank(parseInteger)],
    [Long, unlessBlank((text) => requireLong(parseBigInt(text)))],
    [UUID, unlessBlank(parseUuid)],
    [BigInt, unlessBlank(parseBigInt)],
    [Boolean, unlessBlank(parseBoolean)],
    [Date, PARSE_DATE],
    [Locale, unlessBlank(parseLocale)],
    [URL, unlessBlank(parseUrl)],
  ]);
  #dateFormats: DefaultDateFormats | undefined;

  static {
    setDefaultDateFormats = (service, formats) => (service.#dateFormats = formats);
    hasOwnParser = (service, type) => service.#parsers.has(type);
  }

  addConverter(converter: Converter): void;
  addConverter(source: StringConstructor, target: RawType, converter: Converter | Converter['convert']): void;
  addConverter(
    first: Converter | StringConstructor,
    target?: RawType,
    last?: Converter | Converter['convert'],
  ): void {
    const converter = typeof last === 'function' ? { convert: last } : (last ?? (first as Converter));
    const type = target ?? findTargetType(converter as Converter);
    if (!type || (last && first !== String)) {
      throw new ConfigurationError(
        'DS_UNKNOWN_CONVERSION_TYPE',
        `addConverter(${converter.constructor.name}): a converter reads a String and must name what it makes. ` +
          'Call addConverter(String, TheType, converter), or give it a "targetType" property.',
      );
    }
    this.#parsers.set(type, (text) => andThen(converter.convert(text), (value) => value ?? null));
  }

  addFormatter(formatter: Formatter): void {
    this.addFormatterForFieldType(fieldTypeOf(formatter), formatter);
  }

  addFormatterForFieldType(fieldType: RawType, formatter: Formatter): void {
    requireSynchronous(formatter, 'print');
    this.#formatters.set(fieldType, formatter);
    this.#parsers.set(fieldType, (text, locale) => parseWith(formatter, text, locale));
  }

  /** Whether text can be converted to `target`. */
  canConvert(target: TypeRef | TypeDescriptor): boolean {
    const descriptor = describe(target);
    const element = descriptor.getElementTypeDescriptor();
    if (element) return this.canConvert(element);
    return (
      this.#parsers.has(descriptor.getType()) ||
      valueTypeOf(descriptor.getType()) !== undefined ||
      isChoice(descriptor) ||
      typeof descriptor.getType() === 'object'
    );
  }

  /** Whether a formatter prints the type, and so shows a missing value as empty text. */
  hasFormatter(type: TypeDescriptor): boolean {
    return this.#dateFormatter(type) !== undefined || this.#formatters.has(type.getType());
  }

  /**
   * Converts the value or values of one parameter. For a list, a single value is split at its commas. Of
   * several values a string takes all, joined by commas, and any other type the first. Where a converter
   * or formatter returns a promise, the result is one too.
   */
  convert(
    source: string | readonly string[],
    target: TypeRef | TypeDescriptor,
    locale: LocaleSupplier = Locale.getDefault,
  ): unknown {
    const descriptor = describe(target);
    if (descriptor.isCollection()) {
      const element = descriptor.getElementTypeDescriptor() ?? TEXT;
      const elements = Pace.UNBROKEN.map(elementsOf(source), (text) => this.convert(text, element, locale));
      return andThen(elements, (all) => collect(descriptor, all));
    }
    if (typeof source === 'string') return this.#parse(source, descriptor, locale);
    if (source.length === 0) return null;
    return this.#parse(descriptor.getType() === String ? source.join(',') : source[0]!, descriptor, locale);
  }

  /** The text that a form shows for a value, and that converts back to it. */
  print(value: unknown, source: TypeDescriptor, locale: LocaleSupplier = Locale.getDefault): string {
    if (value == null) return '';
    if (Array.isArray(value) || value instanceof Set) {
      const element = source.getElementTypeDescriptor() ?? TEXT;
      return [...value].map((each) => this.print(each, element, locale)).join(',');
    }
    const type = source.getType();
    const formatter = this.#dateFormatter(source) ?? this.#formatters.get(type);
    if (formatter) return atOnce(formatter.print(value, locale()), formatter, 'print');
    const valueType = valueTypeOfInstance(value);
    if (valueType) return valueType.print(value, locale);
    const { structure } = factsOf(source);
    if (structure?.kind === 'choice') return String(structure.names.get(value as Literal) ?? value);
    if (typeof type === 'object')
      return enumNames(type).find((name) => type[name] === value) ?? String(value);
    return value instanceof Date ? value.toISOString() : String(value);
  }

  #dateFormatter(type: TypeDescriptor): Formatter | undefined {
    const stated = type.getAnnotation(DateTimeFormat);
    if (stated || !this.#dateFormats) return applied(type, stated);
    const isTaken = (this.#parsers.get(type.getType()) ?? PARSE_DATE) !== PARSE_DATE;
    return isTaken ? undefined : applied(type, this.#dateFormats.find(type.getType()));
  }

  #parse(text: string, target: TypeDescriptor, locale: LocaleSupplier): unknown {
    const formatter = this.#dateFormatter(target);
    if (formatter) return parseWith(formatter, text, locale);

    const type = target.getType();
    const parser = this.#parsers.get(type);
    if (parser) return parser(text, locale);
    const valueType = valueTypeOf(type);
    if (valueType) return parseWith(formatterOf(valueType), text, locale);
    if (isChoice(target)) return choose(text, target);
    if (typeof type === 'object') return text.trim() ? parseEnum(text.trim(), type) : null;
    if (isUntyped(target)) return text;
    if (type === Object) throw new ConversionFailedException(`Text is no ${target.getName()}`);
    throw new ConversionNotSupportedException(
      text,
      target,
      new Error(
        `No converter, formatter or editor is registered for ${target.getName()}. ` +
          'A component counts as one only with a "targetType" or "fieldType" property.',
      ),
    );
  }
}

/** A checkbox says `on` for `true`. */
function choose(text: string, type: TypeDescriptor): Literal | null {
  const exact = findChoice(text, type);
  if (exact !== undefined || !text.trim()) return exact ?? null;
  const word = BOOLEANS.get(text.trim().toLowerCase());
  const isFlag = word !== undefined && findChoice(String(word), type) === word;
  return findChoice(text.trim(), type) ?? (isFlag ? word : parseChoice(text, type));
}

export function collect(type: TypeDescriptor, elements: unknown[]): unknown[] | Set<unknown> {
  return type.getType() === Set ? new Set(elements) : elements;
}

export function parseWith(formatter: Formatter, text: string, locale: LocaleSupplier): unknown {
  return text.trim() ? formatter.parse(text, locale()) : null;
}

export function fieldTypeOf(formatter: Formatter): RawType {
  const type = findFieldType(formatter);
  if (type) return type;
  throw new ConfigurationError(
    'DS_UNKNOWN_CONVERSION_TYPE',
    `${formatter.constructor.name}: the type that it formats is erased. ` +
      'Give it a "fieldType" property, or name the type where it is registered.',
  );
}

function describe(target: TypeRef | TypeDescriptor): TypeDescriptor {
  return target instanceof TypeDescriptor ? target : TypeDescriptor.of(target);
}

function applied(type: TypeDescriptor, format: DateFormatter | undefined): Formatter | undefined {
  if (!format || type.getType() === Date) return format;
  const valueType = valueTypeOf(type.getType());
  return valueType?.takesFormat ? formatterOf(valueType, statedFormatOf(format)) : undefined;
}

function formatterOf(type: ValueType, format?: StatedFormat): Formatter<object> {
  return {
    parse: (text, locale) =>
      requireValue(
        type.parse(text, () => locale, format),
        type,
      ),
    print: (value, locale) => type.print(value, () => locale, format),
  };
}

function unlessBlank(parse: (text: string) => unknown): Parser {
  return (text) => {
    const trimmed = text.trim();
    return trimmed ? parse(trimmed) : null;
  };
}
