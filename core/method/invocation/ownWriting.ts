import type { ServerResponse } from 'node:http';
import { Stream } from 'node:stream';
import { finished } from 'node:stream/promises';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import { HttpServletResponse } from '../../web/HttpServletResponse.js';
import { PrintWriter } from '../../web/response/PrintWriter.js';
import {
  isWrittenTo,
  ServletOutputStream,
  sourcesPipedInto,
} from '../../web/response/ServletOutputStream.js';
import { isRawWrittenTo } from '../../web/response/shareRawResponse.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import { endedInCallback } from './endedInCallback.js';

// Handlers that write the response themselves, in the ways that Node has taught.

/**
 * Whether a result is only the way to the client, as in `return source.pipe(res)` or `return res.end()`, or what
 * that way has said, as in `return res.write(text)`.
 */
export function isResponseItself(
  value: unknown,
  webRequest: ServletWebRequest,
  tookResponse: boolean,
): boolean {
  if (typeof value === 'boolean' && tookResponse) {
    const { raw } = exchangeOf(webRequest.getRequest()).output;
    return isRawWrittenTo(raw) || isWrittenTo(webRequest.getResponse().getOutputStream());
  }
  if (!(value instanceof Stream)) return value instanceof HttpServletResponse || value instanceof PrintWriter;
  // By its request, since a handler that can time out has a proxy.
  return (
    value instanceof ServletOutputStream || (value as ServerResponse).req === webRequest.getRequest().raw
  );
}

/**
 * A response ends when its handler has returned, unless the handler's own code leaves `end(…)` to a callback. For
 * such a one, this resolves when that has been called or the client has left, and rejects when the time is up.
 */
export function whenEndedLater(
  method: HandlerMethod,
  webRequest: ServletWebRequest,
  timeout: number,
): Promise<void> | undefined {
  const target = endedInCallback(method);
  if (!target) return undefined;
  const exchange = exchangeOf(webRequest.getRequest());
  const { output } = exchange;
  // These show that the handler has taken another way out than its callback.
  const isAnswered = output.isCommitted || output.status === 204 || output.status >= 300;
  if (output.raw.writableEnded || (isAnswered && !output.isHeadSent)) return undefined;

  // What has been piped in is waited for anyway, and if it fails, no callback will come.
  let ending: Promise<void>;
  if (target === 'raw') {
    if (output.hasOpenStream || output.heldSize > 0) return undefined;
    ending = new Promise((resolve) => exchange.watchClient(resolve));
  } else {
    const stream = webRequest.getResponse().getOutputStream();
    if (sourcesPipedInto(stream)?.isEmpty === false) return undefined;
    ending = new Promise((resolve, reject) => {
      finished(stream).then(resolve, reject);
      exchange.watchClient(resolve);
    });
  }
  exchange.sessionAccess?.releaseLock();
  const inTime = webRequest.getRequest().getAsyncManager().startCallableProcessing(ending, { timeout });
  return exchange.context.openStreams.track(output, inTime);
}
