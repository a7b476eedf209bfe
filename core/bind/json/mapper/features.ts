// Jackson's switches, in its groups. All are off unless their comment says otherwise.

/** Switches for writing. */
export const SerializationFeature = {
  /** For JSON. */
  INDENT_OUTPUT: 'INDENT_OUTPUT',
  ORDER_MAP_ENTRIES_BY_KEYS: 'ORDER_MAP_ENTRIES_BY_KEYS',
  WRITE_DATES_AS_TIMESTAMPS: 'WRITE_DATES_AS_TIMESTAMPS',
} as const;

/** Switches for dates. */
export const DateTimeFeature = {
  WRITE_DATES_AS_TIMESTAMPS: 'WRITE_DATES_AS_TIMESTAMPS',
  /** Ends a `Date` in `+00:00`, not `Z`. */
  WRITE_UTC_AS_OFFSET: 'WRITE_UTC_AS_OFFSET',
} as const;

/** Switches for reading. */
export const DeserializationFeature = {
  FAIL_ON_UNKNOWN_PROPERTIES: 'FAIL_ON_UNKNOWN_PROPERTIES',
  /** On. Off, `null` is 0 or false where the type does not admit it. */
  FAIL_ON_NULL_FOR_PRIMITIVES: 'FAIL_ON_NULL_FOR_PRIMITIVES',
  /** On. */
  FAIL_ON_TRAILING_TOKENS: 'FAIL_ON_TRAILING_TOKENS',
  ACCEPT_SINGLE_VALUE_AS_ARRAY: 'ACCEPT_SINGLE_VALUE_AS_ARRAY',
  ACCEPT_EMPTY_STRING_AS_NULL_OBJECT: 'ACCEPT_EMPTY_STRING_AS_NULL_OBJECT',
  READ_UNKNOWN_ENUM_VALUES_AS_NULL: 'READ_UNKNOWN_ENUM_VALUES_AS_NULL',
} as const;

/** Switches for enums. */
export const EnumFeature = { READ_UNKNOWN_ENUM_VALUES_AS_NULL: 'READ_UNKNOWN_ENUM_VALUES_AS_NULL' } as const;

/** Switches for finding properties. */
export const MapperFeature = {
  /** Puts the properties without `@JsonView` into every view. */
  DEFAULT_VIEW_INCLUSION: 'DEFAULT_VIEW_INCLUSION',
  ACCEPT_CASE_INSENSITIVE_PROPERTIES: 'ACCEPT_CASE_INSENSITIVE_PROPERTIES',
  ACCEPT_CASE_INSENSITIVE_ENUMS: 'ACCEPT_CASE_INSENSITIVE_ENUMS',
  SORT_PROPERTIES_ALPHABETICALLY: 'SORT_PROPERTIES_ALPHABETICALLY',
} as const;

/** By the part of Boot's key that follows `spring.jackson.`. */
export const FEATURE_GROUPS = {
  serialization: SerializationFeature,
  deserialization: DeserializationFeature,
  mapper: MapperFeature,
  'datatype.datetime': DateTimeFeature,
  'datatype.enum': EnumFeature,
  /** On. */
  'xml.write': { WRITE_NULLS_AS_XSI_NIL: 'WRITE_NULLS_AS_XSI_NIL' } as const,
};
