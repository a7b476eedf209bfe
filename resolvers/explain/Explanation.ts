import { inspect } from 'node:util';

/** One `@ExceptionHandler` method that was in the running. */
export interface CandidateReport {
  /** `Class.method`. */
  readonly method: string;
  /** What it declares that it handles. */
  readonly handles: string;
  /** The position in the cause chain of the error that it matches: 0 is the thrown one. Null if it matches none. */
  readonly link: number | null;
  readonly wins: boolean;
  /** Why it wins, or why not. */
  readonly reason: string;
}

/**
 * What one resolver would do. `resolves` is the winner. `fallback` would resolve it, were it not for the winner,
 * and so does if the winner declines by throwing. `asked` is a resolver of your own, whose answer is not known.
 */
export type ResolverOutcome = 'resolves' | 'passes' | 'asked' | 'fallback' | 'not reached';

/** What one resolver would do with the error, and why. A member that does not apply to it is null. */
export interface ResolverReport {
  readonly resolver: string;
  readonly outcome: ResolverOutcome;
  readonly reason: string;
  /** The position in the cause chain of the error that decided, if one did. */
  readonly link: number | null;
  /** The `@ExceptionHandler` method that it would call, as `Class.method`. */
  readonly method: string | null;
  /** The status that it would send. For a method that is the method's choice, and is not known. */
  readonly status: number | null;
  readonly view: string | null;
  readonly candidates: readonly CandidateReport[];
}

/** Who would get an error, and why. It is plain data, and prints as a report. */
export class Explanation {
  /** Null means that the error would reach the error page as a 500, unless a resolver of your own takes it. */
  readonly winner: ResolverReport | null;

  constructor(
    /** The error and each of its causes, as `Class: message`. */
    readonly chain: readonly string[],
    readonly controller: string | null,
    /** Every resolver, in the order in which they are asked. */
    readonly resolvers: readonly ResolverReport[],
  ) {
    this.winner = resolvers.find(({ outcome }) => outcome === 'resolves') ?? null;
  }

  toString(): string {
    const lines = this.chain.map((link, position) =>
      position === 0 ? link : `  cause ${position}: ${link}`,
    );
    lines.push(
      this.controller ? `  thrown in ${this.controller}` : '  thrown before any controller was chosen',
      '',
    );
    this.resolvers.forEach(({ resolver, outcome, reason, candidates }, position) => {
      lines.push(`${position + 1}. ${resolver} [${outcome}]: ${reason}`);
      for (const each of candidates)
        lines.push(`   ${each.wins ? '✔' : '✘'} ${each.method} (${each.handles}): ${each.reason}`);
    });
    if (!this.winner)
      lines.push('', 'No built-in resolver takes it: unresolved, it goes to the error page as a 500.');
    return lines.join('\n');
  }

  [inspect.custom](): string {
    return this.toString();
  }
}

export function describeLink(link: number): string {
  return link === 0 ? 'the thrown error' : `cause ${link}`;
}
