import type { MessageCodesResolver } from '../../bind/validation/MessageCodesResolver.js';
import { isInstance } from '../../lang/errors.js';
import { isErased } from '../../lang/ParamTypes.js';
import { atOnce } from '../../lang/synchronous.js';
import type { AnnotationType } from '../../lang/annotations.js';
import { andThen, type Awaitable, type Class, isPromiseLike, isSubclass } from '../../lang/types.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { HandlerMethod, type MethodParameter } from '../HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { Method } from '../Method.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { classesOf, isNullWhenAbsent, mistakeIn, unknownTypeOf } from '../parameterDescriptions.js';
import type { MethodValidator } from '../validation/MethodValidator.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import { forEachReportingAll } from '../../lang/ConfigurationError.js';
import { methodValidatorFor } from './methodValidatorFor.js';
import type { BinderSettings } from '../../bind/WebDataBinder.js';

export interface InvocationSupport {
  readonly argumentResolvers: readonly HandlerMethodArgumentResolver[];
  readonly binderFactory: WebDataBinderFactory;
  readonly messageCodesResolver?: MessageCodesResolver | undefined;
  readonly binderSettings?: BinderSettings;
  /** Parameters of these classes are filled by the caller. */
  readonly providedTypes?: readonly Class[];
  /** Picks the parameters of an exception handler that are for the error, which the caller fills too. */
  readonly takesError?: (parameter: MethodParameter) => boolean;
}

/** None of the values that the caller provided fits a parameter, so the method cannot be called this time. */
export class ArgumentNotProvidedException extends ServletException {
  protected static override readonly capturesStack = false;
}

interface ArgumentSource {
  readonly parameter: MethodParameter;
  /** Null marks a provided argument. */
  readonly resolver: HandlerMethodArgumentResolver | null;
}

const NOTHING_PROVIDED: readonly unknown[] = [];

/** A handler method with a source for each of its arguments. The sources are chosen once, by `prepare`. */
export class InvocableHandlerMethod {
  readonly handlerMethod: HandlerMethod;
  #binderFactory: WebDataBinderFactory | undefined;
  #arguments: readonly ArgumentSource[] = [];
  /** The positions of the arguments that are `null` when absent. */
  #nullable: readonly number[] = [];
  #validator: MethodValidator | undefined;

  constructor(handlerMethod: HandlerMethod);
  constructor(bean: object, method: Pick<Method, 'name'> | string);
  constructor(handler: object, method?: Pick<Method, 'name'> | string) {
    const name = typeof method === 'string' ? method : method?.name;
    this.handlerMethod = name === undefined ? (handler as HandlerMethod) : new HandlerMethod(handler, name);
  }

  /** The adapter or resolver that calls the method does this first. Only the first time counts. */
  prepare(support: InvocationSupport): this {
    if (this.#binderFactory) return this;
    const { binderFactory, providedTypes = [], takesError } = support;
    const sources: ArgumentSource[] = [];
    forEachReportingAll(this.getMethodParameters(), (parameter) => {
      const isProvided =
        takesError?.(parameter) ||
        providedTypes.some((type) => isSubclass(parameter.getParameterType(), type));
      sources.push({ parameter, resolver: isProvided ? null : findResolver(parameter, support) });
    });
    this.#arguments = sources;
    this.#nullable = this.getMethodParameters()
      .filter(isNullWhenAbsent)
      .map((each) => each.getParameterIndex());
    this.#validator = methodValidatorFor(this.#arguments, support);
    this.#binderFactory = binderFactory;
    return this;
  }

  getBean(): object {
    return this.handlerMethod.getBean();
  }

  getBeanType(): Class {
    return this.handlerMethod.getBeanType();
  }

  getMethod(): Method {
    return this.handlerMethod.getMethod();
  }

  getMethodParameters(): readonly MethodParameter[] {
    return this.handlerMethod.getMethodParameters();
  }

  getMethodAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return this.handlerMethod.getMethodAnnotation(annotation);
  }

