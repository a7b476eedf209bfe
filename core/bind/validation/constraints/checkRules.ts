import { ConfigurationError } from '../../../lang/ConfigurationError.js';
import { memoize } from '../../../lang/lazily.js';
import type { Class } from '../../../lang/types.js';
import { CONTAINERS, isBeanClass } from '../../beans/BeanProperty.js';
import { BeanType } from '../../beans/BeanType.js';
import { isErasedType, outerTypesOf } from '../../beans/checkBindable.js';
import { factsOf, Integer, Long, optionsOf, type TypeDescriptor } from '../../type/TypeDescriptor.js';
import { beanRulesOf } from './BeanRules.js';
import type { ConstraintSupport } from './ConstraintSupport.js';
import { type Kind, mistakeAt, type Rule, type ValueRules } from './Rule.js';

const KINDS = new Map<unknown, Kind>([
  [String, 'text'],
  [Number, 'number'],
  [Integer, 'number'],
  [BigInt, 'number'],
  [Long, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);

/** The classes with constraints that `@Valid()` first meets in a value of a type. */
export const constrainedClassesIn = memoize((type: TypeDescriptor): readonly Class<object>[] =>
  outerTypesOf(type)
    .map((each) => each.getType())
    .filter(isBeanClass)
    .filter((each) => beanRulesOf(each)),
);

/** Fails the start-up for a rule, here or within reach of `@Valid()`, that could not be applied. */
export function checkRules(
  { rules, cascades, elements }: ValueRules,
  type: TypeDescriptor | undefined,
  support: ConstraintSupport,
  seen = new Set<Class>(),
): void {
  for (const rule of rules) checkRule(rule, type, support);
  if (elements) checkRules(elements, type && factsOf(type).content?.(), support, seen);
  if (!cascades || !type) return;
  for (const beanClass of constrainedClassesIn(type)) {
    if (seen.has(beanClass)) continue;
    seen.add(beanClass);
    for (const member of beanRulesOf(beanClass)!.members) {
      const property =
        member.name === undefined ? undefined : BeanType.ofClass(beanClass).property(member.name);
      if (member.cascades && property && isErasedType(property.type)) throw erasedCascade(member.place);
      checkRules(member, property?.type, support, seen);
    }
  }
}

function checkRule(rule: Rule, type: TypeDescriptor | undefined, support: ConstraintSupport): void {
  for (const part of rule.parts) checkRule(part, type, support);
  if (rule.validatedBy) support.factoryFor(rule.validatedBy);
  const fits = (kind: Kind | undefined): boolean => !kind || !rule.kinds || rule.kinds.includes(kind);
  if (type && !optionsOf(type).map(kindOf).some(fits))
    throw mistakeAt(
      rule.place,
      `@${rule.code} does not apply to ${type.getName()}. Choose another constraint`,
    );
}

/** Nothing where the type does not tell. */
function kindOf(type: TypeDescriptor): Kind | undefined {
  const raw = type.getType();
  return CONTAINERS.has(raw) ? 'container' : KINDS.get(raw);
}

function erasedCascade(place: string): ConfigurationError {
  return new ConfigurationError(
    'DS_UNKNOWN_FIELD_TYPE',
    `${place}: its type was erased, so @Valid() would find plain data, which has no constraints. ` +
      'Name its class, as in @Field(Address) or @Field([Item]).',
  );
}
