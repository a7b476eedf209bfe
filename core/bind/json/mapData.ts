import { type Class, isPlainObject } from '../../lang/types.js';
import { getBeanProperties, instantiate, isBeanClass } from '../beans/BeanProperty.js';
import { formatPropertyPath } from '../beans/PropertyPath.js';
import { collect, type ConversionService } from '../convert/ConversionService.js';
import { qualifiedNameOf, type TypeDescriptor } from '../convert/TypeDescriptor.js';
import { JsonReadException } from './JsonReadException.js';
import { readScalar, type Scalar } from './readScalar.js';

export type DataKey = string | number;

export interface MappingSettings {
  /** Reads a class of the application's own that the body gives as text. */
  readonly conversionService: ConversionService;
}

/** Gives the number at a path as the body spelt it, so that a string field receives `1.50` and not `1.5`. */
type LiteralSource = (path: readonly DataKey[]) => string;

/**
 * Builds a value of `type` from parsed data, whatever format that came in. An instance receives its declared
 * fields only. A value that does not fit is a `JsonReadException` that names the field.
 */
export function mapData(
  data: unknown,
  type: TypeDescriptor,
  settings: MappingSettings,
  literalAt?: LiteralSource,
): unknown {
  return new DataMapper(settings.conversionService, literalAt).map(data, type);
}

class DataMapper {
  readonly #conversionService: ConversionService;
  readonly #literalAt: LiteralSource | undefined;
  readonly #path: DataKey[] = [];

  constructor(conversionService: ConversionService, literalAt: LiteralSource | undefined) {
    this.#conversionService = conversionService;
    this.#literalAt = literalAt;
  }

  map(data: unknown, descriptor: TypeDescriptor | undefined): unknown {
    const type = descriptor?.getType();
    if (data == null || !descriptor || !type || type === Object) return data;
    if (typeof data !== 'object') return this.#mapScalar(data as Scalar, descriptor);

    if (Array.isArray(data) && descriptor.isCollection()) {
      const element = descriptor.getElementTypeDescriptor();
      return collect(
        descriptor,
        element ? data.map((each, index) => this.#mapAt(index, each, element)) : data,
      );
    }
    if (Array.isArray(data) && (type === Buffer || type === Uint8Array) && data.every(isByte))
      return Buffer.from(data);
    if (isPlainObject(data) && type === Map) {
      const valueType = descriptor.getMapValueTypeDescriptor();
      return new Map(Object.entries(data).map(([key, value]) => [key, this.#mapAt(key, value, valueType)]));
    }
    if (isPlainObject(data) && isBeanClass(type) && getBeanProperties(type).size > 0)
      return this.#mapBean(data, type);
    throw this.#mismatch(data, descriptor);
  }

  #mapAt(key: DataKey, data: unknown, type: TypeDescriptor | undefined, primitive = false): unknown {
    this.#path.push(key);
    const value = this.map(data, type);
    if (primitive && value === null) throw this.#mismatch(data, type!);
    this.#path.pop();
    return value;
  }

  #mapBean(data: Record<string, unknown>, beanClass: Class<object>): object {
    const bean = instantiate(beanClass);
    for (const [name, { type, primitive }] of getBeanProperties(beanClass)) {
      if (Object.hasOwn(data, name)) bean[name] = this.#mapAt(name, data[name], type, primitive);
    }
    return bean;
  }

  #mapScalar(data: Scalar, descriptor: TypeDescriptor): unknown {
    const type = descriptor.getType();
    if (type === String)
      return typeof data === 'number' && this.#literalAt ? this.#literalAt(this.#path) : String(data);
    // 1 counts as true, but 1.0 does not.
    if (type === Boolean && typeof data === 'number' && /[.e]/i.test(this.#literalAt?.(this.#path) ?? ''))
      throw this.#mismatch(data, descriptor);
    try {
      const value = readScalar(data, type);
      if (value !== undefined) return value;
      if (isBeanClass(type) && this.#conversionService.canConvert(descriptor)) {
        return this.#conversionService.convert(String(data), descriptor);
      }
    } catch (cause) {
      throw this.#mismatch(data, descriptor, cause);
    }
    throw this.#mismatch(data, descriptor);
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
