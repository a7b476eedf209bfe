import type { MediaType } from '../../core/http/MediaType.js';
import { causeChain, describeThrown } from '../../core/lang/errors.js';
import { classOf } from '../../core/lang/types.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { askResolver } from './askResolver.js';
import { Explanation, type ResolverReport } from './Explanation.js';

const BLANK = { link: null, method: null, status: null, view: null, candidates: [] };
const UNKNOWN = { outcome: 'asked', reason: 'it is your own, so what it would answer is not known' } as const;

/** Works out who would get an error, from what each resolver says of it. No handler is called. */
export function explainError(
  resolvers: readonly object[],
  error: Error,
  handler: HandlerMethod | null,
  accepted: readonly MediaType[],
): Explanation {
  const chain = causeChain(error);
  let isResolved = false;
  const reports = resolvers.map((resolver): ResolverReport => {
    const verdict = askResolver(resolver, { error, chain, handler, accepted }) ?? UNKNOWN;
    const afterWinner = verdict.outcome === 'resolves' ? 'fallback' : 'not reached';
    const outcome = isResolved ? afterWinner : verdict.outcome;
    isResolved ||= outcome === 'resolves';
    return { resolver: classOf(resolver).name, ...BLANK, ...verdict, outcome };
  });
  return new Explanation(chain.map(describeThrown), handler?.getBeanType().name ?? null, reports);
}
