import type { ClassLikeDeclaration, Expression, MethodDeclaration, Node, Symbol } from 'typescript';
import type {
  DeclaredAnswer,
  DeclaredBehaviour,
  DeclaredCase,
} from '../../../core/lang/declaredBehaviour.js';
import type { DeclaredError, DeclaredErrorClass } from '../../../core/lang/declaredBehaviour.js';
import { parametersOf } from '../describe/ClassDescriber.js';
import type { Locator } from '../describe/Locator.js';
import type { Sources } from '../program/Sources.js';
import { classNameOf, decoratorsOf, hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { Budget } from './Budget.js';
import { ControlFlow, union } from './controlFlow.js';
import { Errors, keyOf } from './Errors.js';
import { Evaluator } from './Evaluator.js';
import { Hierarchy, nameOf } from './Hierarchy.js';
import { isRedirect, statusesOf } from './ourAnswers.js';
import { Summaries } from './Summaries.js';
import { type Effect, Tracer } from './Tracer.js';
import { type Callable, constant, enter, type Frame, type Given, type Thrown } from './values.js';
import { UNKNOWN, type Value } from './values.js';

/** The methods of strategies that can fail a request, or answer an error. */
const STRATEGY_METHOD = /^(preHandle|postHandle|doFilter(Internal)?|resolveArgument|(doR|r)esolveException)$/;
const NO_HANDLER = /^@(Bean|Json\w+|PostConstruct|PreDestroy|Autowired)\(/;

/** What a path has done to the response. */
type Sent = Extract<Effect, { kind: 'send' }> | null;

/**
 * What the methods that the framework calls for a request can throw and answer. A class whose code cannot be followed
 * gets none, and is reported as not known: that must not cost a project its build.
 */
export function* describeBehaviours(
  sources: Sources,
  locator: Locator,
  classes: readonly ClassLikeDeclaration[],
): Iterable<[ClassLikeDeclaration, DeclaredBehaviour[]]> {
  let describer: BehaviourDescriber | undefined;
  for (const node of classes) {
    try {
      yield [node, (describer ??= new BehaviourDescriber(sources, locator, classes)).describe(node)];
    } catch {
      describer = undefined;
    }
  }
}

class BehaviourDescriber {
  readonly #sources: Sources;
  readonly #locator: Locator;
  readonly #hierarchy: Hierarchy;
  readonly #evaluator: Evaluator;
  readonly #tracer: Tracer;
  readonly #budget: Budget;

  constructor(sources: Sources, locator: Locator, classes: readonly ClassLikeDeclaration[]) {
    this.#sources = sources;
    this.#locator = locator;
    const budget = (this.#budget = new Budget(sources.files));
    const hierarchy = (this.#hierarchy = new Hierarchy(sources, classes));
    this.#evaluator = new Evaluator(sources, hierarchy, budget);
    this.#tracer = new Tracer(
      this.#evaluator,
      new Errors(this.#evaluator, hierarchy, sources),
      hierarchy,
      new Summaries(budget),
    );
  }

  /** Inherited methods are among them, since what they call may be overridden here. */
  describe(owner: ClassLikeDeclaration): DeclaredBehaviour[] {
    const type = this.#hierarchy.typeOf(owner);
    const lineage = this.#hierarchy.lineageOf(type.symbol);
    const classes = this.#hierarchy.classesOf(type.symbol);
    const isProblemHandler = lineage.some(({ name }) => name === 'ResponseEntityExceptionHandler');
    const writesBodies = classes.some((each) => /@RestController(Advice)?\(/.test(decorationOf(each)));
    const roles = new Map<string, string>();
    for (const method of classes.flatMap(({ members }) => members.filter(ts.isMethodDeclaration))) {
      const name = nameOf(method);
      if (!name || hasModifier(method, ts.ModifierFlags.Static)) continue;
      const decoration = decorationOf(method);
      const isHook = isProblemHandler && /^(handle[A-Z]|createResponseEntity$)/.test(name);
      const isEntry = (decoration && !NO_HANDLER.test(decoration)) || isHook || STRATEGY_METHOD.test(name);
      if (isEntry) roles.set(name, (roles.get(name) ?? '') + (decoration || (isHook ? 'hook' : '')));
    }
    return [...roles].flatMap(([name, role]) => {
      const node = this.#hierarchy.findMember(type.symbol, name);
      if (!node || !ts.isMethodDeclaration(node)) return [];
      const self = (): Value[] => [{ kind: 'instance', type, isExact: true, node: owner }];
      const callee: Callable = { kind: 'function', node, self };
      this.#budget.begin();
      const takesError =
        role === 'hook' || role.includes('ExceptionHandler(') || name.endsWith('esolveException');
      const found = takesError
        ? this.#ofErrorTaker(callee, role === 'hook', owner)
        : this.#ofHandler(callee, writesBodies, owner);
      return [{ name, ...found, partial: this.#budget.isExceeded || undefined }];
    });
  }

  #ofHandler(callee: Callable, writesBodies: boolean, owner: Node): Partial<DeclaredBehaviour> {
    const effects = this.#tracer.ofCall(callee, undefined);
    const errors = new Map(
      effects.flatMap((each) => (each.kind === 'error' ? [[keyOf(each.error), each.error] as const] : [])),
    );
    const throws = [...errors.values()].map((error) => {
      const { file, line } = this.#sources.placeOf(error.site);
      return {
        error: this.#error(error, owner),
        origin: originOf(error.site),
        place: `${file}:${line}`,
        doc: error.doc,
      };
    });
    const { Any, Unknown, StringLike } = ts.TypeFlags;
    const types = this.#evaluator.resultTypesOf(callee.node);
    const isPlain = types.every(
      (type) =>
        !(type.flags & (Any | Unknown | (writesBodies ? 0 : StringLike))) && !this.#evaluator.formOf(type),
    );
    const sends = effects.some(({ kind }) => kind === 'send');
    const answers =
      isPlain && !sends && types[0]!.flags !== ts.TypeFlags.Never
        ? undefined
        : this.#answersOf(callee, undefined, sends);
    return { throws, answers };
  }

  /** It is followed for an error of none of the classes that it tests for, and then for each of them. */
  #ofErrorTaker(callee: Callable, isHook: boolean, owner: Node): Partial<DeclaredBehaviour> {
    const [tested, testedCauses] = [new Map<Symbol, Node>(), new Map<Symbol, Node>()];
    const parameters = parametersOf(callee.node as MethodDeclaration);
    const types = parameters.map((each) => this.#sources.checker.getTypeAtLocation(each));
    const position = nameOf(callee.node)!.endsWith('esolveException')
      ? 3
      : types.findIndex((each) => each.getProperty('stack'));
    const answersFor = (assumed?: Symbol, assumedCause?: Symbol): DeclaredAnswer[] => {
      const cause: Given = { kind: 'given', assumed: assumedCause, tested: testedCauses };
      const given: Given = { kind: 'given', assumed, cause, tested };
      const args = types.map((type, index) => {
        if (index === position) return () => [given];
        if (!isHook) return undefined;
        if (/^HttpStatus(Code)?$/.test((type.aliasSymbol ?? type.getSymbol())?.name ?? ''))
          return () => statusesOf([given]);
        const isBody =
          index === (nameOf(callee.node) === 'createResponseEntity' ? 0 : position + 1) &&
          parameters[index]!.type?.kind !== ts.SyntaxKind.TypeReference;
        return isBody
          ? (): Value[] => [{ kind: 'answer', form: 'problem', status: statusesOf([given]) }]
          : undefined;
      });
      const effects = this.#tracer.ofCall(callee, args, true);
      const answers = this.#answersOf(
        callee,
        args,
        effects.some(({ kind }) => kind === 'send'),
      );
      return effects.some(({ kind }) => kind !== 'send') ? [...answers, { kind: 'throws' }] : answers;
    };

    const answers = answersFor();
    const cases: DeclaredCase[] = [];
    for (const [symbol, node] of tested)
      cases.push({ type: this.#class(symbol, node, owner), answers: answersFor(symbol) });
    for (const [symbol, node] of testedCauses)
      cases.push({
        type: this.#class(symbol, node, owner),
        ofCause: true,
        answers: answersFor(undefined, symbol),
      });
    return { answers, cases };
  }

  #answersOf(callee: Callable, args: Frame['args'], sends: boolean): DeclaredAnswer[] {
    const answers: DeclaredAnswer[] = [];
    const step = (node: Node, frame: Frame, states: readonly Sent[]): readonly Sent[] => {
      const sent = sends ? this.#tracer.of(node, frame).filter((each) => each.kind === 'send') : [];
      return sent.some(({ isCertain }) => isCertain) ? sent : union(states, sent);
    };
    const returns = (node: Expression | undefined, frame: Frame, states: readonly Sent[]): void => {
      if (!node && !this.#evaluator.mayReturnNothing(callee.node)) return;
      const values = node ? this.#evaluator.valuesOf(node, frame) : constant(undefined);
      for (const sent of node ? step(node, frame, states) : states)
        answers.push(...values.flatMap((value) => this.#answersFor(value, sent)));
    };
    new ControlFlow<Sent>(this.#evaluator, { step, returns }).runFunction(
      callee.node,
      enter(callee, args, args !== undefined),
      null,
    );
    return [...new Map(answers.map((each) => [`${each.kind} ${each.status}`, each])).values()];
  }

  #answersFor(value: Value, sent: Sent): DeclaredAnswer[] {
    const withStatus = (
      kind: DeclaredAnswer['kind'],
      statuses: readonly Value[] | undefined,
    ): DeclaredAnswer[] =>
      statuses
        ? statuses.filter((each) => !isNothing(each)).map((each) => ({ kind, status: statusOf(each) }))
        : [{ kind }];
    if (sent && (sent.form !== 'written' || isNothing(value))) return withStatus(sent.form, sent.status);
    if (value.kind === 'answer') return withStatus(value.form, value.status ?? sent?.status);
    if (value.kind === 'given') return withStatus('problem', statusesOf([value]));
    if (value.kind === 'instance' && this.#evaluator.formOf(value.type))
      return withStatus('problem', value.args ? this.#evaluator.memberOf(value, 'status') : UNKNOWN);
    return withStatus(isNothing(value) ? 'nothing' : isRedirect(value) ? 'redirect' : 'value', sent?.status);
  }

  #error({ name, symbol, node, members, carriesStatus, cause }: Thrown, owner: Node): DeclaredError {
    return {
      ...(symbol ? this.#class(symbol, node, owner) : { name }),
      members: Object.keys(members).length > 0 ? members : undefined,
      carriesStatus,
      cause: cause && this.#error(cause, owner),
    };
  }

  #class(symbol: Symbol, namedAt: Node, owner: Node): DeclaredErrorClass {
    const reference = this.#locator.locateLoaded(symbol, namedAt, owner);
    const declaration = symbol.valueDeclaration;
    return {
      name: (declaration && ts.isClassLike(declaration) && classNameOf(declaration)) || symbol.name,
      get: reference && (() => reference),
    };
  }
}

function decorationOf(node: Node): string {
  return decoratorsOf(node)
    .map((each) => each.getText())
    .join();
}

function isNothing(value: Value): boolean {
  return value.kind === 'constant' && (value.value == null || value.value === false);
}

function statusOf(value: Value): DeclaredAnswer['status'] {
  if (value.kind === 'member') return value.name;
  return value.kind === 'constant' && typeof value.value === 'number' ? value.value : null;
}

/** The method or the named function that a place is in. */
function originOf(site: Node): string {
  const isNamed = (node: Node): boolean =>
    ts.isClassElement(node) ||
    ts.isMethodSignature(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    (ts.isVariableDeclaration(node) && !ts.findAncestor(node, ts.isFunctionLike));
  const node = ts.findAncestor(site, isNamed);
  const name = node && (ts.isConstructorDeclaration(node) ? 'constructor' : nameOf(node));
  const owner = node && !ts.isFunctionDeclaration(node) && nameOf(node.parent);
  return [owner, name ?? 'a function'].filter(Boolean).join('.');
}
