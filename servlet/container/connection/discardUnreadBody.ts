import type { IncomingMessage } from 'node:http';
import { hasContent } from '../../../core/web/request/RequestContent.js';

const LINGER_MILLISECONDS = 5000;

/**
 * Closing a socket with unread data resets it, and the client may lose the answer that it has not read yet. So
 * what is left of a refused body is thrown away as it arrives, but only for so long.
 */
export function discardUnreadBody(raw: IncomingMessage): void {
  if (raw.readableEnded || raw.destroyed) return;
  // Without a body there is nothing to read, but a host's listener may be waiting for the end.
  if (!hasContent(raw)) return void (raw.listenerCount('data') > 0 && raw.resume());
  raw.resume();
  if (raw.complete) return;

  const { socket } = raw;
  const deadline = setTimeout(() => raw.complete || socket.destroy(), LINGER_MILLISECONDS).unref();
  raw.once('close', () => clearTimeout(deadline));
  if (raw.httpVersionMajor !== 1) return;

  // This is how Node closes after an answer with `Connection: close`. Until the body is over, only our side is closed.
  const { destroySoon } = socket;
  socket.destroySoon = () => void socket.end();
  raw.once('end', () => {
    socket.destroySoon = destroySoon;
    if (socket.writableEnded) socket.destroySoon();
  });
}
