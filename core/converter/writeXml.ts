import { types } from 'node:util';
import { classOf, isPlainObject } from '../lang/types.js';
import { Projection } from '../bind/beans/Projection.js';
import { DEFAULT_JSON_SETTINGS } from '../bind/json/JsonSettings.js';
import { ATTRIBUTE, Entries, Members } from '../bind/json/write/Members.js';
import { DateParts } from '../bind/json/model/formats.js';
import type { Presenter } from '../bind/json/write/Presenter.js';
import { beginDocument } from '../bind/json/writeJson.js';
import { toAttributeName } from '../bind/xml/readXml.js';
import { SCHEMA_INSTANCE } from '../bind/xml/parseXml.js';
import { ProblemDetail } from '../http/ProblemDetail.js';
import { valueTypeOfInstance } from '../value/valueTypes.js';
import { NumberLiteral } from '../value/ValueType.js';

const PROBLEM_NAMESPACE = 'urn:ietf:rfc:7807';
const PROBLEM_MEMBERS = ['type', 'title', 'status', 'detail', 'instance'];

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF' +
  '\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME = new RegExp(`^[${NAME_START}][\\u0300-\\u036F${NAME_START}.\\d\\xB7\\u203F\\u2040-]*$`, 'u');
const UNWRITABLE = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const ESCAPES: Readonly<Record<string, string>> = { '<': '&lt;', '&': '&amp;', ']]>': ']]&gt;' };

/**
 * Writes XML as Jackson does. An instance has its fields in alphabetical order, with an element around each
 * list; a `Map` or plain object has its entries in its own order, with a list's element repeated. A cycle, and a
 * name or character that XML cannot hold, is a `TypeError`.
 */
export function writeXml(body: NonNullable<unknown>, settings = DEFAULT_JSON_SETTINGS): string {
  const [value, presenter] = beginDocument(body, settings, true);
  const namespace = value instanceof ProblemDetail ? PROBLEM_NAMESPACE : '';
  return presenter.finish(
    new XmlWriter(presenter).element(rootNameOf(value ?? 'null'), value, namespace, '', 'item'),
  );
}

function rootNameOf(value: NonNullable<unknown>): string {
  if (value instanceof ProblemDetail) return 'problem';
  if (value instanceof Projection)
    return Projection.sourceOf(value).type.name.replaceAll('$', '_') || 'Object';
  if (typeof value === 'number') return Number.isInteger(value) ? 'Integer' : 'Double';
  if (typeof value === 'bigint') return 'Long';
  if (Array.isArray(value)) return 'List';
  const valueType = valueTypeOfInstance(value);
  if (valueType) return valueType.javaName.replace(/.*\./, '');
  return isPlainObject(value) ? 'Map' : classOf(value).name.replaceAll('$', '_') || 'Object';
}

class XmlWriter {
  readonly #ancestors = new Set<unknown>();
  readonly #presenter: Presenter;

  constructor(presenter: Presenter) {
    this.#presenter = presenter;
  }

  /** With an `itemName`, a list is one element around its items. Without, it is the element repeated. */
  element(name: string, given: unknown, namespace: string, outer: string, itemName?: string): string {
    const value = this.#presenter.present(given, name);
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return '';
    if (!NAME.test(name)) throw new TypeError(`${JSON.stringify(name.slice(0, 100))} is not an XML name`);

    const start = (namespace === outer ? name : `${name} xmlns="${namespace}"`) + attributeOf(value);
    if (value === null && this.#presenter.settings.features.WRITE_NULLS_AS_XSI_NIL === false)
      return `<${start}/>`;
    if (value === null) return `<${start} xmlns:xsi="${SCHEMA_INSTANCE}" xsi:nil="true"/>`;
    if (typeof value !== 'object' || value instanceof NumberLiteral)
      return `<${start}>${escape(String(value))}</${name}>`;
    if (types.isUint8Array(value)) return `<${start}>${Buffer.from(value).toString('base64')}</${name}>`;

    if (this.#ancestors.has(given)) throw new TypeError('Converting circular structure to XML');
    this.#ancestors.add(given);
    const isList = Array.isArray(value);
    const isRepeated = isList && (itemName === undefined || value instanceof DateParts);
    const content = isList
      ? Array.from(value, (item) =>
          this.element(itemName ?? name, item ?? null, namespace, isRepeated ? outer : namespace),
        )
      : this.#members(given, value, namespace);
    this.#ancestors.delete(given);

    const xml = content.join('');
    if (isRepeated) return xml;
    return xml ? `<${start}>${xml}</${name}>` : `<${start}/>`;
  }

  #members(given: unknown, value: object, namespace: string): string[] {
    const entries: [unknown, unknown][] = types.isMap(value) ? [...value] : Object.entries(value);
    if (given instanceof ProblemDetail)
      return this.#problem(given, entries as [string, unknown][], namespace);
    if (!(value instanceof Members) || value instanceof Entries) return this.#entries(entries, namespace);
    return Object.entries(value)
      .filter(([name]) => name !== value[ATTRIBUTE])
      .map(([name, member]) => this.element(name, member, '', namespace, name));
  }

  #entries(entries: [unknown, unknown][], namespace: string): string[] {
    return entries.map(([key, value]) =>
      this.element(String(this.#presenter.presentAt(key)), value, namespace, namespace),
    );
  }

  #problem(problem: ProblemDetail, members: [string, unknown][], outer: string): string[] {
    const isProperty = ([name]: [string, unknown]): boolean => problem.getProperties()?.has(name) === true;
    const isSorted = this.#presenter.settings.features.SORT_PROPERTIES_ALPHABETICALLY !== false;
    const fields = members
      .filter((member) => !isProperty(member))
      .sort(([a], [b]) => (!isSorted ? 0 : a < b ? -1 : 1))
      .map(([name, value]) =>
        this.element(name, value, PROBLEM_MEMBERS.includes(name) ? PROBLEM_NAMESPACE : '', outer, name),
      );
    return [...fields, ...this.#entries(members.filter(isProperty), outer)];
  }
}

/** The name of a subtype. */
function attributeOf(value: unknown): string {
  const name = value instanceof Members ? value[ATTRIBUTE] : undefined;
  if (name === undefined) return '';
  return ` ${toAttributeName(name)}="${escape(String((value as Members)[name])).replaceAll('"', '&quot;')}"`;
}

function escape(text: string): string {
  const unwritable = UNWRITABLE.exec(text)?.[0];
  if (unwritable)
    throw new TypeError(`XML cannot hold the character 0x${unwritable.charCodeAt(0).toString(16)}`);
  return text.replace(
    /[<&\r\x7F-\x9F]|]]>/g,
    (found) => ESCAPES[found] ?? `&#x${found.charCodeAt(0).toString(16)};`,
  );
}
