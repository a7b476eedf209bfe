import type { Bean, BeanProperty } from '../../../core/bind/beans/BeanProperty.js';
import { type BeanType, currentValueOf } from '../../../core/bind/beans/BeanType.js';
import { factsOf } from '../../../core/bind/type/TypeDescriptor.js';
import { memoize } from '../../../core/lang/lazily.js';
import type { Class } from '../../../core/lang/types.js';
import type { SchemaAttributes } from '../annotations.js';
import { Checks } from './constraints.js';
import type { JsonSchema } from './JsonSchema.js';

/** Where a value stands, which decides as much of its schema as its type does. */
export interface Use {
  /** JSON that a client sends, JSON that it gets, or a parameter. */
  readonly as: 'read' | 'write' | 'text';
  readonly view?: Class | undefined;
  readonly checks: Checks;
  /** What a Standard Schema says of the value. */
  readonly stated?: JsonSchema | undefined;
}

/** Nothing validates an answer, so no constraint is promised of one. */
export const ANSWER: Use = { as: 'write', view: undefined, checks: Checks.NONE };

export function useOfElements(use: Use): Use {
  const stated = use.stated?.items ?? use.stated?.additionalProperties;
  return {
    as: use.as,
    view: use.view,
    checks: use.checks.ofElements(),
    stated: typeof stated === 'object' ? stated : undefined,
  };
}

export function useOfMember(use: Use, owner: unknown, member: string): Use {
  return {
    as: use.as,
    view: use.view,
    checks: use.checks.ofMember(owner, member),
    stated: use.stated?.properties?.[member],
  };
}

/** Two instances, since what differs between them, such as the time, is no default. */
const samplesOf = memoize((bean: BeanType): Bean[] => {
  try {
    return [1, 2].map(() => (bean.takesArguments ? bean.construct(new Map(), () => {}) : bean.create()));
  } catch {
    return [];
  }
});

/** What a property holds, in each sample of its class, if a request leaves it out. */
export function initialValuesOf(bean: BeanType, property: BeanProperty): unknown[] {
  return samplesOf(bean).map((sample) => currentValueOf(sample, property));
}

/** Whether its type, a constraint or a Standard Schema refuses a request that leaves a property out. */
export function isNeeded(bean: BeanType, property: BeanProperty, owner: Use): boolean {
  const { type, parameter, name, member = name } = property;
  const [initial] = initialValuesOf(bean, property);
  const hasDefault = parameter?.hasDefault ?? initial !== undefined;
  return (
    (type !== undefined && !factsOf(type).optional && !factsOf(type).nullable && !hasDefault) ||
    (owner.stated?.required?.includes(member) && (initial == null || initial === '')) ||
    owner.checks.ofMember(bean.beanClass, member).refuses(initial)
  );
}

export function isLeftOut({ hidden, accessMode }: SchemaAttributes, { as }: Use): boolean {
  return hidden === true || accessMode === (as === 'write' ? 'WRITE_ONLY' : 'READ_ONLY');
}

export function isRequiredBy({ requiredMode = 'AUTO' }: SchemaAttributes, derived: boolean): boolean {
  return requiredMode === 'AUTO' ? derived : requiredMode === 'REQUIRED';
}
