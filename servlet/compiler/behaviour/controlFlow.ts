import type { Expression, FunctionLikeDeclaration, Node, SwitchStatement, TryStatement } from 'typescript';
import { ts } from '../program/typescript.js';
import { equalityOf, truthOf } from './conditions.js';
import type { Evaluation, Frame } from './values.js';

/** Is shown the code that can be reached. A state is whatever it tells paths apart by. No states means no path. */
export interface Visitor<S> {
  /** An expression or a declaration that is evaluated. */
  step(node: Node, frame: Frame, states: readonly S[]): readonly S[];
  returns(node: Expression | undefined, frame: Frame, states: readonly S[]): void;
  throws?(node: Expression, frame: Frame): void;
  /** Follows the `try` and the `catch` block. By default the `catch` takes an error that is not known. */
  attempt?(node: TryStatement, frame: Frame, states: readonly S[]): readonly S[];
}

/** Walks the paths through a function. Where a known error decides a condition, it leaves out the other branch. */
export class ControlFlow<S> {
  readonly #evaluation: Evaluation;
  readonly #visitor: Visitor<S>;
  /** The states at each `break` and `continue` of the innermost loop or `switch`. */
  #jumps: S[] = [];

  constructor(evaluation: Evaluation, visitor: Visitor<S>) {
    this.#evaluation = evaluation;
    this.#visitor = visitor;
  }

  runFunction({ body }: FunctionLikeDeclaration, frame: Frame, start: S): void {
    if (!body) return;
    if (!ts.isBlock(body)) return this.#visitor.returns(body, frame, [start]);
    const states = this.run(body, frame, [start]);
    if (states.length > 0) this.#visitor.returns(undefined, frame, states);
  }

  /** The states in which a statement can complete. */
  run(node: Node | undefined, frame: Frame, states: readonly S[]): readonly S[] {
    if (!node || states.length === 0) return states;
    const visitor = this.#visitor;
    if (ts.isBlock(node)) return this.#runAll(node.statements, frame, states);
    if (ts.isLabeledStatement(node)) return this.run(node.statement, frame, states);
    if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return states;
    if (ts.isIfStatement(node)) {
      const after = visitor.step(node.expression, frame, states);
      const truth = frame.holdsError ? truthOf(node.expression, frame, this.#evaluation) : undefined;
      return union(
        truth === false ? [] : this.run(node.thenStatement, frame, after),
        truth === true ? [] : this.run(node.elseStatement, frame, after),
      );
    }
    if (ts.isSwitchStatement(node)) return this.#withJumps(() => this.#runSwitch(node, frame, states));
    if (ts.isIterationStatement(node, false)) {
      ts.forEachChild(node, (part) => void (part !== node.statement && visitor.step(part, frame, states)));
      const test = ts.isForStatement(node) ? node.condition : (node as { expression?: Node }).expression;
      const isEndless = !test || test.kind === ts.SyntaxKind.TrueKeyword;
      return this.#withJumps(() => {
        const after = this.run(node.statement, frame, states);
        return isEndless ? [] : union(states, after);
      });
    }
    if (ts.isTryStatement(node)) {
      const after = visitor.attempt?.(node, frame, states) ?? this.#runTry(node, frame, states);
      return this.run(node.finallyBlock, frame, states).length > 0 ? after : [];
    }
    if (ts.isReturnStatement(node)) visitor.returns(node.expression, frame, states);
    else if (ts.isThrowStatement(node)) visitor.throws?.(node.expression, frame);
    else if (ts.isBreakOrContinueStatement(node)) this.#jumps.push(...states);
    else return visitor.step(node, frame, states);
    return [];
  }

  #runAll(nodes: readonly Node[], frame: Frame, states: readonly S[]): readonly S[] {
    return nodes.reduce((before, each) => this.run(each, frame, before), states);
  }

  #runTry({ tryBlock, catchClause }: TryStatement, frame: Frame, states: readonly S[]): readonly S[] {
    return union(
      this.run(tryBlock, frame, states),
      catchClause ? this.run(catchClause.block, frame, states) : [],
    );
  }

  #runSwitch(
    { expression, caseBlock: { clauses } }: SwitchStatement,
    frame: Frame,
    states: readonly S[],
  ): readonly S[] {
    this.#visitor.step(expression, frame, states);
    const matches = clauses.map((clause) => {
      if (!frame.holdsError || ts.isDefaultClause(clause)) return undefined;
      return expression.kind === ts.SyntaxKind.TrueKeyword
        ? truthOf(clause.expression, frame, this.#evaluation)
        : equalityOf(expression, clause.expression, frame, this.#evaluation);
    });
    const taken = matches.indexOf(true);
    let falling: readonly S[] = [];
    clauses.forEach((clause, index) => {
      const isEntered =
        taken < 0
          ? matches[index] !== false
          : index <= taken && matches[index] !== false && !ts.isDefaultClause(clause);
      falling = this.#runAll(clause.statements, frame, union(falling, isEntered ? states : []));
    });
    return taken >= 0 || clauses.some(ts.isDefaultClause) ? falling : union(falling, states);
  }

  #withJumps(run: () => readonly S[]): readonly S[] {
    const outer = this.#jumps;
    const own: S[] = (this.#jumps = []);
    const states = run();
    this.#jumps = outer;
    return union(states, own);
  }
}

export function union<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  return a === b || b.length === 0 ? a : [...new Set([...a, ...b])];
}
