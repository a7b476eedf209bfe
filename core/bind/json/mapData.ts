import { memoize } from '../../lang/lazily.js';
import type { Limits } from '../../lang/Limits.js';
import { andThen, type Class, isPlainObject, isPromiseLike } from '../../lang/types.js';
import { getBeanProperties, instantiate, isBeanClass } from '../beans/BeanProperty.js';
import { formatPropertyPath } from '../beans/PropertyPath.js';
import type { ConversionService } from '../convert/ConversionService.js';
import { nodesOf } from '../convert/nodesOf.js';
import { qualifiedNameOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { after, type Pace, type Waiting } from '../../lang/Pace.js';
import { checkStructure } from './checkStructure.js';
import { JsonReadException } from './JsonReadException.js';
import { readScalar, type Scalar } from './readScalar.js';

export type DataKey = string | number;

export interface MappingSettings {
  /** Reads a class of the application's own that the body gives as text. */
  readonly conversionService: ConversionService;
  readonly limits: Limits;
}

/** Gives the number at a path as the body spelt it, so that a string field receives `1.50` and not `1.5`. */
export type LiteralSource = (path: readonly DataKey[], value: number) => string | Promise<string>;

type Data = Record<DataKey, unknown>;

/**
 * Builds a value of `type` from parsed data, whatever format that came in, and uses the data up. An instance
 * receives its declared fields only. A value that does not fit is a `JsonReadException` that names the field.
 * The result is a promise if a converter returns one, or if the pace calls for a pause.
 */
export function mapData(
  data: unknown,
  type: TypeDescriptor,
  settings: MappingSettings,
  pace: Pace,
  literalAt: LiteralSource = (_path, value) => String(value),
): unknown {
  return new DataMapper(settings, pace, literalAt).map(data, type);
}

const propertiesOf = memoize((type: Class<object>) => [...getBeanProperties(type)]);

class DataMapper {
  readonly #settings: MappingSettings;
  readonly #pace: Pace;
  readonly #literalAt: LiteralSource;
  readonly #path: DataKey[] = [];
  #objects = 0;

  constructor(settings: MappingSettings, pace: Pace, literalAt: LiteralSource) {
    this.#settings = settings;
    this.#pace = pace;
    this.#literalAt = literalAt;
  }

  map(data: unknown, descriptor: TypeDescriptor | undefined): unknown {
    const type = descriptor?.getType();
    if (data == null || !descriptor || !type || type === Object) return data;
    if (typeof data !== 'object') return this.#mapScalar(data as Scalar, descriptor);

    if (Array.isArray(data) && descriptor.isCollection()) return this.#mapList(data, descriptor);
    if (Array.isArray(data) && (type === Buffer || type === Uint8Array) && data.every(isByte))
      return this.#count(Buffer.from(data));
    if (isPlainObject(data) && type === Map) return this.#mapEntries(data, descriptor);
    if (isPlainObject(data) && isBeanClass(type) && propertiesOf(type).length > 0)
      return this.#mapBean(data, type);
    throw this.#mismatch(data, descriptor);
  }

  /** Maps one member, and puts it under the same key into `target`. */
  #move(
    key: DataKey,
    data: unknown,
    type: TypeDescriptor | undefined,
    target: object,
    primitive = false,
  ): Waiting {
    this.#path.push(key);
    const value = this.map(data, type);
    if (value instanceof Promise) return value.then((made) => this.#put(made, data, type, target, primitive));
    this.#put(value, data, type, target, primitive);
    return undefined;
  }

  #put(
    value: unknown,
    data: unknown,
    type: TypeDescriptor | undefined,
    target: object,
    primitive: boolean,
  ): void {
    if (primitive && value === null) throw this.#mismatch(data, type!);
    (target as Data)[this.#path.pop()!] = value;
  }

  #mapList(list: unknown[], descriptor: TypeDescriptor): unknown {
    const element = descriptor.getElementTypeDescriptor();
    const waiting =
      element && this.#pace.repeat(list.length, (index) => this.#move(index, list[index], element, list));
    if (descriptor.getType() !== Set) return after(waiting, list);
    const set = new Set();
    return andThen(waiting, () =>
      after(
        this.#pace.repeat(list.length, (index) => void set.add(list[index])),
        set,
      ),
    );
  }

  #mapEntries(data: Data, descriptor: TypeDescriptor): unknown {
    const type = descriptor.getMapValueTypeDescriptor();
    const keys = Object.keys(data);
    const map = new Map<string, unknown>();
    const waiting = this.#pace.repeat(keys.length, (index) => {
      const key = keys[index]!;
      const keep = (): undefined => void map.set(key, data[key]);
      return this.#move(key, data[key], type, data)?.then(keep) ?? keep();
    });
    return after(waiting, map);
  }

  #mapBean(data: Data, beanClass: Class<object>): unknown {
    const bean = instantiate(beanClass);
    const properties = propertiesOf(beanClass);
    const waiting = this.#pace.repeat(properties.length, (index) => {
      const [name, { type, primitive }] = properties[index]!;
      return Object.hasOwn(data, name) ? this.#move(name, data[name], type, bean, primitive) : undefined;
    });
    return after(waiting, bean);
  }

  #mapScalar(data: Scalar, descriptor: TypeDescriptor): unknown {
    const type = descriptor.getType();
    if (type === String) return typeof data === 'number' ? this.#literalAt(this.#path, data) : String(data);
    if (type !== Boolean || typeof data !== 'number') return this.#convert(data, descriptor);
    return andThen(this.#literalAt(this.#path, data), (literal) => {
      // 1 counts as true, but 1.0 does not.
      if (/[.e]/i.test(literal)) throw this.#mismatch(data, descriptor);
      return this.#convert(data, descriptor);
    });
  }

  #convert(data: Scalar, descriptor: TypeDescriptor): unknown {
    const type = descriptor.getType();
    const { conversionService } = this.#settings;
    let value: unknown;
    try {
      value = readScalar(data, type);
      if (value === undefined && isBeanClass(type) && conversionService.canConvert(descriptor))
        value = conversionService.convert(String(data), descriptor) ?? null;
    } catch (cause) {
      throw this.#mismatch(data, descriptor, cause);
    }
    if (value === undefined) throw this.#mismatch(data, descriptor);
    if (typeof value !== 'object') return value;
    return isPromiseLike(value) ? this.#await(value, data, descriptor) : this.#count(value);
  }

  async #await(converted: PromiseLike<unknown>, data: Scalar, descriptor: TypeDescriptor): Promise<unknown> {
    let value: unknown;
    try {
      value = await converted;
    } catch (cause) {
      throw this.#mismatch(data, descriptor, cause);
    }
    return this.#count(value ?? null);
  }

  /** The `1,` that makes a `Date` is no node of the body's, but takes more memory than one. */
  #count(value: unknown): unknown {
    checkStructure(0, (this.#objects += nodesOf(value)), this.#settings.limits);
    return value;
  }

  #mismatch(data: unknown, type: TypeDescriptor, cause?: unknown): JsonReadException {
    return new JsonReadException(
      `Cannot deserialize value of type \`${qualifiedNameOf(type)}\` from ${describeData(data)}` +
        (cause instanceof Error ? `: ${cause.message}` : ''),
      formatPropertyPath(this.#path.map((key) => ({ key: String(key), indexed: typeof key === 'number' }))) ||
        undefined,
      cause,
    );
  }
}

/** Java's bytes are signed, and other clients' are not. */
function isByte(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= -128 && (value as number) <= 255;
}

function describeData(data: unknown): string {
  if (typeof data === 'string') return `String "${data.length > 100 ? `${data.slice(0, 100)}…` : data}"`;
  if (typeof data !== 'object' || data === null) return String(data);
  return Array.isArray(data) ? 'Array value' : 'Object value';
}
