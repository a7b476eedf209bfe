import type {
  CallExpression,
  ClassLikeDeclaration,
  Declaration,
  Expression,
  NewExpression,
} from 'typescript';
import type { Node, TryStatement } from 'typescript';
import type { AnswerKind } from '../../../core/lang/declaredBehaviour.js';
import { hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { truthOf } from './conditions.js';
import { ControlFlow, union } from './controlFlow.js';
import { type Errors, keyOf } from './Errors.js';
import type { Evaluator } from './Evaluator.js';
import { type Hierarchy, nameOf } from './Hierarchy.js';
import { constructorOf } from './Members.js';
import type { Summaries } from './Summaries.js';
import { argumentsOf, type Callable, constant, enter, type Frame, type Lazy } from './values.js';
import { type Thrown, UNKNOWN, type Value } from './values.js';

/** What running some code may do, apart from giving a value. */
export type Effect =
  /** `rejects` means that it lies in a promise, so that only an `await` brings it to a `catch`. */
  | { readonly kind: 'error'; readonly error: Thrown; readonly rejects: boolean }
  /** The error that the method was given is thrown on. */
  | { readonly kind: 'rethrow' }
  | {
      readonly kind: 'send';
      readonly form: AnswerKind;
      readonly status: readonly Value[];
      readonly isCertain: boolean;
    };

/** A library's functions that keep a callback for later. What it throws then does not reach their caller. */
const DEFERRING =
  /^(set(Timeout|Interval|Immediate)|nextTick|queueMicrotask|on(ce|[A-Z]\w*)?|off|\w+Listener|subscribe|push|set|add|bind)$/;

/** Follows the calls that a function makes, and collects the errors that come back out of it. */
export class Tracer {
  /** The rejections of each promise that is held in a variable. They count where that is used. */
  readonly #held = new Map<string, { declaration: Node; effects: readonly Effect[] }>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly errors: Errors,
    private readonly hierarchy: Hierarchy,
    private readonly summaries: Summaries<Effect>,
  ) {}

  ofCall(callee: Callable, args: Frame['args'], holdsError = false): readonly Effect[] {
    const { node } = callee;
    const frame = enter(callee, args, holdsError);
    return this.summaries.of(frame, () => {
      const effects: Effect[] = this.errors.tagged(node).map(raised);
      for (const { initializer } of node.parameters)
        if (initializer) effects.push(...this.of(initializer, frame));
      this.#flowInto(effects).runFunction(node, frame, null);
      const isAsync = hasModifier(node, ts.ModifierFlags.Async);
      return distinct(isAsync ? effects.map(settling(true)) : effects);
    });
  }

  /** Of an expression, or of a statement that has no others in it. */
  of(node: Node, frame: Frame): readonly Effect[] {
    if (ts.isIdentifier(node)) {
      const held = this.#held.get(node.text);
      return held && this.evaluator.variables.declarationOf(node) === held.declaration ? held.effects : [];
    }
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node)) return [];
    if (ts.isCallExpression(node)) return this.#ofCallExpression(node, frame);
    if (ts.isConditionalExpression(node) && frame.holdsError) {
      const truth = truthOf(node.condition, frame, this.evaluator);
      if (truth !== undefined) return this.of(truth ? node.whenTrue : node.whenFalse, frame);
    }
    const effects: Effect[] = [];
    ts.forEachChild(node, (child) => void effects.push(...this.of(child, frame)));
    if (ts.isNewExpression(node)) effects.push(...this.#ofNew(node, frame));
    if (ts.isPropertyAccessExpression(node) && this.hierarchy.accessorNames.has(node.name.text))
      effects.push(
        ...this.evaluator.calls.accessorsOf(node, frame).flatMap((each) => this.ofCall(each, undefined)),
      );
    if (effects.length === 0) return effects;

    const isAwaited =
      ts.isAwaitExpression(node) || (ts.isForOfStatement(node.parent) && node.parent.awaitModifier);
    if (isAwaited) return effects.map(settling(false));
    const isDropped =
      ts.isVoidExpression(node) || (ts.isExpressionStatement(node) && !keepsValue(node.expression));
    const isHeld = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name);
    if (isHeld && effects.some(isRejection))
      this.#held.set(nameOf(node)!, { declaration: node, effects: effects.filter(isRejection) });
    return isDropped || isHeld ? effects.filter((each) => !isRejection(each)) : effects;
  }

  #flowInto(effects: Effect[]): ControlFlow<null> {
    const add = (node: Node, frame: Frame): void => {
      const isCertain =
        node.parent === frame.node ||
        node.parent.parent === frame.node ||
        (ts.isReturnStatement(node.parent) && node.parent.parent.parent === frame.node);
      for (const each of this.of(node, frame))
        effects.push(each.kind === 'send' && !isCertain ? { ...each, isCertain } : each);
    };
    const flow: ControlFlow<null> = new ControlFlow<null>(this.evaluator, {
      step: (node, frame, states) => (add(node, frame), states),
      returns: (node, frame) => node && add(node, frame),
      throws: (node, frame) => (add(node, frame), effects.push(...this.#thrown(node, frame))),
      attempt: (node, frame) => this.#attempt(node, frame, flow, effects),
    });
    return flow;
  }

  /** The `catch` block is followed once for each error that reaches it, and once for any other. */
  #attempt(
    { tryBlock, catchClause }: TryStatement,
    frame: Frame,
    flow: ControlFlow<null>,
    effects: Effect[],
  ): readonly null[] {
    const start = effects.length;
    let states = flow.run(tryBlock, frame, [null]);
    if (!catchClause) return states;
    const inside = effects.splice(start);
    const isCaught = (each: Effect): boolean => each.kind === 'error' && !each.rejects;
    effects.push(...inside.filter((each) => !isCaught(each)));
    const all = caughtAmong(inside.filter(isCaught));
    this.evaluator.variables.caught.set(catchClause, all.flat());
    for (const caught of all) {
      const holdsError = frame.holdsError || caught !== UNKNOWN;
      const inner = { node: catchClause, outer: frame, args: [() => caught], holdsError };
      states = union(states, flow.run(catchClause.block, inner, [null]));
    }
    return states;
  }

  #thrown(node: Expression, frame: Frame): Effect[] {
    return this.evaluator
      .valuesOf(node, frame)
      .flatMap((value): Effect[] =>
        value.kind === 'given' ? [{ kind: 'rethrow' }] : this.errors.of(value, node).map(raised),
      );
  }

  #ofCallExpression(node: CallExpression, frame: Frame): readonly Effect[] {
    const { calls, variables } = this.evaluator;
    const callee = node.expression;
    const own = [callee, ...node.arguments].flatMap((each) => this.of(each, frame));
    const args = argumentsOf(node.arguments, frame, this.evaluator);
    if (callee.kind === ts.SyntaxKind.SuperKeyword) {
      const [, ...bases] = this.hierarchy.classesOf(
        this.hierarchy.typeOf(ts.findAncestor(node, ts.isClassLike)!).symbol,
      );
      return [...own, ...this.#ofConstruction(bases, args, () => this.evaluator.valuesOf(callee, frame))];
    }
    const declaration = variables.declarationOf(callee);
    const targets = calls.targetsOf(callee, declaration, frame);
    const holdsError = targets.length > 0 && calls.passesError(node, frame);
    const called = targets.flatMap((each) => this.ofCall(each, args, holdsError));
    if (this.hierarchy.isInProject(declaration) && !targets.some((each) => each.node === declaration))
      called.push(...this.#promisedBy(declaration!, node));
    return targets.length > 0
      ? [...own, ...called]
      : [...called, ...this.#ofLibraryCall(node, declaration, own, args, frame)];
  }

  /** The `@throws` tags of an interface's method, an abstract one or an overload. */
  #promisedBy(declaration: Declaration, call: CallExpression): Effect[] {
    const isAwaited = ts.isAwaitExpression(call.parent);
    const rejects = isAwaited || /^Promise\b/.test((declaration as { type?: Node }).type?.getText() ?? '');
    return this.errors.tagged(declaration).map(raised).map(settling(rejects));
  }

  /** `own` is what the receiver and the arguments do. A callback is taken to be called before the call is over. */
  #ofLibraryCall(
    node: CallExpression,
    declaration: Declaration | undefined,
    own: readonly Effect[],
    args: readonly Lazy[],
    frame: Frame,
  ): readonly Effect[] {
    const callee = node.expression;
    const name = ts.isIdentifier(callee) ? callee.text : (nameOf(callee) ?? '');
    const owner = declaration?.parent && nameOf(declaration.parent);
    const run = (index: number, given?: readonly Value[]): Effect[] =>
      (node.arguments[index] ? this.evaluator.calls.callbacksIn(node.arguments[index], frame) : []).flatMap(
        (each) => this.ofCall(each, given && [() => given], given && given !== UNKNOWN),
      );

    if (owner === 'HttpServletResponse' && this.hierarchy.isOurs(declaration)) {
      const form = ({ sendError: 'errorPage', setStatus: 'written', sendRedirect: 'empty' } as const)[name];
      const status =
        form === 'empty'
          ? args[1]?.().filter((each) => each.kind !== 'constant' || typeof each.value === 'number')
          : form && args[0]?.();
      if (form)
        return [
          ...own,
          { kind: 'send', form, status: status?.length ? status : constant(302), isCertain: true },
        ];
    }
    if (owner === 'PromiseConstructor' && name === 'reject' && node.arguments[0])
      return [...own, ...this.#thrown(node.arguments[0], frame).map(settling(true))];
    if (name === 'setErrorResult' && node.arguments[0])
      return [...own, ...this.#thrown(node.arguments[0], frame)];
    if (owner === 'Promise' || owner === 'PromiseLike') {
      const handler = name === 'catch' ? 0 : name === 'then' && args.length > 1 ? 1 : -1;
      const later = handler === 0 ? [] : run(0);
      if (handler >= 0)
        later.push(...caughtAmong(own.filter(isRejection)).flatMap((caught) => run(handler, caught)));
      return [...own.filter((each) => handler < 0 || !isRejection(each)), ...later.map(settling(true))];
    }
    if ((name === 'call' || name === 'apply') && ts.isPropertyAccessExpression(callee)) {
      const targets = this.evaluator.calls.callbacksIn(callee.expression, frame);
      return [
        ...own,
        ...targets.flatMap((each) => this.ofCall(each, name === 'call' ? args.slice(1) : undefined)),
      ];
    }
    if (name === 'allSettled') return own.filter((each) => !isRejection(each));
    if (DEFERRING.test(name)) return own;
    return [
      ...own,
      ...args
        .flatMap((_, index) => run(index))
        .map((each) => (each.kind === 'send' ? { ...each, isCertain: false } : each)),
    ];
  }

  #ofNew(node: NewExpression, frame: Frame): readonly Effect[] {
    const [executor] = node.arguments ?? [];
    if (node.expression.getText() === 'Promise' && executor)
      return this.#ofExecutor(executor, frame).map(settling(true));
    if (!this.hierarchy.isInProject(this.evaluator.variables.declarationOf(node.expression))) return [];
    return this.evaluator
      .valuesOf(node, frame)
      .flatMap((made) =>
        made.kind === 'instance'
          ? this.#ofConstruction(this.hierarchy.classesOf(made.type.getSymbol()), made.args, () => [made])
          : [],
      );
  }

  /** Its `reject` counts wherever it is called, in a timer or a listener too. */
  #ofExecutor(node: Expression, outer: Frame): Effect[] {
    return this.evaluator.calls.callbacksIn(node, outer).flatMap((executor) => {
      const effects = [...this.ofCall(executor, undefined)];
      const frame = enter(executor, undefined, false);
      const visit = (each: Node): void => {
        const isReject =
          ts.isCallExpression(each) &&
          ts.isIdentifier(each.expression) &&
          this.evaluator.variables.declarationOf(each.expression) === executor.node.parameters[1];
        if (isReject && each.arguments[0]) effects.push(...this.#thrown(each.arguments[0], frame));
        ts.forEachChild(each, visit);
      };
      if (executor.node.parameters[1]) visit(executor.node);
      return effects;
    });
  }

  #ofConstruction(
    [type, ...bases]: readonly ClassLikeDeclaration[],
    args: Frame['args'],
    self: Lazy,
  ): readonly Effect[] {
    if (!type) return [];
    const frame = { node: type, self };
    const fields = type.members
      .filter(ts.isPropertyDeclaration)
      .filter((each) => !hasModifier(each, ts.ModifierFlags.Static));
    const node = constructorOf(type);
    return [
      ...this.summaries.of(frame, () =>
        fields.flatMap(({ initializer }) => (initializer ? this.of(initializer, frame) : [])),
      ),
      ...(node
        ? this.ofCall({ kind: 'function', node, self }, args)
        : this.#ofConstruction(bases, args, self)),
    ];
  }
}

function raised(error: Thrown): Effect {
  return { kind: 'error', error, rejects: false };
}

function settling(rejects: boolean): (effect: Effect) => Effect {
  return (effect) =>
    effect.kind === 'error' && effect.rejects !== rejects ? { ...effect, rejects } : effect;
}

function isRejection(effect: Effect): boolean {
  return effect.kind === 'error' && effect.rejects;
}

/** Whether a statement stores a promise, which something else may wait for. */
function keepsValue(node: Expression): boolean {
  return ts.isBinaryExpression(node) || (ts.isCallExpression(node) && nameOf(node.expression) === 'push');
}

function caughtAmong(effects: readonly Effect[]): (readonly Value[])[] {
  return [...distinct(effects).flatMap((each) => (each.kind === 'error' ? [[each.error]] : [])), UNKNOWN];
}

/** Of equal errors, the first stays. */
function distinct(effects: readonly Effect[]): readonly Effect[] {
  if (effects.length < 2) return effects;
  const byKey = new Map<unknown, Effect>();
  for (const each of effects) {
    const key = each.kind === 'error' ? `${each.rejects} ${keyOf(each.error)}` : each;
    if (!byKey.has(key)) byKey.set(key, each);
  }
  return [...byKey.values()];
}
