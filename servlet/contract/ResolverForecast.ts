import type { MediaType } from '../../core/http/MediaType.js';
import type { DeclaredAnswer } from '../../core/lang/declaredBehaviour.js';
import { memoize } from '../../core/lang/lazily.js';
import { classOf } from '../../core/lang/types.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { isOfClass } from '../../core/web/exceptions/ErrorLineage.js';
import { ErrorResponse } from '../../core/web/exceptions/ErrorResponse.js';
import { ExceptionHandlerCache } from '../../resolvers/annotation/ExceptionHandlerCache.js';
import type { ExceptionMapping } from '../../resolvers/annotation/ExceptionMapping.js';
import { DefaultHandlerExceptionResolver } from '../../resolvers/DefaultHandlerExceptionResolver.js';
import { ExceptionHandlerExceptionResolver } from '../../resolvers/ExceptionHandlerExceptionResolver.js';
import { askResolver, type ErrorQuestion } from '../../resolvers/explain/askResolver.js';
import { findDeclaredStatus } from '../../resolvers/findDeclaredStatus.js';
import {
  handlingMethodOf,
  ResponseEntityExceptionHandler,
} from '../../resolvers/ResponseEntityExceptionHandler.js';
import { ResponseStatusExceptionResolver } from '../../resolvers/ResponseStatusExceptionResolver.js';
import { statusOfUnresolved } from '../container/dispatch/ErrorDispatcher.js';
import { type AnswerForms, type Negotiation, view } from './AnswerForms.js';
import { answersFor, behaviourOf } from './behaviourOf.js';
import { distinct, type Resolution, UNKNOWN_ANSWER } from './Failure.js';
import type { Specimen } from './Specimen.js';

/** What one resolver or method may do with an error. `mayPass` lets the next one have it too. */
interface Forecast {
  readonly resolutions: readonly Resolution[];
  readonly mayPass: boolean;
}

const PASSES: Forecast = { resolutions: [], mayPass: true };
const FRAMEWORKS = new DefaultHandlerExceptionResolver();

/** Takes an error through the resolvers in their order, and says what each would answer. No handler is called. */
export class ResolverForecast {
  /** The `@ExceptionHandler` methods that some error has been found to reach. */
  readonly reached = new Set<HandlerMethod>();
  readonly #resolvers: readonly object[];
  readonly #forms: AnswerForms;

  constructor(resolvers: readonly object[], forms: AnswerForms) {
    this.#resolvers = resolvers;
    this.#forms = forms;
  }

  readonly handlersOf = memoize(
    (resolver: ExceptionHandlerExceptionResolver) =>
      new ExceptionHandlerCache([...resolver.getExceptionHandlerAdviceCache().keys()]),
  );

  /** `handler` is null for an error that comes before one is chosen. */
  resolve(specimen: Specimen, handler: HandlerMethod | null, accepted: readonly MediaType[]): Resolution[] {
    if (!specimen.isKnown) return [{ ...UNKNOWN_ANSWER, by: 'not known' }];
    const question = { error: specimen.error, chain: specimen.chain, handler, accepted };
    const found: Resolution[] = [];
    for (const resolver of this.#resolvers) {
      const { resolutions, mayPass } = this.#ask(resolver, specimen, question);
      found.push(...resolutions);
      if (!mayPass) return distinct(found);
    }
    return distinct([...found, this.unresolved(specimen, accepted)]);
  }

