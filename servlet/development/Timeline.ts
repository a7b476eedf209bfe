import { describeThrown } from '../../core/lang/errors.js';
import { classOf, isPromiseLike } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { DispatchObserver, Failure, Stage } from '../../core/web/observe/DispatchObserver.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { BEST_MATCHING_PATTERN_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { HandlerExceptionResolverComposite } from '../../resolvers/HandlerExceptionResolverComposite.js';
import type { HandlerExecutionChain } from '../handler/HandlerExecutionChain.js';
import { whyPassed } from './whyPassed.js';

export interface Step {
  readonly stage: Stage;
  readonly subject: string;
  /** Milliseconds since the request was first seen. */
  readonly start: number;
  duration: number;
  outcome: string;
  failed: boolean;
}

/** What happened to one request, step by step, for the development page. */
export class Timeline implements DispatchObserver {
  readonly steps: Step[] = [];
  readonly #origin = performance.now();
  readonly #request: HttpServletRequest;
  #failure: Failure | undefined;

  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  failed(failure: Failure): void {
    this.#failure = failure;
  }

  around<T>(stage: Stage, subject: object, call: () => T): T {
    // Each of its members gets a step of its own.
    if (classOf(subject) === HandlerExceptionResolverComposite) return call();

    const step = this.#begin(stage, subject);
    const succeed = (result: unknown): unknown => {
      this.#end(step, this.#describe(stage, subject, result));
      return result;
    };
    const fail = (thrown: unknown): never => {
      this.#end(step, `threw ${describeThrown(thrown)}`);
      step.failed = true;
      throw thrown;
    };
    try {
      const result = call();
      return (isPromiseLike(result) ? result.then(succeed, fail) : succeed(result)) as T;
    } catch (thrown) {
      return fail(thrown);
    }
  }

  #begin(stage: Stage, subject: object): Step {
    const request = subject as HttpServletRequest;
    const name = stage === 'mapping' ? `${request.getMethod()} ${request.getRequestURI()}` : nameOf(subject);
    const step = { stage, subject: name, start: this.#now(), duration: 0, outcome: '', failed: false };
    this.steps.push(step);
    return step;
  }

  #end(step: Step, outcome: string): void {
    step.duration = this.#now() - step.start;
    step.outcome = outcome;
  }

  #describe(stage: Stage, subject: object, result: unknown): string {
    switch (stage) {
      case 'mapping':
        return result ? `matched ${this.#routeOf(result as HandlerExecutionChain)}` : 'matched nothing';
      case 'preHandle':
        return result ? 'let it pass' : 'stopped it';
      case 'handler':
        return result ? 'returned a view' : 'wrote the response';
      case 'resolver':
        if (result) return 'resolved it';
        return this.#failure ? `passed: ${whyPassed(subject, this.#failure)}` : 'passed';
      case 'view':
        return 'rendered';
      default:
        return 'done';
    }
  }

  #routeOf(chain: HandlerExecutionChain): string {
    return this.#request.getAttribute<string>(BEST_MATCHING_PATTERN_ATTRIBUTE) ?? nameOf(chain.getHandler());
  }

  #now(): number {
    return performance.now() - this.#origin;
  }
}

function nameOf(subject: object): string {
  if (subject instanceof ModelAndView) return subject.getViewName() ?? nameOf(subject.getView() ?? {});
  return subject instanceof HandlerMethod ? subject.toString() : classOf(subject).name;
}
