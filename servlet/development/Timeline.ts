import { describeThrown } from '../../core/lang/errors.js';
import { isPromiseLike } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';

const TIMELINE_ATTRIBUTE = 'Development.timeline';

export interface Step {
  readonly stage: string;
  readonly subject: string;
  /** Milliseconds since the first step. */
  readonly start: number;
  duration: number;
  outcome: string;
  failed: boolean;
}

/** What happened to one request, step by step. It is kept only in development. */
export class Timeline {
  readonly steps: Step[] = [];
  readonly #origin = performance.now();

  static of(request: HttpServletRequest): Timeline {
    const timeline = request.getAttribute<Timeline>(TIMELINE_ATTRIBUTE) ?? new Timeline();
    request.setAttribute(TIMELINE_ATTRIBUTE, timeline);
    return timeline;
  }

  /** Runs a step and notes how it went. It returns or throws just what the step does. */
  record<T>(stage: string, subject: string, run: () => T, describe: (result: Awaited<T>) => string): T {
    const step: Step = { stage, subject, start: this.#now(), duration: 0, outcome: '', failed: false };
    this.steps.push(step);
    const succeed = (result: unknown): unknown => {
      Object.assign(step, { duration: this.#now() - step.start, outcome: describe(result as Awaited<T>) });
      return result;
    };
    const fail = (thrown: unknown): never => {
      Object.assign(step, {
        duration: this.#now() - step.start,
        outcome: `threw ${describeThrown(thrown)}`,
        failed: true,
      });
      throw thrown;
    };
    try {
      const result = run();
      return (isPromiseLike(result) ? result.then(succeed, fail) : succeed(result)) as T;
    } catch (thrown) {
      return fail(thrown);
    }
  }

  #now(): number {
    return performance.now() - this.#origin;
  }
}
