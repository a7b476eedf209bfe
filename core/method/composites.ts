import { atOnce } from '../lang/synchronous.js';
import type { Awaitable } from '../lang/types.js';
import type { ServletWebRequest } from '../web/ServletWebRequest.js';
import type { HandlerMethodArgumentResolver } from './HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from './HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from './HandlerMethod.js';
import type { ModelAndViewContainer } from './ModelAndViewContainer.js';
import type { WebDataBinderFactory } from './WebDataBinderFactory.js';

/** Several argument resolvers acting as one: a parameter goes to the first that supports it. */
export class HandlerMethodArgumentResolverComposite implements HandlerMethodArgumentResolver {
  readonly #resolvers: HandlerMethodArgumentResolver[] = [];

  addResolver(resolver: HandlerMethodArgumentResolver): this {
    return this.addResolvers([resolver]);
  }

  addResolvers(resolvers: readonly HandlerMethodArgumentResolver[]): this {
    this.#resolvers.push(...resolvers);
    return this;
  }

  getResolvers(): readonly HandlerMethodArgumentResolver[] {
    return this.#resolvers;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return this.#resolvers.some((each) =>
      atOnce(each.supportsParameter(parameter), each, 'supportsParameter'),
    );
  }

  resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): unknown {
    const resolver = this.#resolvers.find((each) =>
      atOnce(each.supportsParameter(parameter), each, 'supportsParameter'),
    );
    if (!resolver) throw new TypeError(`${parameter.toString()}: none of these resolvers supports it`);
    return resolver.resolveArgument(parameter, mavContainer, webRequest, binderFactory);
  }
}

/** Several return value handlers acting as one: a value goes to the first that supports it. */
export class HandlerMethodReturnValueHandlerComposite implements HandlerMethodReturnValueHandler {
  readonly #handlers: HandlerMethodReturnValueHandler[] = [];

  addHandler(handler: HandlerMethodReturnValueHandler): this {
    return this.addHandlers([handler]);
  }

  addHandlers(handlers: readonly HandlerMethodReturnValueHandler[]): this {
    this.#handlers.push(...handlers);
    return this;
  }

  getHandlers(): readonly HandlerMethodReturnValueHandler[] {
    return this.#handlers;
  }

  supportsReturnType(returnType: MethodParameter, returnValue: unknown): boolean {
    return this.#handlers.some((each) =>
      atOnce(each.supportsReturnType(returnType, returnValue), each, 'supportsReturnType'),
    );
  }

  handleReturnValue(
    returnValue: unknown,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): Awaitable<void> {
    const handler = this.#handlers.find((each) =>
      atOnce(each.supportsReturnType(returnType, returnValue), each, 'supportsReturnType'),
    );
    if (!handler) throw new TypeError(`${returnType.toString()}: none of these handlers supports its value`);
    return handler.handleReturnValue(returnValue, returnType, mavContainer, webRequest);
  }
}
