import { isBeanClass } from '../../bind/beans/BeanProperty.js';
import { TypeDescriptor, type TypeRef } from '../../bind/type/TypeDescriptor.js';
import { checkCascades } from '../../bind/validation/checkCascades.js';
import { checkRules, constrainedClassesIn } from '../../bind/validation/constraints/checkRules.js';
import {
  type ConstraintSupport,
  WITHOUT_CONTEXT,
} from '../../bind/validation/constraints/ConstraintSupport.js';
import { CASCADE } from '../../bind/validation/constraints/ConstraintWalk.js';
import { runsFor } from '../../bind/validation/constraints/groups.js';
import { mistakeAt, readRules, usesOn, type ValueRules } from '../../bind/validation/constraints/Rule.js';
import type { MessageCodesResolver } from '../../bind/validation/MessageCodesResolver.js';
import { Validated } from '../../bind/validation/Valid.js';
import { isErased } from '../../lang/ParamTypes.js';
import { CookieValue, PathVariable, RequestHeader } from '../arguments/namedValueResolvers.js';
import { RequestParam } from '../arguments/RequestParamMethodArgumentResolver.js';
import { RequestPart } from '../body/RequestPartMethodArgumentResolver.js';
import { RequestBody } from '../body/RequestResponseBodyMethodProcessor.js';
import type { HandlerMethod, MethodParameter } from '../HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import { ModelAttribute } from '../ModelAttribute.js';
import { declaredTypeOf, placeOf, validAttributesOf } from '../parameterDescriptions.js';
import {
  type ConstrainedParameter,
  type MethodConstraints,
  MethodValidator,
} from '../validation/MethodValidator.js';
import { nameOf } from '../validation/parameterResults.js';
import { ParameterSchemas } from '../validation/ParameterSchemas.js';

interface Argument {
  readonly parameter: MethodParameter;
  readonly resolver: HandlerMethodArgumentResolver | null;
}

interface Settings {
  readonly messageCodesResolver?: MessageCodesResolver | undefined;
  readonly binderSettings?: { readonly constraintSupport?: ConstraintSupport | undefined };
}

/** There is none for a method whose binders validate all that is to be. @throws ConfigurationError */
export function methodValidatorFor(
  args: readonly Argument[],
  settings: Settings,
): MethodValidator | undefined {
  const constraints = args[0] && constraintsOf(args[0].parameter.getHandlerMethod(), args, settings);
  const isCovered = (parameter: MethodParameter): boolean =>
    constraints?.parameters.some((each) => each.parameter === parameter && hasEffect(each)) ?? false;
  const withSchemas = args.flatMap(({ parameter, resolver }) => {
    const valid = validAttributesOf(parameter);
    return valid && !resolver?.validatesArgument && (valid.schema ?? !isCovered(parameter))
      ? [parameter]
      : [];
  });
  if (withSchemas.length === 0 && !constraints) return undefined;
  return new MethodValidator(new ParameterSchemas(withSchemas, settings.messageCodesResolver), constraints);
}

function constraintsOf(
  method: HandlerMethod,
  args: readonly Argument[],
  settings: Settings,
): MethodConstraints | undefined {
  const support = settings.binderSettings?.constraintSupport ?? WITHOUT_CONTEXT;
  const isProxied = method.getBeanAnnotation(Validated) !== undefined;
  let isNeeded = false;
  const parameters = args.flatMap(({ parameter, resolver }): ConstrainedParameter[] => {
    const uses = usesOn(method.getBeanType(), method.getName(), parameter.getParameterIndex());
    const rules = readRules(uses, placeOf(parameter));
    const valid = validAttributesOf(parameter);
    if (!rules && !valid) return [];
    const type = typeOf(parameter);
    checkRules({ ...(rules ?? CASCADE), cascades: valid !== undefined }, type, support);
    if (valid && !valid.schema && type) checkCascades(type);
    runsFor(valid?.givenGroups ?? []);
    if (!rules) return [];

    // A binder sees to one object. Spring leaves a list of them to the method, like a constraint on a parameter.
    const isLeftToMethod = !resolver?.validatesArgument || !type || !isBeanClass(type.getType());
    const constrained = {
      parameter,
      type,
      rules,
      objectName: nameOf(parameter),
      codesResolver: settings.messageCodesResolver,
      isDeferred: cascades(rules) && (!isProxied || isLeftToMethod),
    };
    isNeeded ||= isConstrained(rules) || ((isLeftToMethod || isProxied) && hasEffect(constrained));
    return [constrained];
  });
  if (!isNeeded) return undefined;
  const asked = method.getMethodAnnotation(Validated) ?? method.getBeanAnnotation(Validated);
  const groups = asked?.givenGroups ?? asked?.groups ?? [];
  runsFor(groups);
  return { parameters, groups, support, isProxied };
}

/** What a handler returns is not validated, which must not go unnoticed. */
export function rejectResultConstraints(method: HandlerMethod): void {
  const rules = readRules(usesOn(method.getBeanType(), method.getName(), undefined), method.toString());
  if (rules && isConstrained(rules))
    throw mistakeAt(method.toString(), 'a result cannot have constraints. Inject Validator, and apply that');
}

function isConstrained({ rules, elements }: ValueRules): boolean {
  return rules.length > 0 || elements !== undefined;
}

/** `@Each(Valid())` says of a list what `@Valid()` does. */
function cascades(rules: ValueRules | undefined): boolean {
  return rules !== undefined && (rules.cascades || cascades(rules.elements));
}

function hasEffect({ rules, type }: ConstrainedParameter): boolean {
  return isConstrained(rules) || (type !== undefined && constrainedClassesIn(type).length > 0);
}

function typeOf(parameter: MethodParameter): TypeDescriptor | undefined {
  const sources = [
    RequestBody,
    RequestPart,
    ModelAttribute,
    RequestParam,
    PathVariable,
    RequestHeader,
    CookieValue,
  ];
  const stated = sources
    .map((each) => parameter.getParameterAnnotation<{ type?: TypeRef }>(each)?.type)
    .find(Boolean);
  const recorded = isErased(parameter.getParameterType()) ? undefined : parameter.getParameterType();
  const known = stated ?? recorded;
  return declaredTypeOf(parameter, stated) ?? (known && TypeDescriptor.of(known));
}
