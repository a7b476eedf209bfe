import type { Locale } from '../../../lang/Locale.js';
import { andThen, type Awaitable, type Class, classOf } from '../../../lang/types.js';
import type { TypeDescriptor } from '../../type/TypeDescriptor.js';
import { type BindingResult, recorderOf } from '../BindingResult.js';
import type { Validator } from '../Validator.js';
import { beanRulesOf } from './BeanRules.js';
import { constrainedClassesIn } from './checkRules.js';
import { type ConstraintSupport, WITHOUT_CONTEXT } from './ConstraintSupport.js';
import { CASCADE, ConstraintWalk } from './ConstraintWalk.js';
import { rootPlace } from './Place.js';
import { record } from './Violation.js';

/** Applies constraints as one of a binder's validators, as Spring's `SpringValidatorAdapter` does. */
export class ConstraintAdapter implements Validator {
  readonly #support: ConstraintSupport;
  readonly #locale: () => Locale;

  constructor(support: ConstraintSupport = WITHOUT_CONTEXT, locale: () => Locale) {
    this.#support = support;
    this.#locale = locale;
  }

  static appliesTo(target: object, type: TypeDescriptor | undefined): boolean {
    if (hasRules(target) || (type && constrainedClassesIn(type).length > 0)) return true;
    // Only subclasses of the declared one may have any.
    const isContainer = Array.isArray(target) || target instanceof Set || target instanceof Map;
    if (isContainer) for (const element of target.values()) if (hasRules(element)) return true;
    return false;
  }

  supports(_type: Class): boolean {
    return true;
  }

  validate(target: unknown, result: BindingResult, ...names: string[]): Awaitable<void> {
    const { isDeferred, groups = names } = recorderOf(result);
    if (isDeferred) return;
    const walk = new ConstraintWalk({
      support: this.#support,
      locale: this.#locale,
      isIncomplete: isIncomplete(result),
    });
    return andThen(walk.validate([[rootPlace(target), CASCADE]], groups), (violations) => {
      for (const violation of violations) record(violation, result);
    });
  }
}

/** Whether a member of the target has no value, because none was sent or it could not be converted. */
export function isIncomplete(result: BindingResult): boolean {
  return recorderOf(result).missing.length > 0 || result.getFieldErrors().some((each) => each.bindingFailure);
}

function hasRules(value: unknown): boolean {
  return typeof value === 'object' && value !== null && beanRulesOf(classOf(value)) !== null;
}
