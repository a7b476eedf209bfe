import { andThen, type Awaitable } from '../../lang/types.js';
import { exchangeOf } from '../exchange/Exchange.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import type { FlashMapManager } from './FlashMapManager.js';
import { SessionFlashMapManager } from './SessionFlashMapManager.js';

export const INPUT_FLASH_MAP_ATTRIBUTE = 'DispatcherServlet.INPUT_FLASH_MAP';
export const OUTPUT_FLASH_MAP_ATTRIBUTE = 'DispatcherServlet.OUTPUT_FLASH_MAP';
export const FLASH_MAP_MANAGER_ATTRIBUTE = 'DispatcherServlet.FLASH_MAP_MANAGER';

/**
 * Begins a dispatch by taking what an earlier request left for this one. `custom` is the application's own
 * manager. Without one flash maps are in the session, so a request that has no session is done at once.
 */
export function retrieveFlashMap(
  custom: FlashMapManager | undefined,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Awaitable<void> {
  // What the dispatch before a forward or an error page meant to leave is not this one's to save.
  if (request.getDispatcherType() !== 'REQUEST') request.removeAttribute(OUTPUT_FLASH_MAP_ATTRIBUTE);
  if (!custom && !exchangeOf(request).sessionAccess) return;

  const manager: FlashMapManager = custom ?? new SessionFlashMapManager();
  request.setAttribute(FLASH_MAP_MANAGER_ATTRIBUTE, manager);
  return andThen(manager.retrieveAndUpdate(request, response), (flashMap) => {
    if (flashMap) request.setAttribute(INPUT_FLASH_MAP_ATTRIBUTE, flashMap);
  });
}
