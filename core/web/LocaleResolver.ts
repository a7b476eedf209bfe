import type { Locale } from '../lang/Locale.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';

/**
 * Decides the locale in which a request is answered. One component may be of this kind; without it,
 * `Accept-Language` decides.
 */
export interface LocaleResolver {
  resolveLocale(request: HttpServletRequest): Locale;
  /** Remembers the user's choice; null forgets it. A resolver that has nowhere to keep one lacks this method. */
  setLocale?(request: HttpServletRequest, response: HttpServletResponse, locale: Locale | null): void;
  /** Called ahead of every dispatch, to fail a request whose stored choice is corrupt. */
  checkRequest?(request: HttpServletRequest): void;
}
