import { formatHttpDate } from '../../core/http/headerValues.js';
import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import type { Locale } from '../../core/lang/Locale.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { AbstractLocaleResolver } from './AbstractLocaleResolver.js';
import { parseLocaleValue } from './parseLocaleValue.js';

const CHOICE_ATTRIBUTE = 'CookieLocaleResolver.choice';
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const ATTRIBUTE_VALUE = /^[ -:<-~]*$/;

/** Keeps the user's choice of locale in a cookie, so that it needs no session. */
export class CookieLocaleResolver extends AbstractLocaleResolver {
  /** Spring's name, so that the choices which users have made survive a move. */
  static readonly DEFAULT_COOKIE_NAME = 'org.springframework.web.servlet.i18n.CookieLocaleResolver.LOCALE';

  readonly #name: string;
  #path: string | null = '/';
  #domain: string | null = null;
  #maxAge = -1;
  #secure = false;
  #httpOnly = false;
  #sameSite: string | null = 'Lax';
  #rejectInvalidCookies = true;

  constructor(cookieName: string = CookieLocaleResolver.DEFAULT_COOKIE_NAME) {
    super();
    this.#name = checked('name', cookieName, TOKEN);
  }

  /** In seconds. By default the cookie lasts until the browser closes. */
  setCookieMaxAge(seconds: number): void {
    this.#maxAge = Number(checked('maximum age', String(seconds), /^-?\d+$/));
  }

  setCookiePath(path: string | null): void {
    this.#path = path && checked('path', path, ATTRIBUTE_VALUE);
  }

  setCookieDomain(domain: string | null): void {
    this.#domain = domain && checked('domain', domain, TOKEN);
  }

  setCookieSecure(secure: boolean): void {
    this.#secure = secure;
  }

  setCookieHttpOnly(httpOnly: boolean): void {
    this.#httpOnly = httpOnly;
  }

  setCookieSameSite(sameSite: string | null): void {
    this.#sameSite = sameSite && checked('SameSite', sameSite, TOKEN);
  }

  /** By default a cookie that holds no locale fails the request. False passes over it. */
  setRejectInvalidCookies(reject: boolean): void {
    this.#rejectInvalidCookies = reject;
  }

  /** Fails the request if its cookie holds no locale, unless `setRejectInvalidCookies` has turned that off. */
  checkRequest(request: HttpServletRequest): void {
    if (request.raw.headers.cookie?.includes(this.#name)) this.findChoice(request);
  }

  setLocale(request: HttpServletRequest, response: HttpServletResponse, locale: Locale | null): void {
    // The cookie comes back only with the next request, and this one must follow the choice too.
    request.setAttribute(CHOICE_ATTRIBUTE, { locale });
    const maxAge = this.#maxAge;
    const fields = [
      `${this.#name}=${locale?.toLanguageTag() ?? ''}`,
      this.#path && `Path=${this.#path}`,
      this.#domain && `Domain=${this.#domain}`,
      maxAge >= 0 && `Max-Age=${maxAge}; Expires=${formatHttpDate(maxAge && Date.now() + maxAge * 1000)}`,
      this.#secure && 'Secure',
      this.#httpOnly && 'HttpOnly',
      this.#sameSite && `SameSite=${this.#sameSite}`,
    ];
    response.addHeader(HttpHeaders.SET_COOKIE, fields.filter(Boolean).join('; '));
  }

  protected findChoice(request: HttpServletRequest): Locale | null {
    const known = request.getAttribute<{ locale: Locale | null }>(CHOICE_ATTRIBUTE);
    if (known) return known.locale;
    const locale = this.#readCookie(request);
    request.setAttribute(CHOICE_ATTRIBUTE, { locale });
    return locale;
  }

  #readCookie(request: HttpServletRequest): Locale | null {
    const cookie = request.getCookies().find((each) => each.getName() === this.#name);
    const value = cookie?.getValue() ?? '';
    // Spring may have put a time zone after the locale, and a dash for no locale.
    const [text = ''] = value.split(/[/ ]/, 1);
    try {
      return text === '-' ? null : parseLocaleValue(text);
    } catch (cause) {
      if (!this.#rejectInvalidCookies || request.getDispatcherType() === 'ERROR') return null;
      throw new ServletException(
        `Encountered invalid locale cookie '${this.#name}': [${value}] due to: ${(cause as Error).message}`,
      );
    }
  }
}

function checked(what: string, value: string, syntax: RegExp): string {
  if (syntax.test(value)) return value;
  const message = `CookieLocaleResolver: ${JSON.stringify(value)} cannot be a cookie's ${what}. Correct it.`;
  throw new ConfigurationError('DS_INVALID_OPTION', message);
}
