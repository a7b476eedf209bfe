import type { Class } from '../../core/lang/types.js';
import type { HandlerMethodArgumentResolver } from '../../core/method/HandlerMethodArgumentResolver.js';
import type { HttpMessageConverter } from '../../core/http/converter/HttpMessageConverter.js';
import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import type { View } from '../../core/web/View.js';
import type { HandlerExceptionResolver } from '../../resolvers/HandlerExceptionResolver.js';
import type { ViewResolver } from '../../view/ViewResolver.js';
import type { InterceptorRegistry } from '../config/InterceptorRegistry.js';
import { WebApplication } from '../config/WebApplication.js';
import type { WebApplicationOptions } from '../config/WebApplicationOptions.js';
import type { WebMvcConfigurer } from '../config/WebMvcConfigurer.js';
import type { Embeddable } from '../container/embedding/Embeddable.js';
import { type Filter, FilterRegistrationBean } from '../container/Filter.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import { MockMvc } from './MockMvc.js';
import type { MockHttpServletRequestBuilder } from './request/MockHttpServletRequestBuilder.js';
import { MockHttpSession } from './request/MockHttpSession.js';
import type { ResultHandler, ResultMatcher } from './result/ResultActions.js';

interface Started {
  readonly app: Embeddable | PromiseLike<Embeddable>;
  readonly close?: () => Promise<void>;
}

/** Sets what all requests of a `MockMvc` have in common. */
export class MockMvcBuilder {
  readonly #start: () => Started;
  readonly #always: ResultHandler[] = [];
  #request: MockHttpServletRequestBuilder | undefined;
  #sharesSession = false;

  /** @internal */
  constructor(start: () => Started) {
    this.#start = start;
  }

  /** Its headers, cookies, parameters and attributes are used where a request has none of the same name. */
  defaultRequest(request: MockHttpServletRequestBuilder): this {
    this.#request = request;
    return this;
  }

  alwaysExpect(matcher: ResultMatcher): this {
    return this.alwaysDo(matcher);
  }

  alwaysDo(handler: ResultHandler): this {
    this.#always.push(handler);
    return this;
  }

  /** Makes all requests those of one client, which keeps its cookies and so its session. */
  sharedHttpSession(): this {
    this.#sharesSession = true;
    return this;
  }

  build(): MockMvc {
    const session = this.#sharesSession ? new MockHttpSession() : undefined;
    const { app, close } = this.#start();
    return new MockMvc(app, { close, request: this.#request, session, always: [...this.#always] });
  }
}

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
    converters.push(...this.converters);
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

/** The two ways to a `MockMvc`. */
export const MockMvcBuilders = Object.freeze({
  /** For a whole application, or the promise of one. */
  webAppContextSetup: (app: Embeddable | PromiseLike<Embeddable>): MockMvcBuilder =>
    new MockMvcBuilder(() => ({ app })),
  /** For controllers by themselves, as classes or as instances that have been given their collaborators. */
  standaloneSetup: (...controllers: (Class | object)[]): StandaloneMockMvcBuilder =>
    new StandaloneMockMvcBuilder(controllers),
});
