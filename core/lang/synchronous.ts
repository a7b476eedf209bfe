import { types } from 'node:util';
import { ConfigurationError } from './ConfigurationError.js';
import { classOf, hasMethods, isPromiseLike } from './types.js';

// Some answers are needed in the middle of a call that cannot wait. A promise in the place of one would pass for
// `true`, and its rejection would end the process. `async` shows at start-up, and a returned promise when it comes.

/** Refuses those of an object's methods that are written `async`. */
export function requireSynchronous(owner: object | null | undefined, ...methods: string[]): void {
  for (const method of methods) {
    if (hasMethods<Record<string, unknown>>(owner, method))
      requireSynchronousFunction(owner[method], `${classOf(owner).name}.${method}`);
  }
}

/** Refuses a callback that is written `async`. */
export function requireSynchronousFunction(callback: unknown, place: string): void {
  if (types.isAsyncFunction(callback)) throw mistake(`${place} is async`);
}

/** The answer of a method, or of a callback if `owner` says where that was given. It must not be a promise. */
export function atOnce<T>(answer: T, owner: object | string, method?: string): T {
  if (typeof answer !== 'object' || !isPromiseLike(answer)) return answer;
  answer.then(undefined, () => {});
  throw mistake(
    `${typeof owner === 'string' ? owner : `${classOf(owner).name}.${method}`} returned a promise`,
  );
}

function mistake(problem: string): ConfigurationError {
  const fix = 'Have it answer at once, from what a filter or a start-up method has loaded.';
  return new ConfigurationError('DS_ASYNC_CALLBACK', `${problem}, but nothing can wait for it. ${fix}`);
}
