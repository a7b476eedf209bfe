import type { FormatterRegistry } from '../../../core/bind/format/Converter.js';
import type { MessageCodesResolver } from '../../../core/bind/validation/MessageCodesResolver.js';
import type { Validator } from '../../../core/bind/validation/Validator.js';
import type { HttpMessageConverter } from '../../../core/converter/HttpMessageConverter.js';
import type { Awaitable } from '../../../core/lang/types.js';
import type { ErrorResponseInterceptor } from '../../../core/method/body/ErrorResponseInterceptor.js';
import type { HandlerMethodArgumentResolver } from '../../../core/method/HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../../../core/method/HandlerMethodReturnValueHandler.js';
import type { AsyncSupportConfigurer } from '../../../core/web/async/AsyncSupportConfigurer.js';
import type { HandlerExceptionResolver } from '../../../resolvers/HandlerExceptionResolver.js';
import type { ContentNegotiationConfigurer } from '../registry/ContentNegotiationConfigurer.js';
import type { CorsRegistry } from '../registry/CorsRegistry.js';
import type { DefaultServletHandlerConfigurer } from '../registry/DefaultServletHandlerConfigurer.js';
import type { InterceptorRegistry } from '../registry/InterceptorRegistry.js';
import type { PathMatchConfigurer } from '../registry/PathMatchConfigurer.js';
import type { ResourceHandlerRegistry } from '../registry/ResourceHandlerRegistry.js';
import type { ViewControllerRegistry } from '../registry/ViewControllerRegistry.js';
import type { ViewResolverRegistry } from '../registry/ViewResolverRegistry.js';
import type { WebMvcConfigurer } from './WebMvcConfigurer.js';

/** A configurer that changes nothing. Extending it has the compiler check each name that you mark `override`. */
export class WebMvcConfigurerAdapter implements Required<WebMvcConfigurer> {
  addInterceptors(_registry: InterceptorRegistry): Awaitable<void> {}

  addResourceHandlers(_registry: ResourceHandlerRegistry): Awaitable<void> {}

  addViewControllers(_registry: ViewControllerRegistry): Awaitable<void> {}

  addCorsMappings(_registry: CorsRegistry): Awaitable<void> {}

  configurePathMatch(_configurer: PathMatchConfigurer): Awaitable<void> {}

  configureContentNegotiation(_configurer: ContentNegotiationConfigurer): Awaitable<void> {}

  configureViewResolvers(_registry: ViewResolverRegistry): Awaitable<void> {}

  configureDefaultServletHandling(_configurer: DefaultServletHandlerConfigurer): Awaitable<void> {}

  configureAsyncSupport(_configurer: AsyncSupportConfigurer): Awaitable<void> {}

  addFormatters(_registry: FormatterRegistry): Awaitable<void> {}

  getValidator(): Awaitable<Validator | null | undefined> {
    return null;
  }

  getMessageCodesResolver(): Awaitable<MessageCodesResolver | null | undefined> {
    return null;
  }

  addArgumentResolvers(_resolvers: HandlerMethodArgumentResolver[]): Awaitable<void> {}

  addReturnValueHandlers(_handlers: HandlerMethodReturnValueHandler[]): Awaitable<void> {}

  configureMessageConverters(_converters: HttpMessageConverter[]): Awaitable<void> {}

  extendMessageConverters(_converters: HttpMessageConverter[]): Awaitable<void> {}

  configureHandlerExceptionResolvers(_resolvers: HandlerExceptionResolver[]): Awaitable<void> {}

  extendHandlerExceptionResolvers(_resolvers: HandlerExceptionResolver[]): Awaitable<void> {}

  addErrorResponseInterceptors(_interceptors: ErrorResponseInterceptor[]): Awaitable<void> {}
}
