import type { Locale } from '../lang/Locale.js';
import type { HttpServletRequest } from './HttpServletRequest.js';

/** Finds what the dispatcher knows about the current request. */
export class RequestContextUtils {
  /** The locale in which the request is answered. */
  static getLocale(request: HttpServletRequest): Locale {
    return request.getLocale();
  }
}
