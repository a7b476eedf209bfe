import type { ServiceIdentifier } from 'inversify';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { interfacesOf } from '../lang/declaredTypes.js';
import { isErased, whyErased } from '../lang/ParamTypes.js';
import { type Class, isSubclass } from '../lang/types.js';
import type { BeanContainer } from './BeanContainer.js';
import type { BeanDefinition } from './BeanDefinition.js';
import { preferPrimary } from './BeanRegistry.js';
import { interfaceOf } from './declaredDependencies.js';
import type { InjectionPoint } from './InjectionPoint.js';
import { injectedIdentifiers } from './inversifyMetadata.js';

type Source = BeanDefinition | ServiceIdentifier | ConfigurationError | undefined;

/** Knows which bean fills which injection point, and finds the mistakes in that before anything is made. */
export class DependencyGraph {
  readonly #definitions: readonly BeanDefinition[];
  readonly #container: BeanContainer;
  readonly #sound = new Set<BeanDefinition>();

  constructor(definitions: readonly BeanDefinition[], container: BeanContainer) {
    this.#definitions = definitions;
    this.#container = container;
  }

  /** The bean that fills a point of `dependent`, or else an identifier that the container knows. Undefined if it needs none. */
  findSource(point: InjectionPoint, dependent: BeanDefinition): Source {
    const { place, type, declared, qualifier, isOptional, untypedFix } = point;
    const id = qualifier === undefined ? interfaceOf(declared) : undefined;
    if (qualifier === undefined && !id && isErased(type)) {
      if (isOptional) return undefined;
      const problem = declared
        ? `its type, ${declared.getName()}, is neither a class nor an interface`
        : whyErased(type);
      return new ConfigurationError('DS_UNKNOWN_PARAMETER_TYPE', `${place}: ${problem}. ${untypedFix}`);
    }
    const wanted = qualifier ?? (type as Class);
    const label = id
      ? declared!.getName()
      : typeof wanted === 'function'
        ? wanted.name
        : `"${String(wanted)}"`;
    const all = id ? this.#implementersOf(id) : this.#candidatesFor(wanted);
    // A bean is no candidate for its own parameters, so that it can wrap another of its kind.
    const candidates = preferPrimary(all.filter((each) => each !== dependent));
    if (candidates.length > 1) {
      const names = candidates.map(({ name }) => name).join(', ');
      const message = `${place}: ${label} could be any of ${names}. Choose with @Qualifier('name'), or give one @Primary().`;
      return new ConfigurationError('DS_AMBIGUOUS_DEPENDENCY', message);
    }
    if (candidates[0]) return candidates[0];
    if (!id && this.#container.isBoundByUser(wanted)) return wanted;
    if (all.length > 0) return isOptional ? undefined : dependent;
    if (!id && (this.#container.isBound(wanted) || this.#container.canAutobind(wanted))) return wanted;
    if (isOptional) return undefined;
    const fix = id
      ? `Write "implements ${label}" on a component, or add @Qualifier('name').`
      : 'List it in "components", export it from a scanned directory, or bind it in your container.';
    return new ConfigurationError('DS_MISSING_DEPENDENCY', `${place}: nothing provides ${label}. ${fix}`);
  }

  /** What keeps a bean, or one that it needs, from being made. */
  findMistake(definition: BeanDefinition, neededBy: BeanDefinition[] = []): ConfigurationError | undefined {
    if (this.#sound.has(definition)) return undefined;
    const path = [...neededBy, definition];
    if (neededBy.includes(definition)) {
      const cycle = path.slice(path.indexOf(definition)).map(({ place }) => place);
      const message = `${cycle.join(' needs ')}. Move what they share into a component of its own.`;
      return new ConfigurationError('DS_CIRCULAR_DEPENDENCY', message);
    }
    for (const source of this.#sourcesOf(definition)) {
      if (typeof source !== 'object') continue;
      const mistake = source instanceof ConfigurationError ? source : this.findMistake(source, path);
      if (mistake) return mistake;
    }
    this.#sound.add(definition);
    return undefined;
  }

  /** The beans that inversify may ask for while it builds one. */
  findInjected(definition: BeanDefinition): BeanDefinition[] {
    return (definition.create ? [] : injectedIdentifiers(definition.type!))
      .filter((each) => each !== undefined && !this.#container.isBoundByUser(each as ServiceIdentifier))
      .flatMap((each) => this.#candidatesFor(each))
      .filter((each) => each !== definition);
  }

  /** Forgets what has been checked, for when a bean has turned out to have a type or points that were not known. */
  reset(): void {
    this.#sound.clear();
  }

  #sourcesOf(definition: BeanDefinition): Source[] {
    const { owner, parameters, members } = definition;
    const points = [...parameters, ...members.flatMap((member) => member.points)];
    return [
      ...(owner ? [owner] : []),
      ...points
        .filter((point) => point.expression === undefined)
        .map((point) => this.findSource(point, definition)),
      // Inversify cannot see a cycle that passes through one of our beans, and would wait for ever.
      ...this.findInjected(definition),
    ];
  }

  /** A `Store<Pet>` is what implements just that, or else a `Store<T>`. A `Store` is any of them. */
  #implementersOf(id: string): BeanDefinition[] {
    const having = (test: (each: string) => boolean): BeanDefinition[] =>
      this.#definitions.filter(({ type, interfaces = [] }) =>
        [...interfaces, ...(type ? interfacesOf(type) : [])].some(test),
      );
    const exact = having((each) => each === id || each.startsWith(`${id}<`));
    return exact.length > 0 ? exact : having((each) => id.startsWith(`${each}<`));
  }

  #candidatesFor(wanted: unknown): BeanDefinition[] {
    return this.#definitions.filter(({ name, type }) =>
      typeof wanted === 'function' ? isSubclass(type, wanted as Class) : name === wanted,
    );
  }
}
