import type { Diagnostic, Expression, Node, SourceFile, Symbol } from 'typescript';
import type { Sources } from '../program/Sources.js';
import { decoratorsOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';

/** A decorator as it is written. */
export interface Decoration {
  /** As this package exports it. Undefined for anyone else's. */
  readonly name: string | undefined;
  readonly args: readonly Expression[];
}

/** Stands for an attribute whose value only the running program knows. */
export const UNKNOWN = Symbol('unknown');

/** Reads decorators and their attributes from the source. */
export class Decorators {
  readonly #sources: Sources;
  readonly #byNode = new Map<Node, Decoration[]>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  on(node: Node): Decoration[] {
    if (!this.#byNode.has(node)) this.#byNode.set(node, this.#read(node));
    return this.#byNode.get(node)!;
  }

  #read(node: Node): Decoration[] {
    return decoratorsOf(node).map(({ expression }) => {
      if (!ts.isCallExpression(expression)) return { name: undefined, args: [] };
      const symbol = this.#symbolAt(expression.expression);
      const file = symbol?.valueDeclaration?.getSourceFile();
      return {
        name: file && this.#sources.packages.isOwn(file) ? symbol!.name : undefined,
        args: expression.arguments,
      };
    });
  }

  #symbolAt(node: Node): Symbol | undefined {
    const written = this.#sources.checker.getSymbolAtLocation(node);
    return written && this.#sources.resolve(written);
  }

  /** Whether a member has a built-in constraint, one of class-validator's, or a decorator that is made with one. */
  isConstrained(member: Node): boolean {
    const seen = new Set<Node>();
    const isConstraint = (callee: Node): boolean => {
      const declaration = this.#symbolAt(callee)?.valueDeclaration;
      if (!declaration || seen.has(declaration)) return false;
      seen.add(declaration);
      return this.#definesConstraints(declaration.getSourceFile()) || callsConstraint(declaration);
    };
    const callsConstraint = (node: Node): boolean =>
      (ts.isCallExpression(node) && isConstraint(node.expression)) ||
      Boolean(ts.forEachChild(node, callsConstraint));
    return decoratorsOf(member).some(({ expression }) =>
      isConstraint(ts.isCallExpression(expression) ? expression.expression : expression),
    );
  }

  #definesConstraints(file: SourceFile): boolean {
    const { packages } = this.#sources;
    if (packages.isOwn(file)) return file.fileName.includes('/validation/constraints/');
    return packages.of(file.fileName)?.name === 'class-validator';
  }

  find(node: Node, name: RegExp): Decoration | undefined {
    return this.on(node).find((each) => name.test(each.name ?? ''));
  }

  hasAttribute({ args }: Decoration, name: string): boolean {
    return args.some((each) => this.#sources.checker.getTypeAtLocation(each).getProperty(name));
  }

  /** The texts of the main attribute, which is given by itself or under one of `names`. */
  textsOf({ args: [first] }: Decoration, ...names: string[]): string[] | typeof UNKNOWN {
    if (!first) return [];
    if (!ts.isObjectLiteralExpression(first)) return this.texts(first);
    const properties = first.properties.filter(ts.isPropertyAssignment);
    if (properties.length < first.properties.length) return UNKNOWN;
    const property = properties.find(({ name }) => names.includes(name.getText().replace(/['"]/g, '')));
    return property ? this.texts(property.initializer) : [];
  }

  /** A constant text, or a list of them, without a `${placeholder}`. */
  texts(expression: Expression): string[] | typeof UNKNOWN {
    const elements = ts.isArrayLiteralExpression(expression) ? expression.elements : [expression];
    const types = elements.map((each) => this.#sources.checker.getTypeAtLocation(each));
    if (!types.every((type) => type.isStringLiteral())) return UNKNOWN;
    return types.some(({ value }) => value.includes('${')) ? UNKNOWN : types.map(({ value }) => value);
  }
}

/** An error of the step's own, in the form of the compiler's. */
export function mistakeAt(node: Node, code: string, message: string): Diagnostic {
  const { name = node } = node as { name?: Node };
  return {
    category: ts.DiagnosticCategory.Error,
    code: 0,
    file: node.getSourceFile(),
    start: name.getStart(),
    length: name.getWidth(),
    messageText: `${code}: ${message}`,
  };
}
