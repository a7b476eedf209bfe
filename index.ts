// The public surface of `dispatcher-servlet`. docs/api/report.md has the signatures.

// The application
export { WebApplication } from './servlet/config/WebApplication.js';
export type { WebApplicationOptions } from './servlet/config/configurer/WebApplicationOptions.js';
export type { WebMvcConfigurer } from './servlet/config/configurer/WebMvcConfigurer.js';
export type { WebMvcRegistrations } from './servlet/config/configurer/WebMvcRegistrations.js';
export { WebMvcConfigurerAdapter } from './servlet/config/configurer/WebMvcConfigurerAdapter.js';
export { WebMvcConfigurationSupport } from './servlet/config/mvc/WebMvcConfigurationSupport.js';
export { ConfigurationError } from './core/lang/ConfigurationError.js';
export type { Limits } from './core/lang/Limits.js';
export type { Logger } from './core/lang/Logger.js';
export type { Awaitable, Class, MapLike } from './core/lang/types.js';

// Components and decorators
export { ApplicationContext } from './core/context/ApplicationContext.js';
export {
  AnnotationAwareOrderComparator,
  Order,
  Ordered,
} from './core/context/AnnotationAwareOrderComparator.js';
export { Bean } from './core/context/Bean.js';
export { ConfigurationProperties } from './core/context/ConfigurationProperties.js';
export { Profile } from './core/context/Profile.js';
export { Environment } from './core/context/Environment.js';
export { Autowired, Qualifier, Value } from './core/context/InjectionPoint.js';
export {
  Component,
  Configuration,
  Package,
  Primary,
  Repository,
  Service,
} from './core/context/stereotypes.js';
export { RequestContextHolder, RequestScope } from './core/web/context/RequestContextHolder.js';
export {
  type Annotation,
  type AnnotationType,
  createAnnotation,
  type Decorator,
} from './core/lang/annotations.js';
export { ParamTypes } from './core/lang/ParamTypes.js';

// The dispatcher, mappings and adapters
export { DispatcherServlet } from './servlet/DispatcherServlet.js';
export type { DispatcherOptions } from './servlet/DispatcherStrategies.js';
export { HandlerExecutionChain } from './servlet/handler/HandlerExecutionChain.js';
export { HandlerMapping } from './servlet/handler/HandlerMapping.js';
export { AbstractHandlerMapping } from './servlet/mapping/AbstractHandlerMapping.js';
export { RequestMappingHandlerMapping } from './servlet/mapping/RequestMappingHandlerMapping.js';
export type { RequestMappingOptions } from './servlet/mapping/RequestMappingOptions.js';
export { RequestMappingInfo, type RequestMappingInfoBuilder } from './servlet/mapping/RequestMappingInfo.js';
export {
  AbstractRequestCondition,
  type RequestCondition,
} from './servlet/mapping/condition/RequestCondition.js';
export type { BuilderConfiguration } from './servlet/mapping/condition/BuilderConfiguration.js';
export type { HandlerMethodMappingNamingStrategy } from './servlet/mapping/HandlerMethodMappingNamingStrategy.js';
export type { RequestMappingAttributes } from './servlet/mapping/RequestMapping.js';
export { AnnotationUtils, type Method } from './core/method/Method.js';
export { SimpleUrlHandlerMapping } from './servlet/mapping/SimpleUrlHandlerMapping.js';
export { PathMatchConfigurer } from './servlet/config/registry/PathMatchConfigurer.js';
export { HandlerTypePredicate } from './core/method/HandlerTypePredicate.js';
export type { HandlerAdapter } from './servlet/handler/HandlerAdapter.js';
export { AbstractHandlerMethodAdapter } from './servlet/adapter/AbstractHandlerMethodAdapter.js';
export { RequestMappingHandlerAdapter } from './servlet/adapter/RequestMappingHandlerAdapter.js';
export { HttpRequestHandlerAdapter } from './servlet/adapter/HttpRequestHandlerAdapter.js';
export type { HttpRequestHandler } from './core/web/HttpRequestHandler.js';
export { WebContentGenerator } from './servlet/handler/WebContentGenerator.js';

