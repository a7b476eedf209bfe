import type { ClassLikeDeclaration, ConstructorDeclaration, Expression, Node, TypeChecker } from 'typescript';
import { HttpStatus } from '../../../core/http/HttpStatus.js';
import { hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { hasCode, type Hierarchy, nameOf } from './Hierarchy.js';
import { argumentsOf, constant, type Evaluation, type Frame, type Instance, type Lazy } from './values.js';
import { UNKNOWN, type Value } from './values.js';

/** The constructors of ours that take a status first, and a cause third. */
const TAKE_A_STATUS = ['ResponseStatusException', 'ErrorResponseException'];

/** One of the constructors that run for a new instance. */
interface Construction {
  readonly type: ClassLikeDeclaration;
  readonly frame: Frame;
}

/** Finds what a member of a value holds: by its declaration, and by what the constructors pass up and assign. */
export class Members {
  readonly #evaluation: Evaluation;
  readonly #hierarchy: Hierarchy;
  readonly #checker: TypeChecker;

  constructor(evaluation: Evaluation, hierarchy: Hierarchy, checker: TypeChecker) {
    this.#evaluation = evaluation;
    this.#hierarchy = hierarchy;
    this.#checker = checker;
  }

  of(value: Value, name: string): readonly Value[] {
    switch (value.kind) {
      case 'instance':
        return value.assigned?.get(name)?.() ?? this.#ofInstance(value, name);
      case 'object': {
        const { properties } = value.node;
        const found = properties.findLast((each) => nameOf(each) === name);
        if (found) return this.ofDeclaration(found, () => [value], value.frame);
        return properties.some(ts.isSpreadAssignment) ? UNKNOWN : constant(undefined);
      }
      case 'class': {
        const { symbol } = value;
        const status: unknown =
          this.#hierarchy.isOurs(symbol.valueDeclaration) &&
          symbol.name === 'HttpStatus' &&
          Reflect.get(HttpStatus, name);
        if (status instanceof HttpStatus) return constant(status.value());
        const declaration = this.#checker
          .getTypeOfSymbol(symbol)
          .getProperty(name)
          ?.declarations?.find(hasCode);
        return this.#hierarchy.isInProject(declaration)
          ? this.ofDeclaration(declaration!, () => [value])
          : UNKNOWN;
      }
      case 'thrown':
        if (name === 'cause' && value.cause) return [value.cause];
        if (name in value.members) return constant(value.members[name]);
        return value.symbol &&
          name === 'code' &&
          !this.#checker.getDeclaredTypeOfSymbol(value.symbol).getProperty(name)
          ? constant(undefined)
          : UNKNOWN;
      case 'given':
        if (name === 'cause') return [value.cause ?? value];
        return value.cause ? [{ kind: 'member', name }] : UNKNOWN;
      case 'answer':
        return (name === 'status' && value.status) || UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  /** What a method, a getter or a property with an initial value is. */
  ofDeclaration(node: Node, self: Lazy, outer?: Frame): readonly Value[] {
    if (ts.isMethodDeclaration(node)) return [{ kind: 'function', node, self, outer }];
    if (ts.isGetAccessor(node))
      return this.#evaluation.resultsOf({ kind: 'function', node, self, outer }, []);
    const value = ts.isShorthandPropertyAssignment(node)
      ? node.name
      : (node as { initializer?: Expression }).initializer;
    return value ? this.#evaluation.valuesOf(value, outer ?? { node, self }) : UNKNOWN;
  }

  #ofInstance(instance: Instance, name: string): readonly Value[] {
    const self: Lazy = () => [instance];
    const declared = this.#hierarchy.findMember(instance.type.getSymbol(), name);
    if (declared && !ts.isPropertyDeclaration(declared)) return this.ofDeclaration(declared, self);

    const { constructions, passedOn } = this.#construct(instance);
    for (const { type, frame } of constructions) {
      const own = frame.node !== type ? (frame.node as ConstructorDeclaration) : undefined;
      const parameter = own?.parameters.find(
        (each) => nameOf(each) === name && ts.isParameterPropertyDeclaration(each, own),
      );
      const assigned = assignmentsTo(name, own?.body).flatMap((each) =>
        this.#evaluation.valuesOf(each, frame),
      );
      const initial = declared?.parent === type ? this.ofDeclaration(declared, self) : [];
      const given = parameter ? this.#evaluation.valuesOf(parameter.name as Expression, frame) : [];
      const found = assigned.length > 0 ? assigned : [...given, ...initial];
      if (found.length === 0) continue;
      // A new error has had no time to change. A component has.
      const isSettled =
        (instance.args && instance.type.getProperty('stack')) ||
        hasModifier(parameter ?? declared ?? type, ts.ModifierFlags.Readonly) ||
        found.every(({ kind }) => kind === 'function' || kind === 'instance');
      return isSettled ? found : UNKNOWN;
    }
    return passedOn ? this.#ofLibraryClass(instance, name, passedOn) : UNKNOWN;
  }

  /** The project's constructors, from the subclass up, and the arguments that the first of a library gets. */
  #construct(instance: Instance): { constructions: Construction[]; passedOn: readonly Lazy[] | undefined } {
    let { args } = instance;
    const constructions = this.#hierarchy.classesOf(instance.type.getSymbol()).map((type) => {
      const own = constructorOf(type);
      const frame = { node: own ?? type, args, self: () => [instance] };
      const call = own
        ?.body!.statements.map((each) => ts.isExpressionStatement(each) && each.expression)
        .find(
          (each) => each && ts.isCallExpression(each) && each.expression.kind === ts.SyntaxKind.SuperKeyword,
        );
      if (own)
        args =
          call && ts.isCallExpression(call)
            ? argumentsOf(call.arguments, frame, this.#evaluation)
            : undefined;
      return { type, frame };
    });
    return { constructions, passedOn: args };
  }

  #ofLibraryClass({ type }: Instance, name: string, args: readonly Lazy[]): readonly Value[] {
    const base = this.#hierarchy
      .lineageOf(type.symbol)
      .find((each) => !this.#hierarchy.isInProject(each.valueDeclaration));
    const takesStatus =
      base && this.#hierarchy.isOurs(base.valueDeclaration) && TAKE_A_STATUS.includes(base.name);
    if (name === 'status' && takesStatus) return args[0]?.() ?? UNKNOWN;
    if (name !== 'cause') return UNKNOWN;
    if (takesStatus) return (args[2] ?? args[1])?.() ?? UNKNOWN;
    return args[1]?.().flatMap((options) => this.of(options, name)) ?? UNKNOWN;
  }
}

export function constructorOf({ members }: ClassLikeDeclaration): ConstructorDeclaration | undefined {
  return members.filter(ts.isConstructorDeclaration).find(hasCode);
}

/** The right side of each `this.name = …`. */
function assignmentsTo(name: string, node: Node | undefined, found: Expression[] = []): Expression[] {
  if (!node || ts.isFunctionLike(node)) return found;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    const { left } = node;
    const isOwn = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (isOwn && left.name.text === name) found.push(node.right);
  }
  ts.forEachChild(node, (child) => void assignmentsTo(name, child, found));
  return found;
}
