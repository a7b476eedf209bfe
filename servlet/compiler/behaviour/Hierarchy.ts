import type { ClassElement, ClassLikeDeclaration, Declaration, NamedDeclaration, Node } from 'typescript';
import type { ObjectLiteralExpression, Symbol, Type, TypeChecker } from 'typescript';
import { memoize, once } from '../../../core/lang/lazily.js';
import type { Sources } from '../program/Sources.js';
import { classSymbolOf, hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';

/** A fake in a test is not what the application is wired with. */
const TEST_FILE = /\.(spec|test)\.[cm]?tsx?$|(^|\/)(__tests__|__mocks__|tests?|spec)\//;

/** How the project's classes are related, and so which of them a call may reach. */
export class Hierarchy {
  /** The names of the project's accessors. No other property access runs any code. */
  readonly accessorNames = new Set<string>();
  readonly #sources: Sources;
  readonly #checker: TypeChecker;
  readonly #classes: readonly ClassLikeDeclaration[];

  constructor(sources: Sources, classes: readonly ClassLikeDeclaration[]) {
    this.#sources = sources;
    this.#checker = sources.checker;
    this.#classes = classes;
    for (const member of classes.flatMap(({ members }) => members.filter(ts.isAccessor)))
      this.accessorNames.add(nameOf(member) ?? '');
  }

  isInProject(node: Node | undefined): boolean {
    return node !== undefined && this.#sources.files.has(node.getSourceFile());
  }

  isOurs(node: Node | undefined): boolean {
    return node !== undefined && this.#sources.packages.isOwn(node.getSourceFile());
  }

  typeOf(node: ClassLikeDeclaration): Type {
    return this.#checker.getDeclaredTypeOfSymbol(classSymbolOf(node, this.#checker));
  }

  /** A class or an interface, and all that it extends, nearest first. */
  readonly lineageOf = memoize((symbol: Symbol): Symbol[] => {
    const found = new Set([symbol]);
    for (const each of found) {
      const bases = this.#checker.getDeclaredTypeOfSymbol(each).getBaseTypes() ?? [];
      for (const base of bases.flatMap((type) => (type.isIntersection() ? type.types : [type])))
        if (base.getSymbol()) found.add(base.symbol);
    }
    return [...found];
  });

  /** The classes of the project among those. */
  classesOf(symbol: Symbol | undefined): ClassLikeDeclaration[] {
    return symbol ? this.#classesOf(symbol) : [];
  }

  readonly #classesOf = memoize((symbol: Symbol) =>
    this.lineageOf(symbol)
      .flatMap((each) => each.declarations?.find(ts.isClassLike) ?? [])
      .filter((each) => this.isInProject(each)),
  );

  /** The nearest member of that name that has code: a getter, and not its setter. */
  findMember(symbol: Symbol | undefined, name: string): ClassElement | undefined {
    return this.classesOf(symbol)
      .flatMap(({ members }) => members.filter((each) => nameOf(each) === name))
      .find(
        (each) => hasCode(each) && !ts.isSetAccessor(each) && !hasModifier(each, ts.ModifierFlags.Static),
      );
  }

  /** Whether a call of this member can reach any other code than its own. */
  readonly isOverridden = memoize((member: Declaration): boolean => {
    const owner = member.parent;
    if (!hasCode(member) || ts.isParameter(member)) return true;
    if (!ts.isClassLike(owner)) return false;
    const subtypes = this.#subtypes().get(classSymbolOf(owner, this.#checker)) ?? [];
    return subtypes.some(
      (each) => each !== owner && each.members.some((own) => nameOf(own) === nameOf(member)),
    );
  });

  isExtended(node: ClassLikeDeclaration): boolean {
    return (
      this.#subtypes()
        .get(classSymbolOf(node, this.#checker))
        ?.some((each) => each !== node) ?? false
    );
  }

  /** The classes whose instances a value of this type may be. If none says that it is one, those that fit. */
  implementationsOf(type: Type, member: string): ClassLikeDeclaration[] {
    const fits = (node: ClassLikeDeclaration): boolean =>
      this.#checker.isTypeAssignableTo(this.typeOf(node), type);
    const declared =
      this.#subtypes().get(
        (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Type ? type.symbol : type.aliasSymbol!,
      ) ?? [];
    const concrete = declared.filter((each) => !hasModifier(each, ts.ModifierFlags.Abstract));
    // `Repository<User>` is not served by the class that implements `Repository<Order>`.
    const fitting = concrete.length > 1 ? concrete.filter((each) => each.typeParameters || fits(each)) : [];
    if (concrete.length > 0) return fitting.length > 0 ? fitting : concrete;
    if (declared.length > 0) return declared;
    return this.#inApplication().filter(
      (node) => node.members.some((each) => nameOf(each) === member) && fits(node),
    );
  }

  /** The object literals that have such a method, and are of this type. */
  literalsOf(type: Type, member: string): ObjectLiteralExpression[] {
    if (type.getSymbol()?.declarations?.some(ts.isClassLike)) return [];
    return (this.#literals().get(member) ?? []).filter((node) => {
      const expected = this.#checker.getContextualType(node)?.getNonNullableType();
      if (expected?.getSymbol() && this.isInProject(expected.symbol.declarations?.[0]))
        if (!(expected.symbol.flags & ts.SymbolFlags.ObjectLiteral))
          return expected.symbol === type.getSymbol();
      return this.#checker.isTypeAssignableTo(this.#checker.getTypeAtLocation(node), type);
    });
  }

  /** The one class of that name, for a `@throws` tag in a module that does not import it. */
  classNamed(name: string): Symbol | undefined {
    const [found, ...others] = this.#classes.filter((each) => each.name?.text === name);
    return found && others.length === 0 ? classSymbolOf(found, this.#checker) : undefined;
  }

  readonly #isTest = memoize((file: Node) => TEST_FILE.test(this.#sources.placeOf(file).file));

  readonly #inApplication = once(() => this.#classes.filter((each) => !this.#isTest(each.getSourceFile())));

  /** For each class, interface and alias, the classes that are it, extend it or implement it. */
  readonly #subtypes = once(() => {
    const subtypes = new Map<Symbol, ClassLikeDeclaration[]>();
    for (const node of this.#inApplication()) {
      const own = classSymbolOf(node, this.#checker);
      const implemented = this.classesOf(own)
        .flatMap(({ heritageClauses = [] }) => [...heritageClauses])
        .flatMap(({ token, types }) => (token === ts.SyntaxKind.ImplementsKeyword ? types : []))
        .flatMap((each) => this.#checker.getTypeAtLocation(each).getSymbol() ?? []);
      for (const base of new Set([own, ...implemented].flatMap(this.lineageOf))) append(subtypes, base, node);
    }
    return subtypes;
  });

  readonly #literals = once(() => {
    const literals = new Map<string, ObjectLiteralExpression[]>();
    const visit = (node: Node): void => {
      const isCode =
        ts.isMethodDeclaration(node) ||
        (ts.isPropertyAssignment(node) && ts.isFunctionLike(node.initializer));
      if (isCode && ts.isObjectLiteralExpression(node.parent)) append(literals, nameOf(node), node.parent);
      ts.forEachChild(node, visit);
    };
    for (const file of this.#sources.files) if (!this.#isTest(file)) visit(file);
    return literals;
  });
}

export function nameOf(node: Node): string | undefined {
  return ((node as NamedDeclaration).name as { text?: string } | undefined)?.text;
}

export function hasCode(node: Node): boolean {
  const { body, initializer } = node as { body?: Node; initializer?: Node };
  return (body ?? initializer) !== undefined;
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
