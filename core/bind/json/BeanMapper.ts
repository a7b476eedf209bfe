import { memoize } from '../../lang/lazily.js';
import { after, type Pace, type Waiting } from '../../lang/Pace.js';
import { andThen, type Class, classOf } from '../../lang/types.js';
import { type Bean, type BeanProperty, putEntry } from '../beans/BeanProperty.js';
import { type OnMissing, settleAbsent } from '../beans/BeanType.js';
import { markRejected } from '../exceptions/rejectedValues.js';
import { signatureFor } from '../type/indexSignatures.js';
import { factsOf, Integer, Long, type TypeDescriptor } from '../type/TypeDescriptor.js';
import type { DataKey, DataWalk } from './DataWalk.js';
import type { JsonReadException } from './JsonReadException.js';
import type { JsonSettings } from './JsonSettings.js';
import type { JsonBeanType, JsonInput } from './model/JsonBeanType.js';
import { linkProperties } from './model/linkProperties.js';
import { isInView, setterOf } from './model/members.js';
import { isReady } from './model/readyKinds.js';

type Type = TypeDescriptor | undefined;
/** The key under which each property was sent, where it has several. */
type Keys = ReadonlyMap<JsonInput | undefined, string> | null;

/** What maps the values within an object. */
export interface MemberMapper {
  /** `name` is that of the property, where the document has another. */
  member(key: DataKey, data: unknown, type: Type, name?: string): unknown;
  move(key: string, data: unknown, type: Type, put: (key: string, value: unknown) => void): Waiting;
  keyOf(key: string, type: Type): unknown;
}

const ZEROS = new Map<unknown, unknown>([
  [Number, 0],
  [Integer, 0],
  [Long, 0n],
  [BigInt, 0n],
  [Boolean, false],
]);

/** Makes the objects of one body, each from its properties. */
export class BeanMapper {
  readonly #walk: DataWalk;
  readonly #values: MemberMapper;
  readonly #pace: Pace;
  readonly #settings: JsonSettings;
  readonly #view: Class | undefined;

  constructor(
    walk: DataWalk,
    values: MemberMapper,
    pace: Pace,
    settings: JsonSettings,
    view: Class | undefined,
  ) {
    this.#walk = walk;
    this.#values = values;
    this.#pace = pace;
    this.#settings = settings;
    this.#view = view;
  }

  map(data: Bean, bean: JsonBeanType, type: TypeDescriptor): unknown {
    this.#walk.steps += bean.properties.length;
    const keys = bean.spellings && this.#sentKeys(data, bean);
    const made = bean.takesArguments
      ? this.#construct(data, bean, type, keys)
      : this.#fill(data, bean, type, keys);
    return bean.isSimple ? made : this.#complete(made, data, bean, type);
  }

  #complete(made: unknown, data: Bean, bean: JsonBeanType, type: TypeDescriptor): unknown {
    return andThen(made, (object) => after(this.#finish(object as Bean, data, bean, type), object));
  }

  /** Where a property has several names, the last that was sent counts. */
  #sentKeys(data: Bean, bean: JsonBeanType): Keys {
    const keys = new Map<JsonInput | undefined, string>();
    for (const key of this.#walk.keysOf(data)) keys.set(bean.inputFor(key, this.#settings), key);
    return keys;
  }

  /** The value that was sent for a property, or a promise of it. It is `undefined` if there is none. */
  #take(input: JsonInput, data: Bean, keys: Keys): unknown {
    if (this.#isOutOfView(input)) return undefined;
    const key = keys ? keys.get(input) : Object.hasOwn(data, input.name) ? input.name : undefined;
    if (key === undefined) return undefined;
    const sent = data[key];
    return isReady(sent, input.readyKind) ? sent : this.#valueOf(input, key, sent);
  }

  #isOutOfView({ traits, isOfClass }: JsonInput): boolean {
    return this.#view !== undefined && isOfClass && !isInView(traits.views, this.#view, this.#settings);
  }

  /** Makes an object, and then sets its properties. */
  #fill(data: Bean, bean: JsonBeanType, type: TypeDescriptor, keys: Keys): unknown {
    const { properties, index } = bean;
    // A large `Record` is not held twice.
    const object =
      index && properties.length + bean.closed.length === 0 && this.#walk.mayUseUp ? data : bean.create();
    const copied = this.#skipReady(object, data, bean, 0);
    return copied === properties.length
      ? object
      : after(this.#fillFrom(copied, object, data, bean, type, keys), object);
  }

