import { ConfigurationError } from '../lang/ConfigurationError.js';
import { type DecimalClass, DecimalType } from './DecimalType.js';
import { DurationType } from './DurationType.js';
import { TEMPORAL_KINDS, type TemporalName } from './temporalKinds.js';
import { TemporalType } from './TemporalType.js';
import type { ValueType } from './ValueType.js';

/** By prototype, which the classes that decimal.js's `clone` makes have in common. Null for any other class. */
const known = new WeakMap<object, ValueType | null>();
const decimalClasses = new Set<DecimalClass>();

/**
 * Makes a class such as decimal.js's `Decimal` stand for Java's `BigDecimal`: it is converted from parameters and
 * forms, and is a number in JSON, read and written with all its digits. Like a decorator this describes the class,
 * so call it once, before an application is created. The constructor must read decimal text, and `toString` write it.
 */
export function registerDecimalType(type: new (text: string) => { toString(): string }): void {
  if (typeof type !== 'function' || !type.prototype || Number(String(new type('-1.5'))) !== -1.5) {
    throw new ConfigurationError(
      'DS_INVALID_TYPE',
      'registerDecimalType takes a class whose constructor reads decimal text, and whose toString() writes it.',
    );
  }
  known.set(type.prototype as object, new DecimalType(type));
  decimalClasses.add(type);
}

export function registeredDecimalClasses(): readonly DecimalClass[] {
  return [...decimalClasses];
}

/** How a class is read and written, if it is a Temporal type or a registered decimal. */
export function valueTypeOf(type: unknown): ValueType | undefined {
  const prototype: unknown = typeof type === 'function' ? type.prototype : undefined;
  return typeof prototype === 'object' && prototype !== null ? ofPrototype(prototype) : undefined;
}

export function valueTypeOfInstance(value: unknown): ValueType | undefined {
  const prototype =
    typeof value === 'object' && value !== null && (Object.getPrototypeOf(value) as object | null);
  return prototype && prototype !== Object.prototype ? ofPrototype(prototype) : undefined;
}

/** The text of such a value on a page. Any other value is returned as it is. */
export function showValue<T>(value: T): T | string {
  return valueTypeOfInstance(value)?.show(value as object) ?? value;
}

/** The `PlainDate` of a class, whichever implementation of Temporal it comes from. */
export function temporalNameOf(prototype: object): string | undefined {
  const tag: unknown = Reflect.get(prototype, Symbol.toStringTag);
  return typeof tag === 'string' && tag.startsWith('Temporal.') ? tag.slice('Temporal.'.length) : undefined;
}

function ofPrototype(prototype: object): ValueType | undefined {
  let type = known.get(prototype);
  if (type === undefined) known.set(prototype, (type = describe(prototype)));
  return type ?? undefined;
}

function describe(prototype: object): ValueType | null {
  const name = temporalNameOf(prototype);
  if (!name) return null;
  const type = prototype.constructor as never;
  if (name === 'Duration') return new DurationType(type);
  return Object.hasOwn(TEMPORAL_KINDS, name) ? new TemporalType(name as TemporalName, type) : null;
}
