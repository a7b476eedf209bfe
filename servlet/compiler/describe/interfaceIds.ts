import type { Symbol, Type, TypeChecker, TypeReference } from 'typescript';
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

/** The ids of the interfaces that a type is, extends or implements, at any remove. */
export function interfaceIdsOf(start: Type, sources: Sources): string[] {
  const types = new Set([start]);
  for (const type of types) for (const each of supertypesOf(type, sources.checker)) types.add(each);
  const interfaces = [...types].filter((type) => !(type.symbol?.flags & ts.SymbolFlags.Class));
  return [...new Set(interfaces.flatMap((type) => interfaceIdOf(type, sources) ?? []))];
}

function supertypesOf(type: Type, checker: TypeChecker): readonly Type[] {
  if (type.isIntersection()) return type.types;
  // `Required<WebMvcConfigurer>` and `Pick<HandlerInterceptor, 'preHandle'>` still name that interface.
  if (/^(Required|Partial|Readonly|Pick|Omit)$/.test(type.aliasSymbol?.name ?? ''))
    return type.aliasTypeArguments?.slice(0, 1) ?? [];
  const declared = (type as Partial<TypeReference>).target ?? type;
  if (!declared.isClassOrInterface()) return [];
  const implemented = declared.symbol.declarations
    ?.find(ts.isClassLike)
    ?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
  return [
    ...checker.getBaseTypes(declared),
    ...(implemented?.types ?? []).map((each) => checker.getTypeAtLocation(each)),
  ];
}
