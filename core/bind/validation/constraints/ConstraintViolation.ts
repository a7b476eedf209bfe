import { FrameworkError } from '../../../lang/FrameworkError.js';
import { type Class, classOf } from '../../../lang/types.js';
import { isElement, pathOf, type Place, stepsTo } from './Place.js';
import { leafBeanOf, type Violation } from './Violation.js';

/** One broken constraint. */
export interface ConstraintViolation<T = unknown> {
  getMessage(): string;
  getMessageTemplate(): string;
  /** Such as `lines[0].sku`, or `find.id` for a method's parameter. It is empty for the validated object itself. */
  getPropertyPath(): string;
  getInvalidValue(): unknown;
  /** The validated object, or the one whose method was called. */
  getRootBean(): T;
  getRootBeanClass(): Class<T>;
  /** The innermost object on whose class or member the constraint stands. */
  getLeafBean(): unknown;
  getConstraintDescriptor(): { getName(): string; getAttributes(): Readonly<Record<string, unknown>> };
}

/** Arguments of a method of a `@Validated()` class broke its constraints. As in Spring, unhandled it is a 500. */
export class ConstraintViolationException extends FrameworkError {
  readonly #violations: ReadonlySet<ConstraintViolation>;

  constructor(violations: Iterable<ConstraintViolation>);
  constructor(message: string, violations: Iterable<ConstraintViolation>);
  constructor(first: string | Iterable<ConstraintViolation>, second?: Iterable<ConstraintViolation>) {
    const violations = new Set(typeof first === 'string' ? second : first);
    const describe = (each: ConstraintViolation): string => `${each.getPropertyPath()}: ${each.getMessage()}`;
    super(typeof first === 'string' ? first : Array.from(violations, describe).join(', '));
    this.#violations = violations;
  }

  getConstraintViolations(): ReadonlySet<ConstraintViolation> {
    return this.#violations;
  }
}

/** A violation as applications see it. `prefix` names the method and the parameter, if it is one's. */
export function publish<T extends object>(
  violation: Violation,
  root: T,
  prefix = '',
): ConstraintViolation<T> {
  const { rule, place, subject, message, template, isOfClass } = violation;
  const start: Place = { outer: undefined, step: prefix ? 'property' : 'root', key: prefix, value: root };
  const last = isElement(place) && !isOfClass ? `.<${ELEMENT_NAMES[place.step]}>` : '';
  const path = pathOf([start, ...stepsTo(place)]) + last;
  return {
    getMessage: () => message,
    getMessageTemplate: () => template,
    getPropertyPath: () => path,
    getInvalidValue: () => subject.value ?? null,
    getRootBean: () => root,
    getRootBeanClass: () => classOf(root) as Class<T>,
    getLeafBean: () => leafBeanOf(violation)?.value ?? root,
    getConstraintDescriptor: () => ({ getName: () => rule.code, getAttributes: () => rule.attributes }),
  };
}

const ELEMENT_NAMES: Partial<Record<Place['step'], string>> = {
  index: 'list element',
  key: 'map value',
  member: 'iterable element',
};
