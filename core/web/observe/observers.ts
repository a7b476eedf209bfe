import { DIAGNOSTICS } from './diagnostics.js';
import type { DispatchObserver, Stage } from './DispatchObserver.js';
import { exchangeOf } from '../exchange/Exchange.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';

/** All who observe a request, as one. The diagnostics channels always do. */
export function observerOf(request: HttpServletRequest): DispatchObserver {
  return (exchangeOf(request).observer as DispatchObserver | undefined) ?? DIAGNOSTICS;
}

/** Lets one more observer see the rest of a request. */
export function addObserver(request: HttpServletRequest, observer: DispatchObserver): void {
  exchangeOf(request).observer = both(observerOf(request), observer);
}

/** Calls a strategy in the sight of the request's observers. */
export function observed<T>(request: HttpServletRequest, stage: Stage, subject: object, call: () => T): T {
  return callThrough(observerOf(request), stage, subject, call);
}

function callThrough<T>(observer: DispatchObserver, stage: Stage, subject: object, call: () => T): T {
  return observer.around ? observer.around(stage, subject, call) : call();
}

function both(first: DispatchObserver, second: DispatchObserver): Required<DispatchObserver> {
  const pair = [first, second];
  return {
    started: (...event) => pair.forEach((each) => each.started?.(...event)),
    handlerFound: (...event) => pair.forEach((each) => each.handlerFound?.(...event)),
    around: (stage, subject, call) =>
      callThrough(first, stage, subject, () => callThrough(second, stage, subject, call)),
    failed: (...event) => pair.forEach((each) => each.failed?.(...event)),
    resolversAsked: (...event) => pair.forEach((each) => each.resolversAsked?.(...event)),
    resultKnown: (...event) => pair.forEach((each) => each.resultKnown?.(...event)),
    ended: (...event) => pair.forEach((each) => each.ended?.(...event)),
  };
}
