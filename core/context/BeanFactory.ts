import { findAnnotation } from '../lang/annotations.js';
import { ConfigurationError, reportAll } from '../lang/ConfigurationError.js';
import { describeThrown } from '../lang/errors.js';
import { type Class, classOf } from '../lang/types.js';
import { AnnotationAwareOrderComparator } from './AnnotationAwareOrderComparator.js';
import { callBeanMethodsOnce } from './Bean.js';
import type { BeanContainer } from './BeanContainer.js';
import { type BeanDefinition, defineComponent } from './BeanDefinition.js';
import { BeanLifecycle } from './BeanLifecycle.js';
import { rejectIdleOverrides, rejectRivalOfOverride } from './BeanOverrides.js';
import {
  bindConfigurationProperties,
  ConfigurationProperties,
  validateConfigurationProperties,
} from './ConfigurationProperties.js';
import { absentValueOf } from './declaredDependencies.js';
import { DependencyGraph } from './DependencyGraph.js';
import type { Environment } from './Environment.js';
import { type InjectionPoint, memberInjections } from './InjectionPoint.js';
import type { PostponedSteps } from './PostponedSteps.js';
import { resolveSetting } from './resolveSetting.js';
import type { Scope } from './Scope.js';
import { createScopedBean } from './scopedBean.js';

/** Makes each bean once, after the beans that it needs, and destroys them in the reverse order. */
export class BeanFactory {
  readonly #definitions: readonly BeanDefinition[];
  readonly #container: BeanContainer;
  readonly #environment: Environment;
  readonly #postponed: PostponedSteps;
  readonly #graph: DependencyGraph;
  readonly #lifecycle = new BeanLifecycle();
  readonly #beans = new Map<BeanDefinition, Promise<unknown>>();

