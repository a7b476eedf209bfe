import { AsyncLocalStorage } from 'node:async_hooks';
import { sourceMentions } from './sourceMentions.js';

/**
 * Before Node 24, what follows an `await` has a scope of its own only once some `AsyncLocalStorage` has been used. A
 * first `enterWith` there would be seen by every request in flight. Tracking slows each promise, so it is begun ahead
 * of time only for code that is going to begin it anyway.
 */
export function trackAsyncScopesFor(code: object): void {
  if (sourceMentions(code, /\.enterWith\(/)) new AsyncLocalStorage().run(true, () => {});
}