  #skipReady(object: Bean, data: Bean, bean: JsonBeanType, from: number): number {
    return bean.spellings === null && this.#view === undefined ? bean.copyReady(data, object, from) : from;
  }

  #fillFrom(
    first: number,
    object: Bean,
    data: Bean,
    bean: JsonBeanType,
    type: TypeDescriptor,
    keys: Keys,
  ): Waiting {
    const { properties } = bean;
    let next = first;
    return this.#pace.repeat(properties.length - first, (step) => {
      const position = first + step;
      if (position > next) next = this.#skipReady(object, data, bean, position);
      if (position < next) return undefined;
      const input = properties[position]!;
      const value = this.#take(input, data, keys);
      if (value instanceof Promise) return value.then((made) => this.#set(object, input, made, type));
      return void this.#set(object, input, value, type);
    });
  }

  /** Maps the properties, and then gives them to the constructor. */
  #construct(data: Bean, bean: JsonBeanType, type: TypeDescriptor, keys: Keys): unknown {
    const { properties } = bean;
    const values = new Array<unknown>(properties.length);
    const waiting = this.#pace.repeat(properties.length, (position) => {
      const input = properties[position]!;
      const value = this.#take(input, data, keys);
      if (value instanceof Promise) return value.then((made) => void (values[position] = made));
      values[position] = value === undefined && input.parameter ? this.#leaveOut(input) : value;
      return undefined;
    });
    return andThen(waiting, () => {
      let object: Bean;
      try {
        object = bean.constructFrom(values, this.#onMissing);
      } catch (cause) {
        throw markRejected(this.#walk.refusal(type, cause), data);
      }
      for (let position = 0; position < properties.length; position++)
        if (!properties[position]!.parameter)
          this.#set(object, properties[position]!, values[position], type);
      return object;
    });
  }

  /** As in Jackson, `required` is asked only of what a constructor takes. */
  #leaveOut({ name, traits, type, parameter }: JsonInput): unknown {
    if (traits.required) throw this.#walk.failure('Missing required creator property', name);
    return parameter!.hasDefault || !type || factsOf(type).optional ? undefined : this.#zeroFor(type);
  }

  #zeroFor(type: TypeDescriptor): unknown {
    const isLenient = !this.#settings.features.FAIL_ON_NULL_FOR_PRIMITIVES && !factsOf(type).nullable;
    return isLenient ? ZEROS.get(type.getType()) : undefined;
  }

  #valueOf(input: JsonInput, key: string, data: unknown): unknown {
    const value = this.#values.member(key, data, input.type, input.member);
    if (value instanceof Promise) return value.then((made) => made ?? this.#nullFor(input, key, data));
    return value ?? this.#nullFor(input, key, data);
  }

  #nullFor({ member, type }: JsonInput, key: string, data: unknown): unknown {
    if (!type || factsOf(type).nullable) return null;
    const zero = this.#zeroFor(type);
    if (zero !== undefined) return zero;
    const failure = (): JsonReadException => this.#walk.mismatch(data, type, undefined, key);
    if (!factsOf(type).declared) throw failure();
    this.#walk.lacks(member, type, failure);
    return null;
  }

  readonly #onMissing: OnMissing = (property: BeanProperty) => {
    const { name, member, type } = property as JsonInput;
    this.#walk.lacks(member, type, () => this.#walk.failure('Missing required property', name));
  };

  #set(object: Bean, input: JsonInput, value: unknown, type: TypeDescriptor): void {
    if (value === undefined) return this.#settle(object, input, type);
    try {
      input.set!(object, value);
    } catch (cause) {
      if (!factsOf(input.type ?? type).declared && input.traits.name === undefined) throw cause;
      throw markRejected(this.#walk.refusal(type, cause, input.name), value);
    }
  }

  /** What a client could not have sent is not missing. */
  #settle(object: Bean, input: JsonInput, type: TypeDescriptor, isClosed = this.#isOutOfView(input)): void {
    try {
      settleAbsent(object, input, isClosed ? () => {} : this.#onMissing);
    } catch (cause) {
      throw this.#walk.refusal(type, cause, input.name);
    }
  }

  /** Sees to the properties that are closed, to the links back from children, and to the keys that are no property. */
  #finish(object: Bean, data: Bean, bean: JsonBeanType, type: TypeDescriptor): Waiting {
    for (const input of bean.closed) this.#settle(object, input, type, true);
    for (const { traits, get } of bean.managed) linkBack(get!(object), traits.managed!, object);
    const { index, rest, tolerated } = bean;
    if (!index && !tolerated) return undefined;

    const keys = this.#walk.keysOf(data);
    const put = (key: string, value: unknown): void => {
      if (index && String(this.#values.keyOf(key, index.key)) !== key)
        throw this.#walk.mismatch(key, index.key, undefined, key);
      try {
        (rest?.put ?? putEntry)(object, key, value);
      } catch (cause) {
        throw markRejected(this.#walk.refusal(type, cause, key), value);
      }
    };
    return this.#pace.repeat(keys.length, (position) => {
      const key = keys[position]!;
      if (bean.inputFor(key, this.#settings) ?? tolerated?.has(key)) return undefined;
      if (!index && !rest) throw this.#walk.failure(`Unrecognized property of \`${type.getName()}\``, key);
      return key === '__proto__' && rest
        ? undefined
        : this.#values.move(key, data[key], (signatureFor(index, key) ?? index)?.value ?? rest?.type, put);
    });
  }
}

const backReferencesOf = memoize((type: Class) =>
  [...linkProperties(type).properties].flatMap(([name, { reading }]) =>
    reading.traits.back ? [{ link: reading.traits.back, set: setterOf(type, reading.method ?? name) }] : [],
  ),
);

function linkBack(value: unknown, link: string, parent: Bean): void {
  const isContainer = Array.isArray(value) || value instanceof Set || value instanceof Map;
  for (const child of isContainer ? value.values() : [value]) {
    if (child != null)
      backReferencesOf(classOf(child))
        .find((each) => each.link === link)
        ?.set(child, parent);
  }
}
