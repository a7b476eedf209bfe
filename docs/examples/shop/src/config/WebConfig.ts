import {
  Bean,
  Configuration,
  CookieLocaleResolver,
  HttpStatus,
  InterceptorRegistry,
  LocaleChangeInterceptor,
  ResourceHandlerRegistry,
  SimpleMappingExceptionResolver,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';

@Configuration()
export class WebConfig implements WebMvcConfigurer {
  addResourceHandlers(registry: ResourceHandlerRegistry): void {
    registry.addResourceHandler('/static/**').addResourceLocations(new URL('../../static', import.meta.url));
  }

  addInterceptors(registry: InterceptorRegistry): void {
    const interceptor = new LocaleChangeInterceptor();
    interceptor.setParamName('lang');
    interceptor.setIgnoreInvalidLocale(true);
    registry.addInterceptor(interceptor);
  }

  @Bean()
  localeResolver(): CookieLocaleResolver {
    const resolver = new CookieLocaleResolver('lang');
    resolver.setRejectInvalidCookies(false);
    return resolver;
  }

  @Bean()
  errorPageTable(): SimpleMappingExceptionResolver {
    const resolver = new SimpleMappingExceptionResolver();
    resolver.setExceptionMappings({ CarrierUnavailable: 'carrier-down' });
    resolver.addStatusCode('carrier-down', HttpStatus.SERVICE_UNAVAILABLE);
    return resolver;
  }
}
