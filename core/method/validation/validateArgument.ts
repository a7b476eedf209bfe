import { BindingResult, recorderOf } from '../../bind/validation/BindingResult.js';
import { Errors } from '../../bind/validation/Errors.js';
import type { WebDataBinder } from '../../bind/WebDataBinder.js';
import { andThen, type Awaitable, isSubclass } from '../../lang/types.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { type ModelAndViewContainer, notesOf } from '../ModelAndViewContainer.js';
import { validAttributesOf } from '../parameterDescriptions.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import { MethodArgumentNotValidException } from './MethodArgumentNotValidException.js';
import { readProperty } from '../../bind/beans/readProperty.js';
import { incompleteValueOf } from '../../bind/json/JsonReadException.js';
import { factsOf, type TypeDescriptor } from '../../bind/type/TypeDescriptor.js';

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
  const valid = recorderOf(binder.getBindingResult()).lacksArgument
    ? undefined
    : validAttributesOf(parameter);
  deferIfAsked(binder, parameter, mavContainer);
  const judged =
    valid && argument != null ? binder.validate(valid) : andThen(binder.whenBound(), () => argument);
  return andThen(judged, (validated) =>
    conclude(validated, binder.getBindingResult(), parameter, mavContainer),
  );
}

function deferIfAsked(
  binder: WebDataBinder,
  parameter: MethodParameter,
  mavContainer: ModelAndViewContainer,
  failure?: unknown,
): void {
  const deferred = notesOf(mavContainer).deferred?.get(parameter);
  if (!deferred) return;
  deferred.result = binder.getBindingResult();
  deferred.failure = failure;
  recorderOf(deferred.result).isDeferred = true;
}

function conclude(
  validated: unknown,
  result: BindingResult,
  parameter: MethodParameter,
  mavContainer: ModelAndViewContainer,
): unknown {
  if (result.hasErrors() && !isFollowedByErrors(parameter))
    throw new MethodArgumentNotValidException(parameter, result);
  notesOf(mavContainer).lastBindingResult = result;
  mavContainer.addAttribute(BindingResult.MODEL_KEY_PREFIX + result.getObjectName(), result);
  return validated;
}

/** A body or part: its name in errors, and its type. */
export interface BodyTarget {
  readonly name: string;
  readonly type: TypeDescriptor;
}

/** The same for a value that a message converter has read. That needs a binder only if it is to be judged. */
export function validateIfApplicable(
  argument: unknown,
  { name, type }: BodyTarget,
  parameter: MethodParameter,
  mavContainer: ModelAndViewContainer,
  webRequest: ServletWebRequest,
  binderFactory: WebDataBinderFactory,
): Awaitable<unknown> {
  if (!validAttributesOf(parameter) && !isFollowedByErrors(parameter)) return argument;
  return andThen(
    binderFactory.createBinder(webRequest, (argument ?? null) as object | null, name),
    (binder) => {
      if (factsOf(type).declared) recorderOf(binder.getBindingResult()).targetType = type;
      return validateArgument(argument, binder, parameter, mavContainer);
    },
  );
}

/**
 * For a body that could not be read. If it only lacks required members, and a constraint refuses one of them, the
 * violations report that. Otherwise the `failure` stands.
 */
export async function validateIncomplete(
  failure: unknown,
  { name, type }: BodyTarget,
  parameter: MethodParameter,
  mavContainer: ModelAndViewContainer,
  webRequest: ServletWebRequest,
  binderFactory: WebDataBinderFactory,
): Promise<unknown> {
  const incomplete = incompleteValueOf(failure);
  if (!incomplete) throw failure;
  const { value, missing } = incomplete;
  const binder = await binderFactory.createBinder(webRequest, value as object, name);
  const result = binder.getBindingResult();
  recorderOf(result).targetType = type;
  recorderOf(result).missing.push(...missing);
  deferIfAsked(binder, parameter, mavContainer, failure);
  let validated: unknown;
  try {
    validated = await binder.validate(validAttributesOf(parameter));
  } catch {
    // A validator has every right to rely on the declared types.
    throw failure;
  }
  const paths = new Set(missing.map(({ keys }) => readProperty(value, keys).path));
  const isReported = result
    .getFieldErrors()
    .some((error) => !error.bindingFailure && paths.has(error.getField()));
  if (!isReported && result.getFieldErrors().some((error) => error.bindingFailure)) throw failure;
  return conclude(validated, result, parameter, mavContainer);
}

function isFollowedByErrors(parameter: MethodParameter): boolean {
  const next = parameter.getHandlerMethod().getMethodParameters()[parameter.getParameterIndex() + 1];
  return isSubclass(next?.getParameterType(), Errors);
}