// Interceptors
export { type HandlerInterceptor, HandlerInterceptorAdapter } from './servlet/handler/HandlerInterceptor.js';
export {
  InterceptorRegistry,
  type InterceptorRegistration,
} from './servlet/config/registry/InterceptorRegistry.js';
export { MappedInterceptor } from './servlet/mapping/MappedInterceptor.js';

// The container, filters and hosts
export { ServletContainer } from './servlet/container/ServletContainer.js';
export type { ContainerOptions } from './servlet/container/ContainerOptions.js';
export { DispatcherType, type ServletContext } from './core/web/exchange/ServletContext.js';
export type { Filter, FilterChain } from './servlet/filter/Filter.js';
export { FilterRegistrationBean } from './servlet/filter/FilterRegistrationBean.js';
export { OncePerRequestFilter } from './servlet/filter/OncePerRequestFilter.js';
export type { ForwardedHeadersOptions } from './servlet/container/forwarded/ForwardedHeaderFilter.js';
export type { FetchHandler } from './servlet/container/embedding/fetch/FetchHandler.js';
export type { RequestListener } from './servlet/container/embedding/RequestListener.js';
export {
  type ConnectMiddleware,
  ConnectMiddlewareFilter,
} from './servlet/container/embedding/ConnectMiddlewareFilter.js';
export { fastifyPlugin } from './servlet/hosts/fastifyPlugin.js';
export { koaMiddleware } from './servlet/hosts/koaMiddleware.js';

// Request and response
export { HttpServletRequest, RequestDispatcher } from './core/web/HttpServletRequest.js';
export { HttpServletResponse } from './core/web/HttpServletResponse.js';
export { HttpServletRequestWrapper } from './core/web/wrapper/HttpServletRequestWrapper.js';
export { HttpServletResponseWrapper } from './core/web/wrapper/HttpServletResponseWrapper.js';
export { ContentCachingRequestWrapper } from './core/web/wrapper/ContentCachingRequestWrapper.js';
export { ContentCachingResponseWrapper } from './core/web/wrapper/ContentCachingResponseWrapper.js';
export {
  ServletWebRequest,
  ServletWebRequest as NativeWebRequest,
  ServletWebRequest as WebRequest,
} from './core/web/ServletWebRequest.js';
export { Cookie } from './core/http/Cookie.js';
export { Principal } from './core/web/request/Principal.js';
export { PrintWriter } from './core/web/response/PrintWriter.js';
export { ServletOutputStream } from './core/web/response/ServletOutputStream.js';
export { RequestContextUtils } from './core/web/context/RequestContextUtils.js';

// Controllers and advice
export { Controller, RestController } from './core/method/Controller.js';
export {
  ControllerAdvice,
  ControllerAdviceBean,
  RestControllerAdvice,
} from './core/method/ControllerAdviceBean.js';
export {
  DeleteMapping,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
} from './servlet/mapping/RequestMapping.js';
export {
  CookieValue,
  PathVariable,
  RequestAttribute,
  RequestHeader,
} from './core/method/arguments/namedValueResolvers.js';
export { MatrixVariable } from './core/method/arguments/MatrixVariableMethodArgumentResolver.js';
export { RequestParam } from './core/method/arguments/RequestParamMethodArgumentResolver.js';
export { RequestBody } from './core/method/body/RequestResponseBodyMethodProcessor.js';
export { ResponseBody } from './core/method/ResponseBody.js';
export {
  type RequestBodyAdvice,
  RequestBodyAdviceAdapter,
  type ResponseBodyAdvice,
} from './core/method/body/bodyAdvice.js';
export { InitBinder } from './core/method/invocation/InitBinderDataBinderFactory.js';
export { ModelAttribute } from './core/method/ModelAttribute.js';
export { ResponseStatus } from './core/method/ResponseStatus.js';

