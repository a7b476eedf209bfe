import { BindingResult } from '../../bind/validation/BindingResult.js';
import { Errors } from '../../bind/validation/Errors.js';
import type { WebDataBinder } from '../../bind/WebDataBinder.js';
import { andThen, type Awaitable, isSubclass } from '../../lang/types.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { type ModelAndViewContainer, notesOf } from '../ModelAndViewContainer.js';
import { validAttributesOf } from '../parameterDescriptions.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import { MethodArgumentNotValidException } from './MethodArgumentNotValidException.js';

/**
 * The last step for a form or body argument: validates it if `@Valid` asks for that, and returns what the handler
 * is to get. Errors, from binding too, are thrown unless the very next parameter is there to take them.
 */
export function validateArgument(
  argument: unknown,
  binder: WebDataBinder,
  parameter: MethodParameter,
  mavContainer: ModelAndViewContainer,
): Awaitable<unknown> {
  const valid = validAttributesOf(parameter);
  const judged =
    valid && argument != null ? binder.validate(valid) : andThen(binder.whenBound(), () => argument);
  return andThen(judged, (validated) => {
    const result = binder.getBindingResult();
    if (result.hasErrors() && !isFollowedByErrors(parameter))
      throw new MethodArgumentNotValidException(parameter, result);
    notesOf(mavContainer).lastBindingResult = result;
    mavContainer.addAttribute(BindingResult.MODEL_KEY_PREFIX + result.getObjectName(), result);
    return validated;
  });
}

/** The same for a value that a message converter has read. That needs a binder only if it is to be judged. */
export function validateIfApplicable(
  argument: unknown,
  name: string,
  parameter: MethodParameter,
  mavContainer: ModelAndViewContainer,
  webRequest: ServletWebRequest,
  binderFactory: WebDataBinderFactory,
): Awaitable<unknown> {
  if (!validAttributesOf(parameter) && !isFollowedByErrors(parameter)) return argument;
  return andThen(
    binderFactory.createBinder(webRequest, (argument ?? null) as object | null, name),
    (binder) => validateArgument(argument, binder, parameter, mavContainer),
  );
}

function isFollowedByErrors(parameter: MethodParameter): boolean {
  const next = parameter.getHandlerMethod().getMethodParameters()[parameter.getParameterIndex() + 1];
  return isSubclass(next?.getParameterType(), Errors);
}
