import type { Class } from '../../core/lang/types.js';
import type { HandlerMethodArgumentResolver } from '../../core/method/HandlerMethodArgumentResolver.js';
import type { HttpMessageConverter } from '../../core/converter/HttpMessageConverter.js';
import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import type { View } from '../../core/web/model/View.js';
import type { HandlerExceptionResolver } from '../../resolvers/HandlerExceptionResolver.js';
import type { ViewResolver } from '../../view/ViewResolver.js';
import type { InterceptorRegistry } from '../config/registry/InterceptorRegistry.js';
import { WebApplication } from '../config/WebApplication.js';
import type { WebApplicationOptions } from '../config/configurer/WebApplicationOptions.js';
import type { WebMvcConfigurer } from '../config/configurer/WebMvcConfigurer.js';
import type { Filter } from '../filter/Filter.js';
import { FilterRegistrationBean } from '../filter/FilterRegistrationBean.js';
import type { HandlerInterceptor } from '../handler/HandlerInterceptor.js';
import { MockMvcBuilder, type Started } from './MockMvcBuilder.js';

/** Puts an application together from a few controllers. Unless it is given views, every view renders as nothing. */
export class StandaloneMockMvcBuilder extends MockMvcBuilder {
  readonly #components: (Class | object)[];
  readonly #configurer = new StandaloneConfigurer();
  #options: WebApplicationOptions = {};
  #hasViewResolvers = false;

  /** @internal */
  constructor(controllers: readonly (Class | object)[]) {
    super(() => this.#createApplication());
    this.#components = [...controllers];
  }

  setControllerAdvice(...advice: (Class | object)[]): this {
    this.#components.push(...advice);
    return this;
  }

  addInterceptors(...interceptors: HandlerInterceptor[]): this {
    return this.addMappedInterceptors(['/**'], ...interceptors);
  }

  addMappedInterceptors(pathPatterns: readonly string[], ...interceptors: HandlerInterceptor[]): this {
    this.#configurer.interceptors.push(...interceptors.map((each) => [each, pathPatterns] as const));
    return this;
  }

  addFilters(...filters: Filter[]): this {
    for (const filter of filters) this.addFilter(filter);
    return this;
  }

  addFilter(filter: Filter, ...urlPatterns: string[]): this {
    const registration = new FilterRegistrationBean(filter);
    registration.setUrlPatterns(urlPatterns);
    this.#components.push(registration);
    return this;
  }

  setViewResolvers(...resolvers: ViewResolver[]): this {
    this.#hasViewResolvers = true;
    this.#components.push(...resolvers);
    return this;
  }

  /** In place of the three default resolvers. */
  setHandlerExceptionResolvers(...resolvers: HandlerExceptionResolver[]): this {
    this.#configurer.exceptionResolvers = resolvers;
    return this;
  }

  /** In place of the default converters. */
  setMessageConverters(...converters: HttpMessageConverter[]): this {
    this.#configurer.converters = converters;
    return this;
  }

  setCustomArgumentResolvers(...resolvers: HandlerMethodArgumentResolver[]): this {
    this.#configurer.argumentResolvers = resolvers;
    return this;
  }

  /** Anything that `WebApplication.create` takes. Its `components` can supply what a controller class injects. */
  setOptions(options: WebApplicationOptions): this {
    this.#options = options;
    return this;
  }

  #createApplication(): Started {
    const hasViews = this.#hasViewResolvers || this.#options.views !== undefined;
    const own = hasViews ? [this.#configurer] : [this.#configurer, new BlankViewResolver()];
    const components = [...this.#components, ...(this.#options.components ?? []), ...own];
    const app = WebApplication.create({ ...this.#options, components });
    return { app, close: async () => (await app).close() };
  }
}

class StandaloneConfigurer implements WebMvcConfigurer {
  readonly interceptors: (readonly [HandlerInterceptor, readonly string[]])[] = [];
  exceptionResolvers: HandlerExceptionResolver[] = [];
  converters: HttpMessageConverter[] = [];
  argumentResolvers: HandlerMethodArgumentResolver[] = [];

  addInterceptors(registry: InterceptorRegistry): void {
    for (const [each, patterns] of this.interceptors)
      registry.addInterceptor(each).addPathPatterns(...patterns);
  }

  configureHandlerExceptionResolvers(resolvers: HandlerExceptionResolver[]): void {
    resolvers.push(...this.exceptionResolvers);
  }

  configureMessageConverters(converters: HttpMessageConverter[]): void {
    if (this.converters.length > 0) converters.splice(0, Infinity, ...this.converters);
  }

  addArgumentResolvers(resolvers: HandlerMethodArgumentResolver[]): void {
    resolvers.push(...this.argumentResolvers);
  }
}

/** So that a test of a view's name and model needs no template. */
class BlankViewResolver implements ViewResolver, Ordered {
  getOrder(): number {
    return Ordered.LOWEST_PRECEDENCE;
  }

  resolveViewName(): View {
    return { render() {} };
  }
}
