import { createAnnotation } from '../lang/annotations.js';
import type { Class } from '../lang/types.js';

/** Makes and ends the instances of one scoped bean. */
export interface ScopedFactory {
  readonly place: string;
  create(): object;
  destroy(bean: object): Promise<void>;
}

/** Keeps beans that live for less long than the application, such as for one request. */
export interface Scope {
  /** Whether the running code is inside the scope, and so can use its beans. */
  isActive(): boolean;
}

/** For each scope, the current instance of a bean, made if there is none yet. Throws while the scope is not active. */
export const scopedInstances = new WeakMap<Scope, (factory: ScopedFactory) => object>();

/** Names the component that keeps the instances of a class or of a `@Bean` method. */
export const Scoped = createAnnotation('Scoped', (scope: Class<Scope>) => scope);

/**
 * An object that a singleton can hold, and that passes each use on to the current instance. Its class and its
 * methods can be looked at without an instance, as start-up does to find controllers and strategies.
 */
export function createScopedProxy<T extends object>(scope: Scope, type: Class, current: () => T): T {
  const shell = Object.create(type.prototype) as T;
  return new Proxy(shell, {
    get(_, key) {
      if (key === 'constructor') return type;
      if (isMethod(shell, key))
        return (...args: unknown[]) =>
          Reflect.apply(Reflect.get(current(), key) as () => unknown, current(), args);
      // `await` asks everything for `then`, and loggers ask for symbols. Neither is a use of the bean.
      if (key === 'then' || (typeof key === 'symbol' && !scope.isActive())) return undefined;
      return Reflect.get(current(), key);
    },
    set: (_, key, value) => Reflect.set(current(), key, value),
    deleteProperty: (_, key) => Reflect.deleteProperty(current(), key),
    has: (_, key) => key in shell || (scope.isActive() && key in current()),
    ownKeys: () => (scope.isActive() ? Reflect.ownKeys(current()) : []),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = scope.isActive() ? Reflect.getOwnPropertyDescriptor(current(), key) : undefined;
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}

/** Tells without running a getter, which needs an instance. */
function isMethod(object: object | null, key: string | symbol): boolean {
  if (object === null) return false;
  const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
  return descriptor ? typeof descriptor.value === 'function' : isMethod(Reflect.getPrototypeOf(object), key);
}
