import type {
  EnumDeclaration,
  LiteralType,
  Symbol,
  TemplateLiteralType,
  Type,
  TypeChecker,
} from 'typescript';
import type { DeclaredKeyword, DeclaredType } from '../../../core/lang/declaredTypes.js';
import { ALIAS_MARK } from '../program/Sources.js';
import { ts } from '../program/typescript.js';

/** Describes a primitive, a literal or a template. Undefined for any other type. */
export function describeScalar(type: Type, checker: TypeChecker): DeclaredType | undefined {
  const { TypeFlags } = ts;
  const { flags } = type;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return isUnresolved(type) ? undefined : 'unknown';
  if (flags & TypeFlags.String) return 'string';
  if (flags & TypeFlags.Number) return 'number';
  if (flags & TypeFlags.Boolean) return 'boolean';
  if (flags & TypeFlags.BigInt) return 'bigint';
  if (flags & TypeFlags.Null) return 'null';
  if (flags & TypeFlags.VoidLike) return 'undefined';
  if (flags & TypeFlags.Never) return 'never';
  if (flags & TypeFlags.NonPrimitive) return 'object';
  if (flags & TypeFlags.BooleanLiteral)
    return { kind: 'literal', value: checker.typeToString(type) === 'true' };
  if (type.isLiteral()) return { kind: 'literal', value: valueOf(type) };
  if (!(flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))) return undefined;
  return { kind: 'template', pattern: `^${patternOf(type)}$`, name: checker.typeToString(type) };
}

/** The checker takes a name that it cannot find for `any`, which would let anything in. */
function isUnresolved(type: Type): boolean {
  return ['error', 'unresolved'].includes((type as { intrinsicName?: string }).intrinsicName ?? '');
}

/** `Integer`, `Long` or `UUID`, if that is what an intersection stands for. */
export function markedAliasOf(type: Type): DeclaredKeyword | undefined {
  const mark = type.getProperties().find(({ name }) => name.startsWith(ALIAS_MARK));
  return mark?.name.slice(ALIAS_MARK.length) as DeclaredKeyword | undefined;
}

/** The enum that a type is, or is one constant of. */
export function enumOf(type: Type): EnumDeclaration | undefined {
  const declaration = type.flags & ts.TypeFlags.EnumLike ? type.symbol.valueDeclaration : undefined;
  return declaration && ts.findAncestor(declaration, ts.isEnumDeclaration);
}

/** The constants of an enum that have one of some types. Undefined if one is computed only at run time. */
export function constantsOf(
  types: readonly Type[],
  checker: TypeChecker,
): Record<string, string | number> | undefined {
  if (!types.every((type) => type.isLiteral())) return undefined;
  const values = new Set(types.map(({ value }) => value));
  const declarations = checker.getSymbolAtLocation(enumOf(types[0]!)!.name)!.declarations!;
  return Object.fromEntries(
    declarations
      .filter(ts.isEnumDeclaration)
      .flatMap(({ members }) => members)
      .map(
        (member) =>
          [checker.getSymbolAtLocation(member.name)!.name, checker.getConstantValue(member)!] as const,
      )
      .filter(([, value]) => values.has(value)),
  );
}

/** The name of the numeric constant that is a member's key. The checker keeps that where its API does not show it. */
export function constantNamedBy(member: Symbol): string | undefined {
  const key = (member as { links?: { nameType?: Type } }).links?.nameType;
  if (!key?.isNumberLiteral() || !enumOf(key)) return undefined;
  // An enum with one constant is one type with it.
  return key.symbol.flags & ts.SymbolFlags.Enum
    ? (key.symbol.exports!.keys().next().value as string)
    : key.symbol.name;
}

function valueOf({ value }: LiteralType): string | number | bigint {
  return typeof value === 'object' ? BigInt(`${value.negative ? '-' : ''}${value.base10Value}`) : value;
}

function patternOf(type: Type): string {
  if (type.flags & ts.TypeFlags.TemplateLiteral) {
    const { texts, types } = type as TemplateLiteralType;
    const [first, ...rest] = texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    let groups = 0;
    const parts = rest.map((text, i) => {
      const placeholder = patternOf(types[i]!);
      // Like the checker, a placeholder ends at the first match. To try later ones would take a long text for ever.
      const isOpen = i < rest.length - 1 && placeholder.endsWith('*');
      return isOpen ? `(?=(${placeholder}?${text}))(?:\\${++groups})` : placeholder + text;
    });
    return first + parts.join('');
  }
  if (type.isIntersection())
    return patternOf(type.types.find(({ flags }) => !(flags & ts.TypeFlags.Object))!);
  if (type.flags & ts.TypeFlags.Number) return '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?';
  if (type.flags & ts.TypeFlags.BigInt) return '-?\\d+';
  return (type.flags & ts.TypeFlags.StringMapping && CASES[type.symbol.name]) || '[^]*';
}

const CASES: Readonly<Record<string, string>> = {
  Uppercase: '[^a-z]*',
  Lowercase: '[^A-Z]*',
  Capitalize: '(?![a-z])[^]*',
  Uncapitalize: '(?![A-Z])[^]*',
};
