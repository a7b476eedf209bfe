import {
  ANY_MEDIA_TYPE,
  ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../../core/accept/ContentNegotiationManager.js';
import { causeChain, describeThrown } from '../../core/lang/errors.js';
import type { Failure } from '../../core/web/observe/DispatchObserver.js';
import { askResolver } from '../../resolvers/explain/askResolver.js';

const BY_HEADER = new ContentNegotiationManager();

/** Why a resolver has had no answer to an error, in its own words where it has any. It never throws. */
export function whyPassed(resolver: object, { request, handler, error }: Failure): string {
  try {
    const accepted = tryResolveMediaTypes(BY_HEADER, request) ?? ANY_MEDIA_TYPE;
    const verdict = askResolver(resolver, { error, chain: causeChain(error), handler, accepted });
    if (!verdict) return 'it is your own, and can say why in explainException';
    if (verdict.outcome === 'passes') return verdict.reason;
    return verdict.method
      ? `${verdict.method} matches, but threw`
      : `${verdict.reason}, yet it gave no answer`;
  } catch (thrown) {
    return `its explainException threw ${describeThrown(thrown)}`;
  }
}
