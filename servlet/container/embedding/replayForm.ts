import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { ParsedByHost } from '../../../core/web/request/hostParsedBody.js';

/** Whether the container has read a form ahead of the filters, as it was sent, and no parser has had its turn. */
export function hasUnparsedForm(raw: IncomingMessage): boolean {
  return (
    raw.readableDidRead &&
    (raw as ParsedByHost).body === undefined &&
    raw.headers['content-encoding'] === undefined &&
    /^\s*application\/x-www-form-urlencoded/i.test(raw.headers['content-type'] ?? '')
  );
}

/**
 * Lets middleware read such a form once more. `express.urlencoded()` would pass over a request that has ended, and
 * leave passport without a `req.body`. It must be the same object, since middleware leaves its results on it, so
 * the request gets a fresh stream state. Resolves to what puts the former one back.
 */
export async function replayForm(request: HttpServletRequest): Promise<() => void> {
  // A form that could not be read fails whoever asks for a parameter.
  const form = await request.readAllBytes().catch(() => null);
  if (!form) return () => {};
  const raw = request.raw as IncomingMessage & { _readableState: unknown };
  // The container may have had all the bytes before the stream has told of its end.
  if (!raw.readableEnded) await finished(raw.resume()).catch(() => {});
  const former = raw._readableState;
  Reflect.apply(Readable, raw, [{ autoDestroy: false }]);
  raw.push(form);
  raw.push(null);
  return () => void (raw._readableState = former);
}
