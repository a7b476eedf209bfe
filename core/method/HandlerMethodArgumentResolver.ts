import type { ServletWebRequest } from '../web/ServletWebRequest.js';
import type { MethodParameter } from './HandlerMethod.js';
import type { ModelAndViewContainer } from './ModelAndViewContainer.js';
import type { WebDataBinderFactory } from './WebDataBinderFactory.js';

/** Supplies one kind of handler argument. Each parameter gets, at start-up, the first resolver that supports it. */
export interface HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean;
  /** Called once at start-up for each supported parameter. Throw to refuse a declaration that cannot work. */
  checkParameter?(parameter: MethodParameter): void;
  /** True if it applies `@Valid` itself. Otherwise a schema on the parameter is applied to what it returns. */
  readonly validatesArgument?: boolean;
  /** The argument, or a promise of it. What it throws goes to the exception resolvers. */
  resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): unknown;
}
