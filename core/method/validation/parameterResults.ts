import { readProperty } from '../../bind/beans/readProperty.js';
import type { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { BindingResult, recorderOf } from '../../bind/validation/BindingResult.js';
import { isElement, pathOf, type Place, stepsTo } from '../../bind/validation/constraints/Place.js';
import { leafBeanOf, record, type Violation } from '../../bind/validation/constraints/Violation.js';
import type { MessageCodesResolver } from '../../bind/validation/MessageCodesResolver.js';
import { reportMissing } from '../../bind/validation/reportMissing.js';
import { decapitalize } from '../../lang/types.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { DeferredArgument } from '../ModelAndViewContainer.js';
import {
  elements,
  fieldless,
  ParameterErrors,
  ParameterValidationResult,
} from './HandlerMethodValidationException.js';

/** One argument, as its violations are reported. */
export interface Reported {
  readonly parameter: MethodParameter;
  readonly type: TypeDescriptor | undefined;
  /** What an object within it is called. */
  readonly objectName: string;
  readonly codesResolver: MessageCodesResolver | undefined;
}

/** What stands for the object in the codes of a parameter's error, such as `orderController#find`. */
export function objectNameOf(parameter: MethodParameter): string {
  const method = parameter.getHandlerMethod();
  return `${decapitalize(method.getBeanType().name)}#${method.getName()}`;
}

export function nameOf(parameter: MethodParameter): string {
  return parameter.getParameterName() ?? `arg${parameter.getParameterIndex()}`;
}

/** Sorts one argument's violations as Spring does: a result for the argument, and one for each of its elements. */
export function resultsOf(violations: readonly Violation[], argument: Reported): ParameterValidationResult[] {
  const groups = new Map<string, { place: Place; isBean: boolean; violations: Violation[] }>();
  for (const violation of violations) {
    const [root, first] = stepsTo(violation.subject);
    const place = first && isElement(first) ? first : root!;
    const isBean = leafBeanOf(violation) !== undefined;
    const key = `${isBean} ${isElement(place) && pathOf([{ ...place, step: 'key' }])}`;
    if (!groups.has(key)) groups.set(key, { place, isBean, violations: [] });
    groups.get(key)!.violations.push(violation);
  }
  return Array.from(groups.values(), (group) => {
    const result = (group.isBean ? beanResult : valueResult)(group.place, group.violations, argument);
    elements.set(result, group.place);
    return result;
  });
}

function beanResult(place: Place, violations: Violation[], argument: Reported): ParameterValidationResult {
  const result = new BindingResult(place.value, argument.objectName, argument.codesResolver);
  for (const violation of violations) record(violation, result, isElement(place) ? 1 : 0);
  return new ParameterErrors(argument.parameter, place.value, result);
}

function valueResult(place: Place, violations: Violation[], argument: Reported): ParameterValidationResult {
  const { parameter, type, codesResolver } = argument;
  const result = new BindingResult(null, objectNameOf(parameter), codesResolver);
  for (const { rule, message } of violations)
    recorderOf(result).addViolation({ path: nameOf(parameter), value: place.value, type }, rule, message);
  const errors = result.getFieldErrors().map(fieldless);
  return new ParameterValidationResult(parameter, place.value, errors);
}

/**
 * The required members of an argument that were not sent, and that no violation reports.
 * @throws the failure of a body, if that is all there is to say about it
 */
export function unreportedMissing(
  { result, failure }: DeferredArgument,
  value: unknown,
  violations: readonly Violation[],
  { parameter, objectName, codesResolver }: Reported,
): ParameterErrors[] {
  // A schema may have put a default into the value.
  const missing = (result ? recorderOf(result).missing.splice(0) : []).filter(
    ({ keys }) => readProperty(value, keys).value == null,
  );
  if (missing.length === 0) return [];
  const target = result!.getTarget();
  const keysOf = ({ place }: Violation): PropertyKey[] =>
    stepsTo(place)
      .slice(1)
      .map(({ key }) => key as PropertyKey);
  const reported = new Set(violations.map((each) => readProperty(target, keysOf(each)).path));
  for (const error of result!.getFieldErrors()) reported.add(error.getField());
  const rest = missing.filter(({ keys }) => !reported.has(readProperty(target, keys).path));
  if (rest.length === 0) return [];
  if (failure && rest.length === missing.length) throw failure;

  const errors = new BindingResult(target, objectName, codesResolver);
  for (const each of rest) recorderOf(errors).missing.push(each);
  reportMissing(errors);
  return [new ParameterErrors(parameter, target, errors)];
}