// Argument resolvers and return value handlers
export type { HandlerMethodArgumentResolver } from './core/method/HandlerMethodArgumentResolver.js';
export type { HandlerMethodReturnValueHandler } from './core/method/HandlerMethodReturnValueHandler.js';
export { createParamDecorator } from './core/method/invocation/createParamDecorator.js';
export {
  HandlerMethodArgumentResolverComposite,
  HandlerMethodReturnValueHandlerComposite,
} from './core/method/composites.js';
export { HandlerMethod, MethodParameter } from './core/method/HandlerMethod.js';
export type { ErrorResponseViewResolver } from './core/method/body/ErrorResponseViewResolver.js';
export type { HandlerMethodOptions } from './core/method/invocation/HandlerMethodSupport.js';
export { ServletInvocableHandlerMethod } from './core/method/invocation/ServletInvocableHandlerMethod.js';
export {
  ConfigurableWebBindingInitializer,
  type WebBindingInitializer,
} from './core/method/WebBindingInitializer.js';
export { ModelAndViewContainer } from './core/method/ModelAndViewContainer.js';
export type { WebDataBinderFactory } from './core/method/WebDataBinderFactory.js';

// HTTP
export { CacheControl } from './core/http/CacheControl.js';
export { ContentDisposition, type ContentDispositionBuilder } from './core/http/ContentDisposition.js';
export { UriComponents } from './core/http/uri/UriComponents.js';
export { UriComponentsBuilder } from './core/http/uri/UriComponentsBuilder.js';
export { ServletUriComponentsBuilder } from './core/web/context/ServletUriComponentsBuilder.js';
export { HttpEntity, RequestEntity } from './core/http/HttpEntity.js';
export { HttpHeaders } from './core/http/HttpHeaders.js';
export { HttpMethod, HttpMethod as RequestMethod } from './core/http/HttpMethod.js';
export { HttpStatus, HttpStatusCode } from './core/http/HttpStatus.js';
export { MediaType } from './core/http/MediaType.js';
export { type BodyBuilder, ResponseEntity } from './core/http/ResponseEntity.js';

// Content negotiation and message converters
export { ContentNegotiationConfigurer } from './servlet/config/registry/ContentNegotiationConfigurer.js';
export {
  ContentNegotiationManager,
  type ContentNegotiationStrategy,
} from './core/accept/ContentNegotiationManager.js';
export type {
  HttpInputMessage,
  HttpMessageConverter,
  HttpOutputMessage,
} from './core/converter/HttpMessageConverter.js';
export { AbstractHttpMessageConverter } from './core/converter/AbstractHttpMessageConverter.js';
export { ByteArrayHttpMessageConverter } from './core/converter/ByteArrayHttpMessageConverter.js';
export { FormHttpMessageConverter } from './core/converter/FormHttpMessageConverter.js';
export { JsonHttpMessageConverter } from './core/converter/JsonHttpMessageConverter.js';
export { StringHttpMessageConverter } from './core/converter/StringHttpMessageConverter.js';
export { XmlHttpMessageConverter } from './core/converter/XmlHttpMessageConverter.js';
export { ServerHttpRequest, ServerHttpResponse } from './core/converter/serverHttpMessages.js';

// Binding, conversion and validation
export { WebDataBinder } from './core/bind/WebDataBinder.js';
export { Field } from './core/bind/beans/Field.js';
export { ConversionService } from './core/bind/convert/ConversionService.js';
export type { Converter, Formatter, FormatterRegistry } from './core/bind/format/Converter.js';
export {
  Integer,
  Long,
  type RawType,
  TypeDescriptor,
  type TypeRef,
  UUID,
} from './core/bind/type/TypeDescriptor.js';
export { registerDecimalType } from './core/value/valueTypes.js';
export { DateFormatter, ISO } from './core/bind/format/DateFormatter.js';
export { DateTimeFormat } from './core/bind/format/DateTimeFormat.js';
export {
  CustomDateEditor,
  PropertyEditorSupport,
  StringTrimmerEditor,
} from './core/bind/format/PropertyEditorSupport.js';
export { SimpleDateFormat } from './core/bind/format/SimpleDateFormat.js';
export { Valid, Validated } from './core/bind/validation/Valid.js';
export { ValidationUtils, type Validator } from './core/bind/validation/Validator.js';
export { BindingResult } from './core/bind/validation/BindingResult.js';
export { Errors } from './core/bind/validation/Errors.js';
export { FieldError } from './core/bind/validation/FieldError.js';
export { ObjectError } from './core/bind/validation/ObjectError.js';
export {
  DefaultMessageCodesResolver,
  type MessageCodesResolver,
} from './core/bind/validation/MessageCodesResolver.js';

