import { MOST_ERRORS } from '../ErrorBudget.js';
import { HeapWatch, TOO_COSTLY } from './HeapWatch.js';
import { ZodMemo } from './ZodMemo.js';

/** What we rely on of a zod 4 schema: the `_zod` member that zod offers to library authors. */
export interface ZodNode {
  readonly _zod: {
    readonly def: Record<string, unknown>;
    readonly constr: new (def: object) => ZodNode;
    parent?: ZodNode;
    run: ZodStep;
    parse: ZodStep;
    check?: (payload: ZodPayload) => unknown;
  };
}

export interface ZodIssue {
  readonly code?: string;
  readonly message?: string;
  path?: PropertyKey[];
  continue?: boolean;
}

export interface ZodPayload {
  value: unknown;
  readonly issues: ZodIssue[];
}

/** One object for each parse, which every step is handed. */
export interface ZodContext {
  readonly async?: boolean;
  [METER]?: ZodMeter;
}

export type ZodStep = (payload: ZodPayload, context: ZodContext) => ZodPayload | Promise<ZodPayload>;

/** A container has members that each add to its issues. */
export type ZodRole = 'container' | 'intersection' | 'other';

const METER = Symbol('meter');

/**
 * Counts the issues of one parse. Once there are enough, a list or an object that has failed already passes over
 * its remaining members. One that has not failed is always checked to its end, so no verdict changes.
 */
export class ZodMeter {
  /** How many steps have returned a promise. */
  promises = 0;
  readonly #memo = new ZodMemo();
  #spent = 0;
  #depth = 0;
  /** From the first intersection on, an issue about a key proves no failure. Only the heap bounds those. */
  #intersectionWatch: HeapWatch | undefined;
  /** The issues of the list or object whose own members are being run. */
  #enclosing: ZodIssue[] | undefined;

  static of(context: ZodContext): ZodMeter {
    return (context[METER] ??= new ZodMeter());
  }

  run(
    schema: ZodNode,
    step: ZodStep,
    role: ZodRole,
    payload: ZodPayload,
    context: ZodContext,
  ): ReturnType<ZodStep> {
    const enclosing = this.#enclosing;
    if (enclosing && this.cutsShort(enclosing)) return payload;

    const spent = this.#spent;
    this.#enclosing = role === 'container' ? payload.issues : undefined;
    if (role === 'container') this.#depth++;
    else if (role === 'intersection') this.#intersectionWatch ??= new HeapWatch(true);
    const leave = this.#memo.enter(schema, payload.value, context);
    let result: ReturnType<ZodStep>;
    try {
      result = step(payload, context);
    } catch (error) {
      if (!context.async) throw error;
      // A throw would abandon the promises of the members before this one, and one of them may yet reject.
      result = Promise.reject(error);
    }
    if (role === 'container') this.#depth--;
    this.#enclosing = enclosing;
    if (!(result instanceof Promise)) leave?.();

    if (result instanceof Promise) this.promises++;
    // What the other options of a union found is dropped when one fits.
    else if (result.issues.length === 0) this.#spent = spent;
    else if (this.#spent === spent) this.#spent += result.issues.length * this.#price;
    return result;
  }

  /** Whether to add no more to these issues. They then also keep refinements away from the unfinished value. */
  cutsShort(issues: ZodIssue[]): boolean {
    if (this.#spent < MOST_ERRORS) return false;
    const last = issues.at(-1);
    if (!last) return false;
    if (this.#intersectionWatch && mayBeWithdrawn(last)) {
      if (!this.#intersectionWatch.look()) return false;
      issues.length = Math.min(issues.length, MOST_ERRORS);
      issues[issues.length] = { code: 'custom', message: TOO_COSTLY, continue: false };
    }
    last.continue = false;
    return true;
  }

  /** Gives a function of the application's a list of issues that it cannot grow without end. */
  bound(issues: ZodIssue[]): void {
    const price = this.#price;
    issues.push = (...added) => {
      if (this.cutsShort(issues)) return issues.length;
      this.#spent += added.length * price;
      return Array.prototype.push.apply(issues, added);
    };
  }

  /** Under a recursive schema, each level on the way up keeps a copy of an issue and of its path. */
  get #price(): number {
    return 1 + Math.floor(this.#depth ** 2 / 128);
  }
}

/** An intersection withdraws an issue about one of its own keys if its other side takes that key. */
function mayBeWithdrawn({ code, path = [] }: ZodIssue): boolean {
  return code === 'unrecognized_keys' ? path.length === 0 : code === 'invalid_key' && path.length === 1;
}
