import type { ServiceIdentifier } from 'inversify';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { isErased, whyErased } from '../lang/ParamTypes.js';
import { type Class, isSubclass } from '../lang/types.js';
import type { BeanContainer } from './BeanContainer.js';
import type { BeanDefinition } from './BeanDefinition.js';
import { preferPrimary } from './BeanRegistry.js';
import type { InjectionPoint } from './InjectionPoint.js';
import { injectedIdentifiers } from './inversifyMetadata.js';

/** Knows which bean fills which injection point, and finds the mistakes in that before anything is made. */
export class DependencyGraph {
  readonly #definitions: readonly BeanDefinition[];
  readonly #container: BeanContainer;
  readonly #sound = new Set<BeanDefinition>();

  constructor(definitions: readonly BeanDefinition[], container: BeanContainer) {
    this.#definitions = definitions;
    this.#container = container;
  }

  /** The bean that fills a point of `dependent`, or else an identifier that the container knows. */
  findSource(
    { place, type, qualifier, untypedFix }: InjectionPoint,
    dependent: BeanDefinition,
  ): BeanDefinition | ServiceIdentifier | ConfigurationError {
    if (qualifier === undefined && isErased(type)) {
      return new ConfigurationError(
        'DS_UNKNOWN_PARAMETER_TYPE',
        `${place}: ${whyErased(type)}. ${untypedFix}`,
      );
    }
    const wanted = qualifier ?? (type as Class);
    const label = typeof wanted === 'function' ? wanted.name : `"${String(wanted)}"`;
    // A bean is no candidate for its own parameters, so that it can wrap another of its kind.
    const candidates = preferPrimary(this.#candidatesFor(wanted).filter((each) => each !== dependent));
    if (candidates.length > 1) {
      const names = candidates.map(({ name }) => name).join(', ');
      const message = `${place}: ${label} could be any of ${names}. Choose with @Qualifier('name'), or give one @Primary().`;
      return new ConfigurationError('DS_AMBIGUOUS_DEPENDENCY', message);
    }
    if (candidates[0]) return candidates[0];
    if (this.#container.isBoundByUser(wanted)) return wanted;
    if (this.#candidatesFor(wanted).length > 0) return dependent;
    if (this.#container.isBound(wanted) || this.#container.canAutobind(wanted)) return wanted;
    const fix = 'List it in "components", export it from a scanned directory, or bind it in your container.';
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

  #sourcesOf(definition: BeanDefinition): (BeanDefinition | ServiceIdentifier | ConfigurationError)[] {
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

  #candidatesFor(wanted: unknown): BeanDefinition[] {
    return this.#definitions.filter(({ name, type }) =>
      typeof wanted === 'function' ? isSubclass(type, wanted as Class) : name === wanted,
    );
  }
}