// Views
export { Model, ModelMap } from './core/web/model/Model.js';
export { ModelAndView } from './core/web/model/ModelAndView.js';
export type { View } from './core/web/model/View.js';
export type { ViewResolver } from './view/ViewResolver.js';
export {
  type UrlBasedViewResolverRegistration,
  ViewResolverRegistry,
} from './servlet/config/registry/ViewResolverRegistry.js';
export {
  type RedirectViewControllerRegistration,
  type ViewControllerRegistration,
  ViewControllerRegistry,
} from './servlet/config/registry/ViewControllerRegistry.js';
export { type HandlebarsOptions, HandlebarsViewResolver } from './view/handlebars/HandlebarsViewResolver.js';
export { ContentNegotiatingViewResolver } from './view/ContentNegotiatingViewResolver.js';
export { InternalResourceViewResolver } from './view/InternalResourceViewResolver.js';
export { UrlBasedViewResolver } from './view/UrlBasedViewResolver.js';
export { InternalResourceView } from './view/InternalResourceView.js';
export { JsonView, JsonView as MappingJackson2JsonView } from './view/JsonView.js';
export { RedirectView } from './view/RedirectView.js';
export {
  DefaultRequestToViewNameTranslator,
  type RequestToViewNameTranslator,
} from './view/RequestToViewNameTranslator.js';

// Exception resolvers
export type { HandlerExceptionResolver } from './resolvers/HandlerExceptionResolver.js';
export { AbstractHandlerExceptionResolver } from './resolvers/AbstractHandlerExceptionResolver.js';
export { AbstractHandlerMethodExceptionResolver } from './resolvers/AbstractHandlerMethodExceptionResolver.js';
export { ExceptionHandlerExceptionResolver } from './resolvers/ExceptionHandlerExceptionResolver.js';
export { ResponseStatusExceptionResolver } from './resolvers/ResponseStatusExceptionResolver.js';
export { DefaultHandlerExceptionResolver } from './resolvers/DefaultHandlerExceptionResolver.js';
export { SimpleMappingExceptionResolver } from './resolvers/SimpleMappingExceptionResolver.js';
export { HandlerExceptionResolverComposite } from './resolvers/HandlerExceptionResolverComposite.js';
export { ExceptionHandler } from './resolvers/annotation/ExceptionHandler.js';
export { ExceptionHandlerMethodResolver } from './resolvers/annotation/ExceptionHandlerMethodResolver.js';
export { ExceptionDepthComparator } from './resolvers/annotation/ExceptionDepthComparator.js';

// Problem details
export { ProblemDetail } from './core/http/ProblemDetail.js';
export { ErrorResponse, type ErrorResponseBuilder } from './core/web/exceptions/ErrorResponse.js';
export type { ErrorResponseInterceptor } from './core/method/body/ErrorResponseInterceptor.js';
export {
  ErrorResponseException,
  ResponseStatusException,
} from './core/web/exceptions/ErrorResponseException.js';
export { ResponseEntityExceptionHandler } from './resolvers/ResponseEntityExceptionHandler.js';

// Error pages
export {
  ErrorPage,
  type ErrorPageRegistrar,
  ErrorPageRegistry,
} from './servlet/container/dispatch/ErrorPage.js';
export { AbstractErrorController } from './servlet/error/AbstractErrorController.js';
export { BasicErrorController, type ErrorController } from './servlet/error/BasicErrorController.js';
export { DefaultErrorAttributes } from './servlet/error/DefaultErrorAttributes.js';
export { ErrorAttributeOptions, ErrorAttributes } from './servlet/error/ErrorAttributes.js';
export { ErrorProperties } from './servlet/error/ErrorProperties.js';
export type { ErrorViewResolver } from './servlet/error/ErrorViewResolver.js';

// Explaining and observing
export type { ExplainOptions } from './servlet/config/audit/ErrorInspector.js';
export type {
  CandidateReport,
  Explanation,
  ResolverOutcome,
  ResolverReport,
} from './resolvers/explain/Explanation.js';
export type { ErrorQuestion, ResolverVerdict } from './resolvers/explain/askResolver.js';
export type { DispatchErrorEvent, DispatchEvent, ResolutionEvent } from './core/web/observe/diagnostics.js';