  /** `offers` are the framework's own objects, injected where the application has none of that type. */
  constructor(
    definitions: readonly BeanDefinition[],
    offers: ReadonlyMap<Class | string, () => unknown>,
    environment: Environment,
    container: BeanContainer,
    postponed: PostponedSteps,
  ) {
    this.#postponed = postponed;
    this.#definitions = definitions;
    this.#container = container;
    this.#environment = environment;
    this.#graph = new DependencyGraph(definitions, container);

    for (const definition of definitions.filter(({ create }) => !create))
      container.bindClass(definition.type!, (bean) => this.#finish(bean, definition));
    for (const definition of definitions) {
      container.bindSupplier(definition.name, () => this.#get(definition));
      if (definition.type) container.bindHierarchy(definition.type, () => this.#get(definition));
    }
    for (const [type, supply] of offers) if (!container.isBound(type)) container.bindSupplier(type, supply);
  }

  /** Every bean, in the order of the definitions. */
  async createAll(): Promise<Map<BeanDefinition, unknown>> {
    // Their mistakes come first: while one is not made, whatever needs it seems to lack a dependency.
    const stuck = await this.#createUntyped();
    this.#check(stuck);
    this.#check(this.#definitions);
    rejectIdleOverrides(this.#definitions, (definition) => this.#graph.isNeeded(definition));

    const beans = new Map<BeanDefinition, unknown>();
    for (const definition of this.#definitions) beans.set(definition, await this.#get(definition));
    return beans;
  }

  /** What makes further instances of a class, which need be no component. @throws if none could be made */
  factoryFor<T>(type: Class<T>): () => Promise<T> {
    const definition = defineComponent(type, () => false)[0]!;
    if (!definition.create) {
      const problem =
        'is made anew for each use, which inversify does not do. Replace each @inject(id) with @Qualifier(id).';
      throw new ConfigurationError('DS_MISPLACED_DECORATOR', `${type.name} ${problem}`);
    }
    this.#check([definition]);
    return () => this.#create(definition) as Promise<T>;
  }

  close(): Promise<void> {
    return this.#lifecycle.destroyAll();
  }

  /** A bean of undeclared type shows its type by being made. Returns those that could not be. */
  async #createUntyped(): Promise<BeanDefinition[]> {
    for (let untyped = this.#definitions.filter(({ type }) => !type); ;) {
      const next = untyped.find((definition) => this.#graph.findMistakes([definition]).length === 0);
      if (!next) return untyped;
      untyped = untyped.filter((definition) => definition !== next);

      const bean = await this.#get(next);
      if (bean == null) continue;
      next.type = classOf(bean);
      if (!next.override) rejectRivalOfOverride(next, this.#definitions);
      this.#container.bindHierarchy(next.type, () => bean);
      this.#graph.reset();
    }
  }

  #check(definitions: readonly BeanDefinition[]): void {
    reportAll(this.#graph.findMistakes(definitions));
  }

  #get(definition: BeanDefinition): Promise<unknown> {
    if (!this.#beans.has(definition)) this.#beans.set(definition, this.#create(definition));
    return this.#beans.get(definition)!;
  }

  async #create(definition: BeanDefinition): Promise<unknown> {
    const { place, owner, parameters, create } = definition;
    try {
      if (!create) return await this.#createWithInversify(definition);
      const args = await this.#resolveAll(parameters, definition);
      if (definition.scope) return await this.#createScoped(definition, args);
      const bean = await create(args, owner && ((await this.#get(owner)) as object));
      if (Object(bean) !== bean || definition.override) return bean;
      this.#postponed.note(bean as object, args);
      await this.#finish(bean as object, definition);
      return bean;
    } catch (cause) {
      throw creationFailure(place, cause);
    }
  }

  async #createWithInversify(definition: BeanDefinition): Promise<unknown> {
    const type = definition.type!;
    // Inversify would start them all at once, and one could still be starting when another fails.
    for (const dependency of this.#graph.findInjected(definition)) await this.#get(dependency);
    const bean = await this.#container.get(type);
    if (!this.#container.isBoundByUser(type))
      this.#lifecycle.onDestroy(definition.place, () => this.#container.release(type));
    else if (Object(bean) === bean) await this.#populate(bean as object, definition);
    return bean;
  }

  async #finish(bean: object, definition: BeanDefinition): Promise<void> {
    await this.#populate(bean, definition);
    await this.#step(bean, definition.place, () => this.#lifecycle.initialize(bean, definition));
  }

  #step(bean: object, place: string, step: () => unknown): Promise<void> {
    return this.#postponed.take(bean, async () => {
      try {
        await step();
      } catch (cause) {
        throw creationFailure(place, cause);
      }
    });
  }

  /** All that it needs is found now, so that each instance can be made without waiting. */
  async #createScoped(definition: BeanDefinition, args: unknown[]): Promise<object> {
    const { place, owner, members, create } = definition;
    const scope = (await this.#resolve(
      { place, type: definition.scope, untypedFix: '' },
      definition,
    )) as Scope;
    const declaring = owner && ((await this.#get(owner)) as object);
    const values = await Promise.all(members.map(({ points }) => this.#resolveAll(points, definition)));
    return createScopedBean(scope, definition, () => {
      const bean = create!(args, declaring) as object;
      members.forEach(({ inject }, index) => inject(bean, values[index]!));
      this.#configure(bean, definition);
      return bean;
    });
  }

  /** Fills the `@Autowired` and `@Value` fields, and calls such methods. */
  async #populate(bean: object, definition: BeanDefinition): Promise<void> {
    if (!definition.owner) callBeanMethodsOnce(bean, definition.overridden);
    // What a `@Bean` method returns may be a subclass of what it declares, with more to fill.
    const members = definition.owner ? memberInjections(classOf(bean)) : definition.members;
    if (members.length > definition.members.length) {
      definition.members = members;
      this.#graph.reset();
      this.#check([definition]);
    }
    for (const { points, inject, isSetter } of members) {
      const values = await this.#resolveAll(points, definition);
      this.#postponed.note(bean, values);
      await (isSetter
        ? this.#step(bean, definition.place, () => inject(bean, values))
        : inject(bean, values));
    }
    const prefix = this.#configure(bean, definition);
    if (prefix !== undefined) await validateConfigurationProperties(bean, prefix, definition.place);
  }

  /** Applies `@ConfigurationProperties`, if the bean has it, and returns the prefix. */
  #configure(bean: object, definition: BeanDefinition): string | undefined {
    const prefix = definition.prefix ?? findAnnotation(ConfigurationProperties, classOf(bean))?.prefix;
    if (prefix !== undefined) bindConfigurationProperties(bean, prefix, this.#environment, definition.place);
    return prefix;
  }

  async #resolveAll(points: readonly InjectionPoint[], dependent: BeanDefinition): Promise<unknown[]> {
    const values = [];
    for (const point of points) values.push(await this.#resolve(point, dependent));
    return values;
  }

  #resolve(point: InjectionPoint, dependent: BeanDefinition): unknown {
    if (point.expression !== undefined) return resolveSetting(point, point.expression, this.#environment);
    const elements = this.#graph.findElements(point, dependent);
    if (elements) return this.#collect(elements, point.type);
    const source = this.#graph.findSource(point, dependent);
    if (source instanceof ConfigurationError) throw source;
    if (source === undefined) return absentValueOf(point);
    return typeof source === 'object' ? this.#get(source) : this.#container.get(source);
  }

  /** As in Spring, a list is sorted by order, and a set or map is as the beans were defined. */
  async #collect(definitions: readonly BeanDefinition[], container: unknown): Promise<unknown> {
    const found = [];
    for (const definition of definitions) {
      const bean = (await this.#get(definition)) as object | null | undefined;
      if (bean != null)
        found.push({
          name: definition.name,
          order: definition.order ?? AnnotationAwareOrderComparator.getOrder(bean),
          bean,
        });
    }
    if (container === Map) return new Map(found.map(({ name, bean }) => [name, bean]));
    if (container === Set) return new Set(found.map(({ bean }) => bean));
    return found.sort((a, b) => a.order - b.order).map(({ bean }) => bean);
  }
}

function creationFailure(place: string, cause: unknown): ConfigurationError {
  if (cause instanceof ConfigurationError) return cause;
  const message = `${place} could not be created. Fix the cause: ${describeThrown(cause)}`;
  return new ConfigurationError('DS_BEAN_CREATION_FAILED', message, { cause });
}
