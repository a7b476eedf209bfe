import { ConfigurationError } from './ConfigurationError.js';
import type { DeclaredBehaviour } from './declaredBehaviour.js';
import { type Class, classHierarchy } from './types.js';

/**
 * What the compile step writes into a module, and the runtime reads. Every class, decorated or not, gets an own,
 * non-enumerable static property, before its decorators run and without any import:
 *
 *     static { Object.defineProperty(this, Symbol.for('dispatcher-servlet.types'), { value: () => ({ version: 1, … }) }); }
 *
 * The function is called at most once, and not before the application starts. Flags that are false are left out.
 */
export const DECLARED_TYPES = Symbol.for('dispatcher-servlet.types');

/** Compiled libraries outlive a release, so the format only gains optional members and kinds within a version. */
export const DECLARED_TYPES_VERSION = 1;

/** What a doc comment says. */
export interface Documented {
  /** Its text without the tags. For a parameter, the text of its `@param`. */
  readonly doc?: string;
  readonly deprecated?: true;
}

/** What one class declares itself. What it inherits is in its base class's declaration. */
export interface ClassDeclaration extends Documented {
  readonly version: number;
  /** As in the source, whatever a minifier makes of it. */
  readonly name: string;
  /** Relative to the project, with forward slashes. Each `line` below is in this file, and counts from 1. */
  readonly file: string;
  readonly line: number;
  readonly abstract?: true;
  /** The `Pet` of `extends Repository<Pet>`. */
  readonly baseArguments?: readonly DeclaredType[];
  /** As the `hides` of a {@link DeclaredClass}, for its base class. */
  readonly baseHides?: readonly string[];
  /** The `id`s of the interfaces that it or a base class names after `implements`, of those that they extend, and of its generic bases. */
  readonly implements?: readonly string[];
  /** Left out if the class has no constructor of its own. */
  readonly constructorParameters?: readonly DeclaredParameter[];
  /** Its constructor is `private` or `protected`. */
  readonly constructorHidden?: true;
  /** Instance fields, parameter properties and accessors, in source order. No `#private` or symbol-named ones. */
  readonly members?: readonly DeclaredMember[];
  /** Instance methods: at least those with a decorator on them or a parameter, and `getX`, `isX` and `setX`. */
  readonly methods?: readonly DeclaredMethod[];
  /** Its static methods that have a decorator, such as `@JsonCreator()`. */
  readonly factories?: readonly Pick<DeclaredMethod, 'name' | 'parameters'>[];
  /** Of the methods that the framework may call for a request, inherited ones included. */
  readonly behaviours?: readonly DeclaredBehaviour[];
  /** What a `ref` anywhere in this declaration points to. A type that contains itself has to be here. */
  readonly definitions?: readonly DeclaredType[];
}

/** A member of a class or of an object type. */
export interface DeclaredMember extends Documented {
  readonly name: string;
  /** For an accessor, what its setter takes, or else what its getter returns. */
  readonly type: DeclaredType;
  /** Where `name` is the value of a numeric enum's constant, as in `Record<Size, T>`, that constant's name. */
  readonly constant?: string;
  /** It has a `?`. */
  readonly optional?: true;
  /** It has an initial value, or is no parameter property and is assigned in the constructor. */
  readonly initialized?: true;
  readonly readonly?: true;
  /** It is `private` or `protected`. Its `type` need not be described, unless it is a parameter property. */
  readonly hidden?: true;
  /** Which accessors it has, not counting a `private` or `protected` one. A field has neither. */
  readonly getter?: true;
  readonly setter?: true;
  /** In a type such as `Partial<Pet>`, the class whose decorators apply to it. */
  readonly origin?: () => unknown;
  readonly line?: number;
}

export interface DeclaredParameter extends Documented {
  /** Left out for a destructuring pattern. */
  readonly name?: string;
  readonly type: DeclaredType;
  /** It has a `?`. */
  readonly optional?: true;
  /** It has a default value. */
  readonly initialized?: true;
  readonly rest?: true;
  readonly line?: number;
}

export interface DeclaredMethod extends Documented {
  readonly name: string;
  readonly parameters: readonly DeclaredParameter[];
  /** Declared or inferred, and awaited: for `Promise<Pet>` it is `Pet`. */
  readonly returns: DeclaredType;
  readonly returnsPromise?: true;
  /** The text of its `@returns`. */
  readonly returnsDoc?: string;
  /** The `id`s of the interfaces that `returns` is, extends or implements. Left out for a mapped method. */
  readonly returnsInterfaces?: readonly string[];
  /** It is `private` or `protected`. */
  readonly hidden?: true;
  readonly line: number;
}

/**
 * A type as the checker resolves it: aliases, mapped and conditional types and intersections are worked out, and
 * the type arguments of an interface or alias are filled in. A branded primitive is that primitive.
 */
