import type { AccessorDeclaration, ClassLikeDeclaration, ConstructorDeclaration } from 'typescript';
import type { MethodDeclaration, NamedDeclaration, Node, ParameterDeclaration } from 'typescript';
import type { PropertyDeclaration, SignatureDeclaration, Type, TypeChecker } from 'typescript';
import {
  type ClassDeclaration,
  DECLARED_TYPES_VERSION,
  type DeclaredMember,
  type DeclaredMethod,
  type DeclaredParameter,
  type DeclaredType,
} from '../../../core/lang/declaredTypes.js';
import { docCommentOf, documentationOf, parameterDocOf, tagTextOf } from '../program/docComments.js';
import { lineOf, type Sources } from '../program/Sources.js';
import { baseClassOf, classNameOf, classSymbolOf, decoratorsOf, hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { ACCESSOR_NAME, type DerivedTypes } from './DerivedTypes.js';
import { interfaceIdsOf, typeArgumentsOf } from './interfaceIds.js';
import type { Locator } from './Locator.js';
import { TypeDescriber } from './TypeDescriber.js';

/** Works out what one class declares: its constructor, its members and the methods that the framework may call. */
export class ClassDescriber {
  readonly #node: ClassLikeDeclaration;
  readonly #sources: Sources;
  readonly #checker: TypeChecker;
  readonly #instanceType: Type;
  readonly #types: TypeDescriber;
  readonly #derived: DerivedTypes;
  readonly #constructorNode: ConstructorDeclaration | undefined;

  constructor(node: ClassLikeDeclaration, sources: Sources, locator: Locator, derived: DerivedTypes) {
    this.#node = node;
    this.#sources = sources;
    this.#checker = sources.checker;
    this.#instanceType = this.#checker.getDeclaredTypeOfSymbol(classSymbolOf(node, this.#checker));
    this.#types = new TypeDescriber(node, sources, locator, derived);
    this.#derived = derived;
    this.#constructorNode = node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  }

  describe(): ClassDeclaration {
    const node = this.#node;
    const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const baseArguments = base && [
      ...typeArgumentsOf(this.#checker.getTypeAtLocation(base), this.#sources),
      ...this.#derived.of(baseClassOf(node, this.#checker), this.#instanceType),
    ];
    return {
      version: DECLARED_TYPES_VERSION,
      name: classNameOf(node) ?? '',
      ...this.#sources.placeOf(node),
      ...documentationOf(node),
      abstract: flag(hasModifier(node, ts.ModifierFlags.Abstract)),
      baseArguments: baseArguments?.map((each) => this.#types.describe(each, base!)),
      baseHides: base && this.#types.hiddenInLibrary(this.#checker.getTypeAtLocation(base)),
      implements: interfaceIdsOf(this.#instanceType, this.#sources),
      constructorParameters: this.#constructorNode && this.#parameters(this.#constructorNode),
      constructorHidden: flag(this.#constructorNode && isHidden(this.#constructorNode)),
      members: this.#members(),
      methods: node.members.filter(ts.isMethodDeclaration).flatMap((method) => this.#method(method) ?? []),
      factories: node.members
        .filter(ts.isMethodDeclaration)
        .filter((method) => hasModifier(method, ts.ModifierFlags.Static) && isDecorated(method))
        .map((method) => ({ name: method.name.getText(), parameters: this.#parameters(method) })),
      definitions: this.#types.definitions,
    };
  }

  #members(): DeclaredMember[] {
    const declarations = this.#node.members.flatMap<Node>((member) =>
      member === this.#constructorNode
        ? this.#constructorNode.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
        : [member],
    );
    const members = new Map<string, DeclaredMember>();
    for (const node of declarations) {
      const name = this.#instanceNameOf(node);
      if (name === undefined || members.has(name)) continue;
      if (ts.isPropertyDeclaration(node) || ts.isParameter(node)) members.set(name, this.#field(name, node));
      else if (ts.isAccessor(node)) members.set(name, this.#accessor(name, node));
    }
    return [...members.values()];
  }

  #field(name: string, node: PropertyDeclaration | ParameterDeclaration): DeclaredMember {
    const isNeeded = !isHidden(node) || ts.isParameter(node) || decoratorsOf(node).length > 0;
    const isAccessor = flag(ts.isAutoAccessorPropertyDeclaration(node) && !isHidden(node));
    const isAssigned = !ts.isParameter(node) && assigns(this.#constructorNode?.body, name);
    return {
      name,
      type: isNeeded ? this.#typeOf(node) : 'unknown',
      optional: flag(node.questionToken),
      initialized: flag(node.initializer ?? isAssigned),
      readonly: flag(hasModifier(node, ts.ModifierFlags.Readonly)),
      hidden: flag(isHidden(node)),
      getter: isAccessor,
      setter: isAccessor,
      ...(isHidden(node) ? {} : documentationOf(node)),
      ...(ts.isParameter(node) && !isHidden(node) && { doc: docOfParameter(node) }),
      line: lineOf(node),
    };
  }

  #accessor(name: string, first: AccessorDeclaration): DeclaredMember {
    const both = this.#node.members
      .filter(ts.isAccessor)
      .filter((each) => this.#instanceNameOf(each) === name);
    const visible = both.filter((each) => !isHidden(each));
    const setter = visible.find(ts.isSetAccessor);
    const isNeeded = visible.length > 0 || both.some((each) => decoratorsOf(each).length > 0);
    return {
      name,
      type: isNeeded ? this.#typeOf(setter?.parameters[0] ?? first) : 'unknown',
      hidden: flag(visible.length === 0),
      getter: flag(visible.some(ts.isGetAccessor)),
      setter: flag(setter),
      ...documentationOf(visible[0]),
      line: lineOf(first),
    };
  }

  #method(node: MethodDeclaration): DeclaredMethod | undefined {
    const name = this.#instanceNameOf(node);
    if (name === undefined || !node.body) return undefined;
    const isAccessor =
      ACCESSOR_NAME.test(name) && node.parameters.length === (name.startsWith('set') ? 1 : 0);
    if (!isAccessor && !this.#converts(name) && !isDecorated(node) && !this.#overridesDecorated(name))
      return undefined;
    const returned = this.#checker.getSignatureFromDeclaration(node)!.getReturnType();
    const awaited = this.#checker.getAwaitedType(returned) ?? returned;
    const isMapped = decoratorsOf(node).some((each) => /^@\w+Mapping\(/.test(each.getText()));
    return {
      name,
      parameters: this.#parameters(node),
      returns: this.#types.describe(awaited, node),
      returnsPromise: flag(awaited !== returned),
      returnsDoc: tagTextOf(docCommentOf(node), /^returns?$/),
      ...documentationOf(node),
      returnsInterfaces: isMapped ? undefined : interfaceIdsOf(awaited.getNonNullableType(), this.#sources),
      hidden: flag(isHidden(node)),
      line: lineOf(node),
    };
  }

  /** What a formatter's `parse` or a converter's `convert` returns is the type that it is registered for. */
  #converts(name: string): boolean {
    if (name !== 'parse' && name !== 'convert') return false;
    const isConverter = (id: string): boolean => id.startsWith('dispatcher-servlet#Converter');
    if (name === 'convert') return interfaceIdsOf(this.#instanceType, this.#sources).some(isConverter);
    return this.#instanceType.getProperty('print') !== undefined;
  }

  /** An override inherits decorators. Those of a library's method are not to be seen, so it may have some. */
  #overridesDecorated(name: string): boolean {
    let type = this.#instanceType;
    for (;;) {
      const base = type.getBaseTypes()?.[0];
      const inherited = base?.getProperty(name)?.valueDeclaration;
      if (!base || !inherited || !ts.isMethodDeclaration(inherited)) return false;
      const file = inherited.getSourceFile();
      if (file.isDeclarationFile) return !this.#sources.packages.isOwn(file);
      if (isDecorated(inherited)) return true;
      type = (base as { target?: typeof base }).target ?? base;
    }
  }

  #parameters(node: SignatureDeclaration): DeclaredParameter[] {
    return parametersOf(node).map((parameter) => ({
      name: ts.isIdentifier(parameter.name) ? parameter.name.text : undefined,
      type: this.#typeOf(parameter),
      optional: flag(parameter.questionToken),
      initialized: flag(parameter.initializer),
      rest: flag(parameter.dotDotDotToken),
      doc: docOfParameter(parameter),
      line: lineOf(parameter),
    }));
  }

  #typeOf(node: Node): DeclaredType {
    return this.#types.describe(this.#checker.getTypeAtLocation(node), node);
  }

  /** Undefined for a member that is static, `#private` or named by a symbol. */
  #instanceNameOf(node: Node): string | undefined {
    const { name } = node as NamedDeclaration;
    if (!name || ts.isPrivateIdentifier(name) || hasModifier(node, ts.ModifierFlags.Static)) return undefined;
    if (!ts.isComputedPropertyName(name)) return (name as { text?: string }).text;
    const key = this.#checker.getTypeAtLocation(name.expression);
    return key.isStringLiteral() ? key.value : undefined;
  }
}

/** Without a `this`, which is no parameter at run time. */
export function parametersOf(node: SignatureDeclaration): ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
}

function docOfParameter(node: ParameterDeclaration): string | undefined {
  return docCommentOf(node).text ?? parameterDocOf(docCommentOf(node.parent), node.name.getText());
}

function isDecorated(method: MethodDeclaration): boolean {
  return [method, ...method.parameters].some((each) => decoratorsOf(each).length > 0);
}

function isHidden(node: Node): boolean {
  return hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
}

function assigns(node: Node | undefined, field: string): boolean {
  if (!node || ts.isFunctionLike(node) || ts.isClassLike(node)) return false;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    const { left } = node;
    const isOwn = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (isOwn && left.name.text === field) return true;
  }
  return ts.forEachChild(node, (child) => assigns(child, field)) ?? false;
}

function flag(condition: unknown): true | undefined {
  return condition ? true : undefined;
}
