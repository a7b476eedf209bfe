import type { Class } from '../../../lang/types.js';
import { DateTimePattern } from '../../../time/DateTimePattern.js';
import { requireTimeZone } from '../../format/SimpleDateFormat.js';
import { TypeDescriptor } from '../../type/TypeDescriptor.js';
import type { JsonSettings } from '../JsonSettings.js';
import { namingOf, type PropertyNamingStrategy } from '../mapper/PropertyNamingStrategies.js';
import { toRead, type ValueDeserializer } from '../mapper/ValueDeserializer.js';
import { toWrite, type ValueSerializer } from '../mapper/ValueSerializer.js';
import { jsonMistake } from '../model/traits.js';
import {
  attributesOf,
  constants,
  jsonAnnotation,
  type LazyClass,
  lazyClass,
  requireOneOf,
} from './jsonAnnotation.js';

// How values and names are spelt.

const Shape = constants('ANY', 'STRING', 'NUMBER', 'NUMBER_INT', 'NUMBER_FLOAT', 'ARRAY');

/** What `@JsonFormat` takes. */
export interface JsonFormatAttributes {
  /** For a `Date`, or a date or time of Temporal. */
  readonly pattern?: string;
  /** `STRING` writes a number as text. The others write a date as a number or a list of them. */
  readonly shape?: 'ANY' | 'STRING' | 'NUMBER' | 'NUMBER_INT' | 'NUMBER_FLOAT' | 'ARRAY';
  readonly timezone?: string;
  /** For the names of days and months. */
  readonly locale?: string;
}

/** Gives the form of a date, a time or a number, or of those in a list or map. */
export const JsonFormat = Object.assign(
  jsonAnnotation(
    'JsonFormat',
    ['member'],
    (given: JsonFormatAttributes) => {
      const attributes = attributesOf<JsonFormatAttributes>('JsonFormat', given, [
        'pattern',
        'shape',
        'timezone',
        'locale',
      ]);
      requireOneOf('@JsonFormat', attributes.shape, Shape);
      if (attributes.pattern !== undefined) new DateTimePattern(attributes.pattern);
      if (attributes.timezone !== undefined) requireTimeZone(attributes.timezone);
      return attributes;
    },
    ({ shape, ...others }) => ({ format: { ...others, shape: shape === 'ANY' ? undefined : shape } }),
  ),
  { Shape },
);

/** Translates the names of a class's properties, but for those that `@JsonProperty` states. */
export const JsonNaming = jsonAnnotation(
  'JsonNaming',
  ['class'],
  (strategy: Class<PropertyNamingStrategy>) => strategy,
  (strategy) => ({ naming: namingOf(strategy, '@JsonNaming') }),
);

/** What `@JsonSerialize` takes. */
export interface JsonSerializeAttributes {
  readonly using?: LazyClass<ValueSerializer>;
  /** For the elements of a list or the values of a map. */
  readonly contentUsing?: LazyClass<ValueSerializer>;
}

/** Writes a class or property with a serializer. One that needs injection has to be a component. */
export const JsonSerialize = jsonAnnotation(
  'JsonSerialize',
  ['class', 'member'],
  (given?: JsonSerializeAttributes) =>
    attributesOf<JsonSerializeAttributes>('JsonSerialize', given, ['using', 'contentUsing']),
  (attributes, isOnClass) => ({
    writer: helperOf(attributes, 'using', 'serialize', toWrite) ?? (isOnClass ? () => undefined : undefined),
    contentWriter: helperOf(attributes, 'contentUsing', 'serialize', toWrite),
  }),
);

/** What `@JsonDeserialize` takes. */
export interface JsonDeserializeAttributes {
  readonly using?: LazyClass<ValueDeserializer>;
  /** For the elements of a list or the values of a map. */
  readonly contentUsing?: LazyClass<ValueDeserializer>;
  /** The subclass to read in place of the declared type. */
  readonly as?: LazyClass;
  readonly contentAs?: LazyClass;
}

/** Reads a class or property with a deserializer, or as a subclass. Bare, it undoes that of a base class. */
export const JsonDeserialize = jsonAnnotation(
  'JsonDeserialize',
  ['class', 'member'],
  (given?: JsonDeserializeAttributes) =>
    attributesOf<JsonDeserializeAttributes>('JsonDeserialize', given, [
      'using',
      'contentUsing',
      'as',
      'contentAs',
    ]),
  (attributes, isOnClass) => ({
    reader: helperOf(attributes, 'using', 'deserialize', toRead) ?? (isOnClass ? () => undefined : undefined),
    contentReader: helperOf(attributes, 'contentUsing', 'deserialize', toRead),
    readAs: typeOf(attributes.as),
    contentAs: typeOf(attributes.contentAs),
  }),
);

function typeOf(given: LazyClass | undefined): (() => TypeDescriptor) | undefined {
  const type = given && lazyClass('@JsonDeserialize', given);
  return type && (() => TypeDescriptor.of(type()));
}

/** The way to a serializer or deserializer: the application's component of that class, or else a new instance. */
function helperOf<Key extends string, Helper, Adapted>(
  attributes: { readonly [K in Key]?: LazyClass<Helper> },
  key: Key,
  method: 'serialize' | 'deserialize',
  adapt: (helper: Helper) => Adapted,
): ((settings: JsonSettings) => Adapted) | undefined {
  if (!(key in attributes)) return undefined;
  const place = `@Json${method[0]!.toUpperCase()}${method.slice(1)}`;
  const classOf = lazyClass(place, attributes[key]!);
  return ({ findComponent }) => {
    const type = classOf();
    const component = findComponent?.(type);
    if (!component && type.length > 0)
      throw jsonMistake(place, `the constructor of ${type.name} takes arguments. Make it a component`);
    const helper = (component ?? Reflect.construct(type, [])) as Helper;
    if (typeof (helper as Record<string, unknown>)[method] === 'function') return adapt(helper);
    throw jsonMistake(place, `${type.name} has no ${method}() method. Give it one`);
  };
}
