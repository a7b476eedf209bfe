import type { BindingResult } from '../../bind/validation/BindingResult.js';
import { Errors } from '../../bind/validation/Errors.js';
import { isSubclass } from '../../lang/types.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { type ModelAndViewContainer, notesOf } from '../ModelAndViewContainer.js';
import { mistakeIn } from '../parameterDescriptions.js';

/** Gives an `Errors` or `BindingResult` parameter the errors of the form or body argument just before it. */
export class ErrorsMethodArgumentResolver implements HandlerMethodArgumentResolver {
  readonly #findResolver: (parameter: MethodParameter) => HandlerMethodArgumentResolver | undefined;

  constructor(findResolver: (parameter: MethodParameter) => HandlerMethodArgumentResolver | undefined) {
    this.#findResolver = findResolver;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return isSubclass(parameter.getParameterType(), Errors);
  }

  checkParameter(parameter: MethodParameter): void {
    const previous = parameter.getHandlerMethod().getMethodParameters()[parameter.getParameterIndex() - 1];
    if (previous && this.#findResolver(previous)?.validatesArgument) return;
    throw mistakeIn(
      parameter,
      'DS_MISPLACED_BINDING_RESULT',
      'it has no argument to report on. Put it directly after the form object or the @RequestBody parameter.',
    );
  }

  resolveArgument(
    _parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
  ): BindingResult | undefined {
    return notesOf(mavContainer).lastBindingResult;
  }
}
