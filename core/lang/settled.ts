import { type Awaitable, isPromiseLike } from './types.js';

/** What a method that has to return a promise returns when it had nothing to wait for. */
export const DONE: Promise<void> = Promise.resolve();
export const PASSED: Promise<boolean> = Promise.resolve(true);

/** Whether there may be something to wait for. An `await` costs a turn of the microtask queue even if there is not. */
export function isPending<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return value !== DONE && isPromiseLike(value);
}
