import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { ExceptionHandlerCache } from '../annotation/ExceptionHandlerCache.js';
import { type ExceptionHandlerInvoker, providedArguments } from '../annotation/ExceptionHandlerInvoker.js';
import type { ErrorQuestion, ResolverVerdict } from './askResolver.js';
import { explainCandidates } from './explainCandidates.js';

/** Which `@ExceptionHandler` method would answer, as the look-up that serves requests chooses it. */
export function explainMethods(
  handlers: ExceptionHandlerCache,
  invoker: ExceptionHandlerInvoker,
  { chain, handler, accepted }: ErrorQuestion,
): ResolverVerdict {
  const handlerMethod = handler instanceof HandlerMethod ? handler : null;
  const controller = handlerMethod?.getBean() ?? null;
  const winner = handlers.findMatch(controller, chain, accepted);
  const candidates = explainCandidates(handlers, controller, { chain, accepted, winner });
  if (!winner) return { outcome: 'passes', reason: 'no @ExceptionHandler method matches', candidates };

  const { method } = winner.mapping;
  const unfilled = invoker
    .prepare(method)
    .findUnfilledParameter(providedArguments(winner, chain, handlerMethod));
  if (unfilled) {
    const reason = `${method} is chosen but cannot be called: there is no ${unfilled.getParameterType()!.name} to pass`;
    return { outcome: 'passes', reason, candidates };
  }
  const link = chain.indexOf(winner.error);
  return { outcome: 'resolves', reason: `${method} answers`, method: method.toString(), link, candidates };
}
