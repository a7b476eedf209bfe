import { memoize } from '../../lang/lazily.js';
import { type Class, classHierarchy } from '../../lang/types.js';

// The little that binding in general has to know of the JSON decorators.

const ignoredMembers = new WeakMap<Class, Set<string>>();

/** Notes that a class has a JSON decorator, and the member that it stands on if it is `@JsonIgnore`. */
export function markJsonClass(type: Class, ignored?: string): void {
  const members = ignoredMembers.get(type) ?? new Set();
  ignoredMembers.set(type, ignored === undefined ? members : members.add(ignored));
}

export const isJsonClass = memoize((type: Class) =>
  classHierarchy(type).some((each) => ignoredMembers.has(each)),
);

export function hasJsonIgnore(type: Class, member: string): boolean {
  return classHierarchy(type).some((each) => ignoredMembers.get(each)?.has(member));
}