// Async results and streams
export { AsyncSupportConfigurer } from './core/web/async/AsyncSupportConfigurer.js';
export { WebAsyncManager } from './core/web/async/WebAsyncManager.js';
export { DeferredResult } from './core/web/async/DeferredResult.js';
export type { StreamingResponseBody } from './core/method/stream/StreamingReturnValueHandler.js';
export { ResponseBodyEmitter } from './core/web/async/ResponseBodyEmitter.js';
export { SseEmitter } from './core/web/async/SseEmitter.js';
export type { SseEventBuilder } from './core/web/async/SseEventBuilder.js';

// CORS
export { type CorsRegistration, CorsRegistry } from './servlet/config/registry/CorsRegistry.js';
export { CorsConfiguration } from './servlet/cors/CorsConfiguration.js';
export {
  type CorsConfigurationSource,
  UrlBasedCorsConfigurationSource,
} from './servlet/cors/CorsConfigurationSource.js';
export { type CorsProcessor, DefaultCorsProcessor } from './servlet/cors/CorsProcessor.js';
export { CorsFilter } from './servlet/cors/CorsFilter.js';
export { CorsUtils } from './servlet/cors/CorsUtils.js';
export { CrossOrigin } from './servlet/cors/CrossOrigin.js';

// Static resources, and the fallback listener
export {
  ResourceHandlerRegistry,
  type ResourceHandlerRegistration,
} from './servlet/config/registry/ResourceHandlerRegistry.js';
export { ByteArrayResource, Resource } from './core/http/resource/Resource.js';
export { FileSystemResource } from './core/http/resource/FileSystemResource.js';
export { InputStreamResource } from './core/http/resource/InputStreamResource.js';
export { ResourceHttpMessageConverter } from './core/converter/resource/ResourceHttpMessageConverter.js';
export { ResourceHttpRequestHandler } from './servlet/resource/ResourceHttpRequestHandler.js';
export { DefaultServletHandlerConfigurer } from './servlet/config/registry/DefaultServletHandlerConfigurer.js';
export type { FallbackListener } from './servlet/resource/DefaultServletHttpRequestHandler.js';

// Sessions and flash attributes
export { HttpSession } from './core/web/session/HttpSession.js';
export { SessionAttribute } from './core/method/session/SessionAttribute.js';
export { SessionAttributes } from './core/method/session/SessionAttributesHandler.js';
export { SessionStatus } from './core/method/SessionStatus.js';
export type { SessionCookieOptions } from './servlet/session/SessionCookie.js';
export type { SessionOptions } from './servlet/session/SessionManager.js';
export type { RedisClient } from './servlet/session/store/RedisClient.js';
export {
  RedisSessionStore,
  type RedisSessionStoreOptions,
} from './servlet/session/store/RedisSessionStore.js';
export type { SessionStore } from './servlet/session/store/SessionStore.js';
export { FlashMap } from './core/web/flash/FlashMap.js';
export type { FlashMapManager } from './core/web/flash/FlashMapManager.js';
export { RedirectAttributes } from './core/web/flash/RedirectAttributes.js';
export { SessionFlashMapManager } from './core/web/flash/SessionFlashMapManager.js';

// Uploads
export {
  RequestPart,
  RequestPartMethodArgumentResolver,
} from './core/method/body/RequestPartMethodArgumentResolver.js';
export { MultipartFile } from './core/web/multipart/MultipartFile.js';
export { MultipartRequest } from './core/web/multipart/MultipartRequest.js';
export { Part } from './core/web/multipart/Part.js';
export { MultipartFilter } from './servlet/multipart/MultipartFilter.js';
export type { MultipartResolver } from './servlet/multipart/MultipartResolver.js';
export {
  type MultipartOptions,
  StandardServletMultipartResolver,
} from './servlet/multipart/StandardServletMultipartResolver.js';

