import type { ServerResponse } from 'node:http';
import type { Logger } from '../../lang/Logger.js';

const reported = new WeakSet<ServerResponse>();

/** Whether the first argument of `write` or `end` is something to send. */
export function isContent(chunk: unknown): boolean {
  return typeof chunk !== 'function' && Boolean((chunk as { length?: number } | undefined)?.length);
}

/** Bytes that come after the end are lost, but not in silence. It tells once for each response. */
export function reportLateWrite(raw: ServerResponse, logger: Logger, call: string): void {
  if (reported.has(raw)) return;
  reported.add(raw);
  const [method, path] = [raw.req.method, raw.req.url?.split('?', 1)[0]];
  logger.error(
    { method, path },
    `The response to ${method} ${path} had ended when ${call}(…) was called, so those bytes are lost. ` +
      'It ends when its handler returns: return a promise that resolves after the last write.',
  );
}
