import type {
  BinaryExpression,
  CallExpression,
  Expression,
  NewExpression,
  Node,
  Symbol,
  Type,
} from 'typescript';
import type { TypeChecker } from 'typescript';
import { memoize } from '../../../core/lang/lazily.js';
import type { Sources } from '../program/Sources.js';
import { classSymbolOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import type { Budget } from './Budget.js';
import { Calls, isMember } from './Calls.js';
import { agreed, asValues, equalityOf, type Truth, truthOf, truthOfValue } from './conditions.js';
import { ControlFlow } from './controlFlow.js';
import { type Hierarchy, nameOf } from './Hierarchy.js';
import { fetchResponse, libraryResultOf } from './libraryResults.js';
import { Members } from './Members.js';
import { answer, ANSWER_CLASSES, constructed, returned } from './ourAnswers.js';
import { argumentsOf, type Callable, constant, enter, type Evaluation, type Frame } from './values.js';
import { type Lazy, UNKNOWN, type Value } from './values.js';
import { Variables } from './Variables.js';

/** Past these, the type of an expression is all that is known of it. */
const MAX_DEPTH = 40;
const MAX_VALUES = 64;
const MAX_STEPS = 500;

/** Works out the values that an expression may have, as far as errors and statuses need them. It runs no code. */
export class Evaluator implements Evaluation {
  readonly variables: Variables;
  readonly calls: Calls;
  readonly #members: Members;
  readonly #hierarchy: Hierarchy;
  readonly #checker: TypeChecker;
  readonly #open: [Node, Frame][] = [];
  readonly #budget: Budget;
  #steps = 0;

  constructor(sources: Sources, hierarchy: Hierarchy, budget: Budget) {
    this.#budget = budget;
    this.#hierarchy = hierarchy;
    this.#checker = sources.checker;
    this.variables = new Variables(this, sources);
    this.#members = new Members(this, hierarchy, sources.checker);
    this.calls = new Calls(this, hierarchy, this.#members, this.variables, sources.checker);
  }

  valuesOf(node: Expression, frame: Frame): readonly Value[] {
    if (this.#open.length === 0) this.#steps = 0;
    // A value that is defined by itself adds nothing to itself.
    const visits = this.#open.filter(([each]) => each === node);
    if (visits.length > 1 || visits[0]?.[1] === frame) return [];
    if (this.#open.length > MAX_DEPTH || ++this.#steps > MAX_STEPS || !this.#budget.spend())
      return this.byType(node);
    this.#open.push([node, frame]);
    const values = this.#evaluate(node, frame);
    this.#open.pop();
    const known = values.filter(({ kind }) => kind !== 'unknown');
    const all = known.length === values.length ? values : [...known, ...this.byType(node)];
    if (all.length < 2) return all;
    const distinct = new Map(all.map((each) => [each.kind === 'constant' ? each.value : each, each]));
    return distinct.size > MAX_VALUES ? this.byType(node) : [...distinct.values()];
  }

  memberOf(value: Value, name: string): readonly Value[] {
    return this.#members.of(value, name);
  }

  resultsOf(callee: Callable, args: readonly Lazy[] | undefined, holdsError = false): readonly Value[] {
    if (callee.node.asteriskToken) return UNKNOWN;
    const results: Value[] = [];
    new ControlFlow<null>(this, {
      step: (_node, _frame, states) => states,
      returns: (node, frame) =>
        results.push(...(node ? this.valuesOf(node, frame) : this.#implicitResultOf(callee))),
    }).runFunction(callee.node, enter(callee, args, holdsError), null);
    return results;
  }

  /** The compiler knows better whether the end can be reached, as after a `switch` that has every case. */
  #implicitResultOf({ node }: Callable): readonly Value[] {
    return this.mayReturnNothing(node) ? constant(undefined) : [];
  }

  mayReturnNothing(node: Callable['node']): boolean {
    const { Undefined, Void, Any, Unknown } = ts.TypeFlags;
    return this.resultTypesOf(node).some(({ flags }) => flags & (Undefined | Void | Any | Unknown));
  }

  resultTypesOf(node: Callable['node']): readonly Type[] {
    return this.#optionsOf(this.#checker.getSignatureFromDeclaration(node)!.getReturnType());
  }

  readonly byType = memoize((node: Node): readonly Value[] =>
    this.#optionsOf(this.#checker.getTypeAtLocation(node)).flatMap((type) => {
      if (type.isStringLiteral() || type.isNumberLiteral()) return constant(type.value);
      if (type.flags & ts.TypeFlags.Null) return constant(null);
      if (type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void)) return constant(undefined);
      if (type.flags & ts.TypeFlags.Never) return [];
      if (!(type.flags & ts.TypeFlags.Object)) return UNKNOWN;
      const code = type.getSymbol()?.valueDeclaration;
      if (code && ts.isFunctionDeclaration(code) && code.body && this.#hierarchy.isInProject(code))
        return [{ kind: 'function', node: code }];
      const form = this.formOf(type);
      return form && !type.getProperty('stack') ? answer(form, UNKNOWN) : [{ kind: 'instance', type, node }];
    }),
  );

  /** What a client gets for a returned value of this type, if the value has a say in the status. */
  formOf(type: Type): (typeof ANSWER_CLASSES)[string] | undefined {
    const lineage =
      type.getSymbol() && type.symbol.flags & ts.SymbolFlags.Type
        ? this.#hierarchy.lineageOf(type.symbol)
        : [];
    const isOne = ({ name, declarations }: Symbol): boolean =>
      Object.hasOwn(ANSWER_CLASSES, name) && !this.#hierarchy.isInProject(declarations?.[0]);
    return ANSWER_CLASSES[lineage.find(isOne)?.name ?? ''];
  }

  /** A promise stands for its value. */
  #optionsOf(written: Type): readonly Type[] {
    const awaited = this.#checker.getAwaitedType(written) ?? written;
    const type =
      (awaited.flags & ts.TypeFlags.Instantiable && this.#checker.getBaseConstraintOfType(awaited)) ||
      awaited;
    return type.isUnion() ? type.types : [type];
  }

  #evaluate(node: Expression, frame: Frame): readonly Value[] {
    const { SyntaxKind } = ts;
    if (isTransparent(node)) return this.valuesOf(node.expression, frame);
    if (ts.isStringLiteralLike(node)) return constant(node.text);
    if (ts.isNumericLiteral(node)) return constant(Number(node.text));
    if (node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword)
      return constant(node.kind === SyntaxKind.TrueKeyword);
    if (node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword) return selfOf(frame);
    if (ts.isTemplateExpression(node)) return [{ kind: 'text', start: node.head.text }];
    if (ts.isIdentifier(node)) return this.variables.valuesOf(node, frame);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node))
      return [{ kind: 'function', node, outer: frame }];
    if (ts.isClassExpression(node)) return [{ kind: 'class', symbol: classSymbolOf(node, this.#checker) }];
    if (ts.isObjectLiteralExpression(node)) return [{ kind: 'object', node, frame }];
    if (
      ts.isArrayLiteralExpression(node) &&
      node.elements.length > 0 &&
      !node.elements.some(ts.isSpreadElement)
    )
      return frame.holdsError
        ? [{ kind: 'list', elements: argumentsOf(node.elements, frame, this) }]
        : UNKNOWN;
    if (ts.isPropertyAccessExpression(node)) {
      const declaration = this.variables.declarationOf(node);
      if (declaration && !isMember(declaration)) return this.variables.valuesOf(node, frame);
      return this.valuesOf(node.expression, frame).flatMap((each) => this.memberOf(each, node.name.text));
    }
    if (ts.isElementAccessExpression(node))
      return this.#entries(node.expression, node.argumentExpression, frame);
    if (ts.isConditionalExpression(node)) {
      const truth = frame.holdsError ? truthOf(node.condition, frame, this) : undefined;
      return [
        ...(truth === false ? [] : this.valuesOf(node.whenTrue, frame)),
        ...(truth === true ? [] : this.valuesOf(node.whenFalse, frame)),
      ];
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
      return asValues(not(truthOf(node.operand, frame, this)));
    if (ts.isBinaryExpression(node)) return this.#binary(node, frame);
    if (ts.isNewExpression(node)) return this.#created(node, frame);
    return ts.isCallExpression(node) ? this.#called(node, frame) : UNKNOWN;
  }

  /** A look-up in a table gives any of its entries, unless the key is known. */
  #entries(table: Expression, key: Expression, frame: Frame): readonly Value[] {
    const keys = this.valuesOf(key, frame);
    return this.valuesOf(table, frame).flatMap((value) => {
      if (value.kind !== 'object' || value.node.properties.length === 0) return UNKNOWN;
      const names = keys.every((each) => each.kind === 'constant')
        ? keys.map((each) => String(each.value))
        : undefined;
      if (names) return names.flatMap((name) => this.memberOf(value, name));
      return [
        ...value.node.properties.flatMap((each) =>
          this.#members.ofDeclaration(each, () => [value], value.frame),
        ),
        ...constant(undefined),
      ];
    });
  }

  #binary({ left, operatorToken, right }: BinaryExpression, frame: Frame): readonly Value[] {
    const operator = operatorToken.getText();
    if (/^[!=]==?$/.test(operator)) {
      const isEqual = equalityOf(left, right, frame, this);
      return asValues(operator.startsWith('!') ? not(isEqual) : isEqual);
    }
    if (operator === '=' || operator === ',') return this.valuesOf(right, frame);
    if (!['instanceof', '+', '&&', '||', '??'].includes(operator)) return UNKNOWN;
    const values = this.valuesOf(left, frame);
    if (operator === 'instanceof') {
      const classes = this.valuesOf(right, frame);
      return asValues(
        agreed(values.flatMap((value) => classes.map((each) => this.#isInstance(value, each, right)))),
      );
    }
    if (operator === '+')
      return values.flatMap((each) =>
        each.kind === 'constant' && typeof each.value === 'string'
          ? [{ kind: 'text', start: each.value }]
          : each.kind === 'text'
            ? [each]
            : UNKNOWN,
      );

    const stops = (value: Value): Truth => {
      if (operator === '??' && value.kind === 'constant') return value.value != null;
      return operator === '&&' ? not(truthOfValue(value)) : truthOfValue(value);
    };
    const kept = values.filter((each) => stops(each) !== false);
    if (values.length > 0 && values.every(stops)) return values;
    // Whatever stops an `&&` is false, so `unknown && false` is.
    return [
      ...(operator === '&&' && kept.length > 0 ? constant(false) : kept),
      ...this.valuesOf(right, frame),
    ];
  }

  #isInstance(value: Value, type: Value, node: Node): Truth {
    if (type.kind !== 'class') return undefined;
    const extendsIt = (symbol: Symbol | undefined): boolean =>
      symbol !== undefined && this.#hierarchy.lineageOf(symbol).includes(type.symbol);
    if (value.kind === 'constant') return false;
    if (value.kind === 'thrown') return extendsIt(value.symbol);
    if (value.kind === 'instance')
      return extendsIt(value.type.getSymbol()) || (value.isExact ? false : undefined);
    if (value.kind !== 'given') return undefined;
    if (type.symbol.name === 'Error') return truthOfValue(value);
    value.tested.set(type.symbol, node);
    return extendsIt(value.assumed);
  }

  #created(node: NewExpression, frame: Frame): readonly Value[] {
    const args = argumentsOf(node.arguments, frame, this);
    const isStatus = (index: number): boolean =>
      this.#optionsOf(this.#checker.getTypeAtLocation(node.arguments![index]!)).some(
        (type) => type.flags & ts.TypeFlags.NumberLike || type.getSymbol()?.name === 'HttpStatus',
      );
    return this.valuesOf(node.expression, frame).flatMap((made) => {
      if (made.kind !== 'class') return UNKNOWN;
      const { symbol } = made;
      const isOurs = this.#hierarchy.isOurs(symbol.valueDeclaration);
      const type = this.#checker.getDeclaredTypeOfSymbol(symbol);
      if (!(type.flags & ts.TypeFlags.Object)) return UNKNOWN;
      if (symbol.name === 'RedirectView' && isOurs) return answer('empty', constant(302));
      if (this.formOf(type) === 'written') return fetchResponse(args, this);
      const isData = this.formOf(type) && !type.getProperty('stack');
      return (
        (isOurs && constructed(symbol.name, args, isStatus)) ||
        (isData ? UNKNOWN : [{ kind: 'instance', type, isExact: true, args, node }])
      );
    });
  }

  #called(node: CallExpression, frame: Frame): readonly Value[] {
    const callee = node.expression;
    const declaration = this.variables.declarationOf(callee);
    const args = argumentsOf(node.arguments, frame, this);
    const targets = this.calls.targetsOf(callee, declaration, frame);
    if (targets.length > 0) {
      const holdsError = this.calls.passesError(node, frame);
      return targets.flatMap((each) => this.resultsOf(each, args, holdsError));
    }
    if (!ts.isPropertyAccessExpression(callee) || !this.#hierarchy.isOurs(declaration))
      return libraryResultOf(node, args, frame, this);
    const owner = ts.findAncestor(declaration!.parent, (each) => nameOf(each) !== undefined);
    const receiver: Lazy = () => this.valuesOf(callee.expression, frame);
    // All that matters of a body is whether it is a problem, which its type tells without following any call.
    const takesBody = /^(ok|body)$/.test(callee.name.text) && !frame.holdsError;
    const given = takesBody ? node.arguments.map((each) => () => this.byType(each)) : args;
    return returned((owner && nameOf(owner)) ?? '', callee.name.text, receiver, given) ?? UNKNOWN;
  }
}

/** An expression that has the value of the one inside it. */
function isTransparent(node: Node): node is Node & { expression: Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

function selfOf(frame: Frame | undefined): readonly Value[] {
  if (!frame) return UNKNOWN;
  frame.isConsulted = true;
  return frame.self?.() ?? selfOf(frame.outer);
}

function not(truth: Truth): Truth {
  return truth === undefined ? truth : !truth;
}
