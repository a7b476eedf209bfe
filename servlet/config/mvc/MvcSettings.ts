import { addConversionBeans } from '../../../core/bind/convert/addConversionBeans.js';
import { ConversionService } from '../../../core/bind/convert/ConversionService.js';
import type { BinderSettings } from '../../../core/bind/WebDataBinder.js';
import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import type { HttpMessageConverter } from '../../../core/converter/HttpMessageConverter.js';
import { XmlHttpMessageConverter } from '../../../core/converter/XmlHttpMessageConverter.js';
import type { MediaType } from '../../../core/http/MediaType.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import type { MapLike } from '../../../core/lang/types.js';
import { defaultMessageConverters } from '../../../core/method/invocation/HandlerMethodSupport.js';
import { AsyncSupportConfigurer } from '../../../core/web/async/AsyncSupportConfigurer.js';
import { ContentNegotiationConfigurer } from '../registry/ContentNegotiationConfigurer.js';
import { CorsRegistry } from '../registry/CorsRegistry.js';
import { DefaultServletHandlerConfigurer } from '../registry/DefaultServletHandlerConfigurer.js';
import { findStrategies } from '../detection/findStrategies.js';
import { InterceptorRegistry } from '../registry/InterceptorRegistry.js';
import { PathMatchConfigurer } from '../registry/PathMatchConfigurer.js';
import { ResourceHandlerRegistry } from '../registry/ResourceHandlerRegistry.js';
import { ViewControllerRegistry } from '../registry/ViewControllerRegistry.js';
import { ViewResolverRegistry } from '../registry/ViewResolverRegistry.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';
import {
  type Answer,
  type EditingHook,
  type AnsweringHook,
  WebMvcConfigurerComposite,
} from './WebMvcConfigurerComposite.js';
import { boot3If } from '../../../core/web/exchange/Boot3.js';

type Answers = { -readonly [Hook in EditingHook | AnsweringHook]: Answer<Hook> };

/**
 * What the configurers have said. They may be async, so each is asked ahead, and the methods of
 * `WebMvcConfigurationSupport` can then answer at once, as Spring's do.
 */
export class MvcSettings {
  readonly configurers: WebMvcConfigurerComposite;
  readonly #answers = new Map<EditingHook | AnsweringHook, unknown>();

  constructor(
    readonly context: ApplicationContext,
    readonly options: WebApplicationOptions,
  ) {
    this.configurers = new WebMvcConfigurerComposite(context);
  }

  /** What a getter has returned, or the subject of a callback once every configurer has edited it. */
  get<Hook extends keyof Answers>(hook: Hook): Answers[Hook] {
    if (this.#answers.has(hook)) return this.#answers.get(hook) as Answers[Hook];
    throw tooEarly(`What ${hook}() gives`);
  }

  async askAboutBinding(): Promise<void> {
    const conversionService = new ConversionService();
    addConversionBeans(conversionService, registryOf(this.context).sort([...this.context.getBeans()]));
    await this.#apply('addFormatters', conversionService);
    await this.#ask('getValidator', 'getMessageCodesResolver');
  }

  async askAboutConverters(addDefaults: (converters: HttpMessageConverter[]) => void): Promise<void> {
    const converters: HttpMessageConverter[] = [];
    if (boot3If(this.options.springBootVersion)?.keepsDefaultConverters) addDefaults(converters);
    await this.configurers.apply('configureMessageConverters', converters);
    if (converters.length === 0) addDefaults(converters);
    await this.#apply('extendMessageConverters', converters);
  }

  /** The components that are converters, and then the built-in ones. */
  defaultConverters(binderSettings: BinderSettings): HttpMessageConverter[] {
    return [
      ...findStrategies<HttpMessageConverter>(this.context, 'canRead', 'canWrite', 'getSupportedMediaTypes'),
      ...defaultMessageConverters(binderSettings),
      ...(this.options.xml ? [new XmlHttpMessageConverter(binderSettings)] : []),
    ];
  }

  async askAboutTheRest(defaultMediaTypes: MapLike<MediaType | string>): Promise<void> {
    await this.#apply(
      'configureContentNegotiation',
      new ContentNegotiationConfigurer().replaceMediaTypes(defaultMediaTypes),
    );
    await this.#apply('configureAsyncSupport', new AsyncSupportConfigurer());
    await this.#apply('addErrorResponseInterceptors', []);
    await this.#apply('addArgumentResolvers', []);
    await this.#apply('addReturnValueHandlers', []);
    await this.#apply('configurePathMatch', new PathMatchConfigurer());
    await this.#apply('addViewControllers', new ViewControllerRegistry());
    await this.#apply('addResourceHandlers', new ResourceHandlerRegistry());
    await this.#apply('configureDefaultServletHandling', new DefaultServletHandlerConfigurer());
    await this.#apply('addInterceptors', new InterceptorRegistry());
    await this.#apply('addCorsMappings', new CorsRegistry());
    await this.#apply('configureViewResolvers', new ViewResolverRegistry(this.options.development ?? false));
    await this.#ask(
      'getRequestMappingHandlerMapping',
      'getRequestMappingHandlerAdapter',
      'getExceptionHandlerExceptionResolver',
    );
  }

  async #apply<Hook extends EditingHook>(hook: Hook, subject: Answer<Hook>): Promise<void> {
    this.#answers.set(hook, await this.configurers.apply(hook, subject));
  }

  async #ask(...hooks: AnsweringHook[]): Promise<void> {
    for (const hook of hooks) this.#answers.set(hook, await this.configurers.single(hook));
  }
}

export function tooEarly(what: string): ConfigurationError {
  return new ConfigurationError(
    'DS_NOT_READY',
    `${what} is asked for before it has been made. Use it in an overriding method of WebMvcConfigurationSupport, ` +
      'in a @postConstruct() method of a component that is no configurer, or during a request.',
  );
}
