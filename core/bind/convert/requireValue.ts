import type { ValueType } from '../../value/ValueType.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';

/** What a value type has made of some input, unless it has refused it. */
export function requireValue<T>(value: T | undefined, type: ValueType): T {
  if (value === undefined) throw new ConversionFailedException(`It cannot be read as ${type.description}`);
  return value;
}
