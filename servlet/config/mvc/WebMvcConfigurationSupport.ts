import type { ConversionService } from '../../../core/bind/convert/ConversionService.js';
import type { Validator } from '../../../core/bind/validation/Validator.js';
import type { BinderSettings } from '../../../core/bind/WebDataBinder.js';
import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';
import type { ContentNegotiationManager } from '../../../core/accept/ContentNegotiationManager.js';
import type { HttpMessageConverter } from '../../../core/converter/HttpMessageConverter.js';
import { MediaType } from '../../../core/http/MediaType.js';
import { findAnnotation } from '../../../core/lang/annotations.js';
import { resolveLimits } from '../../../core/lang/Limits.js';
import { type Awaitable, classOf } from '../../../core/lang/types.js';
import type { ErrorResponseInterceptor } from '../../../core/method/body/ErrorResponseInterceptor.js';
import { Controller } from '../../../core/method/Controller.js';
import { ControllerAdviceBean } from '../../../core/method/ControllerAdviceBean.js';
import type { HandlerMethodArgumentResolver } from '../../../core/method/HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../../../core/method/HandlerMethodReturnValueHandler.js';
import {
  findHandlerMethodOptions,
  type HandlerMethodOptions,
} from '../../../core/method/invocation/HandlerMethodSupport.js';
import {
  type ConfigurableWebBindingInitializer,
  initializerFor,
  strategiesOf,
} from '../../../core/method/WebBindingInitializer.js';
import type { AsyncSupportConfigurer } from '../../../core/web/async/AsyncSupportConfigurer.js';
import type { FlashMapManager } from '../../../core/web/flash/FlashMapManager.js';
import type { LocaleResolver } from '../../../core/web/LocaleResolver.js';
import { DefaultHandlerExceptionResolver } from '../../../resolvers/DefaultHandlerExceptionResolver.js';
import { ExceptionHandlerExceptionResolver } from '../../../resolvers/ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../../../resolvers/HandlerExceptionResolver.js';
import { HandlerExceptionResolverComposite } from '../../../resolvers/HandlerExceptionResolverComposite.js';
import { ResponseStatusExceptionResolver } from '../../../resolvers/ResponseStatusExceptionResolver.js';
import type { RequestToViewNameTranslator } from '../../../view/RequestToViewNameTranslator.js';
import type { ViewResolver } from '../../../view/ViewResolver.js';
import { HttpRequestHandlerAdapter } from '../../adapter/HttpRequestHandlerAdapter.js';
import { SimpleControllerHandlerAdapter } from '../../adapter/ParameterizableViewController.js';
import { RequestMappingHandlerAdapter } from '../../adapter/RequestMappingHandlerAdapter.js';
import type { CorsConfiguration } from '../../cors/CorsConfiguration.js';
import type { HandlerAdapter } from '../../handler/HandlerAdapter.js';
import type { HandlerInterceptor } from '../../handler/HandlerInterceptor.js';
import type { HandlerMapping } from '../../handler/HandlerMapping.js';
import type { MappedInterceptor } from '../../mapping/MappedInterceptor.js';
import { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';
import type { RequestMappingOptions } from '../../mapping/RequestMappingOptions.js';
import { applyMappingDefaults, type MappingDefaults } from './configureMappings.js';
import { findMessageSource } from './configureMessages.js';
import { createLastMapping } from './configureResources.js';
import { type MvcSettings, tooEarly } from './MvcSettings.js';
import type { PathMatchConfigurer } from '../registry/PathMatchConfigurer.js';
import { WebMvcConfigurerAdapter } from '../configurer/WebMvcConfigurerAdapter.js';
import { shareWithMapper } from './configureJson.js';
import { constraintSupportOf } from './configureConstraints.js';

/** What the strategies of an application share. */
export interface SharedSetUp {
  readonly methods: Required<HandlerMethodOptions>;
  readonly mappings: MappingDefaults;
}

/** The framework's way in, which is no member, so that no name of a subclass can collide with it. */
export let consultConfigurers: (
  support: WebMvcConfigurationSupport,
  settings: MvcSettings,
) => Promise<SharedSetUp>;

/**
 * Makes the default strategies, as the `WebMvcConfigurer`s have adjusted them. A component that extends this class
 * is used in its place. Each public method that makes a strategy is called once, and its result becomes a bean.
 */
export class WebMvcConfigurationSupport extends WebMvcConfigurerAdapter {
  #settings: MvcSettings | undefined;
  #binderSettings: BinderSettings | undefined;
  #mappingDefaults: MappingDefaults | undefined;

  static {
    consultConfigurers = (support, settings) => support.#consult(settings);
  }

  async #consult(settings: MvcSettings): Promise<SharedSetUp> {
    const { context, options } = (this.#settings = settings);
    await settings.askAboutBinding();
    const initializer = this.getConfigurableWebBindingInitializer(
      this.mvcConversionService(),
      this.mvcValidator(),
    );
    const binding = { ...strategiesOf(initializer), limits: resolveLimits(options.limits) };
    this.#binderSettings = {
      ...binding,
      json: shareWithMapper(context, binding),
      constraintSupport: constraintSupportOf(context),
    };
    await settings.askAboutConverters((converters) => this.addDefaultHttpMessageConverters(converters));
    await settings.askAboutTheRest(this.getDefaultMediaTypes());
    await this.configureErrorResponseInterceptors(settings.get('addErrorResponseInterceptors'));

    const contentNegotiationManager = this.mvcContentNegotiationManager();
    this.#mappingDefaults = {
      contentNegotiationManager,
      pathMatch: this.getPathMatchConfigurer(),
      interceptors: this.getInterceptors(initializer.getConversionService()),
      cors: this.getCorsConfigurations(),
    };
    const methods = {
      advice: ControllerAdviceBean.findAnnotatedBeans(context),
      environment: context.getEnvironment(),
      messageSource: findMessageSource(context),
      binderSettings: this.#binderSettings,
      webBindingInitializer: initializer,
      contentNegotiationManager,
      messageConverters: this.getMessageConverters(),
      argumentResolvers: this.getArgumentResolvers(),
      returnValueHandlers: this.getReturnValueHandlers(),
      errorResponseInterceptors: this.getErrorResponseInterceptors(),
      asyncRequestTimeout: this.getAsyncSupportConfigurer().getTimeout(),
    };
    return { methods, mappings: this.#mappingDefaults };
  }

  get #said(): MvcSettings {
    if (this.#settings) return this.#settings;
    throw tooEarly(`The set-up of ${classOf(this).name}`);
  }

  get #methodOptions(): HandlerMethodOptions {
    return findHandlerMethodOptions(this.#said.context);
  }

  #withDefaults<T extends HandlerMapping | null>(mapping: T): T {
    if (!this.#mappingDefaults) throw tooEarly('A handler mapping');
    return applyMappingDefaults(mapping, this.#mappingDefaults, true);
  }

  /** Null until the components have been made. */
  getApplicationContext(): ApplicationContext | null {
    return this.#settings?.context ?? null;
  }

  requestMappingHandlerMapping(
    contentNegotiationManager?: ContentNegotiationManager,
  ): RequestMappingHandlerMapping {
    const { context } = this.#said;
    const mapping = this.createRequestMappingHandlerMapping({
      controllers: context.getBeans().filter((bean) => findAnnotation(Controller, classOf(bean))),
      contentNegotiationManager: contentNegotiationManager ?? this.#methodOptions.contentNegotiationManager,
      environment: context.getEnvironment(),
    });
    return this.#withDefaults(mapping);
  }

  protected createRequestMappingHandlerMapping(options: RequestMappingOptions): RequestMappingHandlerMapping;
  /** An override need not pass the options on: what it returns is set up either way. So it is with the other two. */
  protected createRequestMappingHandlerMapping(options?: RequestMappingOptions): RequestMappingHandlerMapping;
  protected createRequestMappingHandlerMapping(
    options?: RequestMappingOptions,
  ): RequestMappingHandlerMapping {
    return this.#said.get('getRequestMappingHandlerMapping') ?? new RequestMappingHandlerMapping(options);
  }

  /** Null if there are no view controllers. */
  viewControllerHandlerMapping(_conversionService?: ConversionService): HandlerMapping | null {
    return this.#withDefaults(this.#said.get('addViewControllers').buildHandlerMapping());
  }

  /** Null if no static files are served. */
  resourceHandlerMapping(
    _manager?: ContentNegotiationManager,
    _conversionService?: ConversionService,
  ): HandlerMapping | null {
    return this.#withDefaults(this.#said.get('addResourceHandlers').getHandlerMapping());
  }

  /** The mapping for the requests that no other claims. Null leaves them to the dispatcher's `noHandlerFound`. */
  defaultServletHandlerMapping(): HandlerMapping | null {
    return this.#withDefaults(createLastMapping(this.#said));
  }

  protected getInterceptors(
    _conversionService?: ConversionService,
  ): (HandlerInterceptor | MappedInterceptor)[] {
    return this.#said.get('addInterceptors').getInterceptors();
  }

  protected getCorsConfigurations(): Map<string, CorsConfiguration> {
    return this.#said.get('addCorsMappings').getCorsConfigurations();
  }

  protected getPathMatchConfigurer(): PathMatchConfigurer {
    return this.#said.get('configurePathMatch');
  }

  requestMappingHandlerAdapter(
    contentNegotiationManager?: ContentNegotiationManager,
    conversionService?: ConversionService,
    validator?: Validator | null,
  ): RequestMappingHandlerAdapter {
    const options = this.#methodOptions;
    const adapter = this.createRequestMappingHandlerAdapter(options);
    // The application's own are its defaults anyway, and must not replace what the adapter was made with.
    if (contentNegotiationManager && contentNegotiationManager !== options.contentNegotiationManager)
      adapter.setContentNegotiationManager(contentNegotiationManager);
    const shared = this.#binderSettings!;
    const own = [conversionService ?? shared.conversionService, validator ?? shared.validator] as const;
    if (own[0] !== shared.conversionService || own[1] !== shared.validator)
      adapter.setWebBindingInitializer(this.getConfigurableWebBindingInitializer(...own));
    return adapter;
  }

  protected createRequestMappingHandlerAdapter(options: HandlerMethodOptions): RequestMappingHandlerAdapter;
  protected createRequestMappingHandlerAdapter(options?: HandlerMethodOptions): RequestMappingHandlerAdapter;
  protected createRequestMappingHandlerAdapter(options?: HandlerMethodOptions): RequestMappingHandlerAdapter {
    return this.#said.get('getRequestMappingHandlerAdapter') ?? new RequestMappingHandlerAdapter(options);
  }

  httpRequestHandlerAdapter(): HttpRequestHandlerAdapter {
    return new HttpRequestHandlerAdapter();
  }

  simpleControllerHandlerAdapter(): HandlerAdapter {
    return new SimpleControllerHandlerAdapter();
  }

  mvcConversionService(): ConversionService {
    return this.#said.get('addFormatters') as ConversionService;
  }

  /** Nothing leaves validation to class-validator and schemas. */
  mvcValidator(): Validator | null | undefined {
    return this.#said.get('getValidator');
  }

  protected getConfigurableWebBindingInitializer(
    conversionService: ConversionService,
    validator: Validator | null | undefined,
  ): ConfigurableWebBindingInitializer {
    const messageCodesResolver = this.#said.get('getMessageCodesResolver');
    return initializerFor({ conversionService, validator: validator ?? undefined, messageCodesResolver });
  }

  mvcContentNegotiationManager(): ContentNegotiationManager {
    return this.#said.get('configureContentNegotiation').buildContentNegotiationManager();
  }

  /** The keys that a parameter or an extension can name a media type by, before `configureContentNegotiation`. */
  protected getDefaultMediaTypes(): Map<string, MediaType> {
    const mediaTypes = new Map([['json', MediaType.APPLICATION_JSON]]);
    return this.#said.options.xml ? mediaTypes.set('xml', MediaType.APPLICATION_XML) : mediaTypes;
  }

  protected getMessageConverters(): HttpMessageConverter[] {
    return this.#said.get('extendMessageConverters');
  }

  /** Called when `configureMessageConverters` has added none. */
  protected addDefaultHttpMessageConverters(messageConverters: HttpMessageConverter[]): void {
    messageConverters.push(...this.createMessageConverters());
  }

  protected createMessageConverters(): HttpMessageConverter[] {
    if (!this.#binderSettings) throw tooEarly('The conversion service');
    return this.#said.defaultConverters(this.#binderSettings);
  }

  protected getArgumentResolvers(): HandlerMethodArgumentResolver[] {
    return this.#said.get('addArgumentResolvers');
  }

  protected getReturnValueHandlers(): HandlerMethodReturnValueHandler[] {
    return this.#said.get('addReturnValueHandlers');
  }

  protected getAsyncSupportConfigurer(): AsyncSupportConfigurer {
    return this.#said.get('configureAsyncSupport');
  }

  /** The list holds what `addErrorResponseInterceptors` has added. */
  protected configureErrorResponseInterceptors(_interceptors: ErrorResponseInterceptor[]): Awaitable<void> {}

  protected getErrorResponseInterceptors(): ErrorResponseInterceptor[] {
    return this.#said.get('addErrorResponseInterceptors');
  }

  /** It waits for the configurers, so an override has to await it. */
  async handlerExceptionResolver(
    contentNegotiationManager?: ContentNegotiationManager,
  ): Promise<HandlerExceptionResolver> {
    const { configurers } = this.#said;
    const resolvers = await configurers.apply('configureHandlerExceptionResolvers', []);
    if (resolvers.length === 0)
      this.addDefaultHandlerExceptionResolvers(resolvers, contentNegotiationManager);
    return new HandlerExceptionResolverComposite(
      await configurers.apply('extendHandlerExceptionResolvers', resolvers),
      0,
    );
  }

  protected addDefaultHandlerExceptionResolvers(
    exceptionResolvers: HandlerExceptionResolver[],
    contentNegotiationManager?: ContentNegotiationManager,
  ): void {
    const options = this.#methodOptions;
    const byMethod = this.createExceptionHandlerExceptionResolver(options);
    if (contentNegotiationManager && contentNegotiationManager !== options.contentNegotiationManager)
      byMethod.setContentNegotiationManager(contentNegotiationManager);
    byMethod.setApplicationContext(this.#said.context);
    byMethod.afterPropertiesSet();
    const byStatus = new ResponseStatusExceptionResolver(options.messageSource);
    exceptionResolvers.push(byMethod, byStatus, new DefaultHandlerExceptionResolver());
  }

  protected createExceptionHandlerExceptionResolver(
    options: HandlerMethodOptions,
  ): ExceptionHandlerExceptionResolver;
  protected createExceptionHandlerExceptionResolver(
    options?: HandlerMethodOptions,
  ): ExceptionHandlerExceptionResolver;
  protected createExceptionHandlerExceptionResolver(
    options?: HandlerMethodOptions,
  ): ExceptionHandlerExceptionResolver {
    return (
      this.#said.get('getExceptionHandlerExceptionResolver') ?? new ExceptionHandlerExceptionResolver(options)
    );
  }

  /** Null if `configureViewResolvers` has added none. */
  mvcViewResolver(_contentNegotiationManager?: ContentNegotiationManager): ViewResolver | null {
    return this.#said.get('configureViewResolvers').buildViewResolver();
  }

  /** Null, here and in the next two, leaves the choice to the components and then to the dispatcher. */
  localeResolver(): LocaleResolver | null {
    return null;
  }

  flashMapManager(): FlashMapManager | null {
    return null;
  }

  viewNameTranslator(): RequestToViewNameTranslator | null {
    return null;
  }
}
