import type { Locale } from '../../core/lang/Locale.js';
import { andThen } from '../../core/lang/types.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import type { HandlerInterceptor } from '../handler/HandlerInterceptor.js';
import { parseLocaleValue } from './parseLocaleValue.js';

/**
 * Lets a parameter, as in `?locale=de`, change the user's locale; an empty one forgets the choice. It needs a
 * `LocaleResolver` that can remember one.
 */
export class LocaleChangeInterceptor implements HandlerInterceptor {
  static readonly DEFAULT_PARAM_NAME = 'locale';

  #paramName: string = LocaleChangeInterceptor.DEFAULT_PARAM_NAME;
  #httpMethods: readonly string[] = [];
  #ignoreInvalidLocale = false;

  setParamName(paramName: string): void {
    this.#paramName = paramName;
  }

  getParamName(): string {
    return this.#paramName;
  }

  /** The methods in which the parameter counts. By default, all. */
  setHttpMethods(...methods: string[]): void {
    this.#httpMethods = methods.map((method) => method.toUpperCase());
  }

  /** By default a value that is no locale fails the request. True passes over it. */
  setIgnoreInvalidLocale(ignore: boolean): void {
    this.#ignoreInvalidLocale = ignore;
  }

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    const value = request.getParameter(this.#paramName);
    if (value === null) return true;
    if (this.#httpMethods.length > 0 && !this.#httpMethods.includes(request.getMethod())) return true;

    let locale: Locale | null;
    try {
      locale = parseLocaleValue(value);
    } catch (error) {
      if (this.#ignoreInvalidLocale) return true;
      throw error;
    }
    const resolver = RequestContextUtils.getLocaleResolver(request);
    if (!resolver?.setLocale) {
      throw new ServletException(
        'The locale cannot be changed. Add a CookieLocaleResolver or a SessionLocaleResolver to the components.',
      );
    }
    // An async `setLocale` is waited for by the chain. The declared type stays, for subclasses that call this.
    return andThen(resolver.setLocale(request, response, locale), () => true) as boolean;
  }
}
