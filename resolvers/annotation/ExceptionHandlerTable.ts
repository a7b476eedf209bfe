import type { MediaType } from '../../core/http/MediaType.js';
import { findAnnotatedMembers } from '../../core/lang/annotations.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { memoize } from '../../core/lang/lazily.js';
import { type Class, classOf } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { ErrorLineage, isOfClass } from '../../core/web/exceptions/ErrorLineage.js';
import { ExceptionHandler } from './ExceptionHandler.js';
import { ExceptionMapping } from './ExceptionMapping.js';

/** The mapping that won, and the link of the cause chain that it matched. */
export interface ExceptionMatch {
  readonly mapping: ExceptionMapping;
  readonly error: Error;
}

/** Chooses among the `@ExceptionHandler` methods of one controller or one advice, inherited ones included. */
export class ExceptionHandlerTable {
  readonly mappings: readonly ExceptionMapping[];

  /**
   * The mappings that may cover a kind of error: a class with a test of its own has yet to be asked about each.
   * Those with `code` or `when` come first, then the nearest class.
   */
  readonly candidatesFor = memoize((lineage: ErrorLineage): readonly ExceptionMapping[] =>
    this.mappings
      .filter(({ exceptionType }) => lineage.depthOf(exceptionType) < Infinity)
      .sort(
        (a, b) =>
          Number(b.isConditional) - Number(a.isConditional) ||
          lineage.depthOf(a.exceptionType) - lineage.depthOf(b.exceptionType),
      ),
  );

  /** `check` sees each method before its annotation is read, and may refuse it. */
  constructor(bean: object, check?: (method: HandlerMethod) => unknown) {
    this.mappings = findAnnotatedMembers(ExceptionHandler, classOf(bean)).flatMap((name) => {
      const method = new HandlerMethod(bean, name);
      check?.(method);
      return ExceptionMapping.allOf(method);
    });
    for (const mapping of this.mappings) {
      const rival = this.mappings.find((other) => other.collidesWith(mapping));
      if (!rival) continue;
      throw new ConfigurationError(
        'DS_AMBIGUOUS_EXCEPTION_HANDLER',
        `${mapping.method} and ${rival.method} both handle ${mapping}. ` +
          'Remove one, narrow its class, or tell them apart with "produces".',
      );
    }
  }

  /** The mappings that cover every error of a class, in the same order. */
  mappingsFor(type: Class): ExceptionMapping[] {
    const lineage = ErrorLineage.ofClass(type);
    return this.candidatesFor(lineage).filter(({ exceptionType }) => lineage.includes(exceptionType));
  }

  /** The mappings, grouped by the method that they belong to. */
  byMethod(): ExceptionMapping[][] {
    const methods = new Set(this.mappings.map(({ method }) => method));
    return [...methods].map((method) => this.mappings.filter((mapping) => mapping.method === method));
  }

  /**
   * The client's preference counts first. For each type that it accepts, a match on the error beats one on a
   * cause. `among` narrows the choice to some of the mappings.
   */
  resolveExceptionMapping(
    chain: readonly Error[],
    accepted: readonly MediaType[],
    among?: readonly ExceptionMapping[],
  ): ExceptionMatch | null {
    for (const mediaType of accepted) {
      for (const error of chain) {
        const candidates = this.candidatesFor(ErrorLineage.of(error));
        const mapping = findBest(
          among ? candidates.filter((each) => among.includes(each)) : candidates,
          error,
          mediaType,
        );
        if (mapping) return { mapping, error };
      }
    }
    return null;
  }
}

function findBest(
  candidates: readonly ExceptionMapping[],
  error: Error,
  accepted: MediaType,
): ExceptionMapping | null {
  let best: ExceptionMapping | null = null;
  for (const candidate of candidates) {
    if (
      best &&
      (candidate.exceptionType !== best.exceptionType || candidate.isConditional !== best.isConditional)
    )
      break;
    if (!candidate.mediaType.isCompatibleWith(accepted)) continue;
    if (!isOfClass(error, candidate.exceptionType) || !candidate.accepts(error)) continue;
    if (!best || fitsBetter(candidate.mediaType, best.mediaType, accepted)) best = candidate;
  }
  return best;
}

/** Between handlers of one class: the very type that was asked for, else the more specific. */
function fitsBetter(challenger: MediaType, holder: MediaType, accepted: MediaType): boolean {
  return !holder.equals(accepted) && (challenger.equals(accepted) || challenger.isMoreSpecific(holder));
}
