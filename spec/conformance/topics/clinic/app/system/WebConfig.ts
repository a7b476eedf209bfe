import {
  AcceptHeaderLocaleResolver,
  Bean,
  Configuration,
  type FormatterRegistry,
  type HandlerMethodArgumentResolver,
  Locale,
  type LocaleResolver,
  Value,
  ViewControllerRegistry,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';
import { Temporal } from 'temporal-polyfill';
import { ClinicProperties } from '../model/ClinicProperties.js';
import type { Timekeeper } from '../model/Timekeeper.js';
import { TicketConverter } from '../repair/TicketConverter.js';
import { PageableResolver } from './PageableResolver.js';

@Configuration()
export class WebConfig implements WebMvcConfigurer {
  constructor(private readonly clinic: ClinicProperties) {}

  @Bean()
  localeResolver(): LocaleResolver {
    const resolver = new AcceptHeaderLocaleResolver();
    resolver.setSupportedLocales([Locale.US, Locale.GERMANY]);
    resolver.setDefaultLocale(Locale.US);
    return resolver;
  }

  @Bean()
  timekeeper(@Value('${clinic.now}') now: Temporal.Instant): Timekeeper {
    return { now: () => now };
  }

  addFormatters(registry: FormatterRegistry): void {
    registry.addConverter(new TicketConverter());
  }

  addArgumentResolvers(resolvers: HandlerMethodArgumentResolver[]): void {
    resolvers.push(new PageableResolver(this.clinic.getPageSize()));
  }

  addViewControllers(registry: ViewControllerRegistry): void {
    registry.addRedirectViewController('/customers/{id}', '/riders/{id}');
  }
}
