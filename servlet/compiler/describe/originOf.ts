import type { ClassLikeDeclaration, Node, Symbol, Type } from 'typescript';
import { OWN_PACKAGE } from '../program/Packages.js';
import type { Sources } from '../program/Sources.js';
import { baseClassOf, decoratorsOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';

/** The class from which a type such as `Partial<Pet>` has a member, if that class may have JSON decorators. */
export function originOf(type: Type, member: Symbol, sources: Sources): Symbol | undefined {
  const declaration = member.declarations?.find((each) => ts.isClassElement(each) || ts.isParameter(each));
  const declaring = declaration && ts.findAncestor(declaration, ts.isClassLike);
  if (!declaring) return undefined;
  // A subclass may say more of the member than the class that declares it.
  const origin = classBehind(type, member.name) ?? sources.checker.getTypeAtLocation(declaring).getSymbol();
  const node = origin?.declarations?.find(ts.isClassLike);
  return node && mayHaveDecorators(node, sources) ? origin : undefined;
}

function classBehind(type: Type, name: string): Symbol | undefined {
  if (!type.getProperty(name)) return undefined;
  if (type.getSymbol()?.declarations?.some(ts.isClassLike)) return type.symbol;
  // The `T` of `{ [K in keyof T]: … }`, which the checker keeps but does not declare.
  const { modifiersType, target = type } = type as { modifiersType?: Type; target?: Type };
  const parts = modifiersType ? [modifiersType] : type.isIntersection() ? type.types : target.getBaseTypes();
  return parts?.map((part) => classBehind(part, name)).find(Boolean);
}

/** Any decorator may be composed of them, and a declaration file shows none. */
function mayHaveDecorators(node: ClassLikeDeclaration, sources: Sources): boolean {
  const file = node.getSourceFile();
  if (file.isDeclarationFile) {
    const { dependencies, peerDependencies } = sources.packages.of(file.fileName) ?? {};
    return OWN_PACKAGE in { ...dependencies, ...peerDependencies };
  }
  const parameters = node.members.flatMap<Node>((each) => (ts.isFunctionLike(each) ? each.parameters : []));
  if ([node, ...node.members, ...parameters].some((each) => decoratorsOf(each).length > 0)) return true;
  const base = baseClassOf(node, sources.checker);
  return base !== undefined && mayHaveDecorators(base, sources);
}
