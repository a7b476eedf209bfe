import { classOf, isPlainObject } from '../../lang/types.js';
import { elementAt, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { type Bean, FORBIDDEN_NAMES, isBeanClass } from './BeanProperty.js';
import { BeanType } from './BeanType.js';
import { ClassView } from './ClassView.js';

/** What is found at the end of a path. */
export interface PropertyValue {
  /** The path as errors spell it, such as `items[0].name`. */
  readonly path: string;
  readonly value: unknown;
  /** The declared type, where there is one. */
  readonly type: TypeDescriptor | undefined;
}

/** A place that has no value, although its declared type demands one. */
export interface MissingMember {
  readonly keys: readonly (string | number)[];
  readonly type: TypeDescriptor | undefined;
}

/** Follows keys into an object without changing it. Past a missing step, the value is `undefined`. */
export function readProperty(
  target: unknown,
  keys: readonly PropertyKey[],
  targetType?: TypeDescriptor,
): PropertyValue {
  let path = '';
  let value = target;
  let type = targetType;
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
  const content = (type && elementAt(type, Number(name))) ?? type?.getMapValueTypeDescriptor();
  if (content) return content;
  const owner = parent == null || isPlainObject(parent) ? undefined : classOf(parent);
  const own = owner && owner !== type?.getType() && isBeanClass(owner) ? BeanType.ofClass(owner) : undefined;
  const declared =
    type && (!isPlainObject(parent) || type.getType() === Object) ? BeanType.of(type) : undefined;
  const bean = own ?? declared;
  return bean?.property(name)?.type ?? bean?.index?.value;
}

function child(parent: unknown, name: string): unknown {
  if (parent instanceof Map) return parent.get(name);
  if (typeof parent !== 'object' || parent === null || FORBIDDEN_NAMES.has(name)) return undefined;
  const getter = ClassView.ofInstance(parent)?.getters.get(name);
  const value = getter ? tryToGet(getter, parent as Bean) : (parent as Bean)[name];
  return typeof value === 'function' ? undefined : value;
}

/** A getter may well fail on an object that is not valid. */
function tryToGet(getter: (bean: Bean) => unknown, bean: Bean): unknown {
  try {
    return getter(bean);
  } catch {
    return undefined;
  }
}
