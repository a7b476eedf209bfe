import { randomUUID } from 'node:crypto';
import { exchangeOf } from '../exchange/Exchange.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import { logFailure } from '../exchange/logFailure.js';
import type { HttpSession } from '../session/HttpSession.js';
import { SessionSerializationException } from '../session/sessionExceptions.js';
import { FlashMap } from './FlashMap.js';
import type { FlashMapManager } from './FlashMapManager.js';
import { isTarget, resolveTargetPath } from './flashTargets.js';

const ATTRIBUTE_PREFIX = 'SessionFlashMapManager.FLASH_MAP.';

/** A client that never follows its redirects must not grow its session without end. */
const MAX_WAITING = 100;

/**
 * Keeps flash maps in the session. Spring keeps one list; here each map is an attribute of its own, so that two
 * requests which redirect at once, in two processes, do not overwrite each other's.
 */
export class SessionFlashMapManager implements FlashMapManager {
  #timeout = 180;

  getFlashMapTimeout(): number {
    return this.#timeout;
  }

  /** The seconds for which a flash map waits for its request. */
  setFlashMapTimeout(seconds: number): void {
    this.#timeout = seconds;
  }

  retrieveAndUpdate(request: HttpServletRequest): FlashMap | null {
    // Every request passes here, so a store that is down must not fail it.
    const session = exchangeOf(request).sessionAccess?.peekSession();
    if (!session) return null;

    let best: { name: string; flashMap: FlashMap } | undefined;
    for (const name of namesIn(session)) {
      const flashMap = read(session, name, request);
      if (!flashMap || flashMap.isExpired()) session.removeAttribute(name);
      else if (isTarget(flashMap, request) && (!best || flashMap.compareTo(best.flashMap) < 0))
        best = { name, flashMap };
    }
    if (best) session.removeAttribute(best.name);
    return best?.flashMap ?? null;
  }

  saveOutputFlashMap(flashMap: FlashMap, request: HttpServletRequest): void {
    if (flashMap.size === 0) return;
    resolveTargetPath(flashMap, request);
    flashMap.startExpirationPeriod(this.#timeout);

    const session = request.getSession();
    session.setAttribute(ATTRIBUTE_PREFIX + randomUUID(), flashMap);
    for (const oldest of namesIn(session).slice(0, -MAX_WAITING)) session.removeAttribute(oldest);
  }
}

function namesIn(session: HttpSession): string[] {
  return session.getAttributeNames().filter((name) => name.startsWith(ATTRIBUTE_PREFIX));
}

/** A map that another release of the application left, and this one cannot read, must not lock its user out. */
function read(session: HttpSession, name: string, request: HttpServletRequest): FlashMap | null {
  try {
    const value = session.getAttribute(name);
    return value instanceof FlashMap ? value : null;
  } catch (error) {
    if (!(error instanceof SessionSerializationException)) throw error;
    logFailure(request, 'Flash attributes were dropped', error, 'warn');
    return null;
  }
}
