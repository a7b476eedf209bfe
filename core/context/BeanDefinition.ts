import { findAnnotatedMembers, findAnnotation, findOwnAnnotation } from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { type Class, classOf, decapitalize, isMethod } from '../lang/types.js';
import { Order } from './AnnotationAwareOrderComparator.js';
import { Bean, type BeanAttributes } from './Bean.js';
import { ConfigurationProperties, constructorBindingOf } from './ConfigurationProperties.js';
import { Environment } from './Environment.js';
import { productOf } from './declaredDependencies.js';
import {
  constructorInjectionPoints,
  type InjectionPoint,
  type MemberInjection,
  memberInjections,
  methodInjectionPoints,
} from './InjectionPoint.js';
import { lifecycleMethods, usesInject } from './inversifyMetadata.js';
import { type Scope, Scoped } from './Scope.js';
import { Component, Primary } from './stereotypes.js';

/** How to make one bean. */
export interface BeanDefinition extends BeanAttributes {
  readonly name: string;
  /** Where it was declared, for error messages. */
  readonly place: string;
  /** Unknown at first for a `@Bean` method whose result has no recorded class. */
  type: Class | undefined;
  /** The `id`s of the interfaces that a `@Bean` method's result has by its declared type. */
  readonly interfaces?: readonly string[];
  /** The `@Order` of a `@Bean` method, which overrides the object's own. */
  readonly order?: number | undefined;
  readonly isPrimary: boolean;
  /** Set if it has `@ConfigurationProperties`. */
  readonly prefix: string | undefined;
  /** The bean whose method makes this one. */
  readonly owner?: BeanDefinition;
  readonly method?: string;
  /** What overrides have put in the place of the results of its own `@Bean` methods. */
  overridden?: Map<string, object>;
  /** What keeps its instances. Absent for a singleton. */
  readonly scope?: Class<Scope> | undefined;
  readonly parameters: readonly InjectionPoint[];
  members: readonly MemberInjection[];
  /** Whether it was listed as an instance. */
  readonly isReadyMade?: boolean;
  /** Set if it comes from the `overrides` option, and then nothing is done to it. */
  readonly override?: 'replaces' | 'adds';
  /** Absent for a class that the inversify container builds by its own rules. */
  readonly create?: (args: unknown[], owner: object | undefined) => unknown;
}

/** Defines a class or a ready instance, followed by the beans that its `@Bean` methods make. */
export function defineComponent(
  component: unknown,
  isBoundByUser: (type: Class) => boolean,
  isLeftOut: (type: Class, method: string) => boolean = () => false,
): BeanDefinition[] {
  if (component === null || (typeof component !== 'object' && !(component as Class | undefined)?.prototype)) {
    const what = typeof component === 'function' ? 'a function' : String(component);
    throw new ConfigurationError(
      'DS_INVALID_COMPONENT',
      `The "components" option holds ${what}, which is neither a class nor an object. ` +
        'Look for an import cycle, which leaves a class undefined, or for a class decorator without its ().',
    );
  }
  if (Array.isArray(component)) {
    throw new ConfigurationError(
      'DS_INVALID_COMPONENT',
      'The "components" option holds an array. Spread it: [...list].',
    );
  }
  const type = typeof component === 'function' ? (component as Class) : classOf(component as object);
  const name = findOwnAnnotation(Component, type)?.name ?? decapitalize(type.name);
  const isPrimary = findOwnAnnotation(Primary, type) ?? false;
  const prefix = findAnnotation(ConfigurationProperties, type)?.prefix;
  const common = {
    name,
    isPrimary,
    prefix,
    place: type.name,
    type,
    parameters: [],
    members: memberInjections(type),
  };

  const bindConstructor = prefix !== undefined && component === type && constructorBindingOf(type, prefix);

  let definition: BeanDefinition = common;
  if (component !== type) definition = { ...common, isReadyMade: true, create: () => component };
  else if (isBoundByUser(type) || usesInject(type)) checkBuildableByInversify(type, isBoundByUser(type));
  else if (bindConstructor) {
    const parameters = [{ place: type.name, type: Environment, untypedFix: '' }];
    definition = {
      ...common,
      parameters,
      create: ([environment]) => bindConstructor(environment as Environment),
    };
  } else {
    const create = (args: unknown[]): unknown => Reflect.construct(type, args);
    definition = { ...common, parameters: constructorInjectionPoints(type), create };
  }
  definition = { ...definition, scope: findAnnotation(Scoped, type) };
  const beans = findAnnotatedMembers(Bean, type)
    .filter((method) => !isLeftOut(type, method))
    .map((method) => defineBean(definition, type, method));
  checkScopes(definition, beans);
  return [definition, ...beans];
}

/** A scoped bean is made in the middle of a call, so it must be of a known class and need no waiting. */
function checkScopes(component: BeanDefinition, beans: readonly BeanDefinition[]): void {
  const refuse = ({ place }: BeanDefinition, problem: string): never => {
    throw new ConfigurationError('DS_INVALID_SCOPE', `${place} has @RequestScope(), but ${problem}`);
  };
  if (component.scope && component.isReadyMade)
    refuse(component, 'is listed as an instance. List the class.');
  if (component.scope && !component.create)
    refuse(component, 'inversify builds it. Make it with a request-scoped @Bean() method.');
  if (component.scope && beans.length > 0)
    refuse(component, 'also has @Bean() methods. Move them to a class of their own.');
  const untyped = beans.find(({ scope, type }) => scope && !type);
  if (untyped) refuse(untyped, 'returns no known class. Declare one as its return type, without async.');
}

function defineBean(owner: BeanDefinition, ownerType: Class, method: string): BeanDefinition {
  const scope = findAnnotation(Scoped, ownerType, method);
  const { type, interfaces } = productOf(ownerType, method, !scope);
  const attributes = findAnnotation(Bean, ownerType, method);
  if (!isMethod(ownerType, method)) {
    const message = `${ownerType.name}.${method} is not a method. Write it as one, not as a field, an arrow function or an accessor.`;
    throw new ConfigurationError('DS_MISPLACED_DECORATOR', message);
  }
  return {
    ...attributes,
    name: attributes?.name ?? method,
    place: `${ownerType.name}.${method}`,
    type,
    interfaces,
    order: findAnnotation(Order, ownerType, method),
    isPrimary: findAnnotation(Primary, ownerType, method) ?? false,
    prefix: findAnnotation(ConfigurationProperties, ownerType, method)?.prefix,
    scope,
    owner,
    method,
    parameters: methodInjectionPoints(ownerType, method),
    members: type ? memberInjections(type) : [],
    create: (args, instance) =>
      Reflect.apply(Reflect.get(scope ? ownerType.prototype : instance, method), instance, args),
  };
}

/** Inversify knows nothing of `@Value` and `@Qualifier`, so they could only be filled once it is done. */
function checkBuildableByInversify(type: Class, isBoundByUser: boolean): void {
  const startsItself = isBoundByUser && lifecycleMethods(type, 'postConstruct').length > 0;
  const tooLate = isBoundByUser
    ? memberInjections(type).flatMap(({ points }) => (startsItself ? points : []))
    : constructorInjectionPoints(type).filter(({ expression, qualifier }) => expression ?? qualifier);
  if (!tooLate[0]) return;
  const fix = isBoundByUser
    ? `Leave ${type.name} out of your container`
    : 'Replace each @inject(id) with @Qualifier(id)';
  const message = `${tooLate[0].place}: inversify builds this class, and would not fill it in time. ${fix}.`;
  throw new ConfigurationError('DS_MISPLACED_DECORATOR', message);
}
