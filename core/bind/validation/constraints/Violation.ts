import { readProperty } from '../../beans/readProperty.js';
import { TypeDescriptor } from '../../type/TypeDescriptor.js';
import { type BindingResult, recorderOf } from '../BindingResult.js';
import { isElement, pathOf, type Place, stepsTo } from './Place.js';
import type { Rule } from './Rule.js';

/** A rule that a value has broken. */
export interface Violation {
  readonly rule: Rule;
  /** The value that the rule was applied to. */
  readonly subject: Place;
  /** Where it is reported: the subject, unless a validator has pointed into that. */
  readonly place: Place;
  /** Whether the rule stands on the subject's class. */
  readonly isOfClass: boolean;
  readonly template: string;
  readonly message: string;
}

/** Adds a violation to a result whose target is `depth` steps below the root of the validation. */
export function record(violation: Violation, result: BindingResult, depth = 0): void {
  const { rule, place, message } = violation;
  const steps = stepsTo(place).slice(depth + 1);
  const recorder = recorderOf(result);
  const keys = steps.map(({ key }) => key as PropertyKey);
  const declared = readProperty(result.getTarget(), keys, recorder.targetType).type;
  // An erased type and an absent value leave only the constraint to tell.
  const isText = place.value == null && rule.kinds?.length === 1 && rule.kinds[0] === 'text';
  const type = declared ?? (isText ? TypeDescriptor.of(String) : undefined);
  recorder.addViolation({ path: pathOf(steps), value: place.value, type }, rule, message);
}

/** The innermost object on whose class or member the rule stands. A handler's parameter has none. */
export function leafBeanOf({ subject, isOfClass }: Violation): Place | undefined {
  if (isOfClass) return subject;
  let holder = subject;
  while (isElement(holder)) holder = holder.outer!;
  return holder.outer;
}
