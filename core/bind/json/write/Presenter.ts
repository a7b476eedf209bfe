import { types } from 'node:util';
import { memoize } from '../../../lang/lazily.js';
import { type Class, classHierarchy, classOf, isPlainObject } from '../../../lang/types.js';
import { NumberLiteral } from '../../../value/ValueType.js';
import { valueTypeOfInstance } from '../../../value/valueTypes.js';
import { asDeclared, shownOf } from '../../beans/asDeclared.js';
import type { Bean } from '../../beans/BeanProperty.js';
import { ClassView } from '../../beans/ClassView.js';
import { isJsonClass } from '../../beans/jsonMarks.js';
import { Projection } from '../../beans/Projection.js';
import { Integer, Long } from '../../type/TypeDescriptor.js';
import { TypeScope } from '../../type/TypeScope.js';
import type { JsonSettings, Write } from '../JsonSettings.js';
import { ValueFormat } from '../model/formats.js';
import { linkProperties, propertyNameOf } from '../model/linkProperties.js';
import { declaredTypeOf, getterOf } from '../model/members.js';
import { classTraitsOf, type JsonTraits } from '../model/traits.js';
import { ClassOutput } from './ClassOutput.js';
import { OMISSIONS, withoutValues } from './inclusion.js';
import { type Document, Members } from './Members.js';
import { substituteFor, substituteIfEmpty, Unwritable } from './opaqueValues.js';
import { encoderOf } from './outputs.js';

type Show = (value: never, presenter: Presenter, place?: JsonTraits) => unknown;

/** How the instances of one class are written. */
interface Style {
  readonly show: Show;
  /** Whether it goes before a `toJSON`. */
  readonly isFinal: boolean;
}

/** Values that stand for each other, or properties that present their values, deeper than this form a cycle. */
const DEEPEST = 500;

const stylesOf = memoize((_settings: JsonSettings) => new WeakMap<object, Style>());

export function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof value === 'object' && typeof (value as Bean | null)?.toJSON === 'function';
}

function dataOf(value: { toJSON(key: string): unknown }, key: string, { jackson2 }: JsonSettings): unknown {
  return jackson2 ? jackson2.restate(value, value.toJSON(key)) : value.toJSON(key);
}

/**
 * Says for each value of one document what JSON and XML show of it: a scalar, bytes, a list, a map, or an object whose
 * own fields are its members. What lies within those is presented in its turn.
 */
export class Presenter implements Document {
  /** The elements of a list are mostly of one class. */
  #lastPrototype: unknown;
  #lastStyle!: Style;
  #depth = 0;
  #refusal: TypeError | undefined;

  constructor(
    readonly settings: JsonSettings,
    readonly view: Class | undefined,
    readonly isXml: boolean,
  ) {}

  present(value: unknown, key: string | number, place?: JsonTraits): unknown {
    if (typeof value !== 'object') return this.settings.writers.size > 0 ? this.#presentScalar(value) : value;
    if (value === null) return value;
    const data = this.#presentObject(value, key, place);
    if (!(data instanceof Unwritable)) return data;
    data.abandon();
    this.#refusal ??= data.toError(key);
    return null;
  }

  /** Throws if a value could not be written. That waits until now, so that every promise among them has been seen. */
  finish(document: string): string {
    if (this.#refusal) throw this.#refusal;
    return document;
  }

  #presentObject(value: object, key: string | number, place: JsonTraits | undefined): unknown {
    const style = this.#styleOf(value);
    if (style.isFinal || !hasToJson(value)) return style.show(value as never, this, place);
    const data = dataOf(value, String(key), this.settings);
    return typeof data === 'object' && data !== null ? this.#styleOf(data).show(data as never, this) : data;
  }

  presentAt(value: unknown, place?: JsonTraits): unknown {
    if (typeof value !== 'object') return value;
    if (++this.#depth > DEEPEST) throw new TypeError('Converting circular structure to JSON');
    const data = this.present(value, '', place);
    this.#depth--;
    return data;
  }

  #presentScalar(value: unknown): unknown {
    if (value === undefined) return value;
    const { writers } = this.settings;
    const alias = typeof value === 'bigint' ? Long : Number.isInteger(value) ? Integer : undefined;
    const write = writers.get(alias) ?? writers.get(value!.constructor);
    return write ? this.presentAt(write(value, this.view)) : value;
  }

  #styleOf(value: object): Style {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    if (prototype === this.#lastPrototype) return this.#lastStyle;
    const styles = stylesOf(this.settings);
    let style = styles.get(prototype);
    if (!style) styles.set(prototype, (style = styleOf(value, this.settings)));
    this.#lastPrototype = prototype;
    return (this.#lastStyle = style);
  }
}

const final = (show: Show): Style => ({ show, isFinal: true });
const ordinary = (show: Show): Style => ({ show, isFinal: false });
const asItIs = (value: unknown): unknown => value;

