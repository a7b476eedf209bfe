package topics.locale;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.net.*;
import java.nio.file.Path;
import java.security.Principal;
import java.time.Duration;
import java.util.*;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.*;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.validation.BindingResult;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.i18n.*;

@ResponseStatus(code = HttpStatus.GONE, reason = "gone")
class Gone extends RuntimeException {}

class OutOfStock extends ErrorResponseException {
  OutOfStock() { super(HttpStatus.CONFLICT, ProblemDetail.forStatus(409), null, null, new Object[] {1200}); }
}

class Failed extends RuntimeException {}

class Person {
  @Size(min = 2, max = 5) private String name = "Ann";
  private Integer age;

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
  public Integer getAge() { return age; }
  public void setAge(Integer age) { this.age = age; }
}

@RestController
class Texts {
  private final MessageSource messages;

  Texts(MessageSource messages) { this.messages = messages; }

  @RequestMapping("/locale") Object locale(Locale locale) { return List.of(locale.toLanguageTag()); }
  @GetMapping("/nothing") Object nothing() { return List.of(); }
  @GetMapping("/text") Object text(String code, Locale locale) { return List.of(messages.getMessage(code, null, locale)); }
  @GetMapping("/words") Object words(String code, @RequestParam List<String> a, Locale locale) { return List.of(messages.getMessage(code, a.toArray(), locale)); }
  @GetMapping("/number") Object number(String code, Double n, Locale locale) { return List.of(messages.getMessage(code, new Object[] {n}, locale)); }
  @GetMapping("/date") Object date(Locale locale) { return List.of(messages.getMessage("day", new Object[] {new Date(1700000000000L)}, locale)); }
  @GetMapping("/default") Object fallback(String text, Locale locale) { return Collections.singletonList(messages.getMessage("absent", new Object[] {"x"}, text, locale)); }

  @GetMapping("/gone") void gone() { throw new Gone(); }
  @GetMapping("/refuse") void refuse(String reason) { throw new ResponseStatusException(HttpStatus.FORBIDDEN, reason); }
  @GetMapping("/declared") @ResponseStatus(code = HttpStatus.FORBIDDEN, reason = "status.denied") void declared() {}
  @GetMapping("/stock") void stock() { throw new OutOfStock(); }
  @GetMapping("/count") Object count(@RequestParam Integer n) { return n; }
  @GetMapping("/header") Object header(@RequestHeader("X-Key") String key) { return key; }
  @PostMapping(path = "/json", consumes = "application/json") Object json(@RequestBody Map<String, Object> body) { return body; }
  @GetMapping("/person") Object person(@Valid Person person) { return List.of(); }

  @GetMapping("/errors")
  Object errors(@Valid Person person, BindingResult result, Locale locale) {
    return result.getAllErrors().stream().map(error -> messages.getMessage(error, locale)).toList();
  }

  @GetMapping("/user")
  Object user(Principal user, HttpServletRequest request) {
    return Arrays.asList(user == null ? null : user.getName(), request.getRemoteUser(), request.isUserInRole("admin"));
  }

  @GetMapping("/user/fail") void failAs() { throw new Failed(); }

  @ExceptionHandler(Failed.class)
  Object failed(Principal user, Locale locale) { return Arrays.asList(user == null ? null : user.getName(), locale.toLanguageTag()); }
}

@Controller
class Pages {
  @GetMapping("/page") String page() { return "page"; }
  @GetMapping("/away") String away() { return "redirect:/page"; }
  @GetMapping("/onward") String onward() { return "forward:/locale"; }
}

@Component
class Login extends HttpFilter {
  @Override
  protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
    String name = request.getHeader("X-User");
    chain.doFilter(name == null ? request : new HttpServletRequestWrapper(request) {
      @Override public Principal getUserPrincipal() { return () -> name; }
      @Override public String getRemoteUser() { return name; }
      @Override public boolean isUserInRole(String role) { return name.equals("root") && role.equals("admin"); }
    }, response);
  }
}

@Configuration(proxyBeanMethods = false)
class Setup implements WebMvcConfigurer {
  @Value("${spring.profiles.active}") String profile;

  /** As Boot sets it up, but from this folder, which is not on the class path. */
  @Bean
  MessageSource messageSource(@Value("${twin.directory}") String directory) throws IOException {
    var source = new ResourceBundleMessageSource();
    source.setBundleClassLoader(new URLClassLoader(new URL[] {Path.of(directory).toUri().toURL()}, null));
    source.setBasenames("messages", "more");
    source.setDefaultEncoding("UTF-8");
    source.setFallbackToSystemLocale(!profile.equals("options"));
    source.setUseCodeAsDefaultMessage(profile.equals("options"));
    source.setAlwaysUseMessageFormat(profile.equals("options"));
    return source;
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    var interceptor = new LocaleChangeInterceptor();
    if (profile.equals("ownCookie")) {
      interceptor.setParamName("lang");
      interceptor.setHttpMethods("post");
      interceptor.setIgnoreInvalidLocale(true);
    }
    registry.addInterceptor(interceptor);
  }

  @Bean("localeResolver")
  @Profile("supported")
  LocaleResolver supported() {
    var resolver = new AcceptHeaderLocaleResolver();
    resolver.setSupportedLocales(List.of(Locale.GERMAN, Locale.forLanguageTag("de-CH"), Locale.UK, Locale.FRENCH));
    resolver.setDefaultLocale(Locale.FRENCH);
    return resolver;
  }
}

@Configuration(proxyBeanMethods = false)
@Profile("cookie")
class InCookie {
  @Bean LocaleResolver localeResolver() { return new CookieLocaleResolver(); }
}

@Configuration(proxyBeanMethods = false)
@Profile("ownCookie")
class InOwnCookie {
  @Bean
  LocaleResolver localeResolver() {
    var resolver = new CookieLocaleResolver("lang");
    resolver.setDefaultLocale(Locale.FRANCE);
    resolver.setCookiePath("/shop");
    resolver.setCookieDomain("example.org");
    resolver.setCookieMaxAge(Duration.ZERO);
    resolver.setCookieSecure(true);
    resolver.setCookieHttpOnly(true);
    resolver.setCookieSameSite("Strict");
    resolver.setRejectInvalidCookies(false);
    return resolver;
  }
}

@Configuration(proxyBeanMethods = false)
@Profile("session")
class InSession {
  @Bean LocaleResolver localeResolver() { return new SessionLocaleResolver(); }
}

@Configuration(proxyBeanMethods = false)
@Profile("fixed")
class Fixed {
  @Bean LocaleResolver localeResolver() { return new FixedLocaleResolver(Locale.GERMANY); }
}
