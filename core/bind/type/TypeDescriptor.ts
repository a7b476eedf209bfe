import type { AnnotationType } from '../../lang/annotations.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type Class, classOf, isPlainObject } from '../../lang/types.js';
import { valueTypeOf } from '../../value/valueTypes.js';

/** Java's `int`: a `number` that is whole and fits in 32 bits. Write `id: Integer` or `{ type: Integer }`. */
export const Integer: Class = class Integer {};
export type Integer = number;

/** Java's `long`: a `bigint` that fits in 64 bits. Write `id: Long` or `{ type: Long }`. */
export const Long: Class = class Long {};
export type Long = bigint;

/** Java's `UUID`: a `string` of that form, which a handler receives in lower case. Write `id: UUID` or `{ type: UUID }`. */
export const UUID: Class = class UUID {};
export type UUID = string;

/** The object that a TypeScript `enum` compiles to, or one written in its shape. */
export type EnumType = Readonly<Record<string, string | number>>;

/** A type without its elements: a class, `BigInt`, `Integer` or an enum. */
export type RawType = Class | BigIntConstructor | EnumType;

/** Names a type at run time. `[Number]` is a list of numbers. */
export type TypeRef = RawType | readonly [TypeRef];

type Annotations = ReadonlyMap<AnnotationType, unknown>;

const NO_ANNOTATIONS: Annotations = new Map();

/** Message codes and error texts name these types as Spring does, so message files carry over. */
const JAVA_NAMES = new Map<unknown, string>([
  [String, 'java.lang.String'],
  [Number, 'java.lang.Number'],
  [Integer, 'java.lang.Integer'],
  [Long, 'java.lang.Long'],
  [UUID, 'java.util.UUID'],
  [BigInt, 'java.math.BigInteger'],
  [Boolean, 'java.lang.Boolean'],
  [Object, 'java.lang.Object'],
  [Date, 'java.util.Date'],
  [URL, 'java.net.URL'],
  [Array, 'java.util.List'],
  [Set, 'java.util.Set'],
  [Map, 'java.util.Map'],
]);

export type Literal = string | number | boolean | bigint;

export interface IndexSignature {
  readonly key: TypeDescriptor;
  readonly value: TypeDescriptor;
}

/** What any of an object type's index signatures admits. */
export interface Index extends IndexSignature {
  /** The narrowest first. */
  readonly signatures: readonly IndexSignature[];
}

export interface Member {
  /** The `Pet` of a `Partial<Pet>`. */
  readonly origin?: Class | undefined;
  readonly name: string;
  /** Where an object keeps it, if not under its name: `Record<Size, T>` has a numeric constant under its value. */
  readonly key?: string;
  readonly type: TypeDescriptor;
  readonly doc?: string | undefined;
  readonly deprecated?: true | undefined;
}

/** What a type says beyond its class. The parts are made on demand, since a type may contain itself. */
export type Structure =
  /** An enum or a union of literals. `names` has what each value goes by in a request and in an answer. */
  | {
      readonly kind: 'choice';
      readonly names: ReadonlyMap<Literal, Literal>;
      readonly constants?: EnumType;
      readonly doc?: string | undefined;
    }
  | { readonly kind: 'template'; readonly pattern: RegExp }
  /** Two or more, none of them a union, and without `null` and `undefined`. */
  | { readonly kind: 'union'; readonly options: readonly TypeDescriptor[] }
  | {
      readonly kind: 'tuple';
      readonly length: number;
      readonly required: number;
      /** There is none past the end. */
      at(index: number): TypeDescriptor | undefined;
    }
  | { readonly kind: 'map'; key(): TypeDescriptor }
  | {
      readonly kind: 'object';
      readonly id: string | undefined;
      readonly doc?: string | undefined;
      members(): readonly Member[];
      index(): Index | undefined;
    }
  | {
      readonly kind: 'generic';
      readonly id?: string;
      arguments(): readonly TypeDescriptor[];
      items?(): TypeDescriptor;
    }
  /** `place` is the file and line of its declaration. `items`, as of a generic class, is what an iterable yields. */
  | {
      readonly kind: 'undescribable';
      readonly place: string;
      readonly id?: string;
      items?(): TypeDescriptor;
    };

/** All that is known about a type. The compile step tells everything; decorators and their metadata, a part. */
export interface TypeFacts {
  readonly type: RawType;
  /** The elements of a list or set, or the values of a map. */
  readonly content: (() => TypeDescriptor) | undefined;
  readonly structure: Structure | undefined;
  /** Of an enum, interface or alias. */
  readonly name: string | undefined;
  /** Whether the compile step has described it. Otherwise it is taken to admit `null` and `undefined`. */
  readonly declared: boolean;
  readonly nullable: boolean;
  readonly optional: boolean;
  /** Whether `@Valid` will judge the value, so that a constraint can report a missing member. */
  readonly judged: boolean;
  readonly annotations: Annotations;
}

