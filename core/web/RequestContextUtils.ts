import type { Locale } from '../lang/Locale.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { LocaleResolver } from './LocaleResolver.js';
import { LOCALE_RESOLVER_ATTRIBUTE } from './requestAttributes.js';

/** Finds what the dispatcher knows about the current request. */
export class RequestContextUtils {
  /** Null when the locale simply follows `Accept-Language`. */
  static getLocaleResolver(request: HttpServletRequest): LocaleResolver | null {
    return request.getAttribute<LocaleResolver>(LOCALE_RESOLVER_ATTRIBUTE);
  }

  /** The locale in which the request is answered. */
  static getLocale(request: HttpServletRequest): Locale {
    return RequestContextUtils.getLocaleResolver(request)?.resolveLocale(request) ?? request.getLocale();
  }
}