  hasMethodAnnotation(annotation: AnnotationType): boolean {
    return this.handlerMethod.hasMethodAnnotation(annotation);
  }

  /** Resolves the arguments, calls the method, and returns what that returns. */
  invokeForRequest(
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs = NOTHING_PROVIDED,
  ): Awaitable<unknown> {
    const args = this.getMethodArgumentValues(webRequest, mavContainer, providedArgs);
    return Array.isArray(args) ? this.doInvoke(...args) : args.then((all) => this.doInvoke(...all));
  }

  /** Resolves the arguments from left to right. It gives a promise only if a resolver or a validator does. */
  protected getMethodArgumentValues(
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs = NOTHING_PROVIDED,
  ): Awaitable<unknown[]> {
    const validator = this.#validator;
    const deferred = validator?.defer(mavContainer);
    const resolved = this.#resolveRest([], webRequest, mavContainer, providedArgs);
    if (!validator && this.#nullable.length === 0) return resolved;
    return andThen(resolved, (args) =>
      andThen(validator?.validateArguments(args, webRequest, deferred!), () => {
        for (const index of this.#nullable) args[index] ??= null;
        return args;
      }),
    );
  }

  #resolveRest(
    args: unknown[],
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs: readonly unknown[],
  ): Awaitable<unknown[]> {
    while (args.length < this.#arguments.length) {
      const { parameter, resolver } = this.#arguments[args.length]!;
      const value = resolver
        ? resolver.resolveArgument(parameter, mavContainer, webRequest, this.#binderFactory!)
        : findProvidedArgument(parameter, providedArgs);
      if (resolver && isPromiseLike(value)) {
        return Promise.resolve(value).then((awaited) =>
          this.#resolveRest([...args, awaited], webRequest, mavContainer, providedArgs),
        );
      }
      args.push(value);
    }
    return args;
  }

  /** The parameter, if any, that keeps the method from being called with these provided values. */
  findUnfilledParameter(providedArgs: readonly unknown[]): MethodParameter | undefined {
    return this.#arguments.find(
      ({ parameter, resolver }) =>
        !resolver && !parameter.isOptional() && !providedArgs.some((each) => fits(each, parameter)),
    )?.parameter;
  }

  protected doInvoke(...args: unknown[]): unknown {
    const bean = this.handlerMethod.getBean() as Record<string, (...args: unknown[]) => unknown>;
    return Reflect.apply(bean[this.handlerMethod.getName()]!, bean, args);
  }

  toString(): string {
    return this.handlerMethod.toString();
  }
}

function findResolver(
  parameter: MethodParameter,
  { argumentResolvers, takesError }: InvocationSupport,
): HandlerMethodArgumentResolver {
  const resolver = argumentResolvers.find((candidate) =>
    atOnce(candidate.supportsParameter(parameter), candidate, 'supportsParameter'),
  );
  if (resolver) {
    atOnce(resolver.checkParameter?.(parameter), resolver, 'checkParameter');
    return resolver;
  }
  if (isErased(parameter.getParameterType())) {
    const fix = takesError
      ? 'Give it a class (Error takes whatever was thrown)'
      : 'Give it a class or a plain type such as string';
    throw unknownTypeOf(parameter, `${fix}, or add @ParamTypes(…) to the method.`);
  }
  throw mistakeIn(
    parameter,
    'DS_UNSUPPORTED_PARAMETER',
    `nothing supplies a ${parameter.getParameterType()!.name} to this kind of method. ` +
      'Remove the parameter, or register a HandlerMethodArgumentResolver for it.',
  );
}

function fits(value: unknown, parameter: MethodParameter): boolean {
  return classesOf(parameter).some((type) => isInstance(value, type as Class));
}

function findProvidedArgument(parameter: MethodParameter, providedArgs: readonly unknown[]): unknown {
  const type = parameter.getParameterType()!;
  const value = providedArgs.find((candidate) => fits(candidate, parameter));
  if (value !== undefined || parameter.isOptional()) return value;
  throw new ArgumentNotProvidedException(`${parameter.toString()}: there is no ${type.name} to pass`);
}
