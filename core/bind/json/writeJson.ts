import { types } from 'node:util';
import { shownOf } from '../beans/asDeclared.js';
import { ClassView } from '../beans/ClassView.js';
import { valueTypeOfInstance } from '../../value/valueTypes.js';
import { NumberLiteral } from '../../value/ValueType.js';

type Data = Record<string, unknown>;

/** Data that goes deeper than this probably has a cycle, which the careful writer can tell for sure. */
const SUSPICIOUS_DEPTH = 200;

/**
 * Writes JSON as `JSON.stringify` does, and as Jackson does what that would lose: a `Map` as an object, a `Set`
 * as an array, a `bigint` exactly, bytes as Base64 and `NaN` as text. An instance shows its properties, and not
 * what its class hides. A cycle is a `TypeError`.
 */
export function writeJson(value: unknown): string {
  const data = unwrap(value, '');
  // A replacer would slow every body down, so look first whether this one needs any help.
  return (isNative(data, 0) && !hasToJson(data) ? JSON.stringify(data) : write(data, new Set())) ?? 'null';
}

function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof value === 'object' && typeof (value as Data | null)?.toJSON === 'function';
}

/** What a value's `toJSON` puts in its place. That of a `Buffer`, a Temporal value or a decimal is passed over. */
export function unwrap(value: unknown, key: string | number): unknown {
  const valueType = valueTypeOfInstance(value);
  if (valueType) return valueType.write(value as object);
  return hasToJson(value) && !(value instanceof Uint8Array) ? value.toJSON(String(key)) : value;
}

function isNative(value: unknown, depth: number): boolean {
  if (typeof value !== 'object')
    return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint';
  if (value === null) return true;
  if (depth > SUSPICIOUS_DEPTH) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      if (!isNativeMember(value[index], index, depth)) return false;
    return true;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype && !isItsFields(value)) return false;
  for (const key in value) if (!isNativeMember((value as Data)[key], key, depth)) return false;
  return true;
}

function isItsFields(instance: object): boolean {
  if (instance instanceof NumberLiteral) return false;
  if (instance instanceof Map || instance instanceof Set || instance instanceof Uint8Array) return false;
  const view = ClassView.ofInstance(instance);
  return !view || (view.isFields && shownOf(instance as Data, view) === instance);
}

/** The members that an object shows: for an instance, its properties. */
export function membersOf(value: object): [string, unknown][] {
  const view = ClassView.ofInstance(value);
  return Object.entries(view ? shownOf(value as Data, view) : value);
}

function isNativeMember(value: unknown, key: string | number, depth: number): boolean {
  if (typeof value === 'string') return true;
  if (typeof value !== 'object') return isNative(value, depth);
  if (value instanceof Date) return true;
  return !valueTypeOfInstance(value) && isNative(unwrap(value, key), depth + 1);
}

function write(value: unknown, ancestors: Set<object>): string | undefined {
  if (typeof value === 'bigint' || value instanceof NumberLiteral) return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return `"${value}"`;
  if (typeof value !== 'object' || value === null || types.isBoxedPrimitive(value))
    return JSON.stringify(value);
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('base64')}"`;

  if (ancestors.has(value)) throw new TypeError('Converting circular structure to JSON');
  ancestors.add(value);
  const json =
    Array.isArray(value) || value instanceof Set
      ? `[${Array.from(value, (each, index) => write(unwrap(each, index), ancestors) ?? 'null').join(',')}]`
      : writeMembers(value instanceof Map ? value : membersOf(value), ancestors);
  ancestors.delete(value);
  return json;
}

function writeMembers(entries: Iterable<[unknown, unknown]>, ancestors: Set<object>): string {
  const members: string[] = [];
  for (const [key, value] of entries) {
    const name = String(unwrap(key, ''));
    const json = write(unwrap(value, name), ancestors);
    if (json !== undefined) members.push(`${JSON.stringify(name)}:${json}`);
  }
  return `{${members.join(',')}}`;
}
