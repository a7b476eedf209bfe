import { Container, type ServiceIdentifier } from 'inversify';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { type Class, classHierarchy } from '../lang/types.js';
import { blueprintOf } from './inversifyMetadata.js';

/**
 * The inversify side of a context: a child of the user's own container, in which each bean can be had by its
 * name, its class or a base class. What the user has bound is hidden only by an override, and never unbound.
 */
export class BeanContainer {
  readonly #container: Container;
  readonly #parent: Container | undefined;
  readonly #autobinds: boolean;
  readonly #built = new Set<Class>();
  readonly #hidden = new Set<ServiceIdentifier>();

  constructor(parent: Container | undefined) {
    if (parent && !(parent instanceof Container)) {
      const fix = 'Install inversify 8, so that "npm ls inversify" shows one version.';
      throw new ConfigurationError(
        'DS_UNSUPPORTED_INVERSIFY',
        `The "container" option is from another copy of inversify. ${fix}`,
      );
    }
    this.#container = new Container({ parent, defaultScope: 'Singleton' });
    this.#parent = parent;
    // Under `autobind`, asking whether a class is bound binds it. A class that nobody knows shows that.
    class Probe {}
    this.#autobinds = parent?.isBound(Probe) ?? false;
    if (parent?.isCurrentBound(Probe)) parent.unbind(Probe);
  }

  /** Whether the user has bound an identifier in so many words. */
  isBoundByUser(identifier: ServiceIdentifier): boolean {
    if (this.#hidden.has(identifier)) return false;
    if (this.#autobinds && typeof identifier === 'function') return this.#parent!.isCurrentBound(identifier);
    return this.#parent?.isBound(identifier) ?? false;
  }

  /** Lets a bean take the place of what the user has bound, for this context alone. */
  hide(identifier: ServiceIdentifier): void {
    this.#hidden.add(identifier);
  }

  isBound(identifier: ServiceIdentifier): boolean {
    return this.#container.isCurrentBound(identifier) || this.isBoundByUser(identifier);
  }

  /** Whether the user's container would make an unbound class on demand. */
  canAutobind(identifier: ServiceIdentifier): boolean {
    return this.#autobinds && typeof identifier === 'function';
  }

  /** Has inversify build a class, unless the user has said how. Nobody gets an instance until `finish` is done with it. */
  bindClass(type: Class, finish: (bean: object) => Promise<unknown>): void {
    if (this.isBound(type)) return;
    this.#container
      .bind(type)
      .to(blueprintOf(type))
      .onActivation(async (_, bean) => {
        await finish(bean as object);
        return bean;
      });
    this.#built.add(type);
  }

  /** Several beans may share an identifier: `@multiInject` then gets them all, and `@inject` is refused. */
  bindSupplier(identifier: ServiceIdentifier, supply: () => unknown): void {
    if (this.isBoundByUser(identifier) || this.#built.has(identifier as Class)) return;
    this.#container.bind(identifier).toDynamicValue(supply);
  }

  bindHierarchy(type: Class, supply: () => unknown): void {
    for (const each of classHierarchy(type)) this.bindSupplier(each, supply);
  }

  get(identifier: ServiceIdentifier): Promise<unknown> {
    return this.#container.getAsync(identifier);
  }

  /** Runs the user's deactivation handlers for a class that `bindClass` bound. */
  async release(type: Class): Promise<void> {
    if (this.#built.delete(type)) await this.#container.unbindAsync(type);
  }
}
