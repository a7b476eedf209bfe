import { memoize } from '../../../lang/lazily.js';
import type { Class } from '../../../lang/types.js';
import { type EnumType, TypeDescriptor, type TypeRef } from '../../type/TypeDescriptor.js';

/** The type of a value that is to be read. `[Item]` is a list; a map is `TypeDescriptor.container(Map, Item)`. */
export type JsonType<T> =
  | Class<T>
  | (T extends readonly (infer Element)[] ? readonly [Class<Element>] : never)
  | BigIntConstructor
  | EnumType
  | TypeDescriptor;

/** How a type is read is kept by its descriptor. */
const ofRawType = memoize((type: object) => TypeDescriptor.of(type as TypeRef));

export function toDescriptor(type: unknown): TypeDescriptor {
  if (type instanceof TypeDescriptor) return type;
  return Array.isArray(type) ? TypeDescriptor.of(type as unknown as TypeRef) : ofRawType(type as object);
}
