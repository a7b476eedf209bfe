import { isPlainObject } from '../../../lang/types.js';
import { type Bean, putEntry } from '../../beans/BeanProperty.js';
import { JsonReadException } from '../JsonReadException.js';
import type { Source } from '../JsonSettings.js';
import { addSite } from '../model/traits.js';
import { writeJson } from '../writeJson.js';

/** The plain data that a node stands for. A missing node has none. */
export let dataOf: (node: JsonNode) => unknown;

/** A node as the mapper with these settings makes it. */
export let treeOf: (data: unknown, settings: Partial<Pick<Source, 'jackson2'>>) => JsonNode;

/** A value of a document, of any shape. It may also be the type of a body or of a property. */
export class JsonNode implements Iterable<JsonNode> {
  readonly #data: unknown;
  #isLenient = false;

  static {
    dataOf = (node) => node.#data;
    treeOf = (data, { jackson2 }) => {
      const node = nodeOf(data);
      node.#isLenient = jackson2?.hasLenientNodes ?? false;
      return node;
    };
    const traits = {
      reader: () => (source: Source) => treeOf(source.data, source),
      writer: () => (node: unknown) => dataOf(node as JsonNode) ?? null,
    };
    addSite(this, { member: undefined, position: undefined, isStatic: false, traits });
  }

  /** Wraps plain data. */
  constructor(data: unknown) {
    this.#data = data;
  }

  /** A member or element, or null if there is none. */
  get(key: string | number): JsonNode | null {
    const data = this.#data;
    const fits = typeof key === 'number' ? Array.isArray(data) : isPlainObject(data);
    return fits && Object.hasOwn(data as object, key) ? this.#child((data as Bean)[key]) : null;
  }

  /** The same, with a missing node in place of null. */
  path(key: string | number): JsonNode {
    return this.get(key) ?? new JsonNode(undefined);
  }

  /** Follows a JSON pointer, such as `/items/0/name`. */
  at(pointer: string): JsonNode {
    const keys = pointer
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    return keys.reduce<JsonNode>((node, key) => node.path(node.isArray() ? Number(key) : key), this);
  }

  has(key: string | number): boolean {
    return this.get(key) !== null;
  }

  hasNonNull(key: string | number): boolean {
    return this.get(key)?.isNull() === false;
  }

  size(): number {
    const data = this.#data;
    return Array.isArray(data) ? data.length : isPlainObject(data) ? Object.keys(data).length : 0;
  }

  isEmpty(): boolean {
    return this.size() === 0;
  }

