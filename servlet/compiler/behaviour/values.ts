import type { Expression, FunctionLikeDeclaration, Node, ObjectLiteralExpression } from 'typescript';
import type { Symbol, Type } from 'typescript';
import type { AnswerKind } from '../../../core/lang/declaredBehaviour.js';

/** What the step knows of one of the values that an expression may have. */
export type Value =
  /** An `HttpStatus` is its number. */
  | { readonly kind: 'constant'; readonly value: unknown }
  /** A text of which only the beginning is known. */
  | { readonly kind: 'text'; readonly start: string }
  | { readonly kind: 'list'; readonly elements: readonly Lazy[] }
  | { readonly kind: 'object'; readonly node: ObjectLiteralExpression; readonly frame: Frame }
  | { readonly kind: 'class'; readonly symbol: Symbol }
  | Instance
  | Callable
  | Thrown
  | Given
  /** A member of the given error. */
  | { readonly kind: 'member'; readonly name: string }
  /** An entity or its builder, a problem detail or a `ModelAndView`. Without a `status`, it sets none. */
  | { readonly kind: 'answer'; readonly form: AnswerKind; readonly status?: readonly Value[] }
  | { readonly kind: 'unknown' };

/** An argument is worked out only if something depends on it, and then once. */
export type Lazy = () => readonly Value[];

export interface Instance {
  readonly kind: 'instance';
  readonly type: Type;
  /** It is of that very class, and of no subclass. */
  readonly isExact?: boolean;
  /** Its constructor's, if it is made in sight. */
  readonly args?: readonly Lazy[];
  /** Members that were assigned to it afterwards. */
  readonly assigned?: ReadonlyMap<string, Lazy>;
  /** Where it was made or came into sight. */
  readonly node: Node;
}

export interface Callable {
  readonly kind: 'function';
  readonly node: FunctionLikeDeclaration;
  /** The call within which it was declared. */
  readonly outer?: Frame;
  readonly self?: Lazy;
}

/** An error on its way up, with all that matters of it worked out. */
export interface Thrown {
  readonly kind: 'thrown';
  readonly name: string;
  /** Absent for a value that is no error. */
  readonly symbol: Symbol | undefined;
  readonly members: Readonly<Record<string, string | number>>;
  readonly carriesStatus?: true;
  readonly cause?: Thrown;
  /** Where its class is named. */
  readonly node: Node;
  /** Where it is first thrown. */
  readonly site: Node;
  readonly doc?: string;
}

/** The error that an exception handler or a resolver is handed, or one of its causes. */
export interface Given {
  readonly kind: 'given';
  /** The class that it is taken to have. Without one, it has none of those that the method tests for. */
  readonly assumed: Symbol | undefined;
  /** Absent on a cause, which stands for its own causes too. */
  readonly cause?: Given;
  /** Collects those classes, each with a place that names it. */
  readonly tested: Map<Symbol, Node>;
}

export const UNKNOWN: readonly Value[] = [{ kind: 'unknown' }];

export function constant(value: unknown): readonly Value[] {
  return [{ kind: 'constant', value }];
}

/** One call of a function, or a `catch` block that has taken one error. */
export interface Frame {
  readonly node: Node;
  readonly outer?: Frame;
  /** Absent if the caller is out of sight. A gap is an argument that is not known. */
  readonly args?: readonly (Lazy | undefined)[];
  readonly self?: Lazy;
  /** It holds an error that is known, so its conditions are worth deciding. */
  readonly holdsError?: boolean;
  /** Whether an argument or `this` has been looked at. If not, what was found holds for every call. */
  isConsulted?: boolean;
}

/** What the parts of the evaluation need of the whole. */
export interface Evaluation {
  valuesOf(node: Expression, frame: Frame): readonly Value[];
  memberOf(value: Value, name: string): readonly Value[];
  /** What a function returns. */
  resultsOf(callee: Callable, args: readonly Lazy[] | undefined, holdsError?: boolean): readonly Value[];
  /** What its type alone tells of a value. */
  byType(node: Node): readonly Value[];
}

export function enter(
  { node, outer, self }: Callable,
  args: Frame['args'],
  holdsError: boolean | undefined,
): Frame {
  return { node, outer, self, args, holdsError: holdsError || outer?.holdsError };
}

export function argumentsOf(nodes: readonly Expression[] = [], frame: Frame, evaluation: Evaluation): Lazy[] {
  return nodes.map((node) => {
    let values: readonly Value[] | undefined;
    return () => (values ??= evaluation.valuesOf(node, frame));
  });
}
