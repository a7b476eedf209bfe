import type { MessageCodesResolver } from '../bind/validation/MessageCodesResolver.js';
import { isInstance } from '../lang/errors.js';
import { isErased } from '../lang/ParamTypes.js';
import { atOnce } from '../lang/synchronous.js';
import { type Class, isPromiseLike, isSubclass } from '../lang/types.js';
import { ServletException } from '../web/exceptions/ServletException.js';
import type { ServletWebRequest } from '../web/ServletWebRequest.js';
import type { HandlerMethod } from './HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from './HandlerMethodArgumentResolver.js';
import type { MethodParameter } from './MethodParameter.js';
import type { ModelAndViewContainer } from './ModelAndViewContainer.js';
import { MethodValidator } from './validation/MethodValidator.js';
import type { WebDataBinderFactory } from './WebDataBinderFactory.js';

export interface InvocationSupport {
  readonly argumentResolvers: readonly HandlerMethodArgumentResolver[];
  readonly binderFactory: WebDataBinderFactory;
  readonly messageCodesResolver?: MessageCodesResolver | undefined;
  /** Parameters of these classes are filled by the caller, as an exception handler's error is. */
  readonly providedTypes?: readonly Class[];
}

/** None of the values that the caller provided fits a parameter, so the method cannot be called this time. */
export class ArgumentNotProvidedException extends ServletException {
  protected static override readonly capturesStack = false;
}

const NOTHING_PROVIDED: readonly unknown[] = [];

/** A handler method with a source for each of its arguments. The sources are chosen once, at start-up. */
export class InvocableHandlerMethod {
  readonly handlerMethod: HandlerMethod;
  readonly #binderFactory: WebDataBinderFactory;
  /** A null resolver marks a provided argument. */
  readonly #arguments: readonly {
    parameter: MethodParameter;
    resolver: HandlerMethodArgumentResolver | null;
  }[];
  readonly #validator: MethodValidator | undefined;

  constructor(handlerMethod: HandlerMethod, support: InvocationSupport) {
    const { binderFactory, providedTypes = [] } = support;
    this.handlerMethod = handlerMethod;
    this.#binderFactory = binderFactory;
    this.#arguments = handlerMethod.getMethodParameters().map((parameter) => {
      const isProvided = providedTypes.some((type) => isSubclass(parameter.getParameterType(), type));
      return { parameter, resolver: isProvided ? null : findResolver(parameter, support) };
    });
    const constrained = this.#arguments.flatMap(({ parameter, resolver }) =>
      parameter.getValidAttributes() && !resolver?.validatesArgument ? [parameter] : [],
    );
    if (constrained.length > 0)
      this.#validator = new MethodValidator(constrained, support.messageCodesResolver);
  }

  /** For `@ModelAttribute` and `@InitBinder` methods, whose result is no answer to the request. */
  async invokeForRequest(
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs = NOTHING_PROVIDED,
  ): Promise<unknown> {
    return this.doInvoke(await this.getMethodArgumentValues(webRequest, mavContainer, providedArgs));
  }

  /** Resolves the arguments from left to right. */
  protected async getMethodArgumentValues(
    webRequest: ServletWebRequest,
    mavContainer: ModelAndViewContainer,
    providedArgs = NOTHING_PROVIDED,
  ): Promise<unknown[]> {
    const args: unknown[] = [];
    for (const { parameter, resolver } of this.#arguments) {
      const value = resolver
        ? resolver.resolveArgument(parameter, mavContainer, webRequest, this.#binderFactory)
        : findProvidedArgument(parameter, providedArgs);
      args.push(resolver && isPromiseLike(value) ? await value : value);
    }
    if (this.#validator) await this.#validator.validateArguments(args);
    return args;
  }

  /** The parameter, if any, that keeps the method from being called with these provided values. */
  findUnfilledParameter(providedArgs: readonly unknown[]): MethodParameter | undefined {
    return this.#arguments.find(
      ({ parameter, resolver }) =>
        !resolver &&
        !parameter.isOptional() &&
        !providedArgs.some((each) => isInstance(each, parameter.getParameterType()!)),
    )?.parameter;
  }

  protected doInvoke(args: unknown[]): unknown {
    const bean = this.handlerMethod.getBean() as Record<string, (...args: unknown[]) => unknown>;
    return bean[this.handlerMethod.getName()]!(...args);
  }

  toString(): string {
    return this.handlerMethod.toString();
  }
}

function findResolver(
  parameter: MethodParameter,
  { argumentResolvers, providedTypes }: InvocationSupport,
): HandlerMethodArgumentResolver {
  const resolver = argumentResolvers.find((candidate) =>
    atOnce(candidate.supportsParameter(parameter), candidate, 'supportsParameter'),
  );
  if (resolver) {
    atOnce(resolver.checkParameter?.(parameter), resolver, 'checkParameter');
    return resolver;
  }
  if (isErased(parameter.getParameterType())) {
    const fix = providedTypes?.includes(Error)
      ? 'Give it a class (Error takes whatever was thrown)'
      : 'Give it a class or a plain type such as string';
    throw parameter.unknownType(`${fix}, or add @ParamTypes(…) to the method.`);
  }
  throw parameter.mistake(
    'DS_UNSUPPORTED_PARAMETER',
    `nothing supplies a ${parameter.getParameterType()!.name} to this kind of method. ` +
      'Remove the parameter, or register a HandlerMethodArgumentResolver for it.',
  );
}

function findProvidedArgument(parameter: MethodParameter, providedArgs: readonly unknown[]): unknown {
  const type = parameter.getParameterType()!;
  const value = providedArgs.find((candidate) => isInstance(candidate, type));
  if (value !== undefined || parameter.isOptional()) return value;
  throw new ArgumentNotProvidedException(`${parameter.toString()}: there is no ${type.name} to pass`);
}
