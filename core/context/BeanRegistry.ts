import { findOwnAnnotation } from '../lang/annotations.js';
import type { Class } from '../lang/types.js';
import { AnnotationAwareOrderComparator } from './AnnotationAwareOrderComparator.js';
import { Package } from './stereotypes.js';

interface RegisteredBean {
  readonly name: string;
  readonly instance: object;
  readonly order: number | undefined;
  readonly isPrimary: boolean;
  /** The class of the bean that an override has replaced, of which it need be no instance. */
  readonly standsFor: Class | undefined;
}

/** Those with `@Primary`, if there are any. */
export function preferPrimary<T extends { readonly isPrimary: boolean }>(beans: T[]): T[] {
  const primary = beans.filter(({ isPrimary }) => isPrimary);
  return primary.length > 0 ? primary : beans;
}

/** The finished beans of one context, as the framework searches them and adds its own. */
export class BeanRegistry {
  readonly #beans: RegisteredBean[] = [];
  readonly #scannedPackages: ReadonlyMap<Class, string>;

  constructor(scannedPackages: ReadonlyMap<Class, string>) {
    this.#scannedPackages = scannedPackages;
  }

  /** In the order of registration. */
  get all(): readonly RegisteredBean[] {
    return this.#beans;
  }

  /** `order` overrides the bean's own. */
  register(name: string, instance: object, order?: number, isPrimary = false, standsFor?: Class): void {
    this.#beans.push({ name, instance, order, isPrimary, standsFor });
  }

  /** There are several if classes in different modules are called alike. */
  getBeansNamed(name: string): object[] {
    return this.#beans.filter((bean) => bean.name === name).map(({ instance }) => instance);
  }

  /** The beans that pass a test, by name. */
  getNamedBeans<T>(test: (bean: unknown) => bean is T): Map<string, T> {
    return new Map(
      this.#beans.flatMap(({ name, instance }) => (test(instance) ? [[name, instance] as const] : [])),
    );
  }

  /** Sorts beans in place, lowest order first. Equal orders stay as they were. */
  sort<T extends object>(beans: T[]): T[] {
    const orders = new Map(beans.map((bean) => [bean, this.getOrder(bean)]));
    return beans.sort((a, b) => orders.get(a)! - orders.get(b)!);
  }

  /** The `@Order` of the `@Bean` method that made a bean, else the bean's own order. */
  getOrder(bean: object): number {
    const declared = this.#beans.find(({ instance }) => instance === bean)?.order;
    return declared ?? AnnotationAwareOrderComparator.getOrder(bean);
  }

  /** The package that `@Package` or a scan gave a class: `shop.api`, or `''` at a scan root. Else null. */
  getPackageName(type: Class): string | null {
    return findOwnAnnotation(Package, type) ?? this.#scannedPackages.get(type) ?? null;
  }

  get hasScannedClasses(): boolean {
    return this.#scannedPackages.size > 0;
  }
}
