import type { IncomingMessage } from 'node:http';

/**
 * A `'data'` listener of the host's, such as one that counts bytes, sets the body flowing, and it would be gone
 * before a handler asks for it. This holds it back until its next reader comes; the listener then sees it too.
 * True if there was anything to hold.
 */
export function holdBody(raw: IncomingMessage): boolean {
  if (raw.readableFlowing !== true || raw.readableDidRead) return false;
  // Unlike `pause()`, this is the state from which a new listener starts the flow again.
  (raw as { readableFlowing: boolean | null }).readableFlowing = null;
  return true;
}
