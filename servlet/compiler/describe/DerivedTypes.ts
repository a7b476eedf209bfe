import type { ClassLikeDeclaration, Node, ObjectType, Signature, Type, TypeReference } from 'typescript';
import type { Sources } from '../program/Sources.js';
import { baseClassOf, classSymbolOf, decoratorsOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { typeArgumentsOf } from './interfaceIds.js';

export const ACCESSOR_NAME = /^(get|is|set)[^a-z]/;

/** Reads the type of one member, parameter or result from an instance type. */
type Slot = (instance: Type) => Type | undefined;

/**
 * Only the checker can work out a `Partial<T>` or a `T['id']`, and only where `T` is known. So in a generic class each
 * such type stands as one more type parameter, after the written ones, and whoever gives `T` gives that too.
 */
export class DerivedTypes {
  readonly #sources: Sources;
  readonly #slots = new Map<Node, readonly Slot[]>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** The further type arguments of the class `node`, as it or a subclass has them in `instance`. */
  of(node: Node | undefined, instance: Type): Type[] {
    return this.#slotsOf(node).map((slot) => slot(instance) ?? this.#sources.checker.getUnknownType());
  }

  #slotsOf(node: Node | undefined): readonly Slot[] {
    if (!node || !ts.isClassLike(node) || !this.#sources.files.has(node.getSourceFile())) return [];
    if (!this.#slots.has(node)) {
      this.#slots.set(node, []);
      if (node.typeParameters ?? isInGenericFunction(node)) this.#slots.set(node, this.#findSlots(node));
    }
    return this.#slots.get(node)!;
  }

  #findSlots(node: ClassLikeDeclaration): Slot[] {
    const { checker } = this.#sources;
    const instance = checker.getDeclaredTypeOfSymbol(classSymbolOf(node, checker));
    const own = instance
      .getProperties()
      .flatMap(({ name, escapedName, valueDeclaration: member }): Slot[] => {
        if (!member || ts.findAncestor(member, ts.isClassLike) !== node) return [];
        const typeIn: Slot = (each) => {
          // A class's own members are taken as written, since even a copy of a conditional type is another type.
          const written = (each as TypeReference).target === each && each.symbol.members?.get(escapedName);
          const property = written || each.getProperty(name);
          return property && checker.getTypeOfSymbol(property);
        };
        if (!ts.isMethodDeclaration(member)) return [typeIn];
        const isDecorated = [member, ...member.parameters].some((each) => decoratorsOf(each).length > 0);
        if (!isDecorated && !ACCESSOR_NAME.test(name)) return [];
        return this.#slotsOfMethod(member.parameters.length, (each) => typeIn(each)?.getCallSignatures()[0]);
      });
    return [...own, ...this.#slotsOf(baseClassOf(node, checker))].filter((slot) => {
      const type = slot(instance);
      return type && this.#isDerived(type, node, false, new Set());
    });
  }

  #slotsOfMethod(length: number, signatureIn: (instance: Type) => Signature | undefined): Slot[] {
    const { checker } = this.#sources;
    const parameters = Array.from({ length }, (_, index): Slot => (instance) => {
      const parameter = signatureIn(instance)?.parameters[index];
      return parameter && checker.getTypeOfSymbol(parameter);
    });
    const result: Slot = (instance) => {
      const returned = signatureIn(instance)?.getReturnType();
      return returned && (checker.getAwaitedType(returned) ?? returned);
    };
    return [...parameters, result];
  }

  /** False for `T`, `T[]` and the like, which the runtime can fill in, unless they are `within` what it cannot. */
  #isDerived(type: Type, owner: Node, within: boolean, seen: Set<Type>): boolean {
    const anyOf = (types: readonly Type[], isComputed: boolean): boolean =>
      types.some((each) => this.#isDerived(each, owner, within || isComputed, seen));
    if (type.flags & ts.TypeFlags.TypeParameter)
      return type.symbol.declarations?.[0]?.parent === owner ? within : isOfFunction(type);
    if (type.flags & ts.TypeFlags.Instantiable) return true;
    if (type.isUnionOrIntersection()) return anyOf(type.types, type.isIntersection());
    if (!(type.flags & ts.TypeFlags.Object)) return false;

    const { checker } = this.#sources;
    if (type.aliasSymbol) return anyOf(type.aliasTypeArguments ?? [], true);
    const { objectFlags } = type as ObjectType;
    if (objectFlags & ts.ObjectFlags.Mapped) return true;
    if (objectFlags & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface))
      return anyOf(typeArgumentsOf(type, this.#sources), !this.#takesVariables(type));
    if (seen.has(type) || !ts.findAncestor(type.symbol?.declarations?.[0], (each) => each === owner))
      return false;
    seen.add(type);
    const members = type.getProperties().map((each) => checker.getTypeOfSymbol(each));
    return anyOf([...members, ...checker.getIndexInfosOfType(type).map((each) => each.type)], false);
  }

  /** Whether a generic type needs nothing but its written arguments. An interface's `id` is made of them. */
  #takesVariables(type: Type): boolean {
    const declaration = type.getSymbol()?.valueDeclaration;
    if (!declaration) return this.#sources.checker.isArrayLikeType(type);
    return this.#slotsOf(declaration).length === 0;
  }
}

/** Whether a type parameter is that of a function which makes classes, such as a mixin. */
export function isOfFunction(type: Type): boolean {
  const declaration = type.getSymbol()?.declarations?.[0];
  if (!declaration || !ts.isTypeParameterDeclaration(declaration)) return false;
  return ts.isFunctionLike(declaration.parent) && !ts.isMethodDeclaration(declaration.parent);
}

function isInGenericFunction(node: Node): boolean {
  return ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !!each.typeParameters) !== undefined;
}