function styleOf(sample: object, settings: JsonSettings): Style {
  if (sample instanceof Members || sample instanceof NumberLiteral) return final(asItIs);
  if (isPlainObject(sample)) return ordinary(entriesStyle(settings));
  if (sample instanceof Projection) return final(showProjection);
  const type = classOf(sample);
  const write = writerOf(type, settings);
  if (write) return final((value, presenter) => presenter.presentAt(write(value, presenter)));

  const format = ValueFormat.of(undefined, settings);
  const valueType = valueTypeOfInstance(sample);
  if (types.isDate(sample))
    return format ? final((date) => format.write(date)) : ordinary((date: Date) => date.toJSON());
  if (valueType) {
    return final((value) => {
      const formatted = format ? format.write(value) : value;
      return formatted === value ? valueType.write(value) : formatted;
    });
  }
  if (types.isUint8Array(sample)) return final(asItIs);
  if (types.isBoxedPrimitive(sample)) return ordinary((value: object) => value.valueOf());
  if (types.isMap(sample)) return ordinary(entriesStyle(settings));
  if (Array.isArray(sample)) return ordinary(asItIs);
  if (types.isSet(sample)) return ordinary((set: Set<unknown>) => [...set]);
  const substitute = substituteFor(sample);
  return substitute ? ordinary(substitute) : beanStyle(sample, type, settings);
}

/** A serializer, or the member that has `@JsonValue`. */
export function writerOf(
  type: Class,
  settings: JsonSettings,
): ((value: Bean, document: Document) => unknown) | undefined {
  const custom: Write | undefined =
    classTraitsOf(type).writer?.(settings) ??
    classHierarchy(type)
      .map((each) => settings.writers.get(each))
      .find(Boolean);
  if (custom) return (value, { view }) => custom(value, view);
  const { roles, properties } = linkProperties(type);
  if (roles.value === undefined) return undefined;
  const [get, declared] = [getterOf(type, roles.value), declaredTypeOf(TypeScope.of(type), roles.value)];
  const encode = encoderOf(properties.get(propertyNameOf(type, roles.value))!.writing.traits, settings);
  return (bean, document) => {
    const value = asDeclared(get(bean), declared) ?? null;
    return encode && value !== null ? encode(value, document) : value;
  };
}

function entriesStyle({ contentInclusion = 'ALWAYS', features }: JsonSettings): Show {
  const omits = OMISSIONS[contentInclusion];
  return (given: object) => {
    const entries = omits ? withoutValues(given, omits) : given;
    if (!features.ORDER_MAP_ENTRIES_BY_KEYS) return entries;
    const all = entries instanceof Map ? [...entries] : Object.entries(entries as Bean);
    return new Map(all.sort(([a], [b]) => (a < b ? -1 : 1)));
  };
}

function needsOutput(type: Class, { naming, inclusion, features }: JsonSettings): boolean {
  return isJsonClass(type) || Boolean(naming ?? inclusion ?? features.SORT_PROPERTIES_ALPHABETICALLY);
}

function beanStyle(sample: object, type: Class, settings: JsonSettings): Style {
  const scope = TypeScope.of(type);
  const output = (): ClassOutput => ClassOutput.of(settings)(scope);
  if (isJsonClass(type) && hasToJson(sample)) {
    return final((bean: Bean, presenter, place) => {
      const data = dataOf(bean as never, '', settings);
      if (data === bean) return output().write(bean, presenter, place);
      return isPlainObject(data) ? output().write(bean, presenter, place, data) : presenter.presentAt(data);
    });
  }
  const view = ClassView.of(scope);
  const prepared = needsOutput(type, settings) ? output() : undefined;
  const show: Show = (bean: Bean, presenter, place) => {
    if (prepared) return prepared.write(bean, presenter, place);
    if (place || presenter.view || presenter.isXml) return output().write(bean, presenter, place);
    return view ? shownOf(bean, view) : bean;
  };
  const ifEmpty = isJsonClass(type) || view?.getters.size ? undefined : substituteIfEmpty(sample);
  if (!ifEmpty) return ordinary(show);
  return ordinary((bean: Bean, presenter, place) =>
    Object.keys(bean).length === 0 ? ifEmpty(bean as never) : show(bean as never, presenter, place),
  );
}

function showProjection(shown: Projection, presenter: Presenter, place?: JsonTraits): unknown {
  const { type, origin, isWhole, isDerived } = Projection.sourceOf(shown);
  const { settings, view, isXml } = presenter;
  if (type === Object) return presenter.presentAt(renamed(shown, settings));
  const write = !isDerived && writerOf(type, settings);
  if (write) return presenter.presentAt(write(origin, presenter));
  const substitute = origin instanceof type && substituteFor(origin);
  if (substitute) return substitute(origin as never);
  if (!(place ?? view) && !isXml && !needsOutput(type, settings)) return shown;
  const output = ClassOutput.of(settings)(TypeScope.of(type));
  return output.write(origin, presenter, place, shown as unknown as Bean, isWhole);
}

function renamed(object: object, { naming }: JsonSettings): Bean {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [naming?.(name) ?? name, value]));
}
