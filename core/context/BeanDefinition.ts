import {
  createAnnotation,
  findAnnotatedMembers,
  findAnnotation,
  findOwnAnnotation,
} from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { isErased } from '../lang/ParamTypes.js';
import { type Class, classOf, decapitalize } from '../lang/types.js';
import { Order } from './AnnotationAwareOrderComparator.js';
import {
  constructorInjectionPoints,
  fieldInjectionPoints,
  type InjectionPoint,
  methodInjectionPoints,
} from './InjectionPoint.js';
import { Component } from './stereotypes.js';

/**
 * Makes the result of a method a component, named after the method. Its parameters are injected, it may be
 * async, and it runs once: a call from another `@Bean` method gets the same object.
 */
export const Bean = createAnnotation('Bean', (name?: string | { name?: string }) => ({
  name: typeof name === 'object' ? name.name : name,
}));

/** How to make one bean. */
export interface BeanDefinition {
  readonly name: string;
  /** Where it was declared, for error messages. */
  readonly place: string;
  /** Unknown at first for a `@Bean` method that is async or declares no return type. */
  type: Class | undefined;
  /** The `@Order` of a `@Bean` method, which overrides the object's own. */
  readonly order?: number | undefined;
  /** The bean whose method makes this one. */
  readonly owner?: BeanDefinition;
  readonly parameters: readonly InjectionPoint[];
  readonly fields: ReadonlyMap<string, InjectionPoint>;
  /** Absent for a class that the inversify container builds by its own rules. */
  readonly create?: (args: unknown[], owner: object | undefined) => unknown;
}

/** Defines a class or a ready instance, followed by the beans that its `@Bean` methods make. */
export function defineComponent(
  component: unknown,
  isBoundByUser: (type: Class) => boolean,
): BeanDefinition[] {
  if (component === null || (typeof component !== 'object' && !(component as Class | undefined)?.prototype)) {
    throw new ConfigurationError(
      'DS_INVALID_COMPONENT',
      `The "components" option holds ${String(component)}, which is neither a class nor an object. ` +
        'A class is undefined while an import cycle is still loading it.',
    );
  }
  const type = typeof component === 'function' ? (component as Class) : classOf(component as object);
  const name = findOwnAnnotation(Component, type)?.name ?? decapitalize(type.name);
  const common = { name, place: type.name, type, parameters: [], fields: fieldInjectionPoints(type) };

  let definition: BeanDefinition = common;
  if (component !== type) definition = { ...common, create: () => component };
  else if (!isBoundByUser(type) && !usesInversifyDecorators(type)) {
    const create = (args: unknown[]): unknown => Reflect.construct(type, args);
    definition = { ...common, parameters: constructorInjectionPoints(type), create };
  }
  return [
    definition,
    ...findAnnotatedMembers(Bean, type).map((method) => defineBean(definition, type, method)),
  ];
}

function defineBean(owner: BeanDefinition, ownerType: Class, method: string): BeanDefinition {
  const declared: unknown = Reflect.getMetadata('design:returntype', ownerType.prototype, method);
  return {
    name: findAnnotation(Bean, ownerType, method)?.name ?? method,
    place: `${ownerType.name}.${method}`,
    type: isErased(declared) || declared === Promise ? undefined : (declared as Class),
    order: findAnnotation(Order, ownerType, method),
    owner,
    parameters: methodInjectionPoints(ownerType, method),
    fields: new Map(),
    create: (args, instance) => Reflect.apply(Reflect.get(instance!, method), instance, args),
  };
}

/** Spring proxies a configuration class for this; here each `@Bean` method is shadowed on the instance. */
export function callBeanMethodsOnce(instance: object): void {
  const type = classOf(instance);
  for (const method of findAnnotatedMembers(Bean, type)) {
    let made: [unknown] | undefined;
    const value = (...args: unknown[]): unknown =>
      (made ??= [type.prototype[method].apply(instance, args)])[0];
    Object.defineProperty(instance, method, { value, configurable: true, writable: true });
  }
}

function usesInversifyDecorators(type: Class): boolean {
  return Reflect.getMetadataKeys(type).some((key) => String(key).startsWith('@inversifyjs/'));
}
