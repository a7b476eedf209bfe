import { Order, Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { findAnnotation } from '../../core/lang/annotations.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { atOnce, requireSynchronous } from '../../core/lang/synchronous.js';
import { type Awaitable, classOf, entriesOf, isPromiseLike, type MapLike } from '../../core/lang/types.js';
import { isResourceHandler, HttpRequestHandler } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';
import type { CorsConfiguration } from '../cors/CorsConfiguration.js';
import {
  type CorsConfigurationSource,
  UrlBasedCorsConfigurationSource,
} from '../cors/CorsConfigurationSource.js';
import { type CorsProcessor, DefaultCorsProcessor } from '../cors/CorsProcessor.js';
import { CorsUtils } from '../cors/CorsUtils.js';
import { HandlerExecutionChain } from '../handler/HandlerExecutionChain.js';
import { type HandlerInterceptor, isInterceptor } from '../handler/HandlerInterceptor.js';
import type { HandlerMapping } from '../handler/HandlerMapping.js';
import { findGlobalInterceptors, MappedInterceptor } from './MappedInterceptor.js';
import { plainlySpelt } from './plainlySpelt.js';
import { boot3Of } from '../../core/web/exchange/Exchange.js';

/** Takes the real handler's place in a preflight. The CORS check has said all there is to say. */
const PREFLIGHT_HANDLER: HttpRequestHandler = { handleRequest() {} };

/** A base for mappings. A subclass finds the handler, and this class puts the interceptors and CORS around it. */
export abstract class AbstractHandlerMapping implements HandlerMapping, Ordered {
  #context: ApplicationContext | null = null;
  #beanName: string | undefined;
  #order: number | undefined;
  #defaultHandler: object | null = null;
  #interceptors: readonly (HandlerInterceptor | MappedInterceptor)[] = [];
  #corsSource: CorsConfigurationSource | null = null;
  #corsProcessor: CorsProcessor = new DefaultCorsProcessor();

  /** The handler or its chain, or nothing to let the next mapping try. */
  protected abstract getHandlerInternal(request: HttpServletRequest): Awaitable<object | null | undefined>;

  getHandler(request: HttpServletRequest): Awaitable<HandlerExecutionChain | null> {
    const found = this.getHandlerInternal(request);
    return isPromiseLike(found)
      ? found.then((each) => this.#chainFor(each, request))
      : this.#chainFor(found, request);
  }

  #chainFor(found: object | null | undefined, request: HttpServletRequest): HandlerExecutionChain | null {
    const chosen = found ?? this.getDefaultHandler();
    if (!chosen) return null;
    const handler = plainlySpelt(chosen, request);
    const chain = this.getHandlerExecutionChain(handler, request);
    const mayHavePolicy = this.hasCorsConfigurationSource(handler) || this.#needsNoPolicy(chain, request);
    if (!mayHavePolicy && !CorsUtils.isPreFlightRequest(request)) return chain;

    const own = atOnce(this.getCorsConfiguration(handler, request), this, 'getCorsConfiguration');
    const shared = atOnce(
      this.getCorsConfigurationSource()?.getCorsConfiguration(request),
      'A CorsConfigurationSource',
    );
    return this.getCorsHandlerExecutionChain(request, chain, shared?.combine(own) ?? own ?? null);
  }

  #needsNoPolicy(chain: HandlerExecutionChain, request: HttpServletRequest): boolean {
    if (!boot3Of(request)?.processesCorsWithoutPolicy) return false;
    const handler = chain.getHandler();
    return this.#corsSource !== null || isResourceHandler(handler) || 'getCorsConfiguration' in handler;
  }

  /** The path within the application, still encoded, and without `;matrix` content. */
  protected initLookupPath(request: HttpServletRequest): string {
    const path = pathOf(request).pathWithinApplication;
    return path.includes(';') ? path.replace(/;[^/]*/g, '') : path;
  }

  /** The handler with those of the interceptors that apply to the request. */
  protected getHandlerExecutionChain(handler: object, request: HttpServletRequest): HandlerExecutionChain {
    const applicable: HandlerInterceptor[] = [];
    for (const each of this.#interceptors) {
      if (!(each instanceof MappedInterceptor)) applicable.push(each);
      else if (each.matches(request)) applicable.push(each.getInterceptor());
    }
    return handler instanceof HandlerExecutionChain
      ? new HandlerExecutionChain(handler.getHandler(), [...handler.getInterceptorList(), ...applicable])
      : new HandlerExecutionChain(handler, applicable);
  }

  /** Whether a CORS policy may apply to the handler. It may for any, once `getCorsConfiguration` is overridden. */
  protected hasCorsConfigurationSource(handler: object): boolean {
    return (
      this.#corsSource !== null ||
      this.getCorsConfiguration !== AbstractHandlerMapping.prototype.getCorsConfiguration ||
      ownCorsSourceOf(handler).getCorsConfiguration !== undefined
    );
  }

  /** The handler's own CORS policy, if it has one. */
  protected getCorsConfiguration(
    handler: object,
    request: HttpServletRequest,
  ): CorsConfiguration | null | undefined {
    return ownCorsSourceOf(handler).getCorsConfiguration?.(request);
  }

  /** Puts the CORS check ahead of a chain's interceptors, and sees that a preflight never runs the handler. */
  protected getCorsHandlerExecutionChain(
    request: HttpServletRequest,
    chain: HandlerExecutionChain,
    config: CorsConfiguration | null,
  ): HandlerExecutionChain {
    const isPreFlight = CorsUtils.isPreFlightRequest(request);
    if (!config && !isPreFlight && !this.#needsNoPolicy(chain, request)) return chain;
    const check: HandlerInterceptor = {
      preHandle: (request, response) => this.getCorsProcessor().processRequest(config, request, response),
    };
    const handler = isPreFlight ? PREFLIGHT_HANDLER : chain.getHandler();
    return new HandlerExecutionChain(handler, [check, ...chain.getInterceptorList()]);
  }

  /** An application calls this once for each mapping among its beans, after the other setters. */
  setApplicationContext(context: ApplicationContext): void {
    if (this.#context) return;
    this.#context = context;
    this.initApplicationContext(context);
  }

  /** Null for a mapping that is part of no application, or not yet. */
  getApplicationContext(): ApplicationContext | null {
    return this.#context;
  }

  /** The same, for code that cannot do without. */
  protected obtainApplicationContext(): ApplicationContext {
    if (this.#context) return this.#context;
    throw new Error(`${this.formatMappingName()} has no ApplicationContext. List it in "components".`);
  }

  /** Completes the interceptors: those that are beans come first, and then the mapping's own. */
  protected initApplicationContext(_context?: ApplicationContext): void {
    const own = [...this.#interceptors];
    const detected: MappedInterceptor[] = [];
    this.extendInterceptors(own);
    this.detectMappedInterceptors(detected);
    this.#interceptors = [...detected, ...own];
    this.initInterceptors();
  }

  /** A subclass may edit the list here. It holds what `setInterceptors` was given. */
  protected extendInterceptors(_interceptors: object[]): void {}

  /** Adds the interceptors that apply to every mapping of the application. */
  protected detectMappedInterceptors(mappedInterceptors: (HandlerInterceptor | MappedInterceptor)[]): void {
    mappedInterceptors.push(...findGlobalInterceptors(this.obtainApplicationContext()));
  }

  protected initInterceptors(): void {
    this.#interceptors = this.#interceptors.map((each) => this.adaptInterceptor(each));
  }

  /** Refuses what is no interceptor. A subclass may wrap it in one instead. */
  protected adaptInterceptor(interceptor: object): HandlerInterceptor | MappedInterceptor {
    if (interceptor instanceof MappedInterceptor || isInterceptor(interceptor)) return interceptor;
    throw new ConfigurationError(
      'DS_INVALID_INTERCEPTOR',
      `${this.formatMappingName()} was given something with no preHandle, postHandle or afterCompletion. Pass an instance, not its class.`,
    );
  }

  setInterceptors(...interceptors: (HandlerInterceptor | MappedInterceptor)[]): void {
    this.#interceptors = interceptors;
  }

  getInterceptors(): readonly (HandlerInterceptor | MappedInterceptor)[] {
    return this.#interceptors;
  }

  /** Spring's name for `getInterceptors`. */
  getAdaptedInterceptors(): (HandlerInterceptor | MappedInterceptor)[] {
    return [...this.#interceptors];
  }

  protected getMappedInterceptors(): MappedInterceptor[] {
    return this.#interceptors.filter((each) => each instanceof MappedInterceptor);
  }

  /** Supplies a CORS policy for all of this mapping's handlers, which a handler's own then adds to. */
  setCorsConfigurationSource(source: CorsConfigurationSource): void {
    requireSynchronous(source, 'getCorsConfiguration');
    this.#corsSource = source;
  }

  /** The same, from policies by path pattern. The first pattern that matches wins. */
  setCorsConfigurations(configurations: MapLike<CorsConfiguration>): void {
    const entries = [...entriesOf(configurations)];
    const source = new UrlBasedCorsConfigurationSource();
    for (const [pattern, config] of entries) source.registerCorsConfiguration(pattern, config);
    if (entries.length > 0) this.setCorsConfigurationSource(source);
    else this.#corsSource = null;
  }

  getCorsConfigurationSource(): CorsConfigurationSource | null {
    return this.#corsSource;
  }

  setCorsProcessor(corsProcessor: CorsProcessor): void {
    this.#corsProcessor = corsProcessor;
  }

  getCorsProcessor(): CorsProcessor {
    return this.#corsProcessor;
  }

  /** The handler for each request that this mapping has no other for. No later mapping is then asked. */
  setDefaultHandler(defaultHandler: object | null): void {
    this.#defaultHandler = defaultHandler;
  }

  getDefaultHandler(): object | null {
    return this.#defaultHandler;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  /** What `setOrder` set, else the class's `@Order`, else last. Annotated controllers have order 0. */
  getOrder(): number {
    return this.#order ?? findAnnotation(Order, classOf(this)) ?? Ordered.LOWEST_PRECEDENCE;
  }

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  /** What messages call this mapping. */
  protected formatMappingName(): string {
    return this.#beanName === undefined ? classOf(this).name : `'${this.#beanName}'`;
  }
}

function ownCorsSourceOf(handler: object): Partial<CorsConfigurationSource> {
  return handler instanceof HandlerExecutionChain ? handler.getHandler() : handler;
}