export type DeclaredType =
  | DeclaredKeyword
  | { readonly kind: 'literal'; readonly value: string | number | boolean | bigint }
  /** `` `ord-${number}` ``: a string that matches `pattern`, the anchored source of a regular expression. */
  | { readonly kind: 'template'; readonly pattern: string; readonly name: string }
  | DeclaredEnum
  /** Flat. `true | false` is `'boolean'`, and the constants of one enum are one `enum`. */
  | { readonly kind: 'union'; readonly types: readonly DeclaredType[]; readonly name?: string }
  /** Also the `readonly` and `Readonly…` forms. */
  | { readonly kind: 'array' | 'set'; readonly element: DeclaredType }
  | { readonly kind: 'map'; readonly key: DeclaredType; readonly value: DeclaredType }
  | DeclaredTuple
  | DeclaredObject
  | DeclaredClass
  /**
   * A type parameter of the class that is being declared, by position. A method's own is written as its bound. After
   * the written ones come the types that are computed from them, such as `Partial<T>`, in each list of arguments too.
   */
  | { readonly kind: 'variable'; readonly index: number; readonly bound?: DeclaredType }
  | { readonly kind: 'ref'; readonly index: number }
  | Undescribable;

/**
 * `unknown` stands for `any` and `{}` too, and `undefined` for `void`. The capitalized ones are this package's
 * aliases of those names.
 */
export type DeclaredKeyword =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'null'
  | 'undefined'
  | 'never'
  | 'unknown'
  | 'object'
  | 'Integer'
  | 'Long'
  | 'UUID';

export interface DeclaredEnum extends Documented {
  readonly kind: 'enum';
  readonly name: string;
  /** Only those that the type admits: `Size.S | Size.M` has two. */
  readonly constants: Readonly<Record<string, string | number>>;
  /** The enum's object, for which a converter may be registered. A `const enum` has none. */
  readonly get?: () => object;
}

export interface DeclaredTuple {
  readonly kind: 'tuple';
  readonly elements: readonly DeclaredType[];
  /** How many of the `elements` have no `?`. Left out, all. */
  readonly required?: number;
  /** The `T` of a final `...T[]`. */
  readonly rest?: DeclaredType;
}

/** An interface, an object literal type or a `Record`. A method is a member whose type is undescribable. */
export interface DeclaredObject extends Documented {
  readonly kind: 'object';
  /** Of the interface or alias, without type arguments. */
  readonly name?: string;
  /** The same for one interface in every module, and different for any two: `dispatcher-servlet#ViewResolver`, `shop/a#Page<shop/a#Pet>`. */
  readonly id?: string;
  readonly members: readonly DeclaredMember[];
  /** Its index signature. `Record<string, T>` is this and no members. */
  readonly index?: { readonly key: DeclaredType; readonly value: DeclaredType };
  /** Any further ones. */
  readonly otherIndexes?: readonly NonNullable<DeclaredObject['index']>[];
}

/** A class of the application, of a library or of the runtime, such as `Date`. It describes its own members. */
export interface DeclaredClass {
  readonly kind: 'class';
  readonly name: string;
  readonly get: () => unknown;
  /** The `private` and `protected` fields of a library's class, which may have been compiled without the step. */
  readonly hides?: readonly string[];
  /** As of a {@link DeclaredObject}, if it has type arguments. */
  readonly id?: string;
  readonly arguments?: readonly DeclaredType[];
  /** What it yields, if it is an async iterable. */
  readonly items?: DeclaredType;
}

/** A function, a symbol, a class that no module exports. It is a mistake only in a place that a client fills. */
export interface Undescribable {
  readonly kind: 'undescribable';
  /** The type as TypeScript prints it. */
  readonly name: string;
  /** As of a {@link DeclaredObject}, for an interface that is left undescribed. */
  readonly id?: string;
  /** What it yields, if it is an iterable or an iterator. */
  readonly items?: DeclaredType;
  /** Where the member or parameter of this type is declared. */
  readonly file: string;
  readonly line: number;
}

/** The `id`s of the interfaces that a class and its bases implement, as far as the step has compiled them. */
export function interfacesOf(type: Class): string[] {
  return classHierarchy(type).flatMap((each) => declarationOf(each)?.implements ?? []);
}

const declarations = new WeakMap<Class, ClassDeclaration>();

/** What the compile step recorded for this very class. A class that was compiled without it has nothing. */
export function declarationOf(type: Class): ClassDeclaration | undefined {
  if (!Object.hasOwn(type, DECLARED_TYPES)) return undefined;
  let declaration = declarations.get(type);
  if (declaration) return declaration;

  declaration = (Reflect.get(type, DECLARED_TYPES) as () => ClassDeclaration)();
  if (declaration.version !== DECLARED_TYPES_VERSION) {
    throw new ConfigurationError(
      'DS_INVALID_TYPE',
      `${type.name} was compiled by a release of dispatcher-servlet that records types in format ` +
        `${declaration.version}, and this one reads ${DECLARED_TYPES_VERSION}. Compile it with this release.`,
    );
  }
  declarations.set(type, declaration);
  return declaration;
}
