import type { Symbol, Type, TypeChecker, TypeReference } from 'typescript';
import { lineOf, type Sources } from '../program/Sources.js';
import { ts } from '../program/typescript.js';

/** An alias can be an argument of itself. */
const MAX_DEPTH = 5;

/** The interface or alias that gives a type its name. */
export function namingSymbolOf(type: Type): Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)
    ? symbol
    : type.aliasSymbol;
}

/** The ids that type parameters stand for. */
type Bindings = ReadonlyMap<Type, string | undefined>;

/** `shop/orders#Store`, followed by `<shop/orders#Order>` if it has type arguments and all are known. */
export function interfaceIdOf(type: Type, sources: Sources, bindings?: Bindings): string | undefined {
  const symbol = namingSymbolOf(type);
  const id = symbol && idOfName(symbol, sources);
  const given = id ? argumentIdsOf(type, sources, bindings) : [];
  return given.length > 0 && !given.includes(undefined) ? `${id}<${String(given)}>` : id;
}

function idOfName(symbol: Symbol, sources: Sources): string | undefined {
  const declaration = symbol.declarations?.[0];
  if (!declaration) return undefined;
  const names = [ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name];
  for (
    let node = declaration.parent;
    ts.isModuleBlock(node) || ts.isModuleDeclaration(node);
    node = node.parent
  )
    if (ts.isModuleDeclaration(node)) names.unshift(node.name.text);
  const file = declaration.getSourceFile();
  const isLocal = ts.isClassExpression(declaration) || ts.findAncestor(declaration, ts.isBlock) !== undefined;
  const scope = isLocal ? `:${lineOf(declaration)}` : '';
  const module = sources.program.isSourceFileDefaultLibrary(file) ? '' : sources.packages.idOf(file);
  return `${module}${scope}#${names.join('.')}`;
}

function argumentIdsOf(type: Type, sources: Sources, bindings?: Bindings, depth = 0): (string | undefined)[] {
  const isAlias = namingSymbolOf(type) === type.aliasSymbol;
  return ((isAlias ? type.aliasTypeArguments : typeArgumentsOf(type, sources)) ?? []).map((argument) => {
    if (argument.flags & ts.TypeFlags.Instantiable) return bindings?.get(argument);
    if (argument.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
    const symbol = argument.flags & ts.TypeFlags.Object ? namingSymbolOf(argument) : undefined;
    if (!symbol || depth > MAX_DEPTH) return sources.checker.typeToString(argument);
    const inner = argumentIdsOf(argument, sources, bindings, depth + 1);
    if (inner.includes(undefined)) return undefined;
    return `${idOfName(symbol, sources)}${inner.length > 0 ? `<${String(inner)}>` : ''}`;
  });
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

/** The ids of the interfaces and generic classes that a type is, extends or implements, at any remove. */
export function interfaceIdsOf(start: Type, sources: Sources): string[] {
  const ids = new Set<string>();
  const types = new Map<Type, Bindings | undefined>([[start, undefined]]);
  for (const [type, outer] of types) {
    const id = interfaceIdOf(type, sources, outer);
    if (id && (!(type.symbol?.flags & ts.SymbolFlags.Class) || id.endsWith('>'))) ids.add(id);
    const given = argumentIdsOf(type, sources, outer);
    const parameters = (type as Partial<TypeReference>).target?.localTypeParameters;
    const bindings = parameters ? new Map(parameters.map((each, index) => [each, given[index]])) : outer;
    for (const each of supertypesOf(type, sources.checker)) if (!types.has(each)) types.set(each, bindings);
  }
  return [...ids];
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
