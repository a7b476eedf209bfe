import type { MediaType } from '../../core/http/MediaType.js';
import { hasMethods } from '../../core/lang/types.js';
import type { CandidateReport } from './Explanation.js';

/** An error that a resolver is asked to explain. There is no request: this is all that is known of one. */
export interface ErrorQuestion {
  readonly error: Error;
  /** The error and then each of its causes. */
  readonly chain: readonly Error[];
  /** The handler that was chosen, or null if the error came before that. */
  readonly handler: object | null;
  /** What the client accepts, best first. */
  readonly accepted: readonly MediaType[];
}

/** What a resolver would do if the error reached it. The optional members are those of a `ResolverReport`. */
export interface ResolverVerdict {
  readonly outcome: 'resolves' | 'passes';
  /** A clause that says why, such as "nothing in the chain is a Throttled". */
  readonly reason: string;
  readonly link?: number | null;
  readonly method?: string | null;
  readonly status?: number | null;
  readonly view?: string | null;
  readonly candidates?: readonly CandidateReport[];
}

interface ExplainingResolver {
  explainException(question: ErrorQuestion): ResolverVerdict | null | undefined;
}

/** These have no say in a resolver's choice. */
const NEUTRAL_METHODS = [
  'constructor',
  'getOrder',
  'buildLogMessage',
  'logException',
  'getErrorAttributes',
  'getError',
  'getMessage',
];

/** A resolver's verdict. Null if it gives none, or if it only inherits one that may not hold for it. */
export function askResolver(resolver: object, question: ErrorQuestion): ResolverVerdict | null {
  if (!hasMethods<ExplainingResolver>(resolver, 'explainException')) return null;
  const redefined: string[] = [];
  let author: object | null = resolver;
  for (; author && !Object.hasOwn(author, 'explainException'); author = Object.getPrototypeOf(author)) {
    redefined.push(...Object.getOwnPropertyNames(author));
  }
  const mayDiffer = redefined.some((name) => author && name in author && !NEUTRAL_METHODS.includes(name));
  return mayDiffer ? null : (resolver.explainException(question) ?? null);
}
