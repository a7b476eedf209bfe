import { staticAnnotations } from '../../../lang/annotations.js';
import { type Class, listOf } from '../../../lang/types.js';
import { jsonMistake } from '../model/traits.js';
import { attributesOf, constants, jsonAnnotation, requireOneOf } from './jsonAnnotation.js';

// Which properties there are, and what they are called.

const Access = constants('AUTO', 'READ_ONLY', 'WRITE_ONLY', 'READ_WRITE');

/** What `@JsonProperty` takes. */
export interface JsonPropertyAttributes {
  /** The name in a document. */
  readonly value?: string;
  /** `READ_ONLY` is sent to clients and never taken from them. `WRITE_ONLY`, as for a password, is the opposite. */
  readonly access?: 'AUTO' | 'READ_ONLY' | 'WRITE_ONLY' | 'READ_WRITE';
  /** Whether a document must have it. As in Jackson, this is enforced only for a constructor's parameter. */
  readonly required?: boolean;
}

/** Names a property, or makes one of a private field or of any method. */
export const JsonProperty = Object.assign(
  jsonAnnotation(
    'JsonProperty',
    ['member'],
    (given?: string | JsonPropertyAttributes) => {
      const attributes = attributesOf<JsonPropertyAttributes>('JsonProperty', given, [
        'value',
        'access',
        'required',
      ]);
      requireOneOf('@JsonProperty', attributes.access, Access);
      return attributes;
    },
    ({ value = '', access, required }) => ({
      name: value,
      access: access === 'AUTO' ? undefined : access,
      required,
    }),
  ),
  { Access },
);

const naming = (name: string): ReturnType<typeof jsonAnnotation<[name?: string], string>> =>
  jsonAnnotation(
    name,
    ['member'],
    (value = '') => value,
    (value) => ({ name: value }),
  );

/** `@JsonProperty`, for a getter. */
export const JsonGetter = naming('JsonGetter');

/** `@JsonProperty`, for a setter. */
export const JsonSetter = naming('JsonSetter');

/** Further names under which a property is read. */
export const JsonAlias = jsonAnnotation(
  'JsonAlias',
  ['member'],
  (names: string | readonly string[]) => listOf(names),
  (aliases) => ({ aliases }),
);

/**
 * Keeps a property out of documents both ways. On a getter or setter whose partner has `@JsonProperty`, it closes
 * that one way. Without the compile step it also keeps forms from setting a field.
 */
export const JsonIgnore = jsonAnnotation(
  'JsonIgnore',
  ['member'],
  (value: boolean = true) => value,
  (ignored) => ({ ignored }),
);

/** What `@JsonIgnoreProperties` takes. */
export interface JsonIgnorePropertiesAttributes {
  /** As a document has them. */
  readonly value?: string | readonly string[];
  /** True lets unknown properties pass even where the mapper refuses them. */
  readonly ignoreUnknown?: boolean;
  /** True still writes them. */
  readonly allowGetters?: boolean;
  /** True still reads them. */
  readonly allowSetters?: boolean;
}

/** Ignores properties by name: those of a class, or those of the objects that a property holds. */
export const JsonIgnoreProperties = jsonAnnotation(
  'JsonIgnoreProperties',
  ['class', 'member'],
  (given: string | readonly string[] | JsonIgnorePropertiesAttributes) =>
    attributesOf<JsonIgnorePropertiesAttributes>('JsonIgnoreProperties', given, [
      'value',
      'ignoreUnknown',
      'allowGetters',
      'allowSetters',
    ]),
  ({ value, ignoreUnknown = false, allowGetters = false, allowSetters = false }) => ({
    ignoredNames: { names: listOf(value), ignoreUnknown, allowGetters, allowSetters },
  }),
);

const Include = constants('ALWAYS', 'NON_NULL', 'NON_ABSENT', 'NON_EMPTY', 'NON_DEFAULT', 'USE_DEFAULTS');

/** A constant of `JsonInclude.Include`. */
export type Include = 'ALWAYS' | 'NON_NULL' | 'NON_ABSENT' | 'NON_EMPTY' | 'NON_DEFAULT' | 'USE_DEFAULTS';

/** What `@JsonInclude` takes. */
export interface JsonIncludeAttributes {
  readonly value?: Include;
  /** For the values of a map. */
  readonly content?: Include;
}

