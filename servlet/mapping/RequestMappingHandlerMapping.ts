import { registryOf } from '../../core/context/ApplicationContext.js';
import { ContentNegotiationManager } from '../../core/accept/ContentNegotiationManager.js';
import { findAnnotatedMembers, findAnnotation } from '../../core/lang/annotations.js';
import { forEachReportingAll } from '../../core/lang/ConfigurationError.js';
import { type Class, classOf, listOf } from '../../core/lang/types.js';
import { Controller } from '../../core/method/Controller.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { type Method, methodNamesOf, methodOf } from '../../core/method/Method.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';
import type { CorsConfiguration } from '../cors/CorsConfiguration.js';
import { readCrossOrigin } from '../cors/CrossOrigin.js';
import { AbstractHandlerMapping } from './AbstractHandlerMapping.js';
import { chooseMatch, type MappingComparator, type Match } from './chooseMatch.js';
import { BuilderConfiguration } from './condition/BuilderConfiguration.js';
import { shorten } from './condition/lenientMatching.js';
import type { RequestCondition } from './condition/RequestCondition.js';
import { explainMismatch } from './explainMismatch.js';
import { exposeMatch } from './exposeMatch.js';
import {
  BY_CAPITALS,
  type HandlerMethodMappingNamingStrategy,
} from './HandlerMethodMappingNamingStrategy.js';
import { buildingFor } from './mappingMistakes.js';
import { MappingRegistry, type Route } from './MappingRegistry.js';
import {
  type PathPrefixes,
  type PathPrefixPredicate,
  PathSettings,
  type StringValueResolver,
} from './PathSettings.js';
import { RequestMapping, type RequestMappingAttributes } from './RequestMapping.js';
import { RequestMappingInfo } from './RequestMappingInfo.js';
import type { RequestMappingOptions } from './RequestMappingOptions.js';

/**
 * Maps requests to `@RequestMapping` methods. At start-up each method gets a `RequestMappingInfo`. For a request,
 * the most specific of those whose conditions all hold wins. Spring's two abstract bases are folded into this class.
 */
export class RequestMappingHandlerMapping extends AbstractHandlerMapping {
  readonly #registry = new MappingRegistry();
  readonly #config = new BuilderConfiguration();
  readonly #paths: PathSettings;
  readonly #controllers: readonly object[] | undefined;
  readonly #detected = new Set<object>();
  #namingStrategy: HandlerMethodMappingNamingStrategy | null = BY_CAPITALS;
  #isInitialized = false;

  constructor(options: RequestMappingOptions = {}) {
    super();
    this.#controllers = options.controllers;
    this.#paths = new PathSettings(options.environment, () => this.getApplicationContext());
    this.#config.setContentNegotiationManager(options.contentNegotiationManager ?? null);
    this.setOrder(0);
  }

  /** Maps the controllers. An application calls it; without one, the first use does. */
  afterPropertiesSet(): void {
    this.#isInitialized = true;
    this.initHandlerMethods();
  }

