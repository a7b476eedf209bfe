import type { ServerResponse } from 'node:http';
import type { Logger } from '../../lang/Logger.js';
import { isContent, reportLateWrite } from './lateWrites.js';

const writtenTo = new WeakSet<ServerResponse>();

const HEAD_METHODS = ['writeHead', 'setHeader', 'setHeaders', 'appendHeader', 'removeHeader'];

/**
 * Readies Node's response for application code. `beforeHead` runs just before its head is written, and returns
 * the status to use if the caller has chosen none. Once the response has ended, late calls do nothing: Node would
 * throw or emit an error, which in a timer or a callback ends the process.
 */
export function shareRawResponse(raw: ServerResponse, logger: Logger, beforeHead: () => number): void {
  raw.on('error', () => {});
  watchWrites(raw, logger);
  const methods = raw as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  for (const name of HEAD_METHODS) {
    const original = methods[name];
    if (!original) continue;
    methods[name] = (...args) => {
      if (raw.headersSent && (raw.writableEnded || raw.destroyed)) return raw;
      if (name === 'writeHead' && !raw.headersSent) {
        const status = beforeHead();
        // This is the call that Node makes by itself on the first write.
        if (args.length === 1 && args[0] === 200) args = [status];
      }
      return original.apply(raw, args);
    };
  }
}

/** Whether bytes have gone to a response since it was shared. */
export function isRawWrittenTo(raw: ServerResponse): boolean {
  return writtenTo.has(raw);
}

function watchWrites(raw: ServerResponse, logger: Logger): void {
  for (const name of ['write', 'end'] as const) {
    const original = raw[name] as (...args: unknown[]) => never;
    raw[name] = (...args: unknown[]) => {
      if (!raw.writableEnded) writtenTo.add(raw);
      else if (isContent(args[0])) reportLateWrite(raw, logger, name);
      return original.apply(raw, args);
    };
  }
}
