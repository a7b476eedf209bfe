import { memoize } from '../../lang/lazily.js';
import type { Class } from '../../lang/types.js';
import { factsOf, type Structure, typeArgumentsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import { type Bean, type BeanProperty, fieldOf, instantiate, isBeanClass } from './BeanProperty.js';
import { classPropertiesOf } from './classProperties.js';

type ObjectStructure = Extract<Structure, { kind: 'object' }>;

/** Is told of each required property that has no value. */
export type OnMissing = (property: BeanProperty) => void;

/** A class or an object type as a request sees it: the properties that it may set, and how one is made. */
export class BeanType<P extends BeanProperty = BeanProperty> {
  /** There is none for a value, a container or a union. */
  static readonly of = memoize((type: TypeDescriptor): BeanType | null => {
    const { type: raw, structure } = factsOf(type);
    if (structure?.kind === 'object') return BeanType.#ofObject(structure);
    return isBeanClass(raw) ? BeanType.#ofScope(TypeScope.of(raw, typeArgumentsOf(type))) : null;
  });

  static readonly ofClass = memoize((type: Class<object>) => BeanType.#ofScope(TypeScope.of(type)));

  static readonly #ofScope = memoize((scope: TypeScope): BeanType => {
    const { properties, obstacle } = classPropertiesOf(scope);
    return new BeanType(scope.type as Class<object>, properties, undefined, obstacle);
  });

  static readonly #ofObject = memoize((structure: ObjectStructure): BeanType => {
    const members = structure.members().filter(({ name }) => name !== '__proto__');
    const properties = members.map(({ name, key = name, type, origin }) => ({
      ...fieldOf(key, type),
      origin,
      name,
      key,
      get: (bean: Bean) => (Object.hasOwn(bean, key) ? bean[key] : undefined),
    }));
    return new BeanType(undefined, properties, structure.index(), undefined);
  });

  /** Whether its constructor takes properties, so that their values must be known before there is an instance. */
  readonly takesArguments: boolean;
  /** Whether a request can make one from named values. */
  readonly isBindable: boolean;
  /** Whether the compile step has described it, so that a property can be required. */
  readonly isDeclared: boolean;
  readonly #byName: ReadonlyMap<string, P>;

  protected constructor(
    /** An object type has none, and is made as plain data. */
    readonly beanClass: Class<object> | undefined,
    readonly properties: readonly P[],
    readonly index: ReturnType<ObjectStructure['index']>,
    /** Why no request can make an instance. */
    readonly obstacle: string | undefined,
    { hasArguments = false, mayBeEmpty = false } = {},
  ) {
    this.takesArguments = hasArguments || properties.some(({ parameter }) => parameter);
    this.isBindable = !beanClass || ((mayBeEmpty || properties.length > 0) && !obstacle);
    this.isDeclared = !beanClass || properties.some(({ type }) => type && factsOf(type).declared);
    this.#byName = new Map(properties.map((property) => [property.name, property]));
  }

  property(name: string): P | undefined {
    return this.#byName.get(name);
  }

  /** The property that a form means by a name. As in Spring, `Note` finds `note`, and `url` finds `Url`. */
  find(key: string): P | undefined {
    const first = key.charAt(0);
    const other = first === first.toLowerCase() ? first.toUpperCase() : first.toLowerCase();
    const found = this.#byName.get(key) ?? (this.index ? undefined : this.#byName.get(other + key.slice(1)));
    return found?.isHidden ? undefined : found;
  }

  /** For a type that takes no arguments. */
  create(): Bean {
    return this.beanClass ? new (this.beanClass as new () => Bean)() : {};
  }

  /** Calls the constructor with those of the values that it takes. */
  construct(values: ReadonlyMap<string, unknown>, onMissing: OnMissing): Bean {
    return this.constructFrom(
      this.properties.map(({ name }) => values.get(name)),
      onMissing,
    );
  }

  /** The same for values in the order of the properties. */
  constructFrom(values: readonly unknown[], onMissing: OnMissing): Bean {
    const args: unknown[] = [];
    for (let index = 0; index < values.length; index++) {
      const property = this.properties[index]!;
      const { parameter } = property;
      if (!parameter) continue;
      const isSettled = values[index] !== undefined || parameter.hasDefault;
      args[parameter.position] = isSettled ? values[index] : absentValueOf(property, onMissing);
    }
    return this.instantiate(args);
  }

  protected instantiate(args: unknown[]): Bean {
    return instantiate(this.beanClass!, args);
  }
}

/** Deals with a property that the request left out. An initial value stays. */
export function settleAbsent(bean: Bean, property: BeanProperty, onMissing: OnMissing): void {
  const { type, parameter, get } = property;
  if (!type || factsOf(type).optional || parameter || !get || currentValueOf(bean, property) !== undefined)
    return;
  if (absentValueOf(property, onMissing) === null) property.set!(bean, null);
}

/** A getter may well fail on an object that is not filled yet. */
export function currentValueOf(bean: Bean, { get }: Pick<BeanProperty, 'get'>): unknown {
  try {
    return get?.(bean);
  } catch {
    return undefined;
  }
}

function absentValueOf(property: BeanProperty, onMissing: OnMissing): null | undefined {
  const { optional, nullable } = factsOf(property.type!);
  if (optional) return undefined;
  if (nullable) return null;
  onMissing(property);
  return undefined;
}