  unresolved({ error }: Specimen, accepted: readonly MediaType[]): Resolution {
    return { ...this.#forms.errorPage(statusOfUnresolved(error), { accepted }), by: null };
  }

  #ask(resolver: object, specimen: Specimen, question: ErrorQuestion): Forecast {
    const by = classOf(resolver).name;
    const isBuiltIn = [ResponseStatusExceptionResolver, DefaultHandlerExceptionResolver].some(
      (type) => resolver instanceof type,
    );
    let verdict;
    try {
      verdict = askResolver(resolver, question);
    } catch {
      // It has asked the error for something that only a real one has.
      if (resolver instanceof ExceptionHandlerExceptionResolver)
        return this.#byMethods(resolver, specimen, question);
      return { resolutions: [{ ...UNKNOWN_ANSWER, by }], mayPass: !isBuiltIn };
    }
    if (verdict && resolver instanceof ExceptionHandlerExceptionResolver && verdict.candidates)
      return this.#byMethods(resolver, specimen, question);
    if (verdict?.outcome === 'passes') return PASSES;
    const status = specimen.statusFrom(verdict?.status);
    if (verdict && isBuiltIn) return certain({ ...this.#forms.errorPage(status, question), by });
    if (verdict?.view) {
      const isRedirect = verdict.view.startsWith('redirect:');
      return certain({
        ...(isRedirect ? this.#forms.of('redirect', undefined, undefined)! : view(status ?? 200)),
        by,
      });
    }

    const behaviour =
      behaviourOf(resolver, 'doResolveException') ?? behaviourOf(resolver, 'resolveException');
    if (!behaviour) return { resolutions: [{ ...UNKNOWN_ANSWER, status, by }], mayPass: !verdict };
    // A resolver that returns nothing passes, and a result that is not known may be anything.
    const answers = answersFor(behaviour, specimen.chain).map((each): DeclaredAnswer => {
      if (each.kind === 'value') return { kind: 'written', status: each.status ?? null };
      return each.kind === 'nothing' ? { kind: 'throws' } : each;
    });
    const { resolutions, mayPass } = this.#ending(answers, specimen, by, undefined, question);
    if (verdict && resolutions.length === 0) return certain({ ...UNKNOWN_ANSWER, status, by });
    return { resolutions, mayPass: mayPass && !verdict };
  }

  /** A `code` or a `when` that depends on what only a real error has may hold, and may not. */
  #byMethods(
    resolver: ExceptionHandlerExceptionResolver,
    specimen: Specimen,
    question: ErrorQuestion,
  ): Forecast {
    const { chain, accepted } = question;
    const controller = (question.handler as HandlerMethod | null)?.getBean() ?? null;
    const isOpen = (mapping: ExceptionMapping): boolean =>
      mapping.isConditional &&
      accepted.some((type) => type.isCompatibleWith(mapping.mediaType)) &&
      chain.some(
        (error) =>
          isOfClass(error, mapping.exceptionType) &&
          specimen.tell(() => mapping.accepts(error)) === undefined,
      );

    const forecasts: Forecast[] = [];
    let isChosen = false;
    for (const table of this.handlersOf(resolver).inScopeOf(controller)) {
      const open = table.mappings.filter(isOpen);
      const match = table.resolveExceptionMapping(
        chain,
        accepted,
        table.mappings.filter((each) => !open.includes(each)),
      );
      for (const mapping of match ? [...open, match.mapping] : open)
        forecasts.push(this.#byMethod(mapping, specimen, accepted));
      if ((isChosen = match !== null)) break;
    }
    const resolutions = forecasts.flatMap((each) => each.resolutions);
    const mayPass = !isChosen || forecasts.some((each) => each.mayPass);
    if (!mayPass || !resolver.isRenderUnhandledExceptionsAsProblemDetails()) return { resolutions, mayPass };

    const status = specimen.tell(
      () => findDeclaredStatus(chain)?.status.code ?? frameworkStatusOf(specimen.error) ?? 500,
    );
    const problem =
      this.#forms.of('problem', specimen.statusFrom(status), undefined, question) ?? UNKNOWN_ANSWER;
    return certain(...resolutions, { ...problem, by: 'ProblemDetailExceptionHandler' });
  }

  #byMethod(
    { method, producibleTypes }: ExceptionMapping,
    specimen: Specimen,
    accepted: readonly MediaType[],
  ): Forecast {
    this.reached.add(method);
    const negotiation = { accepted, produces: producibleTypes };
    const bean = method.getBean();
    const behaviour = behaviourOf(bean, method.getName());
    if (behaviour)
      return this.#ending(
        answersFor(behaviour, specimen.chain),
        specimen,
        method.toString(),
        method,
        negotiation,
      );
    if (!(bean instanceof ResponseEntityExceptionHandler) || method.getName() !== 'handleException')
      return certain({ ...this.#forms.unseen(method, negotiation), by: method.toString() });

    const hook = handlingMethodOf(specimen.error);
    if (!hook) return PASSES;
    // Each of the three hands the answer on to the next, and a subclass may override any of them.
    let answers: readonly DeclaredAnswer[] = [{ kind: 'problem', status: 'getStatusCode' }];
    let by = method.toString();
    for (const name of [hook, 'handleExceptionInternal', 'createResponseEntity']) {
      if (Reflect.get(bean, name) === Reflect.get(ResponseEntityExceptionHandler.prototype, name)) continue;
      if (name === hook) by = `${classOf(bean).name}.${name}`;
      const override = behaviourOf(bean, name);
      const own = override
        ? answersFor(override, specimen.chain)
        : [{ kind: 'entity', status: null } as const];
      answers = answers.flatMap((given) =>
        given.kind === 'problem'
          ? own.map((each) => ({
              ...each,
              status: each.status === 'getStatusCode' ? given.status : each.status,
            }))
          : [given],
      );
    }
    return this.#ending(answers, specimen, by, undefined, negotiation);
  }

  /** A method that throws, or whose body the client does not accept, leaves the error to the next resolver. */
  #ending(
    answers: readonly DeclaredAnswer[],
    specimen: Specimen,
    by: string,
    method: HandlerMethod | undefined,
    negotiation: Negotiation,
  ): Forecast {
    const forms = answers.map(({ kind, status }) =>
      kind === 'throws'
        ? null
        : this.#forms.of(
            kind,
            typeof status === 'string' ? readStatus(specimen, status) : status,
            method,
            negotiation,
          ),
    );
    return {
      resolutions: forms.flatMap((each) => (each ? [{ ...each, by }] : [])),
      mayPass: forms.length === 0 || forms.includes(null),
    };
  }
}

function certain(...resolutions: Resolution[]): Forecast {
  return { resolutions, mayPass: false };
}

function readStatus(specimen: Specimen, member: string): number | null {
  const { error } = specimen;
  return specimen.statusFrom(
    specimen.tell(() => (member === 'getStatusCode' ? frameworkStatusOf(error) : Reflect.get(error, member))),
  );
}

function frameworkStatusOf(error: Error): unknown {
  if (error instanceof ErrorResponse) return error.getStatusCode();
  return FRAMEWORKS.explainException({ error, chain: [error], handler: null, accepted: [] }).status;
}
