import { AsyncLocalStorage } from 'node:async_hooks';

/**
 * Before Node 24, what follows an `await` has a scope of its own only once some `AsyncLocalStorage` has been used. A
 * first `enterWith` there would be seen by every request in flight. Tracking slows each promise, so it is begun ahead
 * of time only for code that is going to begin it anyway.
 */
export function trackAsyncScopesFor(code: object): void {
  if (mentionsEnterWith(code)) new AsyncLocalStorage().run(true, () => {});
}

/** A class's text holds all its methods. Those of a plain object are its members. */
function mentionsEnterWith(object: object | null): boolean {
  if (object === null || object === Object.prototype) return false;
  const isPrototype = Object.hasOwn(object, 'constructor');
  const members = Object.values(
    Object.getOwnPropertyDescriptors(isPrototype ? { type: object.constructor } : object),
  );
  return (
    members.some(
      ({ value }) =>
        typeof value === 'function' && Function.prototype.toString.call(value).includes('.enterWith('),
    ) || mentionsEnterWith(Reflect.getPrototypeOf(object))
  );
}
