import { createAnnotation, findAnnotatedMembers, findAnnotation } from '../lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../lang/ConfigurationError.js';
import { classOf } from '../lang/types.js';
import { Scoped } from './Scope.js';

export interface BeanAttributes {
  readonly name?: string;
  /** A method of the bean to call, and await, before anything else gets the bean. */
  readonly initMethod?: string;
  /** A method to call when the application closes. By default `close()` or `shutdown()`; `''` for none. */
  readonly destroyMethod?: string;
}

/**
 * Makes the result of a method a component, named after the method. Its parameters are injected, it may be
 * async, and it runs once: a call from another `@Bean` method gets the same object.
 */
export const Bean = createAnnotation('Bean', (given: string | BeanAttributes = {}): BeanAttributes => {
  if (typeof given === 'string') return { name: given };
  rejectUnknownKeys('@Bean', given, ['name', 'initMethod', 'destroyMethod']);
  return given;
});

/** Spring proxies a configuration class for this; here each `@Bean` method is shadowed on the instance. */
export function callBeanMethodsOnce(instance: object, overridden?: ReadonlyMap<string, object>): void {
  const type = classOf(instance);
  for (const method of findAnnotatedMembers(Bean, type)) {
    let made: [unknown] | undefined;
    const once = (...args: unknown[]): unknown =>
      (made ??= [overridden?.get(method) ?? type.prototype[method].apply(instance, args)])[0];
    const refuse = (): never => {
      const fix = 'Take the bean as a parameter, since a call would give all requests one instance.';
      throw new ConfigurationError('DS_INVALID_SCOPE', `${type.name}.${method} has @RequestScope(). ${fix}`);
    };
    const value = findAnnotation(Scoped, type, method) ? refuse : once;
    Object.defineProperty(instance, method, { value, configurable: true, writable: true });
  }
}
