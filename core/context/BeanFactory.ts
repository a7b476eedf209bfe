import { Container, injectable, type Newable, type ServiceIdentifier } from 'inversify';
import { ConversionService } from '../bind/convert/ConversionService.js';
import { TypeDescriptor, type TypeRef } from '../bind/convert/TypeDescriptor.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { describeThrown } from '../lang/errors.js';
import { isErased, whyErased } from '../lang/ParamTypes.js';
import { type Class, classHierarchy, classOf, isSubclass } from '../lang/types.js';
import { type BeanDefinition, callBeanMethodsOnce } from './BeanDefinition.js';
import type { Environment } from './Environment.js';
import type { InjectionPoint } from './InjectionPoint.js';

/**
 * Makes the beans, as singletons of an inversify container. That container is a child of the user's own, which
 * it reads from and never changes. The wiring is checked first, so that a mistake is named in Spring's terms.
 */
export class BeanFactory {
  readonly #container: Container;
  readonly #definitions: readonly BeanDefinition[];
  readonly #environment: Environment;
  readonly #identifiers = new Map<BeanDefinition, symbol>();
  readonly #wired = new Set<BeanDefinition>();

  /** `offers` are the framework's own objects, injected where the application has none of that type. */
  constructor(
    definitions: readonly BeanDefinition[],
    offers: ReadonlyMap<Class, () => unknown>,
    environment: Environment,
    parent: Container | undefined,
  ) {
    this.#container = new Container({ parent, defaultScope: 'Singleton' });
    this.#definitions = definitions;
    this.#environment = environment;
    for (const definition of definitions) this.#bind(definition);
    for (const [type, supply] of offers) {
      if (!this.#container.isBound(type)) this.#container.bind(type).toDynamicValue(supply);
    }
  }

  /** Every bean, in the order of the definitions. */
  async createAll(): Promise<Map<BeanDefinition, unknown>> {
    // A bean of undeclared type shows its type by being made, and only then can others depend on it.
    const untyped = new Set(this.#definitions.filter(({ type }) => !type));
    for (
      let next;
      (next = [...untyped].find((definition) => !this.#findMistake(definition)));
      untyped.delete(next)
    ) {
      const bean = await this.#get(next);
      if (bean != null) this.#bindTypes(next, (next.type = classOf(bean)));
    }

    const beans = new Map<BeanDefinition, unknown>();
    for (const definition of this.#definitions) {
      const mistake = this.#findMistake(definition);
      if (mistake) throw mistake;
    }
    for (const definition of this.#definitions) beans.set(definition, await this.#get(definition));
    return beans;
  }

  /** Runs the `@preDestroy` methods of the classes that inversify built. */
  async close(): Promise<void> {
    await this.#container.unbindAllAsync();
  }

  #bind(definition: BeanDefinition): void {
    const { name, type, create } = definition;
    const identifier = Symbol(name);
    this.#identifiers.set(definition, identifier);
    if (!create && !this.#container.isBound(type!)) {
      markInjectable(type!);
      this.#container.bind(type!).to(type as Newable);
    }
    this.#container.bind(identifier).toDynamicValue(() => this.#create(definition));
    this.#container.bind(name).toService(identifier);
    if (type) this.#bindTypes(definition, type);
  }

  /** Lets a class with inversify's own decorators inject a bean by its class or a base class. */
  #bindTypes(definition: BeanDefinition, type: Class): void {
    for (const base of classHierarchy(type).slice(definition.create ? 0 : 1)) {
      if (!this.#container.isBound(base))
        this.#container.bind(base).toService(this.#identifiers.get(definition)!);
    }
  }

  #get(definition: BeanDefinition): Promise<unknown> {
    return this.#container.getAsync(this.#identifiers.get(definition)!);
  }

  async #create(definition: BeanDefinition): Promise<unknown> {
    const { place, type, owner, parameters, fields, create } = definition;
    try {
      const args = [];
      for (const parameter of parameters) args.push(await this.#resolve(parameter));
      const bean = create
        ? await create(args, owner && ((await this.#get(owner)) as object))
        : await this.#container.getAsync(type!);
      for (const [field, point] of fields) Reflect.set(bean as object, field, await this.#resolve(point));
      if (!owner) callBeanMethodsOnce(bean as object);
      return bean;
    } catch (cause) {
      if (cause instanceof ConfigurationError) throw cause;
      const message = `${place} could not be created. Fix the cause: ${describeThrown(cause)}`;
      throw new ConfigurationError('DS_BEAN_CREATION_FAILED', message, { cause });
    }
  }

  async #resolve(point: InjectionPoint): Promise<unknown> {
    if (point.expression !== undefined) return this.#resolveSetting(point, point.expression);
    const source = this.#findSource(point);
    if (source instanceof ConfigurationError) throw source;
    return typeof source === 'object' ? this.#get(source) : this.#container.getAsync(source);
  }

  #resolveSetting({ place, type }: InjectionPoint, expression: string): unknown {
    if (isErased(type) || type === Array) {
      const problem = type === Array ? 'its element type is not recorded' : whyErased(type);
      const fix = `Declare a plain type, or write @Value('${expression}', { type: String }).`;
      throw new ConfigurationError('DS_UNKNOWN_PARAMETER_TYPE', `${place}: ${problem}. ${fix}`);
    }
    const text = this.#environment.resolvePlaceholders(expression, place);
    const descriptor = TypeDescriptor.of(type as TypeRef);
    try {
      return new ConversionService().convert(text, descriptor);
    } catch (cause) {
      // The value is left out of the message, because settings hold secrets.
      const message = `${place}: the value of ${expression} is not a ${descriptor.getName()}. Correct the setting.`;
      throw new ConfigurationError('DS_INVALID_PROPERTY', message, { cause });
    }
  }

  /** The bean that fills a point, or else an identifier that the container knows. */
  #findSource({
    place,
    type,
    qualifier,
  }: InjectionPoint): BeanDefinition | ServiceIdentifier | ConfigurationError {
    if (qualifier === undefined && isErased(type)) {
      const fix =
        "Import a class as its type, add @Qualifier('name'), or state the types with @ParamTypes(…).";
      return new ConfigurationError('DS_UNKNOWN_PARAMETER_TYPE', `${place}: ${whyErased(type)}. ${fix}`);
    }
    const wanted = qualifier ?? (type as Class);
    const label = typeof wanted === 'function' ? wanted.name : `"${String(wanted)}"`;
    const candidates = this.#definitions.filter((each) =>
      typeof wanted === 'function' ? isSubclass(each.type, wanted) : each.name === wanted,
    );
    if (candidates.length > 1) {
      const names = candidates.map(({ name }) => name).join(', ');
      const message = `${place}: ${label} could be any of ${names}. Choose with @Qualifier('name').`;
      return new ConfigurationError('DS_AMBIGUOUS_DEPENDENCY', message);
    }
    if (candidates[0] || this.#container.isBound(wanted)) return candidates[0] ?? wanted;
    const fix = 'List it in "components", export it from a scanned directory, or bind it in your container.';
    return new ConfigurationError('DS_MISSING_DEPENDENCY', `${place}: nothing provides ${label}. ${fix}`);
  }

  /** What keeps a bean, or one that it needs, from being made. */
  #findMistake(
    definition: BeanDefinition,
    neededBy: readonly BeanDefinition[] = [],
  ): ConfigurationError | undefined {
    if (this.#wired.has(definition)) return undefined;
    const path = [...neededBy, definition];
    if (neededBy.includes(definition)) {
      const cycle = path.slice(path.indexOf(definition)).map(({ place }) => place);
      const message = `${cycle.join(' needs ')}. Move what they share into a component of its own.`;
      return new ConfigurationError('DS_CIRCULAR_DEPENDENCY', message);
    }
    const points = [...definition.parameters, ...definition.fields.values()];
    const sources = points
      .filter(({ expression }) => expression === undefined)
      .map((point) => this.#findSource(point));
    for (const source of [definition.owner, ...sources]) {
      if (typeof source !== 'object') continue;
      const mistake = source instanceof ConfigurationError ? source : this.#findMistake(source, path);
      if (mistake) return mistake;
    }
    this.#wired.add(definition);
    return undefined;
  }
}

/** `@Component()` stands in for `@injectable()`, which is what makes inversify read a constructor's types. */
function markInjectable(type: Class): void {
  try {
    injectable()(type);
  } catch {
    // Inversify refuses a second application, and offers no way to ask whether there was a first.
  }
}
