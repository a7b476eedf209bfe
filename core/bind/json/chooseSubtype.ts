import { isPlainObject } from '../../lang/types.js';
import { factsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import type { DataKey, DataWalk } from './DataWalk.js';
import type { Readings } from './model/Readings.js';
import type { Subtypes } from './model/Subtypes.js';

/** The subtype that a value of a document is, with what is to be read as that. */
export interface Choice {
  readonly type: TypeDescriptor;
  readonly data: unknown;
  /** Where the data lies within a wrapper. */
  readonly key?: DataKey;
}

/** Only a declared subtype is ever chosen. Any other name is a `JsonReadException`, unless there is a default. */
export function chooseSubtype(
  data: unknown,
  base: TypeDescriptor,
  subtypes: Subtypes,
  readings: Readings,
  walk: DataWalk,
): Choice {
  const { use, include, property, visible } = subtypes.info;
  const named = (name: unknown, key?: DataKey): TypeDescriptor => {
    const type =
      (typeof name === 'object' ? undefined : subtypes.byName.get(String(name))) ?? subtypes.fallback;
    if (type) return type;
    throw walk.failure(
      `Cannot tell which \`${base}\` it is: expected one of [${[...subtypes.byName.keys()].join(', ')}]`,
      key,
    );
  };
  if (include === 'WRAPPER_ARRAY' && Array.isArray(data) && data.length === 2)
    return { type: named(data[0]), data: data[1], key: 1 };
  if (!isPlainObject(data)) throw walk.mismatch(data, base);
  if (use === 'DEDUCTION')
    return { type: deduce(walk.keysOf(data), subtypes, readings) ?? named(null), data };
  if (include === 'WRAPPER_OBJECT' || include === 'WRAPPER_ARRAY') {
    const [key, other] = walk.keysOf(data);
    // XML has no arrays, and wraps in an element either way.
    if (key === undefined || other !== undefined || (include === 'WRAPPER_ARRAY' && !walk.isXml))
      throw walk.mismatch(data, base);
    return { type: named(key), data: data[key], key };
  }

  const type = named(Object.hasOwn(data, property) ? data[property] : null, property);
  const own = readings.of(type).bean?.property(property)?.type;
  // A property that must have a value gets the name, visible or not.
  if (visible || (own && !factsOf(own).nullable && !factsOf(own).optional)) return { type, data };
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a `delete` would slow the copy down
  const { [property]: _name, ...others } = data;
  return { type, data: others };
}

/** The only subtype that has all those of the keys that any has. */
export function deduce(
  keys: readonly string[],
  subtypes: Subtypes,
  readings: Readings,
): TypeDescriptor | undefined {
  let candidates = subtypes.all;
  const has = (type: TypeDescriptor, key: string): boolean =>
    readings.of(type).bean?.inputFor(key, readings.settings) !== undefined;
  const all = candidates;
  for (const key of keys) {
    if (all.some((type) => has(type, key))) candidates = candidates.filter((type) => has(type, key));
    if (candidates.length === 1) return candidates[0];
  }
  return undefined;
}
