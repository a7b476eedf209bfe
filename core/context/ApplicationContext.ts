import type { Container } from 'inversify';
import { findOwnAnnotation } from '../lang/annotations.js';
import { type Class, listOf, type MapLike } from '../lang/types.js';
import { AnnotationAwareOrderComparator } from './AnnotationAwareOrderComparator.js';
import { BeanContainer } from './BeanContainer.js';
import { defineComponent } from './BeanDefinition.js';
import { BeanFactory } from './BeanFactory.js';
import { ComponentScanner } from './ComponentScanner.js';
import { Environment } from './Environment.js';
import { Component, Package } from './stereotypes.js';

export interface ApplicationContextOptions {
  /** Classes to instantiate, or instances to use as they are. */
  readonly components?: readonly object[];
  /** Directories whose modules are imported. Each exported `@Component` class becomes a bean. */
  readonly scan?: string | URL | readonly (string | URL)[];
  /** Your own inversify container. What it binds can be injected, and it builds the components that it binds. */
  readonly container?: Container;
  /** Settings for `@Value` and for `${…}` in mapping paths. Nested objects give dotted names. */
  readonly properties?: MapLike;
}

type Offers = Iterable<readonly [Class, () => unknown]>;

interface RegisteredBean {
  readonly name: string;
  readonly instance: object;
  readonly order: number | undefined;
}

/** The components of one application, each made once at start-up. A component can have it injected. */
export class ApplicationContext {
  readonly #beans: RegisteredBean[] = [];
  readonly #environment: Environment;
  readonly #scanner = new ComponentScanner();
  #factory: BeanFactory | undefined;

  private constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Makes components without a web application around them. A mistake rejects with a `ConfigurationError`. */
  static create(options?: ApplicationContextOptions): Promise<ApplicationContext>;
  /** @internal `offers` supplies further objects for injection, each used only if the application has none of its type. */
  static create(options: ApplicationContextOptions, offers: Offers): Promise<ApplicationContext>;
  static async create(
    { components = [], scan, container, properties }: ApplicationContextOptions = {},
    offers: Offers = [],
  ): Promise<ApplicationContext> {
    const environment = new Environment(properties);
    const context = new ApplicationContext(environment);
    for (const directory of listOf(scan)) await context.#scanner.scan(directory);
    const scanned = [...context.#scanner.packages.keys()].filter((type) =>
      findOwnAnnotation(Component, type),
    );

    const beans = new BeanContainer(container);
    const definitions = [...new Set([...components, ...scanned])].flatMap((component) =>
      defineComponent(component, (type) => beans.isBoundByUser(type)),
    );
    const own: [Class, () => unknown][] = [
      [ApplicationContext as unknown as Class, () => context],
      [Environment, () => environment],
    ];
    context.#factory = new BeanFactory(definitions, new Map([...own, ...offers]), environment, beans);
    const created = await context.#factory.createAll().catch((error) => context.abandon(error));
    for (const [{ name, order }, bean] of created) {
      if (bean != null) context.#beans.push({ name, instance: bean as object, order });
    }
    return context;
  }

  getEnvironment(): Environment {
    return this.#environment;
  }

  /** The one bean of a class or a name. @throws if there is none, or more than one */
  getBean<T = unknown>(typeOrName: Class<T> | string): T {
    const found = this.#beans.filter(({ name, instance }) =>
      typeof typeOrName === 'string' ? name === typeOrName : instance instanceof typeOrName,
    );
    if (found.length === 1) return found[0]!.instance as T;
    const label = typeof typeOrName === 'string' ? `named "${typeOrName}"` : `of type ${typeOrName.name}`;
    throw new Error(`Expected one bean ${label}, but there are ${found.length}`);
  }

  containsBean(name: string): boolean {
    return this.#beans.some((bean) => bean.name === name);
  }

  /** Every bean, in the order of registration: listed components first, then scanned ones. */
  getBeans(): object[] {
    return [...new Set(this.#beans.map(({ instance }) => instance))];
  }

  /** @internal The beans that pass a test, by name. */
  getNamedBeans<T>(test: (bean: unknown) => bean is T): Map<string, T> {
    return new Map(
      this.#beans.flatMap(({ name, instance }) => (test(instance) ? [[name, instance] as const] : [])),
    );
  }

  /** @internal Sorts beans in place, lowest order first. Equal orders stay as they were. */
  sort<T extends object>(beans: T[]): T[] {
    const orders = new Map(beans.map((bean) => [bean, this.getOrder(bean)]));
    return beans.sort((a, b) => orders.get(a)! - orders.get(b)!);
  }

  /** @internal The `@Order` of the `@Bean` method that made a bean, else the bean's own order. */
  getOrder(bean: object): number {
    const declared = this.#beans.find(({ instance }) => instance === bean)?.order;
    return declared ?? AnnotationAwareOrderComparator.getOrder(bean);
  }

  /** @internal The package that `@Package` or a scan gave a class: `shop.api`, or `''` at a scan root. Else null. */
  getPackageName(type: Class): string | null {
    return findOwnAnnotation(Package, type) ?? this.#scanner.packages.get(type) ?? null;
  }

  /** @internal Adds one of the framework's own beans, after those of the application. */
  registerBean(name: string, instance: object): void {
    this.#beans.push({ name, instance, order: undefined });
  }

  /** @internal Ends a start-up that failed. What has been made is destroyed, or its handles would keep the process alive. */
  async abandon(reason: unknown): Promise<never> {
    // The reason is what the user has to see, and not what it made fail in turn.
    await this.close().catch(() => {});
    throw reason;
  }

  /** Runs the `@preDestroy` and destroy methods, of dependents before their dependencies. */
  async close(): Promise<void> {
    await this.#factory?.close();
  }
}
