import type { Limits } from '../../lang/Limits.js';
import { after, Pace, type Waiting } from '../../lang/Pace.js';
import { andThen, isPlainObject, isPromiseLike } from '../../lang/types.js';
import { valueTypeOf } from '../../value/valueTypes.js';
import type { Bean } from '../beans/BeanProperty.js';
import type { ConversionService } from '../convert/ConversionService.js';
import { type Charge, HeapTab } from '../convert/HeapTab.js';
import { keyTypeOf, parseKey } from '../convert/parseKey.js';
import { checkLength, firstThatFits } from '../convert/unionOptions.js';
import { markRejected } from '../exceptions/rejectedValues.js';
import { elementAt, factsOf, isUntyped, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { BeanMapper, type MemberMapper } from './BeanMapper.js';
import { chooseSubtype } from './chooseSubtype.js';
import { type DataKey, DataWalk } from './DataWalk.js';
import { inEnumOrder } from './inEnumOrder.js';
import { DEFAULT_JSON_SETTINGS, type JsonSettings, type Read } from './JsonSettings.js';
import type { Creator } from './model/creators.js';
import { type Reading, Readings } from './model/Readings.js';
import { isReady } from './model/readyKinds.js';
import { PLACE } from './model/traits.js';
import type { Scalar } from './readScalar.js';
import { type LiteralSource, ScalarMapper } from './ScalarMapper.js';

export interface MappingSettings {
  /** Reads a class of the application's own that the body gives as text. */
  readonly conversionService: ConversionService;
  readonly limits: Limits;
  readonly charge?: Charge | undefined;
  readonly json?: JsonSettings | undefined;
}

type Type = TypeDescriptor | undefined;
type Put<K> = (key: K, value: unknown) => void;

/**
 * Builds a value of `type` from parsed data, whatever format that came in, and uses the data up. An object
 * receives its declared properties only. A value that does not fit is a `JsonReadException` that names its path.
 * The result is a promise if a converter returns one, or if the pace calls for a pause.
 */
export function mapData(
  data: unknown,
  type: TypeDescriptor,
  settings: MappingSettings,
  pace: Pace,
  literalAt?: LiteralSource,
): unknown {
  const walk = new DataWalk(
    settings.limits,
    factsOf(type).judged,
    new HeapTab(settings.charge),
    literalAt === undefined,
  );
  return new DataMapper(walk, settings, pace, literalAt, type).mapWhole(data, type);
}

class DataMapper implements MemberMapper {
  readonly #walk: DataWalk;
  readonly #settings: MappingSettings;
  readonly #readings: Readings;
  readonly #scalars: ScalarMapper;
  readonly #beans: BeanMapper;
  readonly #pace: Pace;

  constructor(
    walk: DataWalk,
    settings: MappingSettings,
    pace: Pace,
    literalAt: LiteralSource | undefined,
    root: TypeDescriptor,
  ) {
    const { conversionService, json = DEFAULT_JSON_SETTINGS } = settings;
    this.#walk = walk;
    this.#settings = settings;
    this.#readings = Readings.of(json);
    this.#scalars = new ScalarMapper(walk, conversionService, literalAt);
    this.#beans = new BeanMapper(walk, this, pace, json, root.getAnnotation(PLACE)?.views?.[0]);
    this.#pace = pace;
  }

  mapWhole(data: unknown, type: TypeDescriptor): unknown {
    return andThen(this.map(data, type), (value) => this.#walk.conclude(value));
  }

  map(data: unknown, type: Type): unknown {
    return this.#read(data, this.#readingOf(type));
  }

  #readingOf(type: Type): Reading | undefined {
    return type && this.#readings.of(type);
  }

  #read(data: unknown, reading: Reading | undefined): unknown {
    this.#walk.steps++;
    if (data == null || !reading || isReady(data, reading.readyKind)) return data;
    if (reading.replacement) return this.map(data, reading.replacement);
    if (!reading.subtypes) return this.#mapAs(data, reading);

    const {
      type,
      data: inner,
      key,
    } = chooseSubtype(data, reading.type, reading.subtypes, this.#readings, this.#walk);
    if (key !== undefined) this.#enter(key, null);
    const value = inner == null ? null : this.#mapAs(inner, this.#readings.of(type));
    return key === undefined ? value : this.#leave(value);
  }

  #mapAs(data: NonNullable<unknown>, { type: descriptor, custom, format, delegate, bean }: Reading): unknown {
    if (custom) return this.#readWith(custom, data, descriptor, true);
    const formatted =
      format && typeof data === 'string' ? this.#readWith(format, data, descriptor, false) : undefined;
    if (formatted !== undefined) return formatted;
    const isObject = isPlainObject(data);
    if (delegate && !(isObject && bean?.hasCreator)) return this.#delegate(data, descriptor, delegate);
    if (isObject && bean?.isBindable) return this.#walk.weigh(this.#beans.map(data, bean, descriptor), data);
    if (isUntyped(descriptor)) return data;

    const { type, structure } = factsOf(descriptor);
    const { features } = this.#readings.settings;
    if (descriptor.isCollection() && Array.isArray(data)) return this.#mapList(data, descriptor);
    if (descriptor.isCollection() && features.ACCEPT_SINGLE_VALUE_AS_ARRAY)
      return this.#mapList([data], descriptor);
    if (
      data === '' &&
      features.ACCEPT_EMPTY_STRING_AS_NULL_OBJECT &&
      (bean ?? (type === Map || descriptor.isCollection()))
    )
      return null;
    if (typeof data !== 'object') return this.#scalars.map(data as Scalar, descriptor);
    if (structure?.kind === 'union') return this.#mapToOption(data, descriptor);
    if (isObject && type === Map) return this.#mapEntries(data, descriptor);
    if (Array.isArray(data)) {
      if (valueTypeOf(type)) return this.#scalars.mapValue(data, descriptor);
      this.#walk.steps += data.length;
      if (isBytes(type) && data.every(isByte)) return this.#walk.count(Buffer.from(data));
    }
    throw this.#walk.mismatch(data, descriptor);
  }

  /** As in Spring, what a deserializer throws for the body as a whole is not taken for the client's mistake. */
  #readWith(read: Read, data: unknown, type: TypeDescriptor, isCustom: boolean): unknown {
    const { path } = this.#walk;
    const { jackson2 } = this.#readings.settings;
    const fail = (cause: unknown): never => {
      this.#walk.pay();
      throw isCustom && path.length === 0
        ? cause
        : markRejected(this.#walk.mismatch(data, type, cause), data);
    };
    let counted: unknown;
    const finish = (value: unknown): unknown =>
      value == null && isCustom ? null : value === counted ? value : this.#walk.count(value);
    const map = (part: unknown, partType: TypeDescriptor): unknown => {
      const walk = this.#walk.forPart(factsOf(partType).judged);
      const literalAt: LiteralSource = (_path, value) => String(value);
      const mapper = new DataMapper(walk, this.#settings, Pace.UNBROKEN, literalAt, partType);
      return (counted = mapper.mapWhole(part, partType));
    };
    return andThen(typeof data === 'number' ? this.#scalars.spelling(data) : undefined, (spelling) => {
      let value: unknown;
      try {
        value = read({ data, spelling, key: path.findLast((key) => typeof key === 'string'), jackson2, map });
      } catch (cause) {
        fail(cause);
      }
      return isPromiseLike(value) ? Promise.resolve(value).then(finish, fail) : finish(value);
    });
  }

  #delegate(data: unknown, type: TypeDescriptor, { parameters: [parameter], create }: Creator): unknown {
    if (parameter!.type?.getType() === String && typeof data !== 'string')
      throw this.#walk.mismatch(data, type);
    return andThen(this.map(data, parameter!.type), (value) => {
      let made: object | null;
      try {
        made = value === null ? null : (create([value]) ?? null);
      } catch (cause) {
        throw markRejected(this.#walk.refusal(type, cause), data);
      }
      return this.#walk.count(made);
    });
  }

  /** Maps one member of the current value. The path is as it was once the result is there. */
  member(key: DataKey, data: unknown, type: Type, name: DataKey = key): unknown {
    this.#enter(key, name);
    return this.#leave(this.map(data, type));
  }

  #enter(key: DataKey, name: DataKey | null): void {
    this.#walk.names[this.#walk.path.push(key) - 1] = name;
  }

  #leave(value: unknown): unknown {
    if (value instanceof Promise) return value.then(this.#leave.bind(this));
    this.#walk.path.pop();
    return value;
  }

  /** Maps an element of a list or a value of a map, and hands it to `put`. */
  move<K extends DataKey>(
    key: K,
    data: unknown,
    type: Type,
    put: Put<K>,
    reading = this.#readingOf(type),
  ): Waiting {
    this.#enter(key, key);
    const value = this.#leave(this.#read(data, reading));
    if (value instanceof Promise) return this.#putLater(value, key, data, type, put);
    put(key, value === null ? this.#admit(value, key, data, type) : value);
    return undefined;
  }

  async #putLater<K extends DataKey>(
    value: Promise<unknown>,
    key: K,
    data: unknown,
    type: Type,
    put: Put<K>,
  ): Promise<void> {
    put(key, this.#admit(await value, key, data, type));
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
    const list = this.#walk.mayUseUp ? sent : [];
    const element = content?.();
    const reading = sent.length > 0 ? this.#readingOf(element) : undefined;
    const put = (index: number, value: unknown): void => void (list[index] = value);
    const waiting =
      element || structure || list !== sent
        ? this.#pace.repeat(sent.length, (index) =>
            this.move(index, sent[index], element ?? elementAt(descriptor, index), put, reading),
          )
        : undefined;
    if (descriptor.getType() !== Set) return after(waiting, list);
    const set = new Set();
    return andThen(waiting, () =>
      andThen(
        this.#pace.repeat(list.length, (index) => void set.add(list[index])),
        () => (this.#readings.settings.jackson2?.keepsOrderOfEnums ? set : inEnumOrder(set, element)),
      ),
    );
  }

  #mapEntries(data: Bean, descriptor: TypeDescriptor): unknown {
    const [keyType, type] = [keyTypeOf(descriptor), descriptor.getMapValueTypeDescriptor()];
    const keys = this.#walk.keysOf(data);
    const map = new Map<unknown, unknown>();
    const put = (key: string, value: unknown): void => {
      map.set(this.keyOf(key, keyType), value);
      // The parsed value can be collected.
      if (this.#walk.mayUseUp) data[key] = value;
    };
    return after(
      this.#pace.repeat(keys.length, (index) => this.move(keys[index]!, data[keys[index]!], type, put)),
      map,
    );
  }

  keyOf(key: string, type: Type): unknown {
    this.#walk.read(key);
    try {
      return this.#walk.count(parseKey(key, type));
    } catch (cause) {
      throw this.#walk.mismatch(key, type!, cause, key);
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
    const options = this.#readings.optionsOf(union);
    const { tag } = options;
    const value = tag !== undefined && Object.hasOwn(data, tag) ? data[tag] : undefined;
    const sent = {
      has: (key: string) => Object.hasOwn(data, key),
      count: () => this.#walk.keysOf(data).length,
    };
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
