import type { IncomingMessage } from 'node:http';
import { hasContent } from '../../core/web/request/RequestContent.js';

const LINGER_MILLISECONDS = 5000;

/**
 * Closing a socket with unread data resets it, and the client may lose the answer that it has not read yet. So
 * what is left of a refused body is thrown away as it arrives, but only for so long.
 */
export function discardUnreadBody(raw: IncomingMessage): void {
  if (raw.readableEnded || raw.destroyed || !hasContent(raw)) return;
  raw.resume();
  if (raw.complete) return;

  const { socket } = raw;
  const deadline = setTimeout(() => raw.complete || socket.destroy(), LINGER_MILLISECONDS).unref();
  raw.once('close', () => clearTimeout(deadline));
}