/** Says which values of a property, or of all of a class's, are written. */
export const JsonInclude = Object.assign(
  jsonAnnotation(
    'JsonInclude',
    ['class', 'member'],
    (given?: Include | JsonIncludeAttributes) => {
      const attributes = attributesOf<JsonIncludeAttributes>('JsonInclude', given, ['value', 'content']);
      for (const each of [attributes.value, attributes.content]) requireOneOf('@JsonInclude', each, Include);
      return attributes;
    },
    ({ value = 'ALWAYS', content }) => ({
      inclusion: value === 'USE_DEFAULTS' ? undefined : value,
      contentInclusion: content === 'USE_DEFAULTS' ? undefined : content,
    }),
  ),
  { Include },
);

/** What `@JsonPropertyOrder` takes. */
export interface JsonPropertyOrderAttributes {
  readonly value?: string | readonly string[];
  /** It changes nothing, since the properties that are not listed are always sorted. */
  readonly alphabetic?: boolean;
}

/** Writes these properties first. Those of the constructor follow, and then the rest by name. */
export const JsonPropertyOrder = jsonAnnotation(
  'JsonPropertyOrder',
  ['class'],
  (given: string | readonly string[] | JsonPropertyOrderAttributes) =>
    attributesOf<JsonPropertyOrderAttributes>('JsonPropertyOrder', given, ['value', 'alphabetic']),
  ({ value }) => ({ order: listOf(value) }),
);

/**
 * On a property or class, the views that it is part of, subclasses of those included. On a handler or its
 * `@RequestBody`, the one view that is written or read.
 */
export const JsonView = jsonAnnotation(
  'JsonView',
  ['class', 'member'],
  (...given: (Class | readonly Class[])[]) => {
    const views = given.flat();
    if (views.length > 0 && views.every((view) => typeof view === 'function' && view.prototype)) return views;
    throw jsonMistake(
      '@JsonView',
      'a view is a class that is defined by now. Declare it as in class Summary {}',
    );
  },
  (views) => ({ views }),
);

const role = (
  name: string,
  part: 'value' | 'anyGetter' | 'anySetter',
): ReturnType<typeof jsonAnnotation<[], true>> =>
  jsonAnnotation(
    name,
    ['member'],
    (): true => true,
    () => ({ role: part }),
  );

/** Writes an instance as the value of this one field or getter. A constructor of one parameter then reads it. */
export const JsonValue = role('JsonValue', 'value');

/** Writes the entries of this map as further properties. */
export const JsonAnyGetter = role('JsonAnyGetter', 'anyGetter');

/** Gives the unknown properties to this method, by name and value, or puts them into this `Map`. */
export const JsonAnySetter = role('JsonAnySetter', 'anySetter');

/** Marks a parent's children. When they are read, their `@JsonBackReference` of the same name is set. */
export const JsonManagedReference = jsonAnnotation(
  'JsonManagedReference',
  ['member'],
  (name: string = 'defaultReference') => name,
  (managed) => ({ managed }),
);

/** Marks a child's link to its parent, which is not written. */
export const JsonBackReference = jsonAnnotation(
  'JsonBackReference',
  ['member'],
  (name: string = 'defaultReference') => name,
  (back) => ({ back }),
);

const Mode = constants('DEFAULT', 'DELEGATING', 'PROPERTIES');

/** What `@JsonCreator` takes. */
export interface JsonCreatorAttributes {
  /** Whether a single parameter takes the whole value or one property of it, where Jackson's guess is wrong. */
  readonly mode?: 'DEFAULT' | 'DELEGATING' | 'PROPERTIES';
}

/** Reads a class through this static method or, on the class itself, through its constructor. */
export const JsonCreator = Object.assign(
  jsonAnnotation(
    'JsonCreator',
    ['class', 'factory'],
    (given?: JsonCreatorAttributes) => {
      const attributes = attributesOf<JsonCreatorAttributes>('JsonCreator', given, ['mode']);
      requireOneOf('@JsonCreator', attributes.mode, Mode);
      return attributes;
    },
    ({ mode = 'DEFAULT' }) => ({ creator: mode }),
  ),
  { Mode },
);

for (const annotation of [JsonCreator, JsonProperty, JsonAlias]) staticAnnotations.add(annotation);