  protected initHandlerMethods(): void {
    forEachReportingAll(this.getCandidateBeanNames(), (name) => this.processCandidateBean(name));
    const beans = this.getApplicationContext()?.getBeans() ?? [];
    for (const each of this.#controllers ?? []) if (!beans.includes(each)) this.#detectOnce(each);
    this.handlerMethodsInitialized(this.getHandlerMethods());
  }

  protected getCandidateBeanNames(): string[] {
    return this.getApplicationContext()?.getBeanDefinitionNames() ?? [];
  }

  /** A controller that the `controllers` option leaves out is passed over. */
  protected processCandidateBean(beanName: string): void {
    for (const bean of registryOf(this.obtainApplicationContext()).getBeansNamed(beanName)) {
      const isLeftOut =
        this.#controllers?.includes(bean) === false && findAnnotation(Controller, classOf(bean));
      if (!isLeftOut && this.isHandler(classOf(bean))) this.#detectOnce(bean);
    }
  }

  #detectOnce(controller: object): void {
    if (!this.#detected.has(controller)) this.detectHandlerMethods(controller);
    this.#detected.add(controller);
  }

  protected isHandler(beanType: Class): boolean {
    return findAnnotation(Controller, beanType) !== undefined;
  }

  /** Registers each method that has a mapping, inherited ones included. `prefix` replaces the configured one. */
  detectHandlerMethods(controller: object, prefix?: string): void;
  /** The same for a bean, by its name. */
  detectHandlerMethods(handler: object | string, prefix?: string): void;
  detectHandlerMethods(handler: object | string, prefix?: string): void {
    const bean = this.#beanOf(handler);
    const type = classOf(bean);
    const names = new Set([...findAnnotatedMembers(RequestMapping, type), ...methodNamesOf(type)]);
    forEachReportingAll(names, (name) => {
      const method = methodOf(type, name);
      const mapping = buildingFor(`${type.name}.${name}`, () =>
        this.#paths.withPrefix(prefix, () => this.getMappingForMethod(method, type)),
      );
      if (mapping) this.registerHandlerMethod(bean, method, mapping);
    });
  }

  /** The method's mapping, joined with its class's and with any prefix. Null if the method is no handler. */
  protected getMappingForMethod(method: Method, handlerType: Class): RequestMappingInfo | null {
    const inner = method.getAnnotation(RequestMapping);
    if (!inner) return null;
    const outer = findAnnotation(RequestMapping, handlerType);
    let info = this.createRequestMappingInfo(inner, this.getCustomMethodCondition(method));
    if (outer)
      info = this.createRequestMappingInfo(outer, this.getCustomTypeCondition(handlerType)).combine(info);
    if (info.isEmptyMapping()) info = info.mutate().paths('', '/').build();
    const prefix = this.#paths.prefixOf(handlerType);
    return prefix ? RequestMappingInfo.paths(prefix).options(this.#config).build().combine(info) : info;
  }

  /** A further condition for a controller. As in Spring, only a class that has `@RequestMapping` is asked about. */
  protected getCustomTypeCondition(_handlerType: Class): RequestCondition | null | undefined {
    return null;
  }

  /** A further condition for a method. It is joined with its class's by that one's `combine`. */
  protected getCustomMethodCondition(_method: Method): RequestCondition | null | undefined {
    return null;
  }

  protected createRequestMappingInfo(
    requestMapping: RequestMappingAttributes,
    customCondition: RequestCondition | null | undefined,
  ): RequestMappingInfo {
    const { path, value, method, params, headers, consumes, produces, name = null } = requestMapping;
    return RequestMappingInfo.paths(
      ...this.resolveEmbeddedValuesInPatterns([...listOf(path), ...listOf(value)]),
    )
      .methods(...listOf(method))
      .params(...listOf(params))
      .headers(...listOf(headers))
      .consumes(...listOf(consumes))
      .produces(...listOf(produces))
      .mappingName(name)
      .customCondition(customCondition)
      .options(this.#config)
      .build();
  }

  protected resolveEmbeddedValuesInPatterns(patterns: string[]): string[] {
    return patterns.map((pattern) => this.#paths.resolve(pattern));
  }

  /** Called for each detected method. */
  protected registerHandlerMethod(
    handler: object | string,
    method: Method,
    mapping: RequestMappingInfo,
  ): void {
    this.#register(mapping, handler, method);
  }

  /** Adds a route, at any time. `handler` is an object or a bean's name; `method` may be a name or a function. */
  registerMapping(
    mapping: RequestMappingInfo,
    handler: object | string,
    method: Pick<Method, 'name'> | string,
  ): void {
    const name = typeof method === 'string' ? method : method.name;
    this.#register(mapping, handler, methodOf(classOf(this.#beanOf(handler)), name));
  }

  /** Removes the route with an equal mapping, if there is one. */
  unregisterMapping(mapping: RequestMappingInfo): void {
    this.#ready().unregister(mapping);
  }

  #register(mapping: RequestMappingInfo, handler: object | string, method: Method): void {
    const handlerMethod = this.createHandlerMethod(handler, method);
    this.#registry.register({
      mapping,
      handlerMethod,
      directPaths: [...this.getDirectPaths(mapping)],
      name: this.getNamingStrategy()?.getName(handlerMethod, mapping),
      cors: this.initCorsConfiguration(handler, method, mapping)?.validate(String(handlerMethod)),
    });
  }

  protected createHandlerMethod(handler: object | string, method: Method): HandlerMethod {
    return new HandlerMethod(this.#beanOf(handler), method.name);
  }

  /** The paths that are looked up as they stand. A route found so beats every pattern. */
  protected getDirectPaths(mapping: RequestMappingInfo): Iterable<string> {
    return mapping.getDirectPaths();
  }

  /** The policy that `@CrossOrigin` gives the method. */
  protected initCorsConfiguration(
    handler: object | string,
    method: Method,
    mapping: RequestMappingInfo,
  ): CorsConfiguration | null | undefined {
    const methods = mapping.getMethodsCondition().getMethods();
    const resolve = (text: string, place: string): string => this.#paths.resolve(text, place);
    return readCrossOrigin(classOf(this.#beanOf(handler)), method, methods, resolve);
  }

  /** Called once the controllers have been mapped. */
  protected handlerMethodsInitialized(
    _handlerMethods: ReadonlyMap<RequestMappingInfo, HandlerMethod>,
  ): void {}

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    return this.lookupHandlerMethod(this.initLookupPath(request), request);
  }

  protected lookupHandlerMethod(lookupPath: string, request: HttpServletRequest): HandlerMethod | null {
    const registry = this.#ready();
    const direct = registry.findByDirectPath(lookupPath);
    const matches =
      (direct && this.#match(direct, request)) ?? this.#match(this.#candidatesFor(request), request);
    if (!matches) return this.handleNoMatch(registry.mappings, lookupPath, request);

    const best =
      matches.length > 1 ? chooseMatch(matches, this.getMappingComparator(request), request) : matches[0]!;
    this.handleMatch(best.mapping, lookupPath, request);
    return best.route.handlerMethod;
  }

  /** The index goes by the patterns, so a subclass that matches in its own way is asked about every route. */
  #candidatesFor(request: HttpServletRequest): readonly Route[] {
    if (this.getMatchingMapping !== RequestMappingHandlerMapping.prototype.getMatchingMapping)
      return [...this.#registry.routes];
    const { segments } = pathOf(request);
    return this.#registry.findByPattern(segments, shorten(segments, this.#config));
  }

  #match(candidates: readonly Route[], request: HttpServletRequest): Match[] | undefined {
    let matches: Match[] | undefined;
    for (const route of candidates) {
      const mapping = this.getMatchingMapping(route.mapping, request);
      if (!mapping) continue;
      if (matches) matches.push({ mapping, route });
      else matches = [{ mapping, route }];
    }
    return matches;
  }

  /** The mapping, narrowed to what the request meets, or null if the request fails one of its conditions. */
  protected getMatchingMapping(
    info: RequestMappingInfo,
    request: HttpServletRequest,
  ): RequestMappingInfo | null {
    return info.getMatchingCondition(request);
  }

  protected getMappingComparator(request: HttpServletRequest): MappingComparator {
    return (a, b) => a.compareTo(b, request);
  }

  /** Sets the request attributes that `HandlerMapping` names. */
  protected handleMatch(info: RequestMappingInfo, _lookupPath: string, request: HttpServletRequest): void {
    exposeMatch(info, request);
  }

  /** Answers OPTIONS, or throws for a 405, 415, 406 or 400. Null means that the request counts as unmapped. */
  protected handleNoMatch(
    infos: ReadonlySet<RequestMappingInfo>,
    _lookupPath: string,
    request: HttpServletRequest,
  ): HandlerMethod | null {
    const near =
      infos === this.#registry.mappings
        ? this.#candidatesFor(request).map(({ mapping }) => mapping)
        : [...infos];
    return explainMismatch(near, request);
  }

  protected override getCorsConfiguration(
    handler: object,
    request: HttpServletRequest,
  ): CorsConfiguration | null | undefined {
    return this.#registry.getCorsConfiguration(handler) ?? super.getCorsConfiguration(handler, request);
  }

  /** The routes as they are now, in the order of their registration. */
  getHandlerMethods(): ReadonlyMap<RequestMappingInfo, HandlerMethod> {
    return new Map([...this.#ready().routes].map((each) => [each.mapping, each.handlerMethod]));
  }

  getHandlerMethodsForMappingName(mappingName: string): HandlerMethod[] | null {
    const named = [...this.#ready().routes].filter(({ name }) => name === mappingName);
    return named.length > 0 ? named.map(({ handlerMethod }) => handlerMethod) : null;
  }

  getHandlers(): HandlerMethod[] {
    return [...this.getHandlerMethods().values()];
  }

  setHandlerMethodMappingNamingStrategy(namingStrategy: HandlerMethodMappingNamingStrategy | null): void {
    this.#namingStrategy = namingStrategy;
  }

  getNamingStrategy(): HandlerMethodMappingNamingStrategy | null {
    return this.#namingStrategy;
  }

  /** Puts each prefix before the paths of the controllers that its predicate picks. The first that picks one wins. */
  setPathPrefixes(prefixes: PathPrefixes): void {
    this.#paths.setPrefixes(prefixes);
  }

  getPathPrefixes(): ReadonlyMap<string, PathPrefixPredicate> {
    return new Map(this.#paths.prefixes);
  }

  /** Supplies `${…}` in paths and in `@CrossOrigin`, in place of the environment. */
  setEmbeddedValueResolver(resolver: StringValueResolver): void {
    this.#paths.valueResolver = resolver;
  }

  setContentNegotiationManager(contentNegotiationManager: ContentNegotiationManager): void {
    this.#config.setContentNegotiationManager(contentNegotiationManager);
  }

  getContentNegotiationManager(): ContentNegotiationManager {
    return this.#config.getContentNegotiationManager() ?? new ContentNegotiationManager();
  }

  /** What to give a `RequestMappingInfo`'s builder as its `options`. */
  getBuilderConfiguration(): BuilderConfiguration {
    return this.#config;
  }

  /** The `controllers` cannot be mapped in the constructor, where a subclass has no fields yet. */
  #ready(): MappingRegistry {
    if (!this.#isInitialized && this.#controllers) this.afterPropertiesSet();
    return this.#registry;
  }

  #beanOf(handler: object | string): object {
    return typeof handler === 'string' ? this.obtainApplicationContext().getBean<object>(handler) : handler;
  }
}
