import type { Awaitable } from '../../lang/types.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import type { FlashMap } from './FlashMap.js';

/** Keeps flash maps between requests. A component with these methods replaces `SessionFlashMapManager`. */
export interface FlashMapManager {
  /** Called as every dispatch begins. Takes out the map that was left for this request, if there is one. */
  retrieveAndUpdate(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<FlashMap | null | undefined>;

  /** Called before a redirect commits the response. */
  saveOutputFlashMap(
    flashMap: FlashMap,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;
}
