import { Locale } from '../../core/lang/Locale.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { isAnsweringError } from '../../core/web/isAnsweringError.js';
import { AbstractLocaleResolver } from './AbstractLocaleResolver.js';

/** Keeps the user's choice of locale in the session. Only a choice creates a session; reading the locale never does. */
export class SessionLocaleResolver extends AbstractLocaleResolver {
  static readonly LOCALE_SESSION_ATTRIBUTE_NAME = 'SessionLocaleResolver.LOCALE';

  #attributeName: string = SessionLocaleResolver.LOCALE_SESSION_ATTRIBUTE_NAME;

  setLocaleAttributeName(name: string): void {
    this.#attributeName = name;
  }

  setLocale(request: HttpServletRequest, _response: HttpServletResponse, locale: Locale | null): void {
    // As a language tag, which survives a store that keeps sessions as JSON.
    if (locale) request.getSession().setAttribute(this.#attributeName, locale.toLanguageTag());
    else request.getSession(false)?.removeAttribute(this.#attributeName);
  }

  protected findChoice(request: HttpServletRequest): Locale | null {
    try {
      const stored = request.getSession(false)?.getAttribute(this.#attributeName);
      if (stored instanceof Locale) return stored;
      return typeof stored === 'string' ? Locale.forLanguageTag(stored) : null;
    } catch (error) {
      // The page which reports that the session store is down needs a locale too.
      if (isAnsweringError(request)) return null;
      throw error;
    }
  }
}
