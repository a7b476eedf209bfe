import type { Locale } from '../../core/lang/Locale.js';
import { requireSynchronousFunction } from '../../core/lang/synchronous.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { LocaleResolver } from '../../core/web/LocaleResolver.js';

/** A resolver that remembers the user's choice. Until there is one, it takes a default, or else `Accept-Language`. */
export abstract class AbstractLocaleResolver implements LocaleResolver {
  #defaultFor = (request: HttpServletRequest): Locale => request.getLocale();

  /** The locale that the user has chosen, or null. */
  protected abstract findChoice(request: HttpServletRequest): Locale | null;

  setDefaultLocale(locale: Locale | null): void {
    this.#defaultFor = (request) => locale ?? request.getLocale();
  }

  /** Works the default out for each request, for example with an `AcceptHeaderLocaleResolver`. */
  setDefaultLocaleFunction(defaultFor: (request: HttpServletRequest) => Locale): void {
    requireSynchronousFunction(defaultFor, 'The function given to setDefaultLocaleFunction');
    this.#defaultFor = defaultFor;
  }

  resolveLocale(request: HttpServletRequest): Locale {
    return this.findChoice(request) ?? this.#defaultFor(request);
  }
}
