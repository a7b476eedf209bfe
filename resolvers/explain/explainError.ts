import type { MediaType } from '../../core/http/MediaType.js';
import { causeChain, describeThrown } from '../../core/lang/errors.js';
import { classOf } from '../../core/lang/types.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { DefaultHandlerExceptionResolver } from '../DefaultHandlerExceptionResolver.js';
import {
  ExceptionHandlerExceptionResolver,
  providedArguments,
} from '../ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../HandlerExceptionResolver.js';
import { ResponseStatusExceptionResolver } from '../ResponseStatusExceptionResolver.js';
import { SimpleMappingExceptionResolver } from '../SimpleMappingExceptionResolver.js';
import { explainCandidates } from './explainCandidates.js';
import { describeLink, Explanation, type ResolverReport } from './Explanation.js';

interface Question {
  readonly chain: readonly Error[];
  readonly handler: HandlerMethod | null;
  readonly accepted: readonly MediaType[];
}

/** What a resolver would do if the error reached it. */
type Verdict = Pick<ResolverReport, 'outcome' | 'reason'> & Partial<ResolverReport>;

/**
 * Works out who would get an error, without calling any handler. Each built-in resolver is asked for its choice
 * through the very method that it uses on a request.
 */
export function explainError(
  resolvers: readonly HandlerExceptionResolver[],
  error: Error,
  handler: HandlerMethod | null,
  accepted: readonly MediaType[],
): Explanation {
  const chain = causeChain(error);
  let isResolved = false;
  const reports = resolvers.map((resolver): ResolverReport => {
    const verdict = predict(resolver, { chain, handler, accepted });
    const outcome = isResolved
      ? verdict.outcome === 'resolves'
        ? 'fallback'
        : 'not reached'
      : verdict.outcome;
    isResolved ||= outcome === 'resolves';
    const blank = { link: null, method: null, status: null, view: null, candidates: [] };
    return { resolver: classOf(resolver).name, ...blank, ...verdict, outcome };
  });
  return new Explanation(chain.map(describeThrown), handler?.getBeanType().name ?? null, reports);
}

function predict(resolver: HandlerExceptionResolver, question: Question): Verdict {
  // A subclass may decide otherwise than its base, so it counts as the application's own.
  const is = <T extends object>(type: new () => T, value: object): value is T => classOf(value) === type;
  const unlessExcluded = (applies: boolean, verdict: () => Verdict): Verdict =>
    applies ? verdict() : { outcome: 'passes', reason: 'it is limited to other handlers' };

  const { handler } = question;
  if (is(ExceptionHandlerExceptionResolver, resolver))
    return unlessExcluded(resolver.appliesTo(handler), () => byMethod(resolver, question));
  if (is(ResponseStatusExceptionResolver, resolver))
    return unlessExcluded(resolver.appliesTo(handler), () => byDeclaredStatus(resolver, question));
  if (is(DefaultHandlerExceptionResolver, resolver))
    return unlessExcluded(resolver.appliesTo(handler), () => byDefaultStatus(resolver, question));
  if (is(SimpleMappingExceptionResolver, resolver))
    return unlessExcluded(resolver.appliesTo(handler), () => byTable(resolver, question));
  return { outcome: 'asked', reason: 'it is your own, so what it would answer is not known' };
}

function byMethod(
  resolver: ExceptionHandlerExceptionResolver,
  { chain, handler, accepted }: Question,
): Verdict {
  const controller = handler?.getBean() ?? null;
  const winner = resolver.getExceptionHandlerMethod(controller, chain, accepted);
  const candidates = explainCandidates(resolver.handlers, controller, { chain, accepted, winner });
  if (!winner) return { outcome: 'passes', reason: 'no @ExceptionHandler method matches', candidates };

  const { method } = winner.mapping;
  const unfilled = method.findUnfilledParameter(providedArguments(winner, chain, handler));
  if (unfilled) {
    const reason = `${method} is chosen but cannot be called: there is no ${unfilled.getParameterType()!.name} to pass`;
    return { outcome: 'passes', reason, candidates };
  }
  const link = chain.indexOf(winner.error);
  return { outcome: 'resolves', reason: `${method} answers`, method: method.toString(), link, candidates };
}

function byDeclaredStatus(resolver: ResponseStatusExceptionResolver, { chain }: Question): Verdict {
  const declared = resolver.findDeclaredStatus(chain);
  if (!declared) return { outcome: 'passes', reason: 'nothing in the chain declares a status' };
  const [link, status] = [chain.indexOf(declared.error), declared.code.value()];
  return { outcome: 'resolves', reason: `${describeLink(link)} declares the status ${status}`, link, status };
}

function byDefaultStatus(resolver: DefaultHandlerExceptionResolver, { chain }: Question): Verdict {
  const status = resolver.findStatus(chain[0]!)?.value();
  if (status === undefined)
    return { outcome: 'passes', reason: "it is neither one of the framework's errors nor an ErrorResponse" };
  return { outcome: 'resolves', reason: `the framework knows it as a ${status}`, link: 0, status };
}

function byTable(resolver: SimpleMappingExceptionResolver, { chain }: Question): Verdict {
  const entry = resolver.lookUp(chain[0]!);
  if (!entry) return { outcome: 'passes', reason: 'its table has no view for this class, or excludes it' };
  return { outcome: 'resolves', reason: `its table gives the view "${entry.view}"`, link: 0, ...entry };
}
