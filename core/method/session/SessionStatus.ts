import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../MethodParameter.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';

/** A handler takes this as a parameter to say that its controller is done with its `@SessionAttributes`. */
export class SessionStatus {
  #complete = false;

  /** Removes the attributes from the session when the handler returns. The view still gets them. */
  setComplete(): void {
    this.#complete = true;
  }

  isComplete(): boolean {
    return this.#complete;
  }
}

export class SessionStatusMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.getParameterType() === SessionStatus;
  }

  resolveArgument(_parameter: MethodParameter, mavContainer: ModelAndViewContainer): SessionStatus {
    return mavContainer.getSessionStatus();
  }
}
