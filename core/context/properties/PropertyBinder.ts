import { type Bean, type BeanProperty, fieldOf, isBeanClass } from '../../bind/beans/BeanProperty.js';
import { BeanType, currentValueOf, type OnMissing, settleAbsent } from '../../bind/beans/BeanType.js';
import { factsOf, TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type Class, classOf, isPlainObject } from '../../lang/types.js';
import { convertSetting } from './convertSetting.js';
import type { PropertySource } from './PropertySource.js';

/** The settings under one name, from each place that has some. The first place wins. */
type Sources = readonly PropertySource[];

const TEXT = TypeDescriptor.of(String);

/** Fills an object's properties from settings. Objects and maps are merged from all places, and a list comes from one. */
export class PropertyBinder {
  readonly #resolvePlaceholders: (text: string, place: string) => string;

  constructor(resolvePlaceholders: (text: string, place: string) => string) {
    this.#resolvePlaceholders = resolvePlaceholders;
  }

  /** A setting that reaches no property is ignored. */
  bindObject(target: object, sources: Sources, place: string, properties = propertiesOf(target)): object {
    for (const property of properties) {
      const { name, type, parameter, set } = property;
      const found = childrenOf(sources, name);
      if (found.length > 0 && set)
        set(
          target as Bean,
          this.#bind(type, currentValueOf(target as Bean, property), found, `${place}.${name}`),
        );
      else if (!parameter && type && factsOf(type).declared)
        settleAbsent(target as Bean, property, missingIn(place));
    }
    return target;
  }

  /** Calls a constructor that takes properties, as a record's does. `current` has the values that no setting replaces. */
  construct(bean: BeanType, sources: Sources, place: string, current?: Bean): Bean {
    const values = new Map<string, unknown>();
    for (const property of bean.properties.filter(({ parameter }) => parameter)) {
      const { name, type } = property;
      const found = childrenOf(sources, name);
      const present = current && currentValueOf(current, property);
      values.set(name, found.length > 0 ? this.#bind(type, present, found, `${place}.${name}`) : present);
    }
    return bean.construct(values, missingIn(place));
  }

  #bind(type: TypeDescriptor | undefined, current: unknown, sources: Sources, place: string): unknown {
    if (!type) {
      const fix =
        'Give it an initial value, or name its type, as in @Field(Number), @Field([String]) or @Field(Map, String).';
      throw new ConfigurationError('DS_UNKNOWN_FIELD_TYPE', `${place}: its type was erased. ${fix}`);
    }
    const raw = type.getType();
    if (type.isCollection()) {
      const list = this.#bindList(type.getElementTypeDescriptor(), sources[0]!, place);
      return raw === Set ? new Set(list) : list;
    }
    if (raw === Map) return this.#bindMap(type.getMapValueTypeDescriptor(), current, sources, place);

    const hasText = sources.some(({ own }) => own?.value);
    const bean = hasText ? null : BeanType.of(type);
    if (bean?.isBindable && (bean.beanClass ?? bean.index ?? bean.properties[0]))
      return this.#bindBean(bean, current as Bean | undefined, sources, place);
    if (raw === Object && !hasText) return this.#bindPlain(current, sources, place);
    if (bean && current != null && sources.some(({ steps }) => steps.length > 0))
      return this.bindObject(current, sources, place);

    const source = sources.find(({ own }) => own);
    if (source && !(raw === Object && current != null))
      return this.#convert(this.#textOf(source), type, source, place) ?? current;
    // A variable such as JAVA_HOME lies under the name `java` by chance.
    const misfit = source ?? sources.find(({ isEnvironment }) => !isEnvironment);
    if (!misfit) return current;
    throw new ConfigurationError(
      'DS_INVALID_PROPERTY',
      `${place}: "${misfit.all[0]!.name}" does not fit its type, ${type.getName()}. Correct the name.`,
    );
  }

  #bindBean(bean: BeanType, current: Bean | undefined, sources: Sources, place: string): object {
    if (bean.takesArguments)
      return this.bindObject(this.construct(bean, sources, place, current), sources, place);
    if (bean.beanClass) return this.bindObject(current ?? bean.create(), sources, place);

