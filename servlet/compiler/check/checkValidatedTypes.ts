import type { ClassLikeDeclaration, Diagnostic, Node, Symbol, Type } from 'typescript';
import { typeArgumentsOf } from '../describe/interfaceIds.js';
import type { Sources } from '../program/Sources.js';
import { classNameOf } from '../program/syntax.js';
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
    return decorators.on(member).some((each) => each.isConstraint);
  }

  function check(node: Node): Diagnostic[] {
    const valid = decorators.find(node, /^Valid(ated)?$/);
    if (!valid || ['schema', '~standard', 'type'].some((name) => decorators.hasAttribute(valid, name)))
      return [];
    const type = checker.getTypeAtLocation(node);
    const lost = lostMemberOf(type);
    const owner = lost && ts.findAncestor(lost.declarations!.find(isConstrained), ts.isClassLike);
    if (!owner) return [];
    const message =
      `${checker.typeToString(type)} is plain data, to which the constraints of ${classNameOf(owner)}.${lost.name} ` +
      'would not apply. Declare a class with these members, or give @Valid a schema.';
    return [mistakeAt(node, 'DS_INVALID_TYPE', message)];
  }

  return [...classes]
    .flatMap(({ members }) => members)
    .flatMap<Node>((member) => (ts.isFunctionLike(member) ? member.parameters : [member]))
    .flatMap(check);
}
