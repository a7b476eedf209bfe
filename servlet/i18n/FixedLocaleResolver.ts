import { Locale } from '../../core/lang/Locale.js';
import type { LocaleResolver } from '../../core/web/LocaleResolver.js';

/** Answers every request in one locale, whatever the client asks for. */
export class FixedLocaleResolver implements LocaleResolver {
  readonly #locale: Locale;

  constructor(locale: Locale = Locale.getDefault()) {
    this.#locale = locale;
  }

  resolveLocale(): Locale {
    return this.#locale;
  }
}
