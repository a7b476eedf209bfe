import type { Locale } from '../../core/lang/Locale.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { LocaleResolver } from '../../core/web/LocaleResolver.js';

/**
 * Follows `Accept-Language`, as the dispatcher does without any resolver. Make it a component to narrow the
 * choice to the languages that the application has, or to set a default.
 */
export class AcceptHeaderLocaleResolver implements LocaleResolver {
  #supported: readonly Locale[] = [];
  #defaultLocale: Locale | null = null;

  /** One without a country, such as `de`, serves every country of its language. */
  setSupportedLocales(locales: readonly Locale[]): void {
    this.#supported = [...locales];
  }

  /** For a request without the header, or with none of the supported locales. */
  setDefaultLocale(locale: Locale | null): void {
    this.#defaultLocale = locale;
  }

  resolveLocale(request: HttpServletRequest): Locale {
    if (this.#defaultLocale && !request.getHeader('accept-language')) return this.#defaultLocale;
    if (this.#supported.length === 0) return request.getLocale();
    return this.#bestSupported(request.getLocales()) ?? this.#defaultLocale ?? request.getLocale();
  }

  /** The client's first language that is supported at all; within it, an exact match before the bare language. */
  #bestSupported(accepted: readonly Locale[]): Locale | undefined {
    const isSupported = (locale: Locale): boolean => this.#supported.some((each) => each.equals(locale));
    for (const [position, locale] of accepted.entries()) {
      if (isSupported(locale)) return locale;
      const sameLanguage = (other: Locale): boolean => other.getLanguage() === locale.getLanguage();
      const bare = this.#supported.find((each) => sameLanguage(each) && !each.getCountry());
      if (bare) return accepted.slice(position).filter(sameLanguage).find(isSupported) ?? bare;
    }
    return undefined;
  }
}
