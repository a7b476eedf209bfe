import type { Class } from '../../lang/types.js';
import type { TypeDescriptor } from '../type/TypeDescriptor.js';

/** Which values of a property are written. */
export type Inclusion = 'ALWAYS' | 'NON_NULL' | 'NON_ABSENT' | 'NON_EMPTY' | 'NON_DEFAULT';

/** Those of Jackson's switches that there are here. */
export type JsonFeature =
  | 'INDENT_OUTPUT'
  | 'ORDER_MAP_ENTRIES_BY_KEYS'
  | 'WRITE_DATES_AS_TIMESTAMPS'
  | 'WRITE_UTC_AS_OFFSET'
  | 'WRITE_NULLS_AS_XSI_NIL'
  | 'FAIL_ON_UNKNOWN_PROPERTIES'
  | 'FAIL_ON_TRAILING_TOKENS'
  | 'FAIL_ON_NULL_FOR_PRIMITIVES'
  | 'ACCEPT_SINGLE_VALUE_AS_ARRAY'
  | 'ACCEPT_EMPTY_STRING_AS_NULL_OBJECT'
  | 'READ_UNKNOWN_ENUM_VALUES_AS_NULL'
  | 'DEFAULT_VIEW_INCLUSION'
  | 'ACCEPT_CASE_INSENSITIVE_PROPERTIES'
  | 'ACCEPT_CASE_INSENSITIVE_ENUMS'
  | 'SORT_PROPERTIES_ALPHABETICALLY';

/** Gives what is written in the place of a value that is not null. */
export type Write = (value: unknown, view: Class | undefined) => unknown;

/** A value of a document that is not null, with the means to map its parts. */
export interface Source {
  readonly data: unknown;
  /** Of a number, as the document has it. */
  readonly spelling: string | undefined;
  readonly key: string | undefined;
  readonly jackson2: Jackson2 | undefined;
  map(data: unknown, type: TypeDescriptor): unknown;
}

/** Makes a value in place of the usual mapping. `undefined` leaves it to that after all. */
export type Read = (source: Source) => unknown;

/** What Jackson 2 does otherwise than Jackson 3, and has no switch for. */
export interface Jackson2 {
  /** What is written for a value whose `toJSON` gave `data`. */
  restate(value: object, data: unknown): unknown;
  readonly keepsOrderOfEnums: boolean;
  readonly hasLenientNodes: boolean;
}

/** How one mapper reads and writes. It never changes, so that what is worked out from it can be kept. */
export interface JsonSettings {
  readonly features: Readonly<Partial<Record<JsonFeature, boolean>>>;
  readonly naming?: ((name: string) => string) | undefined;
  readonly inclusion?: Inclusion | undefined;
  /** For the values of maps and plain objects. */
  readonly contentInclusion?: Inclusion | undefined;
  /** A pattern for every `Date`. */
  readonly dateFormat?: string | undefined;
  readonly timeZone?: string | undefined;
  /** By class, from modules. */
  readonly writers: ReadonlyMap<unknown, Write>;
  readonly readers: ReadonlyMap<unknown, Read>;
  /** The application's component of a serializer's or deserializer's class. */
  readonly findComponent?: ((type: Class) => unknown) | undefined;
  /** Under `springBootVersion: 3`. */
  readonly jackson2?: Jackson2 | undefined;
}

export const DEFAULT_JSON_SETTINGS: JsonSettings = {
  features: { FAIL_ON_NULL_FOR_PRIMITIVES: true, FAIL_ON_TRAILING_TOKENS: true },
  writers: new Map(),
  readers: new Map(),
};

/** What each `SimpleModule` holds. It is kept here so that an application without one need not load the class. */
export const moduleContents = new WeakMap<object, Pick<JsonSettings, 'writers' | 'readers'>>();
