import { ConfigurationError } from '../lang/ConfigurationError.js';
import { classOf } from '../lang/types.js';
import type { BeanDefinition } from './BeanDefinition.js';
import { lifecycleMethods } from './inversifyMetadata.js';

type Callable = Record<string | symbol, (() => unknown) | undefined>;

/** Runs a bean's start-up methods, and remembers what to call for it when the context closes. */
export class BeanLifecycle {
  readonly #initialized = new Set<object>();
  readonly #destroyers: { place: string; destroy: () => unknown }[] = [];

  /** An object that is a bean under two names goes through this once. One given ready-made is its owner's to manage. */
  async initialize(bean: object, definition: BeanDefinition): Promise<void> {
    if (this.#initialized.has(bean)) return;
    this.#initialized.add(bean);
    if (definition.isReadyMade) return;

    const { place, owner, initMethod, destroyMethod = owner && inferDestroyMethod(bean) } = definition;
    const missing = [initMethod, destroyMethod].find(
      (name) => name && typeof Reflect.get(bean, name) !== 'function',
    );
    if (missing) {
      const message = `${place}: its ${classOf(bean).name} has no method ${missing}(). Correct the name in @Bean.`;
      throw new ConfigurationError('DS_INVALID_OPTION', message);
    }
    const methods = (
      stage: 'postConstruct' | 'preDestroy',
      named: string | undefined,
    ): Set<string | symbol> =>
      new Set([...lifecycleMethods(classOf(bean), stage), ...(named ? [named] : [])]);

    for (const name of methods('postConstruct', initMethod)) await (bean as Callable)[name]!();
    for (const name of [...methods('preDestroy', destroyMethod)].reverse()) {
      this.onDestroy(place, () => (bean as Callable)[name]!());
    }
  }

  onDestroy(place: string, destroy: () => unknown): void {
    this.#destroyers.push({ place, destroy });
  }

  /** Last made, first destroyed. One failure does not keep the others from cleaning up; all are reported at the end. */
  async destroyAll(): Promise<void> {
    const failures: [place: string, error: unknown][] = [];
    for (const { place, destroy } of this.#destroyers.splice(0).reverse()) {
      try {
        await destroy();
      } catch (error) {
        failures.push([place, error]);
      }
    }
    if (failures.length === 0) return;
    const places = failures.map(([place]) => place).join(', ');
    throw new AggregateError(
      failures.map(([, error]) => error),
      `Could not be destroyed: ${places}`,
    );
  }
}

function inferDestroyMethod(bean: object): string | undefined {
  return ['close', 'shutdown'].find((name) => {
    const method: unknown = Reflect.get(bean, name);
    return typeof method === 'function' && method.length === 0;
  });
}
