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

/**
 * Adjusts the default set-up. Every component with one of these methods has it called once at start-up, in the
 * components' order. Write only the methods that you need.
 */
export interface WebMvcConfigurer {
  /** Adds interceptors around controllers, view controllers and static resources. */
  addInterceptors?(registry: InterceptorRegistry): Awaitable<void>;
  /** Serves static files from directories. */
  addResourceHandlers?(registry: ResourceHandlerRegistry): Awaitable<void>;
  /** Maps paths straight to a view, a redirect or a status. */
  addViewControllers?(registry: ViewControllerRegistry): Awaitable<void>;
  /** Lets pages of other origins call some paths. */
  addCorsMappings?(registry: CorsRegistry): Awaitable<void>;
  /** Sets path prefixes, and whether a trailing slash or an extension is overlooked. */
  configurePathMatch?(configurer: PathMatchConfigurer): Awaitable<void>;
  /** Sets how a request says which media type it wants. */
  configureContentNegotiation?(configurer: ContentNegotiationConfigurer): Awaitable<void>;
  /** Adds view resolvers, and negotiation among their views. */
  configureViewResolvers?(registry: ViewResolverRegistry): Awaitable<void>;
  /** Hands the requests that nothing else claims to a Node listener. */
  configureDefaultServletHandling?(configurer: DefaultServletHandlerConfigurer): Awaitable<void>;

  /** Sets the time-out for handlers that return a promise. */
  configureAsyncSupport?(configurer: AsyncSupportConfigurer): Awaitable<void>;

  /** Adds converters and formatters for request values. */
  addFormatters?(registry: FormatterRegistry): Awaitable<void>;
  /** The validator for `@Valid`. At most one configurer may return one. */
  getValidator?(): Awaitable<Validator | null | undefined>;
  /** How error codes become message codes. At most one configurer may return one. */
  getMessageCodesResolver?(): Awaitable<MessageCodesResolver | null | undefined>;

  /** They are asked after the built-in ones, but before a parameter is taken for a request parameter or a form. */
  addArgumentResolvers?(resolvers: HandlerMethodArgumentResolver[]): Awaitable<void>;
  /** They are asked after the built-in ones, but before a value is taken for a model attribute. */
  addReturnValueHandlers?(handlers: HandlerMethodReturnValueHandler[]): Awaitable<void>;

  /** The list starts empty. Adding to it turns the default converters off. */
  configureMessageConverters?(converters: HttpMessageConverter[]): Awaitable<void>;
  /** Edits the finished list, defaults included. */
  extendMessageConverters?(converters: HttpMessageConverter[]): Awaitable<void>;

  /** The list starts empty. Adding to it turns the three default resolvers off. */
  configureHandlerExceptionResolvers?(resolvers: HandlerExceptionResolver[]): Awaitable<void>;
  /** Edits the finished list, defaults included. */
  extendHandlerExceptionResolvers?(resolvers: HandlerExceptionResolver[]): Awaitable<void>;
  /** Adds steps that see each `ProblemDetail` before it is written. */
  addErrorResponseInterceptors?(interceptors: ErrorResponseInterceptor[]): Awaitable<void>;
}
