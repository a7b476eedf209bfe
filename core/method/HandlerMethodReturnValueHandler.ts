import type { Awaitable } from '../lang/types.js';
import type { ServletWebRequest } from '../web/ServletWebRequest.js';
import type { MethodParameter } from './HandlerMethod.js';
import type { ModelAndViewContainer } from './ModelAndViewContainer.js';

/** Deals with one kind of return value. Each awaited value goes to the first handler that supports it. */
export interface HandlerMethodReturnValueHandler {
  /** The value is passed as well, because an interface can be recognized only by its methods. */
  supportsReturnType(returnType: MethodParameter, returnValue: unknown): boolean;
  /** Either puts a view and a model into the container, or writes the response and calls `setRequestHandled(true)`. */
  handleReturnValue(
    returnValue: unknown,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): Awaitable<void>;
}
