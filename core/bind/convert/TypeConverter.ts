import { DEFAULT_LIMITS, type Limits } from '../../lang/Limits.js';
import { atOnce } from '../../lang/synchronous.js';
import { andThen, classOf, isPromiseLike } from '../../lang/types.js';
import { BindingLimitException } from '../exceptions/BindingLimitException.js';
import type { PropertyEditorSupport } from '../format/PropertyEditorSupport.js';
import { Pace } from '../../lang/Pace.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../exceptions/TypeMismatchException.js';
import {
  collect,
  type ConversionService,
  type LocaleSupplier,
  parseWith,
  TEXT,
} from './ConversionService.js';
import type { Formatter } from '../format/Converter.js';
import { Elements } from './Elements.js';
import { HeapTab } from './HeapTab.js';
import { nodesOf } from './nodesOf.js';
import {
  elementAt,
  factsOf,
  Integer,
  isUntyped,
  type RawType,
  type TypeDescriptor,
} from '../type/TypeDescriptor.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { checkLength, firstThatFits, optionsForText } from './unionOptions.js';
import { valueTypeOf } from '../../value/valueTypes.js';
import { DateTimeFormat } from '../format/DateTimeFormat.js';

interface CustomConversion {
  readonly type: RawType | null;
  readonly field: string | null;
  parse(text: string): unknown;
  print(value: unknown): string;
}

/**
 * Converts for one binder: by the editors and formatters registered on it, and otherwise by the application's
 * `ConversionService`. A value that already has the required type, such as an upload, passes through.
 */
export class TypeConverter {
  readonly #service: ConversionService;
  readonly #locale: LocaleSupplier;
  /** Latest first, so that a controller's `@InitBinder` overrides that of an advice. */
  #custom: CustomConversion[] | undefined;
  readonly #mostObjects: number;
  #objects = 0;

  constructor(
    service: ConversionService,
    locale: LocaleSupplier,
    limits: Limits = DEFAULT_LIMITS,
    readonly tab = new HeapTab(),
  ) {
    this.#mostObjects = limits.bodyNodes;
    this.#service = service;
    this.#locale = locale;
  }