const NOTHING_KNOWN: TypeFacts = {
  type: Object,
  content: undefined,
  structure: undefined,
  name: undefined,
  declared: false,
  nullable: true,
  optional: true,
  judged: false,
  annotations: NO_ANNOTATIONS,
};

/** The framework's view of a type, of which a `TypeDescriptor` shows applications what Spring's does. */
export let factsOf: (type: TypeDescriptor) => TypeFacts;

/** Makes a type from nothing, or from another of which it changes some facts. */
export let typeWith: (facts: Partial<TypeFacts>, base?: TypeDescriptor) => TypeDescriptor;

/** The type of a parameter or field, with the type of its elements and the annotations written on it. */
export class TypeDescriptor {
  readonly #facts: TypeFacts;

  static {
    factsOf = (type) => type.#facts;
    typeWith = (facts, base) => new TypeDescriptor({ ...(base ? base.#facts : NOTHING_KNOWN), ...facts });
  }

  private constructor(facts: TypeFacts) {
    this.#facts = facts;
  }

  static of(type: TypeRef, annotations = NO_ANNOTATIONS): TypeDescriptor {
    if (Array.isArray(type) && type.length === 1)
      return TypeDescriptor.container(Array, type[0], annotations);
    if (typeof type === 'function' || isPlainObject(type))
      return typeWith({ type: type as RawType, annotations });
    throw new ConfigurationError(
      'DS_INVALID_TYPE',
      `${String(type)} is not a type. Give a class, BigInt, Integer, an enum, or one of them in brackets. ` +
        'A class is undefined while an import cycle is still loading it.',
    );
  }

  /** An `Array` or `Set` of `content`, or a `Map` from text to it. Annotations apply to the content too. */
  static container(type: Class, content: TypeRef, annotations = NO_ANNOTATIONS): TypeDescriptor {
    const element = TypeDescriptor.of(content, annotations);
    return typeWith({ type, content: () => element, annotations });
  }

  static forObject(value: NonNullable<unknown>): TypeDescriptor {
    return typeWith({ type: classOf(value) });
  }

  /** The class or enum. For a list it is `Array`, and for an interface or a union `Object`. */
  getType(): RawType {
    return this.#facts.type;
  }

  isCollection(): boolean {
    return this.#facts.type === Array || this.#facts.type === Set;
  }

  /** The type of a list's or set's elements. A bare `Array` has none. */
  getElementTypeDescriptor(): TypeDescriptor | undefined {
    return this.#facts.type === Map ? undefined : this.#facts.content?.();
  }

  getMapValueTypeDescriptor(): TypeDescriptor | undefined {
    return this.#facts.type === Map ? this.#facts.content?.() : undefined;
  }

  getAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return this.#facts.annotations.get(annotation) as A | undefined;
  }

  /** The name in TypeScript, such as `Number` or `Item[]`. Without the compile step, an enum's is `Enum`. */
  getName(): string {
    const { type, content, name, structure } = this.#facts;
    if (name !== undefined) return name;
    if (type === Array && content) return `${content().getName()}[]`;
    if (structure?.kind === 'union') return structure.options.map(shallowNameOf).join(' | ');
    return shallowNameOf(this);
  }

  toString(): string {
    return this.getName();
  }
}

/** The name in message codes and error texts: Java's for a built-in type, such as `java.lang.Integer`. */
export function qualifiedNameOf(type: TypeDescriptor): string {
  const isNamed = type.getType() === Object && !isUntyped(type);
  return (
    (isNamed ? undefined : JAVA_NAMES.get(type.getType())) ??
    valueTypeOf(type.getType())?.javaName ??
    type.getName()
  );
}

function shallowNameOf(descriptor: TypeDescriptor): string {
  const { type, name, structure } = factsOf(descriptor);
  if (name === undefined && structure?.kind === 'choice') return [...structure.names.values()].join(' | ');
  return name ?? (typeof type === 'function' ? type.name : 'Enum');
}

/** Whether a type takes a value as it was sent. */
export function isUntyped(type: TypeDescriptor): boolean {
  const facts = factsOf(type);
  return facts.type === Object && facts.structure === undefined;
}

/** The types that a value may have: a union's options, or else the type itself. */
export function optionsOf(type: TypeDescriptor): readonly TypeDescriptor[] {
  const { structure } = factsOf(type);
  return structure?.kind === 'union' ? structure.options : [type];
}

/** The type of a list's, set's or tuple's element. */
export function elementAt(type: TypeDescriptor, index: number): TypeDescriptor | undefined {
  const { structure } = factsOf(type);
  return structure?.kind === 'tuple' ? structure.at(index) : type.getElementTypeDescriptor();
}

/** The `Pet` of a `ResponseEntity<Pet>`. */
export function typeArgumentsOf(type: TypeDescriptor): readonly TypeDescriptor[] {
  const { structure } = factsOf(type);
  return structure?.kind === 'generic' ? structure.arguments() : [];
}
