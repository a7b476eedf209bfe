import type {
  BindingElement,
  Declaration,
  Expression,
  Identifier,
  Node,
  ParameterDeclaration,
} from 'typescript';
import type { VariableDeclaration } from 'typescript';
import { memoize } from '../../../core/lang/lazily.js';
import { parametersOf } from '../describe/ClassDescriber.js';
import type { Sources } from '../program/Sources.js';
import { classSymbolOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { hasCode } from './Hierarchy.js';
import { constant, type Evaluation, type Frame, UNKNOWN, type Value } from './values.js';

/** Finds what a name stands for. A variable may hold anything that is ever assigned to it. */
export class Variables {
  /** All that each `catch` block has taken, for a variable that keeps it beyond the block. */
  readonly caught = new Map<Node, readonly Value[]>();
  readonly #evaluation: Evaluation;
  readonly #sources: Sources;

  constructor(evaluation: Evaluation, sources: Sources) {
    this.#evaluation = evaluation;
    this.#sources = sources;
  }

  /** Of a name, or of a member of a module or a namespace. Of a function's overloads, the one that has the code. */
  declarationOf(node: Node): Declaration | undefined {
    return this.#declarationOf(node) ?? undefined;
  }

  readonly #declarationOf = memoize((node: Node): Declaration | null => {
    const { checker } = this.#sources;
    const written = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    const symbol = written && this.#sources.resolve(written);
    return (
      symbol?.declarations?.find(hasCode) ?? symbol?.valueDeclaration ?? symbol?.declarations?.[0] ?? null
    );
  });

  valuesOf(node: Expression, frame: Frame): readonly Value[] {
    if (ts.isIdentifier(node) && node.text === 'undefined') return constant(undefined);
    const declaration = this.declarationOf(node);
    if (!declaration) return UNKNOWN;
    if (ts.isFunctionDeclaration(declaration) && declaration.body) {
      const isNested = ts.findAncestor(declaration.parent, ts.isFunctionLike);
      return [{ kind: 'function', node: declaration, outer: isNested && frame }];
    }
    if (this.#sources.files.has(declaration.getSourceFile()) && !ts.isClassLike(declaration))
      return this.#held(declaration, frame);
    const { checker } = this.#sources;
    const symbol = ts.isClassLike(declaration)
      ? classSymbolOf(declaration, checker)
      : checker.getTypeAtLocation(node).getConstructSignatures()[0]?.getReturnType().getSymbol();
    return symbol ? [{ kind: 'class', symbol }] : UNKNOWN;
  }

  #held(declaration: Node, frame: Frame): readonly Value[] {
    if (ts.isParameter(declaration)) return this.#argument(declaration, frame);
    if (ts.isBindingElement(declaration)) return this.#destructured(declaration, frame);
    if (ts.isExportAssignment(declaration))
      return this.#evaluation.valuesOf(declaration.expression, { node: declaration });
    if (!ts.isVariableDeclaration(declaration)) return UNKNOWN;
    if (ts.isCatchClause(declaration.parent))
      return (
        frameOf(declaration.parent, frame)?.args?.[0]?.() ?? this.caught.get(declaration.parent) ?? UNKNOWN
      );
    const isLocal = ts.findAncestor(declaration, ts.isFunctionLike);
    return isLocal ? this.#variable(declaration, frame) : this.#ofModule(declaration);
  }

  readonly #ofModule = memoize((node: VariableDeclaration) => this.#variable(node, { node }));

  #argument(parameter: ParameterDeclaration, from: Frame): readonly Value[] {
    const frame = frameOf(parameter.parent, from);
    if (frame) frame.isConsulted = true;
    if (!frame?.args || parameter.dotDotDotToken) return UNKNOWN;
    const index = parametersOf(parameter.parent).indexOf(parameter);
    const given = index < frame.args.length ? (frame.args[index]?.() ?? UNKNOWN) : constant(undefined);
    return this.#withDefault(given, parameter.initializer, frame);
  }

  #destructured(element: BindingElement, frame: Frame): readonly Value[] {
    const key = element.propertyName ?? element.name;
    if (!ts.isObjectBindingPattern(element.parent) || !ts.isIdentifier(key) || element.dotDotDotToken)
      return UNKNOWN;
    const members = this.#held(element.parent.parent, frame).flatMap((each) =>
      this.#evaluation.memberOf(each, key.text),
    );
    return this.#withDefault(members, element.initializer, frame);
  }

  #withDefault(values: readonly Value[], fallback: Expression | undefined, frame: Frame): readonly Value[] {
    return values.flatMap((each) =>
      fallback && each.kind === 'constant' && each.value === undefined
        ? this.#evaluation.valuesOf(fallback, frame)
        : [each],
    );
  }

  #variable(declaration: VariableDeclaration, frame: Frame): readonly Value[] {
    const valuesOf = (node: Expression): readonly Value[] => this.#evaluation.valuesOf(node, frame);
    const loop = declaration.parent.parent;
    if (ts.isForOfStatement(loop))
      return valuesOf(loop.expression).flatMap((each) =>
        each.kind === 'list' ? each.elements.flatMap((element) => element()) : UNKNOWN,
      );
    let values = declaration.initializer ? valuesOf(declaration.initializer) : [];
    const isConst = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    if (isConst && !values.some(({ kind }) => kind === 'answer' || kind === 'instance' || kind === 'object'))
      return values;
    if (!declaration.initializer && frame.holdsError) values = constant(undefined);

    for (const { parent } of this.#usesOf(declaration)) {
      const { parent: outer } = parent;
      if (isAssignment(parent)) values = [...values, ...valuesOf(parent.right)];
      else if (ts.isPostfixUnaryExpression(parent) || isChange(parent)) return UNKNOWN;
      if (!ts.isPropertyAccessExpression(parent)) continue;
      const name = parent.name.text;
      if (isAssignment(outer) && outer.left === parent) {
        if (values.some(({ kind }) => kind === 'object')) return UNKNOWN;
        values = values.map((each) =>
          each.kind === 'instance'
            ? { ...each, assigned: new Map(each.assigned).set(name, () => valuesOf(outer.right)) }
            : each,
        );
      } else if (name === 'setStatus' && ts.isCallExpression(outer) && outer.arguments[0]) {
        const status = valuesOf(outer.arguments[0]);
        const changed = values.map((each) => (each.kind === 'answer' ? { ...each, status } : each));
        values = outer.parent.parent === loop.parent ? changed : [...values, ...changed];
      } else if (name === 'setViewName') {
        values = values.map((each) => (each.kind === 'answer' ? { ...each, form: 'view' } : each));
      }
    }
    return values.length > 0 ? values : UNKNOWN;
  }

  /** Where a variable is changed, or a member of it is named. */
  readonly #usesOf = memoize((declaration: VariableDeclaration): Identifier[] => {
    const uses: Identifier[] = [];
    const name = declaration.name.getText();
    const visit = (node: Node): void => {
      if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
      const { left, operand, expression } = node.parent as { left?: Node; operand?: Node; expression?: Node };
      if (
        node.text === name &&
        (left ?? operand ?? expression) === node &&
        this.declarationOf(node) === declaration
      )
        uses.push(node);
    };
    visit(ts.findAncestor(declaration, ts.isFunctionLike) ?? declaration.getSourceFile());
    return uses;
  });
}

/** The call that a function's parameters belong to. */
function frameOf(node: Node, from: Frame | undefined): Frame | undefined {
  return !from || from.node === node ? from : frameOf(node, from.outer);
}

function isAssignment(node: Node): node is Node & { left: Expression; right: Expression } {
  return ts.isBinaryExpression(node) && /^(\?\?|\|\|)?=$/.test(node.operatorToken.getText());
}

/** Such as `x += 1` and `++x`. */
function isChange(node: Node): boolean {
  if (ts.isPrefixUnaryExpression(node)) return /^(\+\+|--)/.test(node.getText());
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : 0;
  return kind >= ts.SyntaxKind.FirstCompoundAssignment && kind <= ts.SyntaxKind.LastCompoundAssignment;
}
