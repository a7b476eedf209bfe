import type { AnnotationType } from '../../lang/annotations.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type Class, classOf, isPlainObject } from '../../lang/types.js';

/** Java's `int`: a `number` that is whole and fits in 32 bits. Write `id: Integer` or `{ type: Integer }`. */
export const Integer: Class = class Integer {};
export type Integer = number;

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
  [BigInt, 'java.math.BigInteger'],
  [Boolean, 'java.lang.Boolean'],
  [Object, 'java.lang.Object'],
  [Date, 'java.util.Date'],
  [URL, 'java.net.URL'],
  [Array, 'java.util.List'],
  [Set, 'java.util.Set'],
  [Map, 'java.util.Map'],
]);

/** The type of a parameter or field, with the type of its elements and the annotations written on it. */
export class TypeDescriptor {
  readonly #type: RawType;
  readonly #content: TypeDescriptor | undefined;
  readonly #annotations: Annotations;

  private constructor(type: RawType, content: TypeDescriptor | undefined, annotations: Annotations) {
    this.#type = type;
    this.#content = content;
    this.#annotations = annotations;
  }

  static of(type: TypeRef, annotations = NO_ANNOTATIONS): TypeDescriptor {
    if (Array.isArray(type) && type.length === 1)
      return TypeDescriptor.container(Array, type[0], annotations);
    if (typeof type === 'function' || isPlainObject(type)) {
      return new TypeDescriptor(type as RawType, undefined, annotations);
    }
    throw new ConfigurationError(
      'DS_INVALID_TYPE',
      `${String(type)} is not a type. Give a class, BigInt, Integer, an enum, or one of them in brackets. ` +
        'A class is undefined while an import cycle is still loading it.',
    );
  }

  /** An `Array` or `Set` of `content`, or a `Map` from text to it. Annotations apply to the content too. */
  static container(type: Class, content: TypeRef, annotations = NO_ANNOTATIONS): TypeDescriptor {
    return new TypeDescriptor(type, TypeDescriptor.of(content, annotations), annotations);
  }

  static forObject(value: NonNullable<unknown>): TypeDescriptor {
    return new TypeDescriptor(classOf(value), undefined, NO_ANNOTATIONS);
  }

  /** The class or enum. For a list it is `Array`. */
  getType(): RawType {
    return this.#type;
  }

  isCollection(): boolean {
    return this.#type === Array || this.#type === Set;
  }

  /** The type of a list's or set's elements. A bare `Array` has none. */
  getElementTypeDescriptor(): TypeDescriptor | undefined {
    return this.#type === Map ? undefined : this.#content;
  }

  getMapValueTypeDescriptor(): TypeDescriptor | undefined {
    return this.#type === Map ? this.#content : undefined;
  }

  getAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return this.#annotations.get(annotation) as A | undefined;
  }

  /** The name in TypeScript, such as `Number` or `Item[]`. An enum has none at run time and is `Enum`. */
  getName(): string {
    if (this.#type === Array && this.#content) return `${this.#content.getName()}[]`;
    return typeof this.#type === 'function' ? this.#type.name : 'Enum';
  }

  toString(): string {
    return this.getName();
  }
}

/** The name in message codes and error texts: Java's for a built-in type, such as `java.lang.Integer`. */
export function qualifiedNameOf(type: TypeDescriptor): string {
  return JAVA_NAMES.get(type.getType()) ?? type.getName();
}
