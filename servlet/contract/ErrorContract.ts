import { parseAccept } from '../../core/accept/ContentNegotiationManager.js';
import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { MediaType } from '../../core/http/MediaType.js';
import { findAnnotatedMembers } from '../../core/lang/annotations.js';
import type { DeclaredThrow } from '../../core/lang/declaredBehaviour.js';
import { declarationOf } from '../../core/lang/declaredTypes.js';
import { memoize, once } from '../../core/lang/lazily.js';
import { type Class, classOf, isSubclass, isSyncFunction } from '../../core/lang/types.js';
import { BodyNegotiator } from '../../core/method/body/BodyNegotiator.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import {
  findHandlerMethodOptions,
  HandlerMethodSupport,
} from '../../core/method/invocation/HandlerMethodSupport.js';
import { InitBinder } from '../../core/method/invocation/InitBinderDataBinderFactory.js';
import { ModelAttribute } from '../../core/method/ModelAttribute.js';
import { DeferredResult } from '../../core/web/async/DeferredResult.js';
import { ExceptionHandlerExceptionResolver } from '../../resolvers/ExceptionHandlerExceptionResolver.js';
import { flattenResolvers } from '../../resolvers/HandlerExceptionResolverComposite.js';
import type { RequestMappingHandlerAdapter } from '../adapter/RequestMappingHandlerAdapter.js';
import type { DispatcherServlet } from '../DispatcherServlet.js';
import type { ErrorProperties } from '../error/ErrorProperties.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import { AnswerForms } from './AnswerForms.js';
import { behaviourOf } from './behaviourOf.js';
import { type Answer, distinct, type Failure, type Resolution, type Route } from './Failure.js';
import {
  type Argument,
  type Refusal,
  refusalsOfArguments,
  refusalsOfMapping,
  TIMED_OUT,
  UNACCEPTABLE,
} from './frameworkFailures.js';
import { filtersOf, interceptorsOf, registrationsIn } from './guardsOf.js';
import { ResolverForecast } from './ResolverForecast.js';
import { Specimen } from './Specimen.js';

/** By name, since they lie in a layer above this one. */
const OWN_CONTROLLERS = ['OpenApiEndpoints'];
const JSON_CLIENT = MediaType.APPLICATION_JSON_VALUE;
/** A client for which no body can be written. */
const ODD_CLIENT = 'application/x-nothing-known';

/**
 * How each route of an application can fail, and what a client gets then. It joins what the compile step saw thrown, and
 * what the framework can refuse, to what the resolvers would answer. It calls no handler, and works on demand.
 */
