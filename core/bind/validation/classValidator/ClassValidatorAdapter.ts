import { type Awaitable, type Class, classOf } from '../../../lang/types.js';
import type { BindingResult } from '../BindingResult.js';
import type { Validator } from '../Validator.js';
import { hasRules } from './DecoratedField.js';
import { RuleWalk } from './RuleWalk.js';
import { memoize } from '../../../lang/lazily.js';
import { isBeanClass } from '../../beans/BeanProperty.js';
import { outerTypesOf } from '../../beans/checkBindable.js';
import type { TypeDescriptor } from '../../type/TypeDescriptor.js';

const classesIn = memoize((type: TypeDescriptor) =>
  outerTypesOf(type)
    .map((each) => each.getType())
    .filter(isBeanClass),
);

/**
 * Applies class-validator's decorators, where Spring would apply Bean Validation. The package is an optional
 * peer, which only the application loads.
 */
export class ClassValidatorAdapter implements Validator {
  supports(type: Class): boolean {
    return type !== Object && hasRules(type);
  }

  /** A container is validated element by element. Where its type was erased, a list's first element tells. */
  appliesTo(target: object, type?: TypeDescriptor): boolean {
    const sample: unknown = Array.isArray(target) ? target.find((each) => each != null) : target;
    if (sample != null && this.supports(classOf(sample))) return true;
    return type !== undefined && classesIn(type).some((each) => this.supports(each));
  }

  validate(target: unknown, result: BindingResult, ...groups: string[]): Awaitable<void> {
    return new RuleWalk(result, groups).start(target);
  }
}
