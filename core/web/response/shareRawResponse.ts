import type { ServerResponse } from 'node:http';
import type { Logger } from '../../lang/Logger.js';

const HEAD_METHODS = ['writeHead', 'setHeader', 'setHeaders', 'appendHeader', 'removeHeader'];

/**
 * Readies Node's response for application code. `beforeHead` runs just before its head is written, and returns
 * the status to use if the caller has chosen none. Once the response has ended, late calls do nothing: Node would
 * throw or emit an error, which in a timer or a callback ends the process.
 */
export function shareRawResponse(raw: ServerResponse, logger: Logger, beforeHead: () => number): void {
  raw.on('error', () => {});
  reportLateWrites(raw, logger);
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

/** Bytes that come after the end are lost, but not in silence. */
function reportLateWrites(raw: ServerResponse, logger: Logger): void {
  let isReported = false;
  for (const name of ['write', 'end'] as const) {
    const original = raw[name] as (...args: unknown[]) => never;
    raw[name] = (...args: unknown[]) => {
      if (raw.writableEnded && !isReported && typeof args[0] !== 'function' && args[0]) {
        isReported = true;
        const [method, path] = [raw.req.method, raw.req.url?.split('?', 1)[0]];
        logger.error(
          { method, path },
          `The response to ${method} ${path} had ended when ${name}(…) was called, so those bytes are lost. ` +
            'It ends when its handler returns: return a promise that resolves after the last write.',
        );
      }
      return original.apply(raw, args);
    };
  }
}
