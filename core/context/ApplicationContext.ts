import type { Container } from 'inversify';
import { findOwnAnnotation } from '../lang/annotations.js';
import { type Class, isSubclass, listOf, type MapLike, classOf } from '../lang/types.js';
import { BeanContainer } from './BeanContainer.js';
import { defineComponent } from './BeanDefinition.js';
import { BeanFactory } from './BeanFactory.js';
import { applyOverrides, type BeanOverride } from './BeanOverrides.js';
import { BeanRegistry, preferPrimary } from './BeanRegistry.js';
import { ComponentScanner } from './ComponentScanner.js';
import { ConfigurationProperties } from './ConfigurationProperties.js';
import { createEnvironment } from './createEnvironment.js';
import { Environment } from './Environment.js';
import { PostponedSteps } from './PostponedSteps.js';
import { fitsProfiles } from './Profile.js';
import { Component } from './stereotypes.js';

export interface ApplicationContextOptions {
  /** Classes to instantiate, or instances to use as they are. */
  readonly components?: readonly object[];
  /** Directories whose modules are imported. Each exported `@Component` class becomes a bean. */
  readonly scan?: string | URL | readonly (string | URL)[];
  /** Your own inversify container. What it binds can be injected, and it builds the components that it binds. */
  readonly container?: Container;
  /** For tests: `[[RealClass, fake]]` puts an object in the place of a bean, which is then never made. A name does too. */
  readonly overrides?: readonly BeanOverride[];
  /** Settings for `@Value` and for `${…}` in mapping paths. Nested objects give dotted names. */
  readonly properties?: MapLike;
  /** Files such as `application.yml` or `application.properties`. A later one wins, and a profile's over all of them. */
  readonly configLocation?: string | URL | readonly (string | URL)[];
}

/** Further objects for injection, by class or by name. Each is used only if the application has no such bean. */
export type Offers = Iterable<readonly [Class | string, (context: ApplicationContext) => unknown]>;

/** For what is made from the components, and so after them. */
interface LaterBeans {
  readonly postponed: PostponedSteps;
  /** Picks the `@Bean` methods that the caller will call itself. */
  readonly isMadeLater: (type: Class, method: string) => boolean;
}

const registries = new WeakMap<ApplicationContext, BeanRegistry>();
const factories = new WeakMap<ApplicationContext, BeanFactory>();

/** The components of one application, each made once at start-up. A component can have it injected. */
export class ApplicationContext {
  readonly #environment: Environment;
  readonly #close: () => Promise<void>;

  private constructor(environment: Environment, close: () => Promise<void>) {
    this.#environment = environment;
    this.#close = close;
  }

  /** Makes components without a web application around them. A mistake rejects with a `ConfigurationError`. */
  static create(options?: ApplicationContextOptions): Promise<ApplicationContext> {
    return createContext(options ?? {}, []);
  }

  getEnvironment(): Environment {
    return this.#environment;
  }

  /** The one bean of a class or a name, or the `@Primary` one. @throws if there is none, or more than one */
  getBean<T = unknown>(typeOrName: Class<T> | string): T {
    const found = preferPrimary(
      registryOf(this).all.filter(({ name, instance, standsFor }) =>
        typeof typeOrName === 'string'
          ? name === typeOrName
          : instance instanceof typeOrName || isSubclass(standsFor, typeOrName),
      ),
    );
    // One bean may have two names.
    const count = new Set(found.map(({ instance }) => instance)).size;
    if (count === 1) return found[0]!.instance as T;
    const label = typeof typeOrName === 'string' ? `named "${typeOrName}"` : `of type ${typeOrName.name}`;
    throw new Error(`Expected one bean ${label}, but there are ${count}`);
  }

  containsBean(name: string): boolean {
    return registryOf(this).all.some((bean) => bean.name === name);
  }

  /** Every bean, in the order of registration: listed components first, then scanned ones. */
  getBeans(): object[] {
    return [...new Set(registryOf(this).all.map(({ instance }) => instance))];
  }

  /** The name of every bean, each once, in the order of registration. */
  getBeanDefinitionNames(): string[] {
    return [...new Set(registryOf(this).all.map(({ name }) => name))];
  }

  /** Runs the `@preDestroy` and destroy methods, of dependents before their dependencies. */
  async close(): Promise<void> {
    await this.#close();
  }
}

/** The framework's side of a context. */
export function registryOf(context: ApplicationContext): BeanRegistry {
  return registries.get(context)!;
}

export function factoryOf(context: ApplicationContext): BeanFactory {
  return factories.get(context)!;
}

export async function createContext(
  { components = [], overrides = [], scan, container, properties, configLocation }: ApplicationContextOptions,
  offers: Offers,
  later?: LaterBeans,
): Promise<ApplicationContext> {
  const environment = createEnvironment(properties, configLocation);
  const scanner = new ComponentScanner();
  for (const directory of listOf(scan)) await scanner.scan(directory);
  const scanned = [...scanner.packages.keys()].filter(
    (type) => findOwnAnnotation(Component, type) ?? findOwnAnnotation(ConfigurationProperties, type),
  );

  const beans = new BeanContainer(container);
  const isLeftOut = (type: Class, method: string): boolean =>
    !fitsProfiles(environment, type, method) || (later?.isMadeLater(type, method) ?? false);
  const definitions = [...new Set([...components, ...scanned])]
    .filter(
      (component) =>
        component == null ||
        fitsProfiles(
          environment,
          typeof component === 'function' ? (component as Class) : classOf(component),
        ),
    )
    .flatMap((component) => defineComponent(component, (type) => beans.isBoundByUser(type), isLeftOut));
  const own: Offers = [
    [ApplicationContext as unknown as Class, () => context],
    [Environment, () => environment],
  ];
  const factory = new BeanFactory(
    applyOverrides(definitions, overrides, beans),
    new Map([...own, ...offers].map(([type, supply]) => [type, () => supply(context)])),
    environment,
    beans,
    later?.postponed ?? new PostponedSteps(),
  );
  const context: ApplicationContext = Reflect.construct(ApplicationContext, [
    environment,
    () => factory.close(),
  ]);
  const registry = new BeanRegistry(scanner.packages);
  registries.set(context, registry);
  factories.set(context, factory);

  for (const [{ name, order, isPrimary, override, type }, bean] of await factory
    .createAll()
    .catch((error) => abandon(context, error)))
    if (bean != null) registry.register(name, bean as object, order, isPrimary, override && type);
  return context;
}

/** Ends a start-up that failed. What has been made is destroyed, or its handles would keep the process alive. */
export async function abandon(context: ApplicationContext, reason: unknown): Promise<never> {
  // The reason is what the user has to see, and not what it made fail in turn.
  await context.close().catch(() => {});
  throw reason;
}
