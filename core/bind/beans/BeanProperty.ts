import { Locale } from '../../lang/Locale.js';
import { type Class, isSubclass } from '../../lang/types.js';
import { Integer, type RawType, type TypeDescriptor, Long, UUID } from '../type/TypeDescriptor.js';
import { valueTypeOf } from '../../value/valueTypes.js';

export type Bean = Record<string, unknown>;

/** A property that a request may set. */
export interface BeanProperty {
  readonly name: string;
  /** Its name in the class, where a document has another. */
  readonly member?: string;
  /** Where plain data keeps it, if not under its name. */
  readonly key?: string;
  /** For the member of a type such as `Partial<Pet>`, the class that it is from. */
  readonly origin?: Class | undefined;
  /** Unknown when nothing declares it. The property then takes a value as it was sent. */
  readonly type: TypeDescriptor | undefined;
  /** Where the constructor takes it, and whether it has a default there. */
  readonly parameter?: { readonly position: number; readonly hasDefault: boolean } | undefined;
  /** Whether `@JsonIgnore` keeps forms from it, in place of a `private` that was erased. */
  readonly isHidden?: boolean;
  /** Whether setting it runs the application's code. */
  readonly hasSetter: boolean;
  /** Missing where there is only a setter. */
  readonly get: ((bean: Bean) => unknown) | undefined;
  /** Missing where only the constructor takes it. */
  readonly set: ((bean: Bean, value: unknown) => void) | undefined;
}

/** Names through which a write could reach a prototype or a class. */
export const FORBIDDEN_NAMES: ReadonlySet<string> = new Set(['__proto__', 'constructor', 'prototype']);

export const CONTAINERS: ReadonlySet<unknown> = new Set([Array, Set, Map]);
const VALUES = new Set<unknown>([
  Object,
  Function,
  Symbol,
  String,
  Number,
  Integer,
  Long,
  UUID,
  BigInt,
  Boolean,
  Date,
  Locale,
  URL,
]);

/** Whether a type is bound field by field, rather than being a value or a container. */
export function isBeanClass(type: RawType): type is Class<object> {
  return (
    typeof type === 'function' &&
    !VALUES.has(type) &&
    !CONTAINERS.has(type) &&
    !isSubclass(type, Uint8Array) &&
    !valueTypeOf(type)
  );
}

export function instantiate(type: Class<object>, args: readonly unknown[] = []): Bean {
  return new (type as unknown as new (...args: unknown[]) => Bean)(...args);
}

export function fieldOf(name: string, type: TypeDescriptor | undefined): BeanProperty {
  return {
    name,
    type,
    parameter: undefined,
    hasSetter: false,
    get: (bean) => bean[name],
    set: (bean, value) => void (bean[name] = value),
  };
}

/** Defined and not assigned where it has to be, so that `__proto__` is a name like any other. */
export function putEntry(object: Bean, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
