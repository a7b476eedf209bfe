/** Whether an object's code matches. A class's text holds all its methods. Those of a plain object are its members. */
export function sourceMentions(object: object | null, pattern: RegExp): boolean {
  if (object === null || Object(object) !== object || object === Object.prototype) return false;
  const isPrototype = Object.hasOwn(object, 'constructor');
  const members = Object.values(
    Object.getOwnPropertyDescriptors(isPrototype ? { type: object.constructor } : object),
  );
  return (
    members.some(
      ({ value }) => typeof value === 'function' && pattern.test(Function.prototype.toString.call(value)),
    ) || sourceMentions(Reflect.getPrototypeOf(object), pattern)
  );
}
