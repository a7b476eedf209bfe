import { isPlainObject } from '../../../lang/types.js';
import { type Bean, putEntry } from '../../beans/BeanProperty.js';
import type { Inclusion } from '../JsonSettings.js';

export type Test = (value: unknown) => boolean;

const isNull: Test = (value) => value == null;

const isEmpty: Test = (value) => {
  if (typeof value !== 'object') return value === '' || value === undefined;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length === 0;
  if (value instanceof Map || value instanceof Set) return value.size === 0;
  return value === null || (isPlainObject(value) && Object.keys(value).length === 0);
};

const isDefault: Test = (value) =>
  value === 0 || value === 0n || value === false || isEmpty(value) || (value instanceof Date && +value === 0);

/** Which values each inclusion leaves out. */
export const OMISSIONS: Readonly<Record<Inclusion, Test | undefined>> = {
  ALWAYS: undefined,
  NON_NULL: isNull,
  NON_ABSENT: isNull,
  NON_EMPTY: isEmpty,
  NON_DEFAULT: isDefault,
};

/** A map or plain object without some of its values. Anything else is returned as it is. */
export function withoutValues(entries: unknown, omits: Test): unknown {
  if (entries instanceof Map) return new Map([...entries].filter(([, value]) => !omits(value)));
  if (!isPlainObject(entries)) return entries;
  const kept: Bean = {};
  for (const key of Object.keys(entries)) if (!omits(entries[key])) putEntry(kept, key, entries[key]);
  return kept;
}
