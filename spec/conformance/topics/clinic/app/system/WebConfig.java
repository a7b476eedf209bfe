package topics.clinic.app.system;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import topics.clinic.app.model.ClinicProperties;
import topics.clinic.app.model.Timekeeper;
import topics.clinic.app.repair.TicketConverter;

@Configuration
class WebConfig implements WebMvcConfigurer {
  private final ClinicProperties clinic;

  WebConfig(ClinicProperties clinic) { this.clinic = clinic; }

  @Bean
  LocaleResolver localeResolver() {
    AcceptHeaderLocaleResolver resolver = new AcceptHeaderLocaleResolver();
    resolver.setSupportedLocales(List.of(Locale.US, Locale.GERMANY));
    resolver.setDefaultLocale(Locale.US);
    return resolver;
  }

  @Bean
  Timekeeper timekeeper(@Value("${clinic.now}") Instant now) { return () -> now; }

  @Override
  public void addFormatters(FormatterRegistry registry) { registry.addConverter(new TicketConverter()); }

  @Override
  public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
    resolvers.add(new PageableResolver(clinic.getPageSize()));
  }

  @Override
  public void addViewControllers(ViewControllerRegistry registry) {
    registry.addRedirectViewController("/customers/{id}", "/riders/{id}");
  }
}
