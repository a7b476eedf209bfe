/**
 * Makes each method that `wrapper` inherits, and does not write itself, call the same method of the wrapped object.
 * Java spells these out one by one; this way none can be forgotten.
 */
export function delegateInheritedMethods<W extends object>(wrapper: W, wrappedBy: (self: W) => object): void {
  const inherited = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(wrapper));
  for (const [name, descriptor] of Object.entries(inherited)) {
    if (typeof descriptor.value !== 'function' || Object.hasOwn(wrapper, name)) continue;
    function value(this: W, ...args: unknown[]): unknown {
      const wrapped = wrappedBy(this);
      return Reflect.apply(Reflect.get(wrapped, name) as () => unknown, wrapped, args);
    }
    Object.defineProperty(wrapper, name, { ...descriptor, value });
  }
}