    const entries =
      bean.index && this.#bindMap(bean.index.value, new Map(Object.entries(current ?? {})), sources, place);
    return this.bindObject(
      entries ? Object.fromEntries(entries) : { ...current },
      sources,
      place,
      bean.properties,
    );
  }

  #bindList(element: TypeDescriptor | undefined, source: PropertySource, place: string): unknown[] {
    const indexes = source.steps.filter((step) => /^\d+$/.test(step));
    if (indexes.length === 0 && source.own && element) {
      const text = this.#textOf(source).trim();
      return text ? text.split(',').map((each) => this.#convert(each.trim(), element, source, place)) : [];
    }
    return Array.from({ length: indexes.length || 1 }, (_, index) => {
      const found = element ? childrenOf([source], String(index)) : [source];
      if (found.length > 0) return this.#bind(element, undefined, found, `${place}[${index}]`);
      const message = `${place}: "${source.all[0]!.name}" belongs to a list without an element ${index}. Number them from 0.`;
      throw new ConfigurationError('DS_INVALID_PROPERTY', message);
    });
  }

  /** The key of a simple value is all the rest of its name, dots included. */
  #bindMap(
    value: TypeDescriptor | undefined,
    current: unknown,
    sources: Sources,
    place: string,
  ): Map<string, unknown> {
    const map = new Map(current as Map<string, unknown> | undefined);
    const isNested =
      !value ||
      value.isCollection() ||
      value.getType() === Map ||
      value.getType() === Object ||
      isBeanClass(value.getType());
    const paths = sources.flatMap(({ all }) => all.map(({ path }) => (isNested ? path.slice(0, 1) : path)));

    for (const path of paths.filter(({ length }) => length > 0)) {
      const key = path.join('.');
      map.set(key, this.#bind(value, map.get(key), path.reduce(childrenOf, sources), `${place}[${key}]`));
    }
    return map;
  }

  /** The members that a plain object has keep their types. Any other setting is added as text. */
  #bindPlain(current: unknown, sources: Sources, place: string): unknown {
    const target = this.bindObject({ ...(current as object | undefined) }, sources, place);
    const known = new Set(
      Object.keys(target).flatMap((name) =>
        childrenOf(sources, name).flatMap(({ all }) => all.map((setting) => setting.name)),
      ),
    );
    const added = sources.flatMap(({ all }) =>
      all.flatMap(({ name, path }) => (known.has(name) ? [] : path.slice(0, 1))),
    );
    const entries = added.map((step) => [
      step,
      this.#bind(TypeDescriptor.of(Object), undefined, childrenOf(sources, step), `${place}.${step}`),
    ]);
    if (current == null && entries.length === 0) return '';
    return { ...target, ...Object.fromEntries(entries) };
  }

  #textOf({ own, isEnvironment }: PropertySource): string {
    return isEnvironment ? own!.value : this.#resolvePlaceholders(own!.value, `The property "${own!.name}"`);
  }

  #convert(text: string, type: TypeDescriptor, { own }: PropertySource, place: string): unknown {
    try {
      return convertSetting(text, type.getType() === Object ? TEXT : type);
    } catch {
      // Settings hold secrets, so the value is left out, and with it the cause, which quotes it.
      const message = `${place}: the value of "${own!.name}" is not a ${type.getName()}. Correct the setting.`;
      throw new ConfigurationError('DS_INVALID_PROPERTY', message);
    }
  }
}

function missingIn(place: string): OnMissing {
  return ({ name }) => {
    const message = `${place}.${name} has no setting. Add one, or give the property an initial value or a "?".`;
    throw new ConfigurationError('DS_MISSING_PROPERTY', message);
  };
}

function childrenOf(sources: Sources, step: string): Sources {
  return sources.map((source) => source.child(step)).filter(({ all }) => all.length > 0);
}

/** A plain object, or one of a class that needs arguments, tells its types only by its values. */
function propertiesOf(target: object): readonly BeanProperty[] {
  const declared = isPlainObject(target) ? [] : BeanType.ofClass(classOf(target) as Class<object>).properties;
  if (declared.length > 0) return declared;
  return Object.entries(target)
    .filter(([, value]) => typeof value !== 'function')
    .map(([name, value]: [string, unknown]) => fieldOf(name, typeOfValue(value)));
}

function typeOfValue(value: unknown): TypeDescriptor | undefined {
  if (Array.isArray(value) && value[0] != null) return TypeDescriptor.of([classOf(value[0])]);
  return value == null ? undefined : TypeDescriptor.forObject(value);
}
