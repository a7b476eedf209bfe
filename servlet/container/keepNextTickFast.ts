import { executionAsyncResource } from 'node:async_hooks';

const kept: object[] = [];

/**
 * Node's streams call `process.nextTick` several times for each request, and it makes an object each time. If a
 * full collection finds none of those alive, as one does while a server idles, V8 forgets their shape, and
 * `nextTick` is five times slower for the rest of the process. Keeping one of them alive prevents that.
 */
export function keepNextTickFast(): void {
  process.nextTick(() => (kept[0] = executionAsyncResource()));
}
