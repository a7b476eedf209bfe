import type { Class } from '../../lang/types.js';
import { isBeanClass } from '../beans/BeanProperty.js';
import { BeanType } from '../beans/BeanType.js';
import { outerTypesOf } from '../beans/checkBindable.js';
import type { TypeDescriptor } from '../type/TypeDescriptor.js';
import { hasRules, nestedFieldsOf } from './classValidator/DecoratedField.js';
import { beanRulesOf, constraintsAreLoaded } from './constraints/BeanRules.js';
import { mistakeAt, type ValueRules } from './constraints/Rule.js';

/**
 * Fails the start-up where a member leads validation into a class whose rules are the other library's. `@Valid()`
 * follows only constraints and `@ValidateNested()` only class-validator, so those rules would never be applied.
 */
export function checkCascades(type: TypeDescriptor): void {
  if (!constraintsAreLoaded()) return;
  // A set visits what is added while it is iterated.
  const reached = new Set(classesIn(type));
  for (const owner of reached) {
    const valid = beanRulesOf(owner)?.members.filter(cascades) ?? [];
    const nested = nestedFieldsOf(owner);
    for (const { name, type: memberType } of BeanType.ofClass(owner).properties) {
      const [isValid, isNested] = [valid.some((each) => each.name === name), nested.includes(name)];
      if (!memberType || !(isValid || isNested)) continue;
      for (const inner of classesIn(memberType)) {
        const place = `${owner.name}.${name}`;
        if (!isNested && hasRules(inner))
          refuse(place, `class-validator decorators of ${inner.name}`, 'ValidateNested');
        if (!isValid && beanRulesOf(inner)) refuse(place, `constraints of ${inner.name}`, 'Valid');
        reached.add(inner);
      }
    }
  }
}

function classesIn(type: TypeDescriptor): Class<object>[] {
  return outerTypesOf(type)
    .map((each) => each.getType())
    .filter(isBeanClass);
}

function cascades(rules: ValueRules): boolean {
  return rules.cascades || (rules.elements !== undefined && cascades(rules.elements));
}

function refuse(place: string, rules: string, decorator: string): never {
  throw mistakeAt(place, `the ${rules} would never be applied. Add @${decorator}() to this member`);
}
