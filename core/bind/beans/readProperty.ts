import { classOf, isPlainObject } from '../../lang/types.js';
import type { TypeDescriptor } from '../type/TypeDescriptor.js';
import { FORBIDDEN_NAMES, getBeanProperties, isBeanClass } from './BeanProperty.js';

/** What is found at the end of a path. */
export interface PropertyValue {
  /** The path as errors spell it, such as `items[0].name`. */
  readonly path: string;
  readonly value: unknown;
  /** The declared type, where there is one. */
  readonly type: TypeDescriptor | undefined;
}

/** Follows keys into an object without changing it. Past a missing step, the value is `undefined`. */
export function readProperty(target: unknown, keys: readonly PropertyKey[]): PropertyValue {
  let path = '';
  let value = target;
  let type: TypeDescriptor | undefined;
  for (const key of keys) {
    const name = String(key);
    const isList = Array.isArray(value) || value instanceof Set;
    path +=
      isList || value instanceof Map || typeof key === 'number' ? `[${name}]` : path ? `.${name}` : name;
    type = childType(value, type, name);
    value = child(value, name);
  }
  return { path, value, type };
}

function childType(
  parent: unknown,
  type: TypeDescriptor | undefined,
  name: string,
): TypeDescriptor | undefined {
  const content = type?.getElementTypeDescriptor() ?? type?.getMapValueTypeDescriptor();
  if (content || isPlainObject(parent)) return content;
  const owner = parent == null ? type?.getType() : classOf(parent);
  return owner && isBeanClass(owner) ? getBeanProperties(owner).get(name)?.type : undefined;
}

function child(parent: unknown, name: string): unknown {
  if (parent instanceof Map) return parent.get(name);
  if (typeof parent !== 'object' || parent === null || FORBIDDEN_NAMES.has(name)) return undefined;
  const value = (parent as Record<string, unknown>)[name];
  return typeof value === 'function' ? undefined : value;
}
