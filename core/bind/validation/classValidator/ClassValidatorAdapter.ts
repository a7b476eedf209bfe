import { type Awaitable, type Class, classOf } from '../../../lang/types.js';
import type { BindingResult } from '../BindingResult.js';
import type { Validator } from '../Validator.js';
import { hasRules } from './DecoratedField.js';
import { RuleWalk } from './RuleWalk.js';

/**
 * Applies class-validator's decorators, where Spring would apply Bean Validation. The package is an optional
 * peer, which only the application loads.
 */
export class ClassValidatorAdapter implements Validator {
  supports(type: Class): boolean {
    return type !== Object && hasRules(type);
  }

  /** A list is validated element by element. */
  appliesTo(target: object): boolean {
    const sample: unknown = Array.isArray(target) ? target.find((each) => each != null) : target;
    return sample != null && this.supports(classOf(sample));
  }

  validate(target: unknown, result: BindingResult, ...groups: string[]): Awaitable<void> {
    return new RuleWalk(result, groups).start(target);
  }
}