export class ErrorContract {
  readonly #context: ApplicationContext;
  readonly #mappings: readonly RequestMappingHandlerMapping[];
  readonly #resolvers: readonly object[];
  readonly #support: HandlerMethodSupport;
  readonly #adapter: RequestMappingHandlerAdapter;
  readonly #errorProperties: ErrorProperties;
  readonly #forms: AnswerForms;
  readonly #forecast: ResolverForecast;
  /** By controller, class of error, and the rest of what a resolver can go by. */
  readonly #resolutions = memoize((_controller: object) =>
    memoize((_type: Class) => new Map<string, Resolution[]>()),
  );
  readonly #refused = new Map<string, Specimen>();
  readonly #specimenOf = memoize(({ error }: DeclaredThrow) => new Specimen(error));
  readonly #filters = once(() => registrationsIn(this.#context));

  constructor(context: ApplicationContext, dispatcher: DispatcherServlet, errorProperties: ErrorProperties) {
    this.#context = context;
    this.#mappings = dispatcher
      .getHandlerMappings()
      .filter((each) => each instanceof RequestMappingHandlerMapping);
    this.#resolvers = flattenResolvers(dispatcher.getHandlerExceptionResolvers());
    this.#support = new HandlerMethodSupport(findHandlerMethodOptions(context));
    this.#adapter = context.getBean('requestMappingHandlerAdapter');
    this.#errorProperties = errorProperties;
    const negotiator = new BodyNegotiator(
      this.#adapter.getMessageConverters(),
      this.#support.contentNegotiationManager,
    );
    this.#forms = new AnswerForms(context, negotiator);
    this.#forecast = new ResolverForecast(this.#resolvers, this.#forms);
  }

  /** Every mapped method, but for the error page and the framework's own. */
  routes(): Route[] {
    return this.#mappings
      .flatMap((mapping) => [...mapping.getHandlerMethods()].map(([info, handler]) => ({ info, handler })))
      .filter(({ info }) => !info.getPatternValues().includes(this.#errorProperties.path))
      .filter(({ handler }) => !OWN_CONTROLLERS.includes(handler.getBeanType().name));
  }

  /** False without the compile step, or where it gave up: what the application throws is then missing. */
  isAnalysed({ handler }: Route): boolean {
    const behaviour = behaviourOf(handler.getBean(), handler.getName());
    return behaviour !== undefined && !behaviour.partial;
  }

  /** What the handler itself returns or sends. It is empty if the handler can only throw. */
  answersOf({ handler }: Route): Answer[] {
    return this.#answersOf(handler);
  }

  readonly #answersOf = memoize((handler: HandlerMethod): Answer[] => {
    const behaviour = behaviourOf(handler.getBean(), handler.getName());
    if (!behaviour) return [this.#forms.unseen(handler)];
    const { answers = [{ kind: 'value', status: undefined }] } = behaviour;
    return distinct(
      answers.flatMap(
        ({ kind, status }) => this.#forms.of(kind, typeof status === 'string' ? null : status, handler) ?? [],
      ),
    );
  });

  /** The application's own come first. */
  failuresOf(route: Route, accept = JSON_CLIENT): Failure[] {
    const { info, handler } = route;
    const methods = [handler, ...this.#companionsOf(handler.getBean())];
    const args = methods.map(this.#argumentsOf);
    const mapping =
      this.#mappings.length > 1
        ? this.#mappings.find((each) => each.getHandlerMethods().has(info))
        : this.#mappings[0];
    const interceptors = interceptorsOf(info, mapping?.getInterceptors() ?? []);
    const filters = filtersOf(info, this.#filters());
    const argumentResolvers = new Set(args.flat().flatMap(({ resolver }) => resolver ?? []));
    const failures = [
      ...methods.flatMap((each) => this.#thrownBy(each.getBean(), each.getName(), handler, accept)),
      ...[...argumentResolvers].flatMap((each) => this.#thrownBy(each, 'resolveArgument', handler, accept)),
      ...interceptors.flatMap((each) =>
        ['preHandle', 'postHandle'].flatMap((name) => this.#ofGuard(each, name, handler, accept)),
      ),
      ...filters.flatMap((each) =>
        ['doFilter', 'doFilterInternal'].flatMap((name) => this.#ofGuard(each, name, null, accept)),
      ),
    ];

    const verbs = info.getMethodsCondition().getMethods();
    const mayHaveBody = verbs.length === 0 || verbs.some((verb) => verb !== 'GET' && verb !== 'HEAD');
    const refusals = [
      ...methods.flatMap((each, index) => refusalsOfArguments(each, args[index]!, mayHaveBody)),
      ...refusalsOfMapping(info, mayHaveBody),
      ...(this.#negotiates(route) ? [UNACCEPTABLE] : []),
      ...(this.#mayTimeOut(handler) ? [TIMED_OUT] : []),
    ];
    const refused = refusals.map((each) => this.#ofRefusal(each, route, accept));
    const keyOf = ({ error, causes, origin, resolutions }: Failure): string =>
      `${error} ${causes} ${origin} ${resolutions.map(({ by, status, body }) => [by, status, body.kind])}`;
    return [...new Map([...failures, ...refused].map((each) => [keyOf(each), each])).values()];
  }

  /** What an error would get that nobody has foreseen, such as a driver's. */
  unforeseen({ handler }: Route, accept = JSON_CLIENT): Resolution[] {
    return this.#resolve(new Specimen({ name: 'Error', get: () => Error }), handler, accept);
  }

  /** The `@ExceptionHandler` methods for the project's own errors that no route's failure reaches, whatever the client accepts. */
  unreachedHandlers(): HandlerMethod[] {
    const routes = this.routes();
    if (!routes.every((each) => this.isAnalysed(each))) return [];
    const controllers = [...new Set(routes.map(({ handler }) => handler.getBean()))];
    const tables = this.#resolvers
      .filter((each) => each instanceof ExceptionHandlerExceptionResolver)
      .map(this.#forecast.handlersOf)
      .flatMap((cache) => [
        ...cache.advice.map(({ table }) => table),
        ...controllers.flatMap((each) => cache.inScopeOf(each)),
      ]);
    const methods = [...new Set(tables)].flatMap((table) => table.byMethod());
    const clients = new Set([
      JSON_CLIENT,
      ...methods.flat().flatMap(({ producibleTypes }) => producibleTypes.map(String)),
    ]);
    for (const accept of clients) for (const route of routes) this.failuresOf(route, accept);
    return methods
      .filter((mappings) => mappings.every(({ exceptionType }) => declarationOf(exceptionType)))
      .map(([first]) => first!.method)
      .filter((method) => !this.#forecast.reached.has(method));
  }

  /** The `@ModelAttribute` and `@InitBinder` methods that run with a controller's handlers. */
  readonly #companionsOf = memoize((controller: object): HandlerMethod[] => {
    const advice = this.#support.advice.filter((each) => each.isApplicableToBeanType(classOf(controller)));
    return [...advice.map((each) => each.resolveBean()), controller].flatMap((bean) =>
      [ModelAttribute, InitBinder]
        .flatMap((annotation) => findAnnotatedMembers(annotation, classOf(bean)))
        .map((name) => new HandlerMethod(bean, name))
        .filter((method) => !method.hasMethodAnnotation(RequestMapping)),
    );
  });

  readonly #argumentsOf = (method: HandlerMethod): Argument[] => {
    if (method.hasMethodAnnotation(InitBinder)) return [];
    const resolvers = this.#adapter.getArgumentResolvers() ?? this.#support.argumentResolvers;
    return method.getMethodParameters().map((parameter) => ({
      parameter,
      resolver: resolvers.find((each) => each.supportsParameter(parameter)) ?? null,
    }));
  };

  #negotiates(route: Route): boolean {
    if (route.info.getProducesCondition().getExpressions().length > 0) return false;
    return this.answersOf(route).some(({ body }) => body.kind === 'declared' || body.kind === 'unknown');
  }

  #mayTimeOut(handler: HandlerMethod): boolean {
    if (isSubclass(handler.getReturnValueType(undefined).getParameterType(), DeferredResult)) return true;
    return (
      this.#support.asyncRequestTimeout > 0 &&
      !isSyncFunction(Reflect.get(handler.getBean(), handler.getName()))
    );
  }

  /** Without a `handler` it is a filter, whose errors pass the resolvers by unless an option says otherwise. */
  #thrownBy(bean: object, method: string, handler: HandlerMethod | null, accept: string): Failure[] {
    return (behaviourOf(bean, method)?.throws ?? []).map((thrown) => {
      const specimen = this.#specimenOf(thrown);
      const type = thrown.error.get?.() as Class | undefined;
      const causes = [];
      for (let { cause } = thrown.error; cause; { cause } = cause) causes.push(cause.name);
      const isResolved = handler !== null || this.#errorProperties.resolveFilterErrors;
      return {
        error: thrown.error.name,
        type,
        causes,
        origin: thrown.origin,
        place: thrown.place,
        isFrameworks: false,
        description: thrown.doc ?? (type && declarationOf(type)?.doc),
        resolutions: isResolved
          ? this.#resolve(specimen, handler, accept)
          : [this.#forecast.unresolved(specimen, parseAccept(accept))],
      };
    });
  }

  /** An interceptor or a filter may also answer by itself. */
  #ofGuard(guard: object, method: string, handler: HandlerMethod | null, accept: string): Failure[] {
    const origin = `${classOf(guard).name}.${method}`;
    const resolutions = (behaviourOf(guard, method)?.answers ?? [])
      .filter(({ status }) => status === null || Number(status) >= 300)
      .flatMap(
        ({ kind, status }) =>
          this.#forms.of(kind === 'value' ? 'written' : kind, status as number | null, undefined, {
            accepted: parseAccept(accept),
          }) ?? [],
      )
      .map((answer) => ({ ...answer, by: origin }));
    const own = {
      error: null,
      type: undefined,
      causes: [],
      origin,
      place: null,
      isFrameworks: false,
      description: declarationOf(classOf(guard))?.doc,
    };
    return [
      ...this.#thrownBy(guard, method, handler, accept),
      ...(resolutions.length > 0 ? [{ ...own, resolutions: distinct(resolutions) }] : []),
    ];
  }

  readonly #specimenMadeBy = memoize((make: Refusal['make']): Specimen => {
    const error = make();
    const { name } = classOf(error);
    if (!this.#refused.has(name)) this.#refused.set(name, new Specimen(error));
    return this.#refused.get(name)!;
  });

  #ofRefusal(
    { make, origin, description, isEarly }: Refusal,
    { info, handler }: Route,
    accept: string,
  ): Failure {
    const specimen = this.#specimenMadeBy(make);
    const type = classOf(specimen.error);
    // A client that is refused for what it accepts is seldom the one that was asked about.
    const produced = info.getProducesCondition().getProducibleMediaTypes();
    const isRefused =
      produced.length > 0 &&
      !parseAccept(accept).some((each) => produced.some((own) => own.isCompatibleWith(each)));
    const clients = make !== UNACCEPTABLE.make ? [accept] : isRefused ? [accept, ODD_CLIENT] : [ODD_CLIENT];
    const resolutions = distinct(
      clients.flatMap((each) => this.#resolve(specimen, isEarly ? null : handler, each)),
    );
    return {
      error: type.name,
      type,
      causes: [],
      origin,
      place: null,
      isFrameworks: true,
      description,
      resolutions,
    };
  }

  #resolve(specimen: Specimen, handler: HandlerMethod | null, accept: string): Resolution[] {
    const known = this.#resolutions(handler?.getBean() ?? this)(classOf(specimen.error));
    const key = `${accept} ${specimen.key}`;
    if (!known.has(key)) known.set(key, this.#forecast.resolve(specimen, handler, parseAccept(accept)));
    return known.get(key)!;
  }
}