  /** The members of an object. */
  properties(): [string, JsonNode][] {
    return this.isObject()
      ? Object.entries(this.#data as Bean).map(([name, each]) => [name, this.#child(each)])
      : [];
  }

  propertyNames(): string[] {
    return this.isObject() ? Object.keys(this.#data as Bean) : [];
  }

  /** The elements of an array, or the values of an object. */
  *[Symbol.iterator](): Iterator<JsonNode> {
    const data = this.#data;
    for (const each of Array.isArray(data) ? data : isPlainObject(data) ? Object.values(data) : [])
      yield this.#child(each);
  }

  isMissingNode(): boolean {
    return this.#data === undefined;
  }

  isNull(): boolean {
    return this.#data === null;
  }

  isObject(): boolean {
    return isPlainObject(this.#data);
  }

  isArray(): boolean {
    return Array.isArray(this.#data);
  }

  isString(): boolean {
    return typeof this.#data === 'string';
  }

  /** Jackson 2's name for `isString`. */
  isTextual(): boolean {
    return this.isString();
  }

  isNumber(): boolean {
    return typeof this.#data === 'number' || typeof this.#data === 'bigint';
  }

  isBoolean(): boolean {
    return typeof this.#data === 'boolean';
  }

  /** Like the other `as…` methods, it gives the fallback for a node that does not fit, and without one throws, unless it is Boot 3's. */
  asString(fallback?: string): string {
    const data = this.#data;
    if (data == null) return fallback ?? '';
    return typeof data === 'object' ? (fallback ?? this.#misfit('text', '')) : String(data);
  }

  /** Jackson 2's name for `asString`. */
  asText(fallback?: string): string {
    return this.asString(fallback);
  }

  asDouble(fallback?: number): number {
    if (this.#data == null) return fallback ?? 0;
    const isNumeric =
      this.isNumber() || (this.isString() && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(this.asString()));
    return isNumeric ? Number(this.#data) : (fallback ?? this.#misfit('a number', 0));
  }

  asInt(fallback?: number): number {
    const value = Math.trunc(this.asDouble(fallback));
    return (value | 0) === value ? value | 0 : (fallback ?? this.#misfit('an int', 0));
  }

  asLong(fallback?: bigint): bigint {
    if (this.#data == null) return fallback ?? 0n;
    const text = typeof this.#data === 'number' ? String(Math.trunc(this.#data)) : this.asString('');
    const value = /^[+-]?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
    return value !== undefined && BigInt.asIntN(64, value) === value
      ? value
      : (fallback ?? this.#misfit('a long', 0n));
  }

  asBoolean(fallback?: boolean): boolean {
    const data = this.#data;
    if (data == null) return fallback ?? false;
    if (typeof data === 'boolean' || Number.isInteger(data)) return Boolean(data);
    return data === 'true' || data === 'false'
      ? data === 'true'
      : (fallback ?? this.#misfit('a boolean', false));
  }

  /** Its JSON text. */
  toString(): string {
    return this.isMissingNode() ? '' : writeJson(this.#data);
  }

  #child(data: unknown): JsonNode {
    const node = nodeOf(data);
    node.#isLenient = this.#isLenient;
    return node;
  }

  /** A number that is too large is refused even so, where Jackson 2 wraps it around. */
  #misfit<T>(wanted: string, standIn: T): T {
    if (this.#isLenient && typeof this.#data === 'boolean' && typeof standIn !== 'string')
      return (typeof standIn === 'bigint' ? BigInt(this.#data) : Number(this.#data)) as T;
    if (this.#isLenient && (typeof standIn === 'boolean' || Number.isNaN(this.asDouble(NaN)))) return standIn;
    throw new JsonReadException(`A node cannot be read as ${wanted}`);
  }
}

/** What a node can be given. */
export type NodeValue = JsonNode | string | number | bigint | boolean | null;

const unwrap = (value: NodeValue): unknown => (value instanceof JsonNode ? dataOf(value) : value) ?? null;

/** A node that is an object, and can be changed. */
export class ObjectNode extends JsonNode {
  constructor(data: Record<string, unknown> = {}) {
    super(data);
  }

  put(name: string, value: NodeValue): this {
    putEntry(dataOf(this) as Bean, name, unwrap(value));
    return this;
  }

  set(name: string, value: JsonNode | null): this {
    return this.put(name, value);
  }

  /** Returns the new member. */
  putObject(name: string): ObjectNode {
    return this.put(name, new ObjectNode()).get(name) as ObjectNode;
  }

  /** Returns the new member. */
  putArray(name: string): ArrayNode {
    return this.put(name, new ArrayNode()).get(name) as ArrayNode;
  }

  remove(name: string): JsonNode | null {
    const removed = this.get(name);
    delete (dataOf(this) as Bean)[name];
    return removed;
  }
}

/** A node that is an array, and can be changed. */
export class ArrayNode extends JsonNode {
  constructor(data: unknown[] = []) {
    super(data);
  }

  add(value: NodeValue): this {
    (dataOf(this) as unknown[]).push(unwrap(value));
    return this;
  }

  /** Returns the new element. */
  addObject(): ObjectNode {
    const node = new ObjectNode();
    this.add(node);
    return node;
  }
}

for (const [type, fits] of [
  [ObjectNode, isPlainObject],
  [ArrayNode, Array.isArray],
] as const) {
  const read = (source: Source): JsonNode => {
    if (fits(source.data)) return treeOf(source.data, source);
    throw new JsonReadException(`The value is no ${type.name}`);
  };
  addSite(type, { member: undefined, position: undefined, isStatic: false, traits: { reader: () => read } });
}

export function nodeOf(data: unknown): JsonNode {
  return Array.isArray(data)
    ? new ArrayNode(data)
    : isPlainObject(data)
      ? new ObjectNode(data)
      : new JsonNode(data);
}
