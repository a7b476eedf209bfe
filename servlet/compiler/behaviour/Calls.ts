import type { CallExpression, Declaration, Expression, NewExpression, Node } from 'typescript';
import type { PropertyAccessExpression, Type, TypeChecker } from 'typescript';
import { memoize } from '../../../core/lang/lazily.js';
import { hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { hasCode, type Hierarchy } from './Hierarchy.js';
import type { Members } from './Members.js';
import type { Callable, Evaluation, Frame, Lazy, Value } from './values.js';
import type { Variables } from './Variables.js';

/** Finds the functions of the project that a call may reach. */
export class Calls {
  readonly #candidates = memoize((_type: Type) => new Map<string, Value[]>());

  constructor(
    private readonly evaluation: Evaluation,
    private readonly hierarchy: Hierarchy,
    private readonly members: Members,
    private readonly variables: Variables,
    private readonly checker: TypeChecker,
  ) {}

  /** `declaration` is that of the callee's name. */
  targetsOf(callee: Expression, declaration: Declaration | undefined, frame: Frame): Callable[] {
    if (declaration && !this.hierarchy.isInProject(declaration)) return [];
    const values =
      ts.isPropertyAccessExpression(callee) && declaration && isMember(declaration)
        ? this.#dispatch(callee, declaration, frame)
        : this.evaluation.valuesOf(callee, frame);
    return values.filter((each) => each.kind === 'function');
  }

  /** The code behind a member that is read or written. */
  accessorsOf(node: PropertyAccessExpression, frame: Frame): Callable[] {
    const { parent } = node;
    const isWritten =
      ts.isBinaryExpression(parent) &&
      parent.left === node &&
      parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const declarations = this.checker.getSymbolAtLocation(node)?.declarations ?? [];
    const self: Lazy = () => this.#receiverOf(node.expression, frame);
    const [declared] = declarations;
    if (!declared || !this.hierarchy.isInProject(declared)) return [];
    const candidates: readonly (Node | undefined)[] =
      isWritten || !this.hierarchy.isOverridden(declared)
        ? declarations
        : this.#receivers(self(), node.name.text).map((each) =>
            each.kind === 'instance'
              ? this.hierarchy.findMember(each.type.getSymbol(), node.name.text)
              : undefined,
          );
    return candidates.flatMap((each) =>
      each && ts.isAccessor(each) && ts.isSetAccessor(each) === isWritten
        ? [{ kind: 'function', node: each, self } as const]
        : [],
    );
  }

  /** Whether a call hands on an error that is known. */
  passesError({ arguments: args }: CallExpression | NewExpression, frame: Frame): boolean {
    const isError = ({ kind }: Value): boolean => kind === 'thrown' || kind === 'given' || kind === 'member';
    const isName = (node: Node): boolean =>
      ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isAsExpression(node);
    return (
      frame.holdsError === true &&
      args?.some((each) => isName(each) && this.evaluation.valuesOf(each, frame).some(isError)) === true
    );
  }

  /** The functions among a call's arguments. */
  callbacksIn(node: Expression, frame: Frame): Callable[] {
    const isBound = ts.isCallExpression(node) && node.expression.getText().endsWith('.bind');
    const named =
      ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
        ? this.variables.declarationOf(node)
        : undefined;
    if (named && this.hierarchy.isInProject(named) && mayBeFunction(named))
      return this.targetsOf(node, named, frame);
    return isBound || ts.isFunctionLike(node) ? this.targetsOf(node, undefined, frame) : [];
  }

  #dispatch(
    { expression, name }: PropertyAccessExpression,
    declaration: Declaration,
    frame: Frame,
  ): readonly Value[] {
    const self: Lazy = () => this.#receiverOf(expression, frame);
    const isFixed =
      expression.kind === ts.SyntaxKind.SuperKeyword ||
      hasModifier(declaration, ts.ModifierFlags.Static) ||
      !this.hierarchy.isOverridden(declaration);
    const isOfUnion = (this.checker.getSymbolAtLocation(name)?.declarations?.filter(hasCode).length ?? 0) > 1;
    if (isFixed && !isOfUnion)
      return this.members.ofDeclaration(declaration, self, isLocalLiteral(declaration) ? frame : undefined);

    const found = this.#receivers(self(), name.text).flatMap((each) => this.members.of(each, name.text));
    if (found.some(({ kind }) => kind === 'function')) return found;
    // A caught error, or one that a handler is given, still has the methods of its declared type.
    return this.#receivers(this.evaluation.byType(expression), name.text).flatMap((each) =>
      this.members.of(each, name.text),
    );
  }

  /**
   * Mostly its type says enough. To look at its value ties what is found to this one call, so that it has to be
   * found anew for the next.
   */
  #receiverOf(node: Expression, frame: Frame): readonly Value[] {
    const isThis = ({ kind }: Node): boolean =>
      kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
    const isField = ts.isPropertyAccessExpression(node) && isThis(node.expression);
    const owner = isField ? ts.findAncestor(node, ts.isClassLike) : undefined;
    const variable = ts.isIdentifier(node) ? this.variables.declarationOf(node) : undefined;
    const made = variable && ts.isVariableDeclaration(variable) ? variable.initializer : node;
    const isTelling =
      isThis(node) ||
      frame.holdsError ||
      (made && ts.isNewExpression(made)) ||
      (owner && this.hierarchy.isExtended(owner));
    return isTelling ? this.evaluation.valuesOf(node, frame) : this.evaluation.byType(node);
  }

  /** Each value of which only a type is known, as all that may be of that type. */
  #receivers(values: readonly Value[], member: string): Value[] {
    return values.flatMap((value): Value[] => {
      if (value.kind !== 'instance' || value.isExact) return [value];
      const known = this.#candidates(value.type);
      if (known.has(member)) return known.get(member)!;
      const found: Value[] = [
        ...this.hierarchy.implementationsOf(value.type, member).map((each) => ({
          ...value,
          assigned: undefined,
          type: this.hierarchy.typeOf(each),
          isExact: true,
        })),
        ...this.hierarchy
          .literalsOf(value.type, member)
          .map((node) => ({ kind: 'object', node, frame: { node } }) as const),
      ];
      known.set(member, found);
      return found;
    });
  }
}

export function isMember(node: Node): boolean {
  return (
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isParameter(node)
  );
}

/** Its methods may use the variables of the function around it. */
function isLocalLiteral({ parent }: Node): boolean {
  return ts.isObjectLiteralExpression(parent) && ts.findAncestor(parent, ts.isFunctionLike) !== undefined;
}

function mayBeFunction(node: Node): boolean {
  const { initializer, type } = node as { initializer?: Node; type?: Node };
  return [node, initializer, type].some((each) => each && ts.isFunctionLike(each) && !ts.isAccessor(each));
}
