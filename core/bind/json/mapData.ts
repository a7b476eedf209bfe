import { memoize } from '../../lang/lazily.js';
import type { Limits } from '../../lang/Limits.js';
import { after, type Pace, type Waiting } from '../../lang/Pace.js';
import { andThen, isPlainObject } from '../../lang/types.js';
import { type Bean, type BeanProperty, putEntry } from '../beans/BeanProperty.js';
import { BeanType, type OnMissing, settleAbsent } from '../beans/BeanType.js';
import { ObjectOptions } from '../beans/ObjectOptions.js';
import type { ConversionService } from '../convert/ConversionService.js';
import { type Charge, HeapTab } from '../convert/HeapTab.js';
import { keyTypeOf, parseKey } from '../convert/parseKey.js';
import { checkLength, firstThatFits } from '../convert/unionOptions.js';
import { markRejected } from '../exceptions/rejectedValues.js';
import { elementAt, factsOf, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { type DataKey, DataWalk } from './DataWalk.js';
import type { JsonReadException } from './JsonReadException.js';
import type { Scalar } from './readScalar.js';
import { type LiteralSource, ScalarMapper } from './ScalarMapper.js';
import { valueTypeOf } from '../../value/valueTypes.js';

export interface MappingSettings {
  /** Reads a class of the application's own that the body gives as text. */
  readonly conversionService: ConversionService;
  readonly limits: Limits;
  readonly charge?: Charge | undefined;
}

type Type = TypeDescriptor | undefined;

/**
 * Builds a value of `type` from parsed data, whatever format that came in, and uses the data up. An object
 * receives its declared properties only. A value that does not fit is a `JsonReadException` that names its path.
 * The result is a promise if a converter returns one, or if the pace calls for a pause.
 */
export function mapData(
  data: unknown,
  type: TypeDescriptor,
  { conversionService, limits, charge }: MappingSettings,
  pace: Pace,
  literalAt?: LiteralSource,
): unknown {
  const walk = new DataWalk(limits, factsOf(type).judged, new HeapTab(charge));
  const mapper = new DataMapper(walk, new ScalarMapper(walk, conversionService, literalAt), pace);
  return andThen(mapper.map(data, type), (value) => walk.conclude(value));
}

const READY_KINDS = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** For each property, the `typeof` of the data that it takes as it is. */
const readyKindsOf = memoize(({ properties }: BeanType) =>
  properties.map(({ type }) => READY_KINDS.get(type?.getType())),
);

class DataMapper {
  readonly #walk: DataWalk;
  readonly #scalars: ScalarMapper;
  readonly #pace: Pace;

  constructor(walk: DataWalk, scalars: ScalarMapper, pace: Pace) {
    this.#walk = walk;
    this.#scalars = scalars;
    this.#pace = pace;
  }

  map(data: unknown, descriptor: Type): unknown {
    this.#walk.steps++;
    if (data == null || !descriptor) return data;
    const { type, structure } = factsOf(descriptor);
    if (type === Object && !structure) return data;
    if (typeof data !== 'object') return this.#scalars.map(data as Scalar, descriptor);
    if (structure?.kind === 'union') return this.#mapToOption(data, descriptor);

    if (Array.isArray(data)) {
      if (descriptor.isCollection()) return this.#mapList(data, descriptor);
      if (valueTypeOf(type)) return this.#scalars.mapValue(data, descriptor);
      this.#walk.steps += data.length;
      if (isBytes(type) && data.every(isByte)) return this.#walk.count(Buffer.from(data));
    } else if (isPlainObject(data)) {
      if (type === Map) return this.#mapEntries(data, descriptor);
      const bean = BeanType.of(descriptor);
      if (bean?.isBindable)
        return this.#walk.weigh(
          bean.takesArguments ? this.#construct(data, bean, descriptor) : this.#fill(data, bean, descriptor),
          data,
        );
    }
    throw this.#walk.mismatch(data, descriptor);
  }

  /** Maps one member of the current value. The path is as it was once the result is there. */
  #member(key: DataKey, data: unknown, type: Type): unknown {
    const { path } = this.#walk;
    path.push(key);
    const value = this.map(data, type);
    if (value instanceof Promise) return value.then((made) => (path.pop(), made));
    path.pop();
    return value;
  }

  /** Maps an element of a list or a value of a map, and hands it to `put`. */
  #move<K extends DataKey>(
    key: K,
    data: unknown,
    type: Type,
    put: (key: K, value: unknown) => void,
  ): Waiting {
    const value = this.#member(key, data, type);
    if (value instanceof Promise) return value.then((made) => put(key, this.#admit(made, key, data, type)));
    put(key, value === null ? this.#admit(value, key, data, type) : value);
    return undefined;
  }

  /** JSON has no `undefined`, and writes one in a list as `null`. */
  #admit(value: unknown, key: DataKey, data: unknown, type: Type): unknown {
    if (value !== null || !type || factsOf(type).nullable) return value;
    if (typeof key === 'number' && factsOf(type).optional) return undefined;
    throw this.#walk.mismatch(data, type, undefined, key);
  }

  #mapList(sent: unknown[], descriptor: TypeDescriptor): unknown {
    const { content, structure } = factsOf(descriptor);
    try {
      checkLength(descriptor, sent.length);
    } catch (cause) {
      throw this.#walk.mismatch(sent, descriptor, cause);
    }
    const list = this.#walk.trials > 0 ? [] : sent;
    const element = content?.();
    const put = (index: number, value: unknown): void => void (list[index] = value);
    const waiting =
      element || structure || list !== sent
        ? this.#pace.repeat(sent.length, (index) =>
            this.#move(index, sent[index], element ?? elementAt(descriptor, index), put),
          )
        : undefined;
    if (descriptor.getType() !== Set) return after(waiting, list);
    const set = new Set();
    return andThen(waiting, () =>
      after(
        this.#pace.repeat(list.length, (index) => void set.add(list[index])),
        set,
      ),
    );
  }

  #mapEntries(data: Bean, descriptor: TypeDescriptor): unknown {
    const [keyType, type] = [keyTypeOf(descriptor), descriptor.getMapValueTypeDescriptor()];
    const keys = this.#keysOf(data);
    const map = new Map<unknown, unknown>();
    const put = (key: string, value: unknown): void => {
      map.set(this.#keyOf(key, keyType), value);
      // The parsed value can be collected.
      if (this.#walk.trials === 0) data[key] = value;
    };
    return after(
      this.#pace.repeat(keys.length, (index) => this.#move(keys[index]!, data[keys[index]!], type, put)),
      map,
    );
  }

  #keysOf(data: Bean): string[] {
    const keys = Object.keys(data);
    this.#walk.steps += keys.length;
    return keys;
  }

  #keyOf(key: string, type: Type): unknown {
    this.#walk.read(key);
    try {
      return this.#walk.count(parseKey(key, type));
    } catch (cause) {
      throw this.#walk.mismatch(key, type!, cause, key);
    }
  }

  /** Makes an object, and then sets its properties. */
  #fill(data: Bean, bean: BeanType, type: TypeDescriptor): unknown {
    const { properties, index } = bean;
    const kinds = readyKindsOf(bean);
    this.#walk.steps += properties.length;
    // A large `Record` is not held twice.
    const object = index && properties.length === 0 && this.#walk.trials === 0 ? data : bean.create();
    const waiting = this.#pace.repeat(properties.length, (position) => {
      const property = properties[position]!;
      if (!Object.hasOwn(data, property.name)) return void this.#settle(object, property, type);
      const sent = data[property.name];
      const value = typeof sent === kinds[position] ? sent : this.#valueOf(property, sent);
      if (value instanceof Promise) return value.then((made) => this.#set(object, property, made, type));
      return void this.#set(object, property, value, type);
    });
    return index ? andThen(waiting, () => this.#fillOthers(object, data, bean)) : after(waiting, object);
  }

  /** The keys that only an index signature admits. */
  #fillOthers(object: Bean, data: Bean, bean: BeanType): unknown {
    const index = bean.index!;
    const keys = this.#keysOf(data);
    const put = (key: string, value: unknown): void => {
      if (String(this.#keyOf(key, index.key)) !== key)
        throw this.#walk.mismatch(key, index.key, undefined, key);
      putEntry(object, key, value);
    };
    const waiting = this.#pace.repeat(keys.length, (position) => {
      const key = keys[position]!;
      return bean.property(key) ? undefined : this.#move(key, data[key], index.value, put);
    });
    return after(waiting, object);
  }

  /** Maps the properties, and then gives them to the constructor. */
  #construct(data: Bean, bean: BeanType, type: TypeDescriptor): unknown {
    const { properties } = bean;
    const values = new Map<string, unknown>();
    const waiting = this.#pace.repeat(properties.length, (position) => {
      const property = properties[position]!;
      if (!Object.hasOwn(data, property.name)) return undefined;
      const value = this.#valueOf(property, data[property.name]);
      if (value instanceof Promise) return value.then((made) => void values.set(property.name, made));
      return void values.set(property.name, value);
    });
    return andThen(waiting, () => {
      let object: Bean;
      try {
        object = bean.construct(values, this.#onMissing);
      } catch (cause) {
        throw markRejected(this.#walk.refusal(type, cause), data);
      }
      for (const property of properties) {
        if (!values.has(property.name)) this.#settle(object, property, type);
        else if (!property.parameter) this.#set(object, property, values.get(property.name), type);
      }
      return object;
    });
  }

  #valueOf(property: BeanProperty, data: unknown): unknown {
    const value = this.#member(property.name, data, property.type);
    if (value instanceof Promise) return value.then((made) => made ?? this.#nullFor(property, data));
    return value ?? this.#nullFor(property, data);
  }

  #nullFor({ name, type }: BeanProperty, data: unknown): null {
    if (!type || factsOf(type).nullable) return null;
    const failure = (): JsonReadException => this.#walk.mismatch(data, type, undefined, name);
    if (!factsOf(type).declared) throw failure();
    this.#walk.lacks(name, type, failure);
    return null;
  }

  readonly #onMissing: OnMissing = ({ name, type }) =>
    this.#walk.lacks(name, type, () => this.#walk.failure('Missing required property', name));

  #set(object: Bean, property: BeanProperty, value: unknown, type: TypeDescriptor): void {
    try {
      property.set!(object, value);
    } catch (cause) {
      if (!factsOf(property.type ?? type).declared) throw cause;
      throw markRejected(this.#walk.refusal(type, cause, property.name), value);
    }
  }

  #settle(object: Bean, property: BeanProperty, type: TypeDescriptor): void {
    try {
      settleAbsent(object, property, this.#onMissing);
    } catch (cause) {
      throw this.#walk.refusal(type, cause, property.name);
    }
  }

  /** A literal member tells objects apart. Where nothing does, the options are tried in turn. */
  #mapToOption(data: object, union: TypeDescriptor): unknown {
    const walk = this.#walk;
    const options = Array.isArray(data)
      ? optionsOf(union).filter((each) => each.isCollection() || isBytes(each.getType()))
      : this.#objectOptions(data as Bean, union);
    if (options.length === 1) return this.map(data, options[0]);

    const attempt = (option: TypeDescriptor): unknown => {
      walk.trials++;
      return andThen(this.map(data, option), (value) => (walk.trials--, value));
    };
    return firstThatFits(options, attempt, walk.mark(), (first) => first ?? walk.mismatch(data, union));
  }

  #objectOptions(data: Bean, union: TypeDescriptor): readonly TypeDescriptor[] {
    const options = ObjectOptions.of(union);
    const { tag } = options;
    const value = tag !== undefined && Object.hasOwn(data, tag) ? data[tag] : undefined;
    const sent = { has: (key: string) => Object.hasOwn(data, key), count: () => this.#keysOf(data).length };
    const candidates = options.candidates(sent, value);
    if (candidates.length > 0 || tag === undefined) return candidates;
    throw this.#walk.failure(
      `Cannot tell which \`${union.getName()}\` it is: expected one of [${options.tagValues}]`,
      tag,
    );
  }
}

function isBytes(type: unknown): boolean {
  return type === Buffer || type === Uint8Array;
}

/** Java's bytes are signed, and other clients' are not. */
function isByte(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= -128 && (value as number) <= 255;
}
