import type { ServiceIdentifier } from 'inversify';
import { isBeanClass } from '../bind/beans/BeanProperty.js';
import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { interfacesOf } from '../lang/declaredTypes.js';
import { isErased, whyErased } from '../lang/ParamTypes.js';
import { type Class, isSubclass } from '../lang/types.js';
import type { BeanContainer } from './BeanContainer.js';
import type { BeanDefinition } from './BeanDefinition.js';
import { preferPrimary } from './BeanRegistry.js';
import { elementOf, genericClassOf, interfaceOf } from './declaredDependencies.js';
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
    const ofKind = id ? this.#implementersOf(id) : this.#candidatesFor(wanted);
    const all = qualifier === undefined ? withArguments(id ?? genericClassOf(declared), ofKind) : ofKind;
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
    const isOfOtherArguments = ofKind.length > 0;
    if (
      !id &&
      !isOfOtherArguments &&
      (this.#container.isBound(wanted) || this.#container.canAutobind(wanted))
    )
      return wanted;
    if (isOptional) return undefined;
    const element = qualifier === undefined ? elementOf(declared) : undefined;
    if (element && point.mayBeEmpty && (interfaceOf(element) ?? isBeanClass(element.getType())))
      return undefined;
    if (element) {
      const message = `${place}: nothing provides a ${element.getName()}. Add one, or give it an empty default.`;
      return new ConfigurationError('DS_MISSING_DEPENDENCY', message);
    }
    const fix = id
      ? `Write "implements ${label}" on a component, or add @Qualifier('name').`
      : 'List it in "components", export it from a scanned directory, or bind it in your container.';
    const missing = isOfOtherArguments && !id ? `${label} with these type arguments` : label;
    return new ConfigurationError('DS_MISSING_DEPENDENCY', `${place}: nothing provides ${missing}. ${fix}`);
  }

  /** The beans that fill a list, a set or a map by name. Undefined for any other point, and if there are none. */
  findElements(
    { declared, qualifier }: InjectionPoint,
    dependent: BeanDefinition,
  ): BeanDefinition[] | undefined {
    const element = qualifier === undefined ? elementOf(declared) : undefined;
    const found = element && this.#beansOf(element).filter((each) => each !== dependent);
    return found?.length ? found : undefined;
  }

  /** All that keeps some beans, or those that they need, from being made. */
  findMistakes(definitions: readonly BeanDefinition[]): ConfigurationError[] {
    const mistakes: ConfigurationError[] = [];
    const unsound = new Set<BeanDefinition>();
    const isSound = (definition: BeanDefinition, neededBy: BeanDefinition[]): boolean => {
      if (this.#sound.has(definition) || unsound.has(definition)) return this.#sound.has(definition);
      const path = [...neededBy, definition];
      if (neededBy.includes(definition)) {
        mistakes.push(cycleOf(path.slice(path.indexOf(definition))));
        return false;
      }
      const faulty = this.#sourcesOf(definition).filter((source) => {
        if (!(source instanceof ConfigurationError))
          return typeof source === 'object' && !isSound(source, path);
        mistakes.push(source);
        return true;
      });
      (faulty.length > 0 ? unsound : this.#sound).add(definition);
      return faulty.length === 0;
    };
    for (const definition of definitions) isSound(definition, []);
    return mistakes;
  }

  /** The beans that inversify may ask for while it builds one. */
  findInjected(definition: BeanDefinition): BeanDefinition[] {
    return (definition.create ? [] : injectedIdentifiers(definition.type!))
      .filter((each) => each !== undefined && !this.#container.isBoundByUser(each as ServiceIdentifier))
      .flatMap((each) => this.#candidatesFor(each))
      .filter((each) => each !== definition);
  }

  /** Whether another bean is given this one. */
  isNeeded(definition: BeanDefinition): boolean {
    return this.#definitions.some(
      (each) => each !== definition && this.#sourcesOf(each).includes(definition),
    );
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
        .flatMap<Source>(
          (point) => this.findElements(point, definition) ?? this.findSource(point, definition),
        ),
      // Inversify cannot see a cycle that passes through one of our beans, and would wait for ever.
      ...this.findInjected(definition),
    ];
  }

  #beansOf(type: TypeDescriptor): BeanDefinition[] {
    const id = interfaceOf(type);
    if (!id && isErased(type.getType())) return [];
    return withArguments(
      id ?? genericClassOf(type),
      id ? this.#implementersOf(id) : this.#candidatesFor(type.getType()),
    );
  }

  #implementersOf(id: string): BeanDefinition[] {
    const raw = withoutArguments(id);
    return this.#definitions.filter((each) => idsOf(each).map(withoutArguments).includes(raw));
  }

  #candidatesFor(wanted: unknown): BeanDefinition[] {
    return this.#definitions.filter(({ name, type }) =>
      typeof wanted === 'function' ? isSubclass(type, wanted as Class) : name === wanted,
    );
  }
}

/** A `Store<Pet>` is what is just that, or else a `Store<T>`, and never a `Store<Order>`. A `Store` is any of them. */
function withArguments(id: string | undefined, candidates: BeanDefinition[]): BeanDefinition[] {
  if (!id?.endsWith('>')) return candidates;
  const exact = candidates.filter((each) => idsOf(each).includes(id));
  if (exact.length > 0) return exact;
  const start = `${withoutArguments(id)}<`;
  return candidates.filter((each) => !idsOf(each).some((other) => other.startsWith(start)));
}

function idsOf({ type, interfaces = [] }: BeanDefinition): string[] {
  return [...interfaces, ...(type ? interfacesOf(type) : [])];
}

function withoutArguments(id: string): string {
  return id.split('<', 1)[0]!;
}

function cycleOf(path: readonly BeanDefinition[]): ConfigurationError {
  const cycle = path.map(({ place }) => place).join(' needs ');
  return new ConfigurationError(
    'DS_CIRCULAR_DEPENDENCY',
    `${cycle}. Move what they share into a component of its own.`,
  );
}