  addEditor(type: RawType | null, field: string | null, editor: PropertyEditorSupport): void {
    (this.#custom ??= []).unshift({
      type,
      field,
      parse(text) {
        editor.setValue(null);
        return andThen(editor.setAsText(text), () => editor.getValue());
      },
      print(value) {
        editor.setValue(value);
        return atOnce(editor.getAsText(), editor, 'getAsText');
      },
    });
  }

  addFormatter(type: RawType | null, field: string | null, formatter: Formatter): void {
    (this.#custom ??= []).unshift({
      type,
      field,
      parse: (text) => parseWith(formatter, text, this.#locale),
      print: (value) =>
        value == null ? '' : atOnce(formatter.print(value, this.#locale()), formatter, 'print'),
    });
  }

  /**
   * Gives a promise if a converter does, or the pace calls for a pause. Whatever goes wrong is reported as a `TypeMismatchException` for the
   * whole value, unless it is a `BindingLimitException`.
   */
  convert(value: unknown, type: TypeDescriptor, field?: string, pace = Pace.UNBROKEN): unknown {
    try {
      const converted = this.#convert(value, type, field, pace);
      if (!isPromiseLike(converted)) return converted;
      return Promise.resolve(converted).catch((cause: unknown) => {
        throw failureOf(cause, value, type, field);
      });
    } catch (cause) {
      throw failureOf(cause, value, type, field);
    }
  }

  /** The value as a form shows it. What has no text form, such as a nested object, is returned as it is. */
  print(value: unknown, type: TypeDescriptor, field: string): unknown {
    const custom = this.#find(type, field);
    if (custom) return custom.print(value);
    const element = type.getElementTypeDescriptor();
    if (element && value != null && this.#find(element, field)) {
      return [...(value as Iterable<unknown>)].map((each) => this.print(each, element, field)).join(',');
    }
    const hasText =
      value != null ||
      this.#service.hasFormatter(type) ||
      valueTypeOf(type.getType())?.javaName.startsWith('java.time.');
    return hasText && this.#service.canConvert(type) ? this.#service.print(value, type, this.#locale) : value;
  }

  /** Whether an editor or formatter of the application's prints the field. An annotation does not count as one. */
  isCustomized(type: TypeDescriptor, field: string): boolean {
    if (this.#find(type, field)) return true;
    return !type.getAnnotation(DateTimeFormat) && this.#service.hasFormatter(type);
  }

  #convert(value: unknown, type: TypeDescriptor, field: string | undefined, pace = Pace.UNBROKEN): unknown {
    if (value == null) return value;
    const custom = this.#find(type, field);
    if (custom && isText(value)) return custom.parse(String(value));

    if (type.isCollection()) return this.#convertAll(value, type, field, pace);
    if (factsOf(type).structure?.kind === 'union') return this.#convertToOption(value, type, field, pace);
    if (isUntyped(type)) {
      return Array.isArray(value)
        ? pace.map(value, (each) => this.#convert(each, type, field))
        : this.#asSent(value, field);
    }
    if (isText(value)) return this.#service.convert(value, type, this.#locale);

    const single: unknown = Array.isArray(value) ? value[0] : value;
    if (single == null || isInstance(single, type)) return single;
    if (typeof single !== 'object') return this.#service.convert(String(single), type, this.#locale);
    const mismatch = new TypeError(`${classOf(single).name} is not ${type.getName()}`);
    throw new ConversionNotSupportedException(single, type, mismatch, field);
  }

  #convertAll(value: unknown, type: TypeDescriptor, field: string | undefined, pace: Pace): unknown {
    const sent = new Elements(value instanceof Set ? [...value] : value);
    checkLength(type, sent.count);
    const elements = pace.list(sent.count, (index) => {
      const each = sent.next();
      const element = elementAt(type, index);
      if (!element && typeof each !== 'string') return this.#count(each);
      return andThen(this.#convert(each, element ?? TEXT, field), (made) =>
        made === null && element ? blankAs(element) : this.#count(made),
      );
    });
    return andThen(elements, (all) => collect(type, all));
  }

  /** Several values are a list, if the union has one. */
  #convertToOption(value: unknown, union: TypeDescriptor, field: string | undefined, pace: Pace): unknown {
    const options = optionsForText(union);
    const lists =
      Array.isArray(value) && value.length > 1 ? options.filter((each) => each.isCollection()) : [];
    return firstThatFits(
      lists.length > 0 ? lists : options,
      (option) => this.#convert(value, option, field, pace),
      (error) => {
        if (error instanceof BindingLimitException) throw error;
      },
      () => new ConversionFailedException(`It is no ${union.getName()}`),
    );
  }

  /** One parameter can be a list of millions. */
  #count(element: unknown): unknown {
    this.tab.addValue(element);
    if ((this.#objects += nodesOf(element)) <= this.#mostObjects) return element;
    throw new BindingLimitException('bodyNodes', this.#mostObjects, 'The lists hold too many objects');
  }

  /** Text of no declared type is still a string to the editors. */
  #asSent(value: unknown, field: string | undefined): unknown {
    return typeof value === 'string' ? this.#convert(value, TEXT, field) : value;
  }

  /** One for the field comes before one for the type. A field named without its indexes means every element. */
  #find(descriptor: TypeDescriptor, field: string | undefined): CustomConversion | undefined {
    if (!this.#custom) return undefined;
    const type = descriptor.getType();
    const fits = (custom: CustomConversion): boolean =>
      custom.type === type || (custom.type === null && !descriptor.isCollection());
    return (
      this.#custom.find((custom) => custom.field === field && fits(custom)) ??
      this.#custom.find((custom) => custom.field === field?.replace(/\[[^\]]*\]/g, '') && fits(custom)) ??
      this.#custom.find((custom) => custom.field === null && fits(custom))
    );
  }
}

/** What a blank stands for in a list of a type. */
function blankAs(type: TypeDescriptor): null | undefined {
  const { nullable, optional } = factsOf(type);
  if (!nullable && !optional) throw new ConversionFailedException('An element is blank');
  return nullable ? null : undefined;
}

function failureOf(cause: unknown, value: unknown, type: TypeDescriptor, field: string | undefined): Error {
  if (cause instanceof BindingLimitException) return cause;
  return cause instanceof ConversionNotSupportedException
    ? new ConversionNotSupportedException(value, type, cause.cause, field)
    : new TypeMismatchException(value, type, cause, field);
}

function isText(value: unknown): value is string | string[] {
  return (
    typeof value === 'string' || (Array.isArray(value) && value.every((each) => typeof each === 'string'))
  );
}

function isInstance(value: NonNullable<unknown>, descriptor: TypeDescriptor): boolean {
  const { type, structure } = factsOf(descriptor);
  if (structure?.kind === 'choice') return structure.names.has(value as string);
  if (type === Object) return false;
  if (typeof type === 'object') return Object.values<unknown>(type).includes(value);
  return type === Integer
    ? typeof value === 'number' && (value | 0) === value
    : Object(value) instanceof type;
}