// Locale and messages
export { Locale } from './core/lang/Locale.js';
export { LocaleContextHolder } from './core/web/context/LocaleContextHolder.js';
export type { LocaleResolver } from './core/web/LocaleResolver.js';
export { AcceptHeaderLocaleResolver } from './servlet/i18n/AcceptHeaderLocaleResolver.js';
export { CookieLocaleResolver } from './servlet/i18n/CookieLocaleResolver.js';
export { FixedLocaleResolver } from './servlet/i18n/FixedLocaleResolver.js';
export { SessionLocaleResolver } from './servlet/i18n/SessionLocaleResolver.js';
export { LocaleChangeInterceptor } from './servlet/i18n/LocaleChangeInterceptor.js';
export { MessageSource, NoSuchMessageException } from './core/context/MessageSource.js';
export type { MessageSourceResolvable } from './core/lang/MessageSourceResolvable.js';
export { AbstractMessageSource } from './core/context/messages/AbstractMessageSource.js';
export {
  type MessagesOptions,
  ResourceBundleMessageSource,
} from './core/context/messages/ResourceBundleMessageSource.js';

// The framework's exceptions
export { NestedServletException, ServletException } from './core/web/exceptions/ServletException.js';
export {
  HttpRequestMethodNotSupportedException,
  NoHandlerFoundException,
  NoResourceFoundException,
} from './core/web/exceptions/mappingExceptions.js';
export {
  HttpMediaTypeException,
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
} from './core/web/exceptions/HttpMediaTypeException.js';
export { InvalidMediaTypeException } from './core/http/mediaTypeSyntax.js';
export {
  ClientAbortException,
  ContentTooLargeException,
  InvalidParameterException,
  UnsupportedContentEncodingException,
} from './core/web/exceptions/inputExceptions.js';
export { RequestTimeoutException, ServerBusyException } from './core/web/exceptions/pressureExceptions.js';
export {
  MissingMatrixVariableException,
  MissingPathVariableException,
  MissingRequestCookieException,
  MissingRequestHeaderException,
  MissingRequestValueException,
  MissingServletRequestParameterException,
  ServletRequestBindingException,
  UnsatisfiedServletRequestParameterException,
} from './core/web/exceptions/ServletRequestBindingException.js';
export {
  HttpMessageConversionException,
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
} from './core/web/exceptions/HttpMessageConversionException.js';
export { JsonReadException } from './core/bind/json/JsonReadException.js';
export { ConversionFailedException } from './core/bind/exceptions/ConversionFailedException.js';
export {
  ConversionNotSupportedException,
  TypeMismatchException,
} from './core/bind/exceptions/TypeMismatchException.js';
export {
  MethodArgumentConversionNotSupportedException,
  MethodArgumentTypeMismatchException,
} from './core/method/methodArgumentExceptions.js';
export { BindException } from './core/bind/validation/BindException.js';
export { BindingLimitException } from './core/bind/exceptions/BindingLimitException.js';
export { MethodArgumentNotValidException } from './core/method/validation/MethodArgumentNotValidException.js';
export {
  HandlerMethodValidationException,
  ParameterErrors,
  type ParameterValidationResult,
} from './core/method/validation/HandlerMethodValidationException.js';
export {
  MaxUploadSizeExceededException,
  MissingServletRequestPartException,
  MultipartException,
} from './core/web/exceptions/multipartExceptions.js';
export {
  HttpSessionRequiredException,
  SessionSerializationException,
  SessionStoreException,
} from './core/web/session/sessionExceptions.js';
export { AsyncRequestTimeoutException } from './core/web/exceptions/AsyncRequestTimeoutException.js';
export { BeanCreationException } from './core/context/scopedBean.js';

// OpenAPI
export { ApiResponse, Hidden, Operation, Parameter, Schema, Tag } from './servlet/openapi/annotations.js';
export type {
  ApiResponseAttributes,
  ContentAttributes,
  OperationAttributes,
  ParameterAttributes,
  SchemaAttributes,
  TagAttributes,
} from './servlet/openapi/annotations.js';
export type {
  OpenApiContent,
  OpenApiDocument,
  OpenApiOperation,
  OpenApiOptions,
  OpenApiParameter,
  OpenApiResponse,
} from './servlet/openapi/OpenApiDocument.js';
export type { JsonSchema } from './servlet/openapi/schema/JsonSchema.js';
