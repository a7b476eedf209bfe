import { classOf, hasMethods } from '../../../core/lang/types.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';

/** One demand that a mapping makes of a request. `T` is the implementing class itself. */
export interface RequestCondition<T = unknown> {
  /** Joins this condition, a controller's, with that of one of its methods. */
  combine(other: T): T;
  /** Nothing if the request fails the condition. Else the condition, narrowed to what the request meets. */
  getMatchingCondition(request: HttpServletRequest): T | null | undefined;
  /** Ranks two results of `getMatchingCondition`: negative if this is the better match, 0 if neither is. */
  compareTo(other: T, request: HttpServletRequest): number;
}

/** A base for conditions, which makes two with the same content equal, and prints that content. */
export abstract class AbstractRequestCondition<T> implements RequestCondition<T> {
  abstract combine(other: T): T;
  abstract getMatchingCondition(request: HttpServletRequest): T | null | undefined;
  abstract compareTo(other: T, request: HttpServletRequest): number;

  /** The items that the condition is made of, in any order. */
  protected abstract getContent(): Iterable<unknown>;
  /** What is printed between two items: `' && '` or `' || '`. */
  protected abstract getToStringInfix(): string;

  isEmpty(): boolean {
    return [...this.getContent()].length === 0;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof AbstractRequestCondition) || classOf(other) !== classOf(this)) return false;
    const [mine, theirs] = [[...this.getContent()], [...other.getContent()]];
    return mine.length === theirs.length && mine.every((a) => theirs.some((b) => areEqual(a, b)));
  }

  toString(): string {
    return `[${[...this.getContent()].join(this.getToStringInfix())}]`;
  }
}

/** As in Java: by `equals` where there is one, and else by identity. */
export function areEqual(a: unknown, b: unknown): boolean {
  return (
    a === b || (b != null && hasMethods<{ equals(other: unknown): boolean }>(a, 'equals') && a.equals(b))
  );
}
