import { describeThrown } from '../lang/errors.js';
import { FrameworkError } from '../lang/FrameworkError.js';
import { requireSynchronousFunction } from '../lang/synchronous.js';
import { classOf, isPromiseLike } from '../lang/types.js';
import type { BeanDefinition } from './BeanDefinition.js';
import { lifecycleMethods } from './inversifyMetadata.js';
import { createScopedProxy, type Scope, type ScopedFactory, scopedInstances } from './Scope.js';

type Callable = Record<string | symbol, (() => unknown) | undefined>;

const USUAL_DESTROY_METHODS = ['destroy', 'close', Symbol.asyncDispose, Symbol.dispose];

/** A request-scoped bean could not be made. What its constructor threw is the `cause`. */
export class BeanCreationException extends FrameworkError {}

/** The proxy for a scoped bean, which makes the current instance when it is first used. */
export function createScopedBean(
  scope: Scope,
  definition: BeanDefinition,
  instantiate: () => object,
): object {
  const { place, type } = definition;
  for (const name of [...lifecycleMethods(type!, 'postConstruct'), definition.initMethod ?? []].flat())
    requireSynchronousFunction(type!.prototype[name], `${type!.name}.${String(name)}, of a scoped bean,`);
  const factory: ScopedFactory = {
    place,
    create() {
      try {
        return initialize(instantiate(), definition);
      } catch (cause) {
        throw new BeanCreationException(`${place} could not be created: ${describeThrown(cause)}`, { cause });
      }
    },
    destroy: (bean) => destroy(bean, definition),
  };
  const instanceOf = scopedInstances.get(scope)!;
  return createScopedProxy(scope, type!, () => instanceOf(factory));
}

function initialize(bean: object, { initMethod }: BeanDefinition): object {
  for (const name of new Set([...lifecycleMethods(classOf(bean), 'postConstruct'), initMethod])) {
    const result = name && (bean as Callable)[name]!();
    if (!isPromiseLike(result)) continue;
    result.then(undefined, () => {});
    throw new TypeError(`${String(name)}() is async, but the bean is made in a call that cannot wait`);
  }
  return bean;
}

async function destroy(bean: object, { destroyMethod }: BeanDefinition): Promise<void> {
  const methods = bean as Callable;
  const named = destroyMethod ?? USUAL_DESTROY_METHODS.find((name) => typeof methods[name] === 'function');
  for (const name of new Set([...lifecycleMethods(classOf(bean), 'preDestroy'), named])) {
    if (name) await methods[name]!();
  }
}
