import type { ClassLikeDeclaration, Diagnostic, Node, Symbol, Type } from 'typescript';
import { typeArgumentsOf } from '../describe/interfaceIds.js';
import type { Sources } from '../program/Sources.js';
import { classNameOf, classSymbolOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { type Decorators, mistakeAt } from './Decorators.js';

/** Finds each `@Valid()` on a type such as `Partial<Pet>`, whose values are plain data that the constraints of `Pet` would miss. */
export function checkValidatedTypes(
  classes: Iterable<ClassLikeDeclaration>,
  sources: Sources,
  decorators: Decorators,
): Diagnostic[] {
  const { checker } = sources;

  function lostMemberOf(start: Type): Symbol | undefined {
    const types = new Set([start]);
    for (const type of types) {
      const [wrapped] = type.aliasSymbol?.name === 'Readonly' ? (type.aliasTypeArguments ?? []) : [];
      const isClass = type.getSymbol()?.valueDeclaration !== undefined && !type.aliasSymbol;
      const values = checker.getIndexInfosOfType(type).map((each) => each.type);
      const parts = wrapped ? [wrapped] : type.isUnion() ? type.types : typeArgumentsOf(type, sources);
      for (const each of [...parts, ...values]) types.add(each);
      if (wrapped ?? (isClass || type.flags & (ts.TypeFlags.Union | ts.TypeFlags.TypeParameter))) continue;
      const lost = type.getProperties().find(({ declarations }) => declarations?.some(isConstrained));
      if (lost) return lost;
    }
    return undefined;
  }

  function isConstrained(member: Node): boolean {
    return decorators.isConstrained(member);
  }

  function check(node: Node, typeOf: () => Type, place = node): Diagnostic[] {
    const valid = decorators.find(node, /^Valid(ated)?$/);
    if (!valid || ['schema', '~standard', 'type'].some((name) => decorators.hasAttribute(valid, name)))
      return [];
    const lost = lostMemberOf(typeOf());
    const owner = lost && ts.findAncestor(lost.declarations!.find(isConstrained), ts.isClassLike);
    if (!owner) return [];
    const message =
      `${checker.typeToString(typeOf())} is plain data, to which the constraints of ${classNameOf(owner)}.${lost.name} ` +
      'would not apply. Declare a class with these members, or give @Valid a schema.';
    return [mistakeAt(place, 'DS_INVALID_TYPE', message)];
  }

  function checkOwn({ members }: ClassLikeDeclaration): Diagnostic[] {
    return members
      .flatMap<Node>((member) => (ts.isFunctionLike(member) ? member.parameters : [member]))
      .flatMap((node) => check(node, () => checker.getTypeAtLocation(node)));
  }

  /** Only a subclass says what the `T` of a handler's `Partial<T>` is. */
  function checkInherited(node: ClassLikeDeclaration): Diagnostic[] {
    if (!node.heritageClauses?.some(({ types }) => types[0]?.typeArguments)) return [];
    return checker
      .getDeclaredTypeOfSymbol(classSymbolOf(node, checker))
      .getProperties()
      .filter(
        ({ valueDeclaration: member }) => member && ts.isMethodDeclaration(member) && member.parent !== node,
      )
      .flatMap((method) => checker.getTypeOfSymbol(method).getCallSignatures()[0]?.parameters ?? [])
      .flatMap((each) =>
        each.valueDeclaration ? check(each.valueDeclaration, () => checker.getTypeOfSymbol(each), node) : [],
      );
  }

  return [...classes].flatMap((node) => [...checkOwn(node), ...checkInherited(node)]);
}
