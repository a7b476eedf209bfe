import type { MessageSource } from '../../context/MessageSource.js';
import type { Locale } from '../../lang/Locale.js';
import { atOnce } from '../../lang/synchronous.js';
import type { Awaitable } from '../../lang/types.js';
import { FlashMap } from '../flash/FlashMap.js';
import type { FlashMapManager } from '../flash/FlashMapManager.js';
import { setTarget } from '../flash/flashTargets.js';
import {
  FLASH_MAP_MANAGER_ATTRIBUTE,
  INPUT_FLASH_MAP_ATTRIBUTE,
  OUTPUT_FLASH_MAP_ATTRIBUTE,
} from '../flash/retrieveFlashMap.js';
import { SessionFlashMapManager } from '../flash/SessionFlashMapManager.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import type { LocaleResolver } from '../LocaleResolver.js';
import { LOCALE_RESOLVER_ATTRIBUTE, MESSAGE_SOURCE_ATTRIBUTE } from '../request/requestAttributes.js';

/** Finds what the dispatcher knows about the current request. */
export class RequestContextUtils {
  /** Null when the locale simply follows `Accept-Language`. */
  static getLocaleResolver(request: HttpServletRequest): LocaleResolver | null {
    return request.getAttribute<LocaleResolver>(LOCALE_RESOLVER_ATTRIBUTE);
  }

  /** Null when the application has no messages. */
  static getMessageSource(request: HttpServletRequest): MessageSource | null {
    return request.getAttribute<MessageSource>(MESSAGE_SOURCE_ATTRIBUTE);
  }

  /** The locale in which the request is answered. */
  static getLocale(request: HttpServletRequest): Locale {
    const resolver = RequestContextUtils.getLocaleResolver(request);
    return (
      (resolver && atOnce(resolver.resolveLocale(request), resolver, 'resolveLocale')) ?? request.getLocale()
    );
  }

  /** The flash attributes that an earlier request left for this one, or null. */
  static getInputFlashMap(request: HttpServletRequest): ReadonlyMap<string, unknown> | null {
    return request.getAttribute<FlashMap>(INPUT_FLASH_MAP_ATTRIBUTE);
  }

  /** What is put here reaches the request that follows a redirect. */
  static getOutputFlashMap(request: HttpServletRequest): FlashMap {
    const flashMap = request.getAttribute<FlashMap>(OUTPUT_FLASH_MAP_ATTRIBUTE) ?? new FlashMap();
    request.setAttribute(OUTPUT_FLASH_MAP_ATTRIBUTE, flashMap);
    return flashMap;
  }

  static getFlashMapManager(request: HttpServletRequest): FlashMapManager {
    return request.getAttribute<FlashMapManager>(FLASH_MAP_MANAGER_ATTRIBUTE) ?? new SessionFlashMapManager();
  }

  /** Saves the output flash map for `location`. A redirect view does this itself; before `sendRedirect`, call it. */
  static saveOutputFlashMap(
    location: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void> {
    const flashMap = request.getAttribute<FlashMap>(OUTPUT_FLASH_MAP_ATTRIBUTE);
    if (!flashMap?.size) return;
    setTarget(flashMap, location);
    return RequestContextUtils.getFlashMapManager(request).saveOutputFlashMap(flashMap, request, response);
  }
}
