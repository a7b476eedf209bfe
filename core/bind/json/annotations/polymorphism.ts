import { listOf } from '../../../lang/types.js';
import {
  attributesOf,
  constants,
  jsonAnnotation,
  type LazyClass,
  lazyClass,
  requireOneOf,
} from './jsonAnnotation.js';

/** There is no `CLASS`: a client never names a class. */
const Id = constants('NAME', 'SIMPLE_NAME', 'DEDUCTION', 'NONE');
const As = constants('PROPERTY', 'EXISTING_PROPERTY', 'WRAPPER_OBJECT', 'WRAPPER_ARRAY');

/** What `@JsonTypeInfo` takes. */
export interface JsonTypeInfoAttributes {
  /** `DEDUCTION` tells the subtype by the properties that are sent. */
  readonly use: 'NAME' | 'SIMPLE_NAME' | 'DEDUCTION' | 'NONE';
  /** Where the subtype's name stands. */
  readonly include?: 'PROPERTY' | 'EXISTING_PROPERTY' | 'WRAPPER_OBJECT' | 'WRAPPER_ARRAY';
  /** `@type` by default. */
  readonly property?: string;
  /** True also sets the object's own property of that name. */
  readonly visible?: boolean;
  /** For a name that is missing or unknown. */
  readonly defaultImpl?: LazyClass;
}

/** Writes the name of an object's class with it, and reads one of the `@JsonSubTypes` by that name. */
export const JsonTypeInfo = Object.assign(
  jsonAnnotation(
    'JsonTypeInfo',
    ['class', 'member'],
    (given: JsonTypeInfoAttributes) => {
      const attributes = attributesOf<JsonTypeInfoAttributes>('JsonTypeInfo', given, [
        'use',
        'include',
        'property',
        'visible',
        'defaultImpl',
      ]);
      requireOneOf('@JsonTypeInfo, use', String(attributes.use), Id);
      requireOneOf(
        '@JsonTypeInfo, include',
        'include' in attributes ? String(attributes.include) : undefined,
        As,
      );
      return attributes;
    },
    ({ use, include = 'PROPERTY', property = '@type', visible = false, defaultImpl }) => ({
      typeInfo: {
        use,
        include,
        property,
        visible,
        defaultImpl: defaultImpl && lazyClass('@JsonTypeInfo', defaultImpl),
      },
    }),
  ),
  { Id, As },
);

/** One entry of `@JsonSubTypes`. Without a name it goes by its `@JsonTypeName`, or else by that of its class. */
export interface JsonSubType {
  readonly value: LazyClass;
  readonly name?: string;
  /** Further names, for reading. */
  readonly names?: readonly string[];
}

/** The only classes that a polymorphic type is ever read as, with those that they list in turn. */
export const JsonSubTypes = jsonAnnotation(
  'JsonSubTypes',
  ['class', 'member'],
  (subtypes: readonly (JsonSubType | LazyClass)[]) =>
    listOf(subtypes).map((each) =>
      attributesOf<JsonSubType>('JsonSubTypes', each, ['value', 'name', 'names']),
    ),
  (subtypes) => ({
    subtypes: subtypes.map(({ value, name, names = [] }) => ({
      type: lazyClass('@JsonSubTypes', value),
      names: [...listOf(name), ...names],
    })),
  }),
);

/** The name of a subtype. */
export const JsonTypeName = jsonAnnotation(
  'JsonTypeName',
  ['class'],
  (name: string) => name,
  (typeName) => ({ typeName }),
);
