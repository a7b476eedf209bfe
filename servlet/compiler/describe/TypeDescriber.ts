import type { ClassLikeDeclaration, IntersectionType, Node, Symbol, TupleTypeReference } from 'typescript';
import type { ObjectType, Type, TypeChecker, UnionType } from 'typescript';
import type { DeclaredMember, DeclaredType, Undescribable } from '../../../core/lang/declaredTypes.js';
import { documentationOf } from '../program/docComments.js';
import type { Sources } from '../program/Sources.js';
import { classNameOf, classSymbolOf, hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { type DerivedTypes, isOfFunction } from './DerivedTypes.js';
import { interfaceIdOf, namingSymbolOf, typeArgumentsOf } from './interfaceIds.js';
import { itemTypeOf } from './itemTypeOf.js';
import type { Locator } from './Locator.js';
import { originOf } from './originOf.js';
import { constantNamedBy, constantsOf, describeScalar, enumOf, markedAliasOf } from './scalars.js';

/** A generic type can grow with each level, as `Nest<T> { next: Nest<T[]> }` does, and so have no end. */
const MAX_DEPTH = 100;
const MAX_NEW_DEFINITIONS = 2000;

class EndlessType extends Error {}

/** Turns the checker's types into plain data, for the declaration of one class. */
export class TypeDescriber {
  /** What the `ref`s among the results point to. */
  readonly definitions: DeclaredType[] = [];
  readonly #indexes = new Map<Type, number>();
  readonly #open = new Set<Type>();
  readonly #sources: Sources;
  readonly #checker: TypeChecker;
  readonly #locator: Locator;
  readonly #owner: ClassLikeDeclaration;
  readonly #derived: DerivedTypes;
  /** The owner's own derived types. */
  readonly #variables: readonly Type[];
  #maxDefinitions = 0;

  constructor(owner: ClassLikeDeclaration, sources: Sources, locator: Locator, derived: DerivedTypes) {
    this.#owner = owner;
    this.#sources = sources;
    this.#checker = sources.checker;
    this.#locator = locator;
    this.#derived = derived;
    this.#variables = derived.of(
      owner,
      this.#checker.getDeclaredTypeOfSymbol(classSymbolOf(owner, this.#checker)),
    );
  }

  /** `place` is the member or parameter that has the type. */
  describe(type: Type, place: Node): DeclaredType {
    if (this.#open.size > 0) return this.#describe(type, place);
    const known = this.definitions.length;
    this.#maxDefinitions = known + MAX_NEW_DEFINITIONS;
    try {
      return this.#describe(type, place);
    } catch (error) {
      if (!(error instanceof EndlessType)) throw error;
      this.#open.clear();
      this.definitions.length = known;
      for (const [each, index] of this.#indexes) if (index >= known) this.#indexes.delete(each);
      return this.#undescribable(type, place);
    }
  }

  /** The fields that a library's class hides. Only its declarations tell, if it was compiled without the step. */
  hiddenInLibrary(type: Type): string[] | undefined {
    const { files, packages } = this.#sources;
    const file = type.getSymbol()?.valueDeclaration?.getSourceFile();
    if (!file || files.has(file) || packages.isOwn(file)) return undefined;
    const fields = type
      .getProperties()
      .filter((each) => each.flags & ts.SymbolFlags.Property && isNotPublic(each));
    return fields.length > 0 ? fields.map(({ name }) => name) : undefined;
  }

  #describe(type: Type, place: Node): DeclaredType {
    const described = this.#shared(type, place);
    const position = this.#variables.indexOf(type);
    if (position < 0) return described;
    return {
      kind: 'variable',
      index: (this.#owner.typeParameters?.length ?? 0) + position,
      bound: described,
    };
  }

  /** An object type, and any type that contains itself, is described once and referred to. */
  #shared(type: Type, place: Node): DeclaredType {
    if (enumOf(type)) return this.#enum(type.isUnion() ? type.types : [type], place);
    const scalar = describeScalar(type, this.#checker);
    if (scalar) return scalar;
    if (this.#indexes.has(type) || this.#open.has(type)) return { kind: 'ref', index: this.#indexOf(type) };

    if (this.#open.size > MAX_DEPTH || this.definitions.length > this.#maxDefinitions)
      throw new EndlessType();
    this.#open.add(type);
    const described = this.#composite(type, place);
    this.#open.delete(type);

    const isWorthSharing = typeof described === 'object' && described.kind === 'object';
    if (!isWorthSharing && !this.#indexes.has(type)) return described;
    const index = this.#indexOf(type);
    this.definitions[index] = described;
    return { kind: 'ref', index };
  }

  #indexOf(type: Type): number {
    if (!this.#indexes.has(type)) this.#indexes.set(type, this.definitions.push('never') - 1);
    return this.#indexes.get(type)!;
  }

  #composite(type: Type, place: Node): DeclaredType {
    if (type.isUnion()) return this.#union(type, place);
    if (type.isIntersection()) return this.#intersection(type, place);
    if (type.flags & ts.TypeFlags.Instantiable) return this.#variable(type, place);
    if (!(type.flags & ts.TypeFlags.Object)) return this.#undescribable(type, place);
    if (this.#checker.isTupleType(type)) return this.#tuple(type as TupleTypeReference, place);
    const [wrapped] = type.aliasTypeArguments ?? [];
    if (type.aliasSymbol?.name === 'Readonly' && wrapped && this.#isClass(wrapped))
      return this.describe(wrapped, place);
    return this.#builtIn(type, place) ?? this.#class(type, place) ?? this.#object(type, place);
  }

  #enum(types: readonly Type[], place: Node): DeclaredType {
    const declaration = enumOf(types[0]!)!;
    const constants = constantsOf(types, this.#checker);
    if (!constants) return this.#undescribable(this.#checker.getTypeAtLocation(declaration), place);
    const reference = hasModifier(declaration, ts.ModifierFlags.Const)
      ? undefined
      : this.#locator.locate(this.#checker.getSymbolAtLocation(declaration.name)!, this.#owner);
    return {
      kind: 'enum',
      name: declaration.name.text,
      constants,
      get: reference && (() => reference),
      ...documentationOf(declaration),
    };
  }

  #union(union: UnionType, place: Node): DeclaredType {
    const isBoolean = (type: Type): boolean => (type.flags & ts.TypeFlags.BooleanLiteral) !== 0;
    const hasBothBooleans = union.types.filter(isBoolean).length === 2;
    const groups = new Map<unknown, Type[]>();
    for (const type of union.types) {
      const key = hasBothBooleans && isBoolean(type) ? 'boolean' : (enumOf(type) ?? type);
      groups.set(key, [...(groups.get(key) ?? []), type]);
    }
    const described = [...groups].map(([key, group]) => {
      if (key === 'boolean') return key;
      return enumOf(group[0]!) ? this.#enum(group, place) : this.describe(group[0]!, place);
    });
    const types = [...new Set(described)];
    return types.length === 1 ? types[0]! : { kind: 'union', types, name: union.aliasSymbol?.name };
  }

  #intersection(type: IntersectionType, place: Node): DeclaredType {
    const primitive = type.types.find(({ flags }) => !(flags & ts.TypeFlags.Object));
    if (primitive) return markedAliasOf(type) ?? this.describe(primitive, place);
    // What is added to a list or to a class such as `Date` is a brand, unless it is data that would be lost.
    const branded = type.types.find((each) => this.#checker.isArrayLikeType(each) || this.#isClass(each));
    const isBrand = (each: Type): boolean => each.getProperties().every(({ name }) => name.startsWith('__'));
    if (branded && type.types.every((each) => each === branded || isBrand(each)))
      return this.describe(branded, place);
    return this.#object(type, place);
  }

  #variable(type: Type, place: Node): DeclaredType {
    const constraint = this.#checker.getBaseConstraintOfType(type);
    const bound = constraint && constraint !== type ? this.describe(constraint, place) : undefined;
    // To take it for `unknown` would let anything into the handler of a controller that a function makes.
    if (!bound && isOfFunction(type) && ts.isParameter(place) && ts.isMethodDeclaration(place.parent))
      return this.#undescribable(type, place);
    const index = this.#owner.typeParameters?.findIndex((each) => type.symbol?.declarations?.includes(each));
    return index !== undefined && index >= 0 ? { kind: 'variable', index, bound } : (bound ?? 'unknown');
  }

  #tuple(type: TupleTypeReference, place: Node): DeclaredType {
    const { fixedLength, minLength, elementFlags } = type.target;
    if (elementFlags.length > fixedLength + 1) return this.#undescribable(type, place);
    const types = this.#checker.getTypeArguments(type).slice(0, elementFlags.length);
    const described = types.map((each) => this.describe(each, place));
    return {
      kind: 'tuple',
      elements: described.slice(0, fixedLength),
      required: minLength < fixedLength ? minLength : undefined,
      rest: described[fixedLength],
    };
  }

  #builtIn(type: Type, place: Node): DeclaredType | undefined {
    const isStandard = (node: Node): boolean =>
      this.#sources.program.isSourceFileDefaultLibrary(node.getSourceFile());
    if (!type.getSymbol()?.declarations?.some(isStandard)) return undefined;
    const argument = (index: number): DeclaredType =>
      this.describe(typeArgumentsOf(type, this.#sources)[index]!, place);
    switch (type.symbol.name.replace(/^Readonly/, '')) {
      case 'Array':
        return { kind: 'array', element: argument(0) };
      case 'Set':
        return { kind: 'set', element: argument(0) };
      case 'Map':
        return { kind: 'map', key: argument(0), value: argument(1) };
      case 'Object':
        return 'unknown';
      case 'Function':
        return this.#undescribable(type, place);
      default:
        return undefined;
    }
  }

  /** The standard library declares a class as an interface and a variable of one name. */
  #isClass(type: Type): boolean {
    const symbol = type.getSymbol();
    const declared = (type as { target?: Type }).target ?? type;
    if (!symbol || !declared.isClassOrInterface()) return false;
    if (symbol.flags & ts.SymbolFlags.Class) return true;
    if (!(symbol.flags & ts.SymbolFlags.Variable)) return false;
    const value = this.#checker.getTypeOfSymbol(symbol);
    return value.getConstructSignatures().length > 0 || value.getProperty('prototype') !== undefined;
  }

  #class(type: Type, place: Node): DeclaredType | undefined {
    if (!this.#isClass(type)) return undefined;
    const reference = this.#locator.locate(type.symbol, this.#owner);
    const items = this.#items(type, place, true);
    if (!reference) return { ...this.#undescribable(type, place), items };
    const { declaration } = reference;
    const written = typeArgumentsOf(type, this.#sources);
    return {
      kind: 'class',
      name: (ts.isClassLike(declaration) && classNameOf(declaration)) || type.symbol.name,
      get: () => reference,
      hides: this.hiddenInLibrary(type),
      items,
      id: written.length > 0 ? interfaceIdOf(type, this.#sources) : undefined,
      arguments: [...written, ...this.#derived.of(declaration, type)].map((each) =>
        this.describe(each, place),
      ),
    };
  }

  #object(type: Type, place: Node): DeclaredType {
    if (isCallable(type) || isMappedFromVariable(type)) return this.#undescribable(type, place);
    const properties = this.#checker
      .getPropertiesOfType(type)
      .filter((each) => !isHidden(each) && !isOptionalMethodOfClass(each));
    // Such a type is a service and no data. To follow its members could take in the whole of a library.
    const method = properties.find((each) => isCallable(this.#checker.getTypeOfSymbol(each)));
    const items = this.#items(type, place);
    if (method || (items && properties.length === 0))
      return { ...this.#undescribable(type, method ? this.#placeOf(method, place) : place), items };

    const [index, ...otherIndexes] = this.#checker
      .getIndexInfosOfType(type)
      .filter(({ keyType }, _, all) => all.length === 1 || !(keyType.flags & ts.TypeFlags.ESSymbol))
      .map((each) => ({ key: this.describe(each.keyType, place), value: this.describe(each.type, place) }));
    const name = namingSymbolOf(type)?.name;
    if (!index && properties.length === 0 && !name) return 'unknown';
    return {
      kind: 'object',
      name,
      id: interfaceIdOf(type, this.#sources),
      ...documentationOf(namingSymbolOf(type)?.declarations?.[0]),
      members: properties.map((property) => this.#member(property, type, place)),
      index,
      otherIndexes: otherIndexes.length > 0 ? otherIndexes : undefined,
    };
  }

  #items(type: Type, place: Node, isAsyncOnly = false): DeclaredType | undefined {
    const item = itemTypeOf(type, this.#checker, isAsyncOnly);
    return item && this.describe(item, place);
  }

  #member(property: Symbol, holder: Type, place: Node): DeclaredMember {
    const origin = originOf(holder, property, this.#sources);
    const reference = origin && this.#locator.locate(origin, this.#owner);
    return {
      origin: reference && (() => reference),
      name: property.name,
      constant: constantNamedBy(property),
      type: this.describe(this.#checker.getTypeOfSymbol(property), this.#placeOf(property, place)),
      optional: property.flags & ts.SymbolFlags.Optional ? true : undefined,
      ...documentationOf(property.declarations?.[0]),
    };
  }

  /** A mistake is shown where its author can mend it, which is not in a library. */
  #placeOf(property: Symbol, outer: Node): Node {
    return property.declarations?.find((each) => this.#sources.files.has(each.getSourceFile())) ?? outer;
  }

  #undescribable(type: Type, place: Node): Undescribable {
    return {
      kind: 'undescribable',
      name: this.#checker.typeToString(type),
      id: interfaceIdOf(type, this.#sources),
      ...this.#sources.placeOf(place),
    };
  }
}

/** A `Partial<T>` whose `T` is not known, and which the checker shows as having no members. */
function isMappedFromVariable(type: Type): boolean {
  const isMapped =
    type.flags & ts.TypeFlags.Object && (type as ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  const isOpen = type.aliasTypeArguments?.[0]?.isTypeParameter() ?? false;
  return Boolean(isMapped) && isOpen && type.getProperties().length === 0 && !type.getStringIndexType();
}

function isCallable(type: Type): boolean {
  if (type.isUnion()) return type.types.some(isCallable);
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/** What `Partial<Pet>` makes of a method of `Pet`. Plain data simply lacks it. */
function isOptionalMethodOfClass({ flags, declarations: [declaration] = [] }: Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0 && !!declaration && ts.isMethodDeclaration(declaration);
}

/** Named by a symbol, or not public. */
function isHidden(property: Symbol): boolean {
  return /^__[@#]/.test(property.escapedName as string) || isNotPublic(property);
}

function isNotPublic({ valueDeclaration }: Symbol): boolean {
  return !!valueDeclaration && hasModifier(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
}
