import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { SessionStatus } from '../SessionStatus.js';

/** Passes the invocation's `SessionStatus` to a parameter of that type. */
export class SessionStatusMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.getParameterType() === SessionStatus;
  }

  resolveArgument(_parameter: MethodParameter, mavContainer: ModelAndViewContainer): SessionStatus {
    return mavContainer.getSessionStatus();
  }
}
