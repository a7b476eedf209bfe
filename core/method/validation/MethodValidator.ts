import { BindingResult, recorderOf } from '../../bind/validation/BindingResult.js';
import { isIncomplete } from '../../bind/validation/constraints/ConstraintAdapter.js';
import type { ConstraintSupport } from '../../bind/validation/constraints/ConstraintSupport.js';
import {
  ConstraintViolationException,
  publish,
} from '../../bind/validation/constraints/ConstraintViolation.js';
import { ConstraintWalk, type Start } from '../../bind/validation/constraints/ConstraintWalk.js';
import type { Group } from '../../bind/validation/constraints/groups.js';
import { pathOf, rootPlace, stepsTo } from '../../bind/validation/constraints/Place.js';
import type { ValueRules } from '../../bind/validation/constraints/Rule.js';
import type { Violation } from '../../bind/validation/constraints/Violation.js';
import { RequestContextUtils } from '../../web/context/RequestContextUtils.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { type DeferredArgument, type ModelAndViewContainer, notesOf } from '../ModelAndViewContainer.js';
import {
  HandlerMethodValidationException,
  ParameterErrors,
  type ParameterValidationResult,
} from './HandlerMethodValidationException.js';
import { nameOf, type Reported, resultsOf, unreportedMissing } from './parameterResults.js';
import type { ParameterSchemas } from './ParameterSchemas.js';

/** A parameter that has constraints or `@Valid()`. */
export interface ConstrainedParameter extends Reported {
  readonly rules: ValueRules;
  /** Whether its binder leaves the constraints to the method's validation. */
  readonly isDeferred: boolean;
}

/** How the constraints of one method's parameters are applied. */
export interface MethodConstraints {
  readonly parameters: readonly ConstrainedParameter[];
  readonly groups: readonly Group[];
  readonly support: ConstraintSupport;
  /** Spring leaves a `@Validated` class to a proxy, which throws Jakarta's exception. */
  readonly isProxied: boolean;
}

type Deferred = ReadonlyMap<MethodParameter, DeferredArgument>;

/** Validates a method's arguments once all are resolved, so that all errors come at once. */
export class MethodValidator {
  readonly #schemas: ParameterSchemas;
  readonly #constraints: MethodConstraints | undefined;

  constructor(schemas: ParameterSchemas, constraints: MethodConstraints | undefined) {
    this.#schemas = schemas;
    this.#constraints = constraints;
  }

  /** Tells the resolvers, before they run, which arguments' constraints will be applied here. */
  defer(mavContainer: ModelAndViewContainer): Deferred {
    const parameters = this.#constraints?.parameters.filter(({ isDeferred }) => isDeferred) ?? [];
    return (notesOf(mavContainer).deferred = new Map(parameters.map(({ parameter }) => [parameter, {}])));
  }

  async validateArguments(args: unknown[], webRequest: ServletWebRequest, deferred: Deferred): Promise<void> {
    const results = await this.#schemas.validateArguments(args);
    if (this.#constraints)
      results.push(...(await applyConstraints(this.#constraints, args, webRequest, deferred)));
    // A `BindingResult` right after an object takes that object's errors.
    const untaken = results.filter((result) => {
      const next = args[result.getMethodParameter().getParameterIndex() + 1];
      if (!(result instanceof ParameterErrors && next instanceof BindingResult)) return true;
      for (const error of result.getAllErrors()) next.addError(error);
      return false;
    });
    if (untaken.length > 0) throw new HandlerMethodValidationException(results.sort(byParameter));
  }
}

async function applyConstraints(
  { parameters, groups, support, isProxied }: MethodConstraints,
  args: readonly unknown[],
  webRequest: ServletWebRequest,
  deferred: Deferred,
): Promise<ParameterValidationResult[]> {
  const bound = [...args, ...Array.from(deferred.values(), ({ result }) => result)];
  const walk = new ConstraintWalk({
    support,
    locale: () => RequestContextUtils.getLocale(webRequest.getRequest()),
    isIncomplete: bound.some((each) => each instanceof BindingResult && isIncomplete(each)),
  });
  const starts = parameters.map((each): Start => [
    rootPlace(args[each.parameter.getParameterIndex()], each),
    each.rules,
  ]);
  const violations = await walk.validate(starts, groups);
  if (isProxied && violations.length > 0) throw asProxyWould(violations);

  return parameters.flatMap((each) => {
    const own = violations.filter((violation) => parameterOf(violation) === each);
    const left = deferred.get(each.parameter) ?? {};
    // A field that could not be bound has its error already.
    const fresh = own.filter((violation) => !left.result || !isUnbound(violation, left.result));
    const argument = { ...each, objectName: left.result?.getObjectName() ?? each.objectName };
    return [
      ...resultsOf(fresh, argument),
      ...unreportedMissing(left, args[each.parameter.getParameterIndex()], own, argument),
    ];
  });
}

function asProxyWould(violations: readonly Violation[]): ConstraintViolationException {
  return new ConstraintViolationException(
    violations.map((violation) => {
      const { parameter } = parameterOf(violation);
      const method = parameter.getHandlerMethod();
      return publish(violation, method.getBean(), `${method.getName()}.${nameOf(parameter)}`);
    }),
  );
}

function isUnbound({ place }: Violation, result: BindingResult): boolean {
  return recorderOf(result).isUnbound(pathOf(stepsTo(place)));
}

function parameterOf({ subject }: Violation): ConstrainedParameter {
  return stepsTo(subject)[0]!.key as ConstrainedParameter;
}

function byParameter(a: ParameterValidationResult, b: ParameterValidationResult): number {
  return a.getMethodParameter().getParameterIndex() - b.getMethodParameter().getParameterIndex();
}
