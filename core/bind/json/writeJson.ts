import { types } from 'node:util';
import { shownOf } from '../beans/asDeclared.js';
import { putEntry } from '../beans/BeanProperty.js';
import { ClassView } from '../beans/ClassView.js';
import { NumberLiteral } from '../../value/ValueType.js';
import { valueTypeOfInstance } from '../../value/valueTypes.js';

type Data = Record<string, unknown>;

/** Data that goes deeper than this probably has a cycle, which the careful writer can tell for sure. */
const SUSPICIOUS_DEPTH = 200;

const NEEDS_HELP = Symbol('needs help');

/**
 * Writes JSON as `JSON.stringify` does, and as Jackson does what that would lose: a `Map` as an object, a `Set`
 * as an array, a `bigint` exactly, bytes as Base64 and `NaN` as text. An instance shows its properties, and not
 * what its class hides. A cycle is a `TypeError`.
 */
export function writeJson(value: unknown): string {
  const data = unwrap(value, '');
  // A replacer would slow every body down, so look first whether this one needs any help.
  const native = hasToJson(data) ? NEEDS_HELP : toNative(data, 0);
  return (native === NEEDS_HELP ? write(data, new Set()) : JSON.stringify(native)) ?? 'null';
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

/** The value for `JSON.stringify`. Only what leads to an instance that is not simply its fields is copied. */
function toNative(value: unknown, depth: number): unknown {
  if (typeof value !== 'object') return isNativeScalar(value) ? value : NEEDS_HELP;
  if (value === null) return value;
  if (depth > SUSPICIOUS_DEPTH) return NEEDS_HELP;
  if (Array.isArray(value)) return listToNative(value, depth);
  if (value.constructor === Object) return membersToNative(value as Data, depth);
  if (
    value instanceof Map ||
    value instanceof Set ||
    value instanceof Uint8Array ||
    value instanceof NumberLiteral
  )
    return NEEDS_HELP;
  return membersToNative(propertiesOf(value), depth);
}

function isNativeScalar(value: unknown): boolean {
  return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint';
}

function listToNative(list: unknown[], depth: number): unknown {
  let native = list;
  for (let index = 0; index < list.length; index++) {
    const element = list[index];
    const made = memberToNative(element, index, depth);
    if (made === element) continue;
    if (made === NEEDS_HELP) return made;
    if (native === list) native = [...list];
    native[index] = made;
  }
  return native;
}

function membersToNative(object: Data, depth: number): unknown {
  let native = object;
  for (const key in object) {
    const member = object[key];
    if (typeof member !== 'object') {
      if (isNativeScalar(member)) continue;
      return NEEDS_HELP;
    }
    const made = memberToNative(member, key, depth);
    if (made === NEEDS_HELP) return made;
    if (made === member || !Object.hasOwn(object, key)) continue;
    if (native === object) native = { ...object };
    putEntry(native, key, made);
  }
  return native;
}

function memberToNative(value: unknown, key: string | number, depth: number): unknown {
  if (value instanceof Date) return value;
  const valueType = (value as Data | null)?.constructor === Object ? undefined : valueTypeOfInstance(value);
  if (valueType) return toNative(valueType.write(value as object), depth + 1);
  if (!hasToJson(value)) return toNative(value, depth + 1);
  const data = unwrap(value, key);
  const native = toNative(data, depth + 1);
  if (native === data) return value;
  return hasToJson(native) ? NEEDS_HELP : native;
}

function propertiesOf(value: object): Data {
  const view = ClassView.ofInstance(value);
  return view ? shownOf(value as Data, view) : (value as Data);
}

/** The members that an object shows: for an instance, its properties. */
export function membersOf(value: object): [string, unknown][] {
  return Object.entries(propertiesOf(value));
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
