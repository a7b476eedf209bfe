import { types } from 'node:util';
import { NumberLiteral } from '../../value/ValueType.js';
import { type Bean, putEntry } from '../beans/BeanProperty.js';
import { DEFAULT_JSON_SETTINGS, type JsonSettings } from './JsonSettings.js';
import { formatsDates } from './model/formats.js';
import { jsonOfDate } from './write/jsonOfDate.js';
import { MappingJacksonValue } from './write/Members.js';
import { hasToJson, Presenter } from './write/Presenter.js';

type Key = string | number;

/** Data that goes deeper than this probably has a cycle, which the careful writer can tell for sure. */
const SUSPICIOUS_DEPTH = 200;

const NEEDS_HELP = Symbol('needs help');

/**
 * Writes JSON as `JSON.stringify` does, and as Jackson does what that would lose: a `Map` as an object, a `Set`
 * as an array, a `bigint` exactly, bytes as Base64 and `NaN` as text. An instance shows its properties, and not
 * what its class hides. A cycle is a `TypeError`, and so is a value that has no JSON, such as a promise.
 */
export function writeJson(body: unknown, settings = DEFAULT_JSON_SETTINGS): string {
  const [value, presenter] = beginDocument(body, settings, false);
  const isIndented = settings.features.INDENT_OUTPUT === true;
  // A replacer would slow every body down, so look first whether this one needs any help.
  const native =
    isIndented || settings.writers.size > 0 ? NEEDS_HELP : new NativeCopy(presenter).of(value, '', 0);
  const json =
    native === NEEDS_HELP
      ? new CarefulWriter(presenter).write(value, '', isIndented ? '\n' : undefined)
      : JSON.stringify(native);
  return presenter.finish(json ?? 'null');
}

/** The value of a body, which may come wrapped with a view, and what presents it. */
export function beginDocument(body: unknown, settings: JsonSettings, isXml: boolean): [unknown, Presenter] {
  return body instanceof MappingJacksonValue
    ? [body.getValue(), new Presenter(settings, body.getSerializationView() ?? undefined, isXml)]
    : [body, new Presenter(settings, undefined, isXml)];
}

/** Makes the value for `JSON.stringify`. Only what leads to an object that is not simply its fields is copied. */
class NativeCopy {
  readonly #presenter: Presenter;
  readonly #keepsEntries: boolean;
  readonly #keepsDates: boolean;

  constructor(presenter: Presenter) {
    const { contentInclusion, features } = presenter.settings;
    this.#presenter = presenter;
    this.#keepsEntries = !contentInclusion && !features.ORDER_MAP_ENTRIES_BY_KEYS;
    this.#keepsDates = !formatsDates(presenter.settings);
  }

  of(value: unknown, key: Key, depth: number): unknown {
    if (typeof value !== 'object') return isNativeScalar(value) ? value : NEEDS_HELP;
    if (value === null) return value;
    if (depth > SUSPICIOUS_DEPTH) return NEEDS_HELP;
    // Not its constructor, which for an iterator is `Object` on Node 20.
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Object.prototype && this.#keepsEntries && !hasToJson(value))
      return this.#members(value as Bean, depth);
    if (Array.isArray(value) && prototype === Array.prototype && !hasToJson(value))
      return this.#list(value, depth);
    if (prototype === Date.prototype && this.#keepsDates) return jsonOfDate(value as Date);
    // An iterator can be read only once, and so only by the writer that is sure to finish.
    if (Symbol.iterator in value && 'next' in value) return NEEDS_HELP;

    const data = this.#presenter.present(value, key);
    if (typeof data !== 'object' || data === null) return isNativeScalar(data) ? data : NEEDS_HELP;
    if (hasToJson(data) || Symbol.iterator in data)
      return Array.isArray(data) && !hasToJson(data) ? this.#list(data, depth) : NEEDS_HELP;
    return data instanceof NumberLiteral ? NEEDS_HELP : this.#members(data as Bean, depth);
  }

  #list(list: unknown[], depth: number): unknown {
    let native = list;
    for (let index = 0; index < list.length; index++) {
      const element = list[index];
      if (typeof element === 'string') continue;
      const made = this.of(element, index, depth + 1);
      if (made === element) continue;
      if (made === NEEDS_HELP) return made;
      if (native === list) native = [...list];
      native[index] = made;
    }
    return native;
  }

  #members(object: Bean, depth: number): unknown {
    let native = object;
    for (const key in object) {
      const member = object[key];
      if (typeof member !== 'object') {
        if (isNativeScalar(member)) continue;
        return NEEDS_HELP;
      }
      const made = this.of(member, key, depth + 1);
      if (made === NEEDS_HELP) return made;
      if (made === member || !Object.hasOwn(object, key)) continue;
      if (native === object) native = { ...object };
      putEntry(native, key, made);
    }
    return native;
  }
}

function isNativeScalar(value: unknown): boolean {
  return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint';
}

class CarefulWriter {
  readonly #presenter: Presenter;
  readonly #ancestors = new Set<unknown>();

  constructor(presenter: Presenter) {
    this.#presenter = presenter;
  }

  /** `margin` starts a line at this depth, where the output is indented as Jackson does it. */
  write(given: unknown, key: Key, margin: string | undefined): string | undefined {
    const value = this.#presenter.present(given, key);
    if (typeof value === 'bigint' || value instanceof NumberLiteral) return String(value);
    if (typeof value === 'number' && !Number.isFinite(value)) return `"${value}"`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (types.isUint8Array(value)) return `"${Buffer.from(value).toString('base64')}"`;

    if (this.#ancestors.has(given)) throw new TypeError('Converting circular structure to JSON');
    this.#ancestors.add(given);
    const json = Array.isArray(value)
      ? this.#list(value, margin)
      : this.#members(types.isMap(value) ? value : Object.entries(value), margin);
    this.#ancestors.delete(given);
    return json;
  }

  #list(list: unknown[], margin: string | undefined): string {
    const items = Array.from(list, (each, index) => this.write(each, index, margin) ?? 'null');
    if (margin === undefined) return `[${items.join(',')}]`;
    return items.length === 0 ? '[ ]' : `[ ${items.join(', ')} ]`;
  }

  #members(entries: Iterable<[unknown, unknown]>, margin: string | undefined): string {
    const inner = margin && `${margin}  `;
    const members: string[] = [];
    for (const [key, value] of entries) {
      const name = String(this.#presenter.presentAt(key));
      const json = this.write(value, name, inner);
      if (json !== undefined) members.push(`${JSON.stringify(name)}${inner ? ' : ' : ':'}${json}`);
    }
    if (margin === undefined) return `{${members.join(',')}}`;
    return members.length === 0 ? '{ }' : `{${inner}${members.join(`,${inner}`)}${margin}}`;
  }
}
