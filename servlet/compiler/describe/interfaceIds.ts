import type { ClassLikeDeclaration, InterfaceType, Symbol, Type, TypeReference } from 'typescript';
import { lineOf, type Sources } from '../program/Sources.js';
import { ts } from '../program/typescript.js';

/** The interface or alias that gives a type its name. */
export function namingSymbolOf(type: Type): Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)
    ? symbol
    : type.aliasSymbol;
}

/** `shop/orders#Store`, followed by `<Order>` if it has type arguments and all are known. */
export function interfaceIdOf(type: Type, sources: Sources): string | undefined {
  const symbol = namingSymbolOf(type);
  const declaration = symbol?.declarations?.[0];
  if (!declaration) return undefined;
  const file = declaration.getSourceFile();
  const scope = declaration.parent === file || file.isDeclarationFile ? '' : `:${lineOf(declaration)}`;
  const name = ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name;
  const id = `${sources.packages.idOf(file)}${scope}#${name}`;
  const typeArguments =
    symbol === type.aliasSymbol ? type.aliasTypeArguments : typeArgumentsOf(type, sources);
  if (!typeArguments?.length || typeArguments.some(isOpen)) return id;
  return `${id}<${typeArguments.map((each) => sources.checker.typeToString(each)).join()}>`;
}

function isOpen({ flags }: Type): boolean {
  return (flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

/** Without the `this` that the checker appends, and those of the functions around the declaration. */
export function typeArgumentsOf(type: Type, { checker }: Sources): readonly Type[] {
  const { target } = type as Partial<TypeReference>;
  if (!target?.localTypeParameters) return [];
  const first = target.outerTypeParameters?.length ?? 0;
  return checker
    .getTypeArguments(type as TypeReference)
    .slice(first, first + target.localTypeParameters.length);
}

/** The ids of what a class names after `implements`, and of all that those extend. */
export function implementedBy(node: ClassLikeDeclaration, sources: Sources): string[] {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
  return idsWithBases(clause?.types.map((each) => sources.checker.getTypeAtLocation(each)) ?? [], sources);
}

export function idsWithBases(named: readonly Type[], sources: Sources): string[] {
  const types = new Set(named);
  for (const type of types) {
    const declared = (type as Partial<TypeReference>).target ?? type;
    const bases = declared.isClassOrInterface()
      ? sources.checker.getBaseTypes(declared as InterfaceType)
      : [];
    for (const base of type.isIntersection() ? type.types : bases) types.add(base);
    // `Required<WebMvcConfigurer>` and `Pick<HandlerInterceptor, 'preHandle'>` still name that interface.
    if (
      /^(Required|Partial|Readonly|Pick|Omit)$/.test(type.aliasSymbol?.name ?? '') &&
      type.aliasTypeArguments
    )
      types.add(type.aliasTypeArguments[0]!);
  }
  return [...new Set([...types].flatMap((type) => interfaceIdOf(type, sources) ?? []))];
}
