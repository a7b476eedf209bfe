import {
  AcceptHeaderLocaleResolver,
  BindingResult,
  Component,
  Controller,
  CookieLocaleResolver,
  ErrorResponseException,
  ExceptionHandler,
  Field,
  type FilterChain,
  FixedLocaleResolver,
  GetMapping,
  HttpServletRequest,
  type HttpServletResponse,
  HttpStatus,
  Integer,
  Locale,
  LocaleChangeInterceptor,
  MessageSource,
  PostMapping,
  Principal,
  ProblemDetail,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  SessionLocaleResolver,
  Valid,
} from 'dispatcher-servlet';
import { Size } from 'dispatcher-servlet/validation';

@ResponseStatus({ code: HttpStatus.GONE, reason: 'gone' })
class Gone extends Error {}

class OutOfStock extends ErrorResponseException {
  constructor() {
    super(HttpStatus.CONFLICT, ProblemDetail.forStatus(409), null, null, [1200]);
  }
}

class Failed extends Error {}

class Person {
  @Size({ min: 2, max: 5 }) name = 'Ann';
  @Field(Integer) age?: number;
}

@RestController()
class Texts {
  constructor(readonly messages: MessageSource) {}

  @RequestMapping('/locale') locale(locale: Locale) {
    return [locale.toLanguageTag()];
  }
  @GetMapping('/nothing') nothing() {
    return [];
  }
  @GetMapping('/text') text(code: string, locale: Locale) {
    return [this.messages.getMessage(code, null, locale)];
  }
  @GetMapping('/words') words(code: string, @RequestParam({ type: [String] }) a: string[], locale: Locale) {
    return [this.messages.getMessage(code, a, locale)];
  }
  @GetMapping('/number') number(code: string, n: number, locale: Locale) {
    return [this.messages.getMessage(code, [n], locale)];
  }
  @GetMapping('/date') date(locale: Locale) {
    return [this.messages.getMessage('day', [new Date(1700000000000)], locale)];
  }
  @GetMapping('/default') fallback(text: string, locale: Locale) {
    return [this.messages.getMessage('absent', ['x'], text ?? null, locale)];
  }

  @GetMapping('/gone') gone() {
    throw new Gone();
  }
  @GetMapping('/refuse') refuse(reason: string) {
    throw new ResponseStatusException(HttpStatus.FORBIDDEN, reason);
  }
  @GetMapping('/declared')
  @ResponseStatus({ code: HttpStatus.FORBIDDEN, reason: 'status.denied' })
  declared() {}
  @GetMapping('/stock') stock() {
    throw new OutOfStock();
  }
  @GetMapping('/count') count(@RequestParam({ type: Integer }) n: number) {
    return n;
  }
  @GetMapping('/header') header(@RequestHeader('X-Key') key: string) {
    return key;
  }
  @PostMapping({ path: '/json', consumes: 'application/json' }) json(
    @RequestBody() body: Map<string, unknown>,
  ) {
    return body;
  }
  @GetMapping('/person') person(@Valid() _person: Person) {
    return [];
  }

  @GetMapping('/errors')
  errors(@Valid() _person: Person, result: BindingResult, locale: Locale) {
    return result.getAllErrors().map((error) => this.messages.getMessage(error, locale));
  }

  @GetMapping('/user')
  user(user: Principal, request: HttpServletRequest) {
    return [user?.getName(), request.getRemoteUser(), request.isUserInRole('admin')];
  }

  @GetMapping('/user/fail') failAs() {
    throw new Failed();
  }

  @ExceptionHandler(Failed)
  failed(user: Principal, locale: Locale) {
    return [user?.getName(), locale.toLanguageTag()];
  }
}

@Controller()
class Pages {
  @GetMapping('/page') page() {
    return 'page';
  }
  @GetMapping('/away') away() {
    return 'redirect:/page';
  }
  @GetMapping('/onward') onward() {
    return 'forward:/locale';
  }
}

@Component()
class Login {
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    const name = request.getHeader('X-User');
    if (name) request.setUserPrincipal(new Principal(name, name === 'root' ? ['admin'] : []));
    return chain.doFilter(request, response);
  }
}

const supported = new AcceptHeaderLocaleResolver();
supported.setSupportedLocales([Locale.GERMAN, new Locale('de', 'CH'), Locale.UK, Locale.FRENCH]);
supported.setDefaultLocale(Locale.FRENCH);

const ownCookie = new CookieLocaleResolver('lang');
ownCookie.setDefaultLocale(Locale.FRANCE);
ownCookie.setCookiePath('/shop');
ownCookie.setCookieDomain('example.org');
ownCookie.setCookieMaxAge(0);
ownCookie.setCookieSecure(true);
ownCookie.setCookieHttpOnly(true);
ownCookie.setCookieSameSite('Strict');
ownCookie.setRejectInvalidCookies(false);

const ownInterceptor = new LocaleChangeInterceptor();
ownInterceptor.setParamName('lang');
ownInterceptor.setHttpMethods('post');
ownInterceptor.setIgnoreInvalidLocale(true);

export const components = [Texts, Pages, Login];
export const profiles = {
  header: [LocaleChangeInterceptor],
  supported: [supported],
  cookie: [new CookieLocaleResolver(), LocaleChangeInterceptor],
  ownCookie: [ownCookie, ownInterceptor],
  session: [SessionLocaleResolver, LocaleChangeInterceptor],
  fixed: [new FixedLocaleResolver(Locale.GERMANY), LocaleChangeInterceptor],
};
