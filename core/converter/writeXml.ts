import { findAnnotation } from '../lang/annotations.js';
import { type Class, classOf, isPlainObject } from '../lang/types.js';
import { BeanType } from '../bind/beans/BeanType.js';
import { ClassView } from '../bind/beans/ClassView.js';
import { Field } from '../bind/beans/Field.js';
import { membersOf, unwrap } from '../bind/json/writeJson.js';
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
export function writeXml(value: NonNullable<unknown>): string {
  const namespace = value instanceof ProblemDetail ? PROBLEM_NAMESPACE : '';
  return new XmlWriter().element(rootNameOf(value), value, namespace, '', 'item');
}

function rootNameOf(value: NonNullable<unknown>): string {
  if (value instanceof ProblemDetail) return 'problem';
  if (typeof value === 'number') return Number.isInteger(value) ? 'Integer' : 'Double';
  if (typeof value === 'bigint') return 'Long';
  if (Array.isArray(value)) return 'List';
  const valueType = valueTypeOfInstance(value);
  if (valueType) return valueType.javaName.replace(/.*\./, '');
  return isPlainObject(value) ? 'Map' : classOf(value).name.replaceAll('$', '_') || 'Object';
}

class XmlWriter {
  readonly #ancestors = new Set<unknown>();

  /** With an `itemName`, a list is one element around its items. Without, it is the element repeated. */
  element(name: string, given: unknown, namespace: string, outer: string, itemName?: string): string {
    const value = given instanceof ProblemDetail ? given : unwrap(given, name);
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return '';
    if (!NAME.test(name)) throw new TypeError(`${JSON.stringify(name.slice(0, 100))} is not an XML name`);

    const start = namespace === outer ? name : `${name} xmlns="${namespace}"`;
    if (value === null) return `<${start} xmlns:xsi="${SCHEMA_INSTANCE}" xsi:nil="true"/>`;
    if (typeof value !== 'object' || value instanceof NumberLiteral)
      return `<${start}>${escape(String(value))}</${name}>`;
    if (value instanceof Uint8Array) return `<${start}>${Buffer.from(value).toString('base64')}</${name}>`;

    if (this.#ancestors.has(given)) throw new TypeError('Converting circular structure to XML');
    this.#ancestors.add(given);
    const isList = Array.isArray(value) || value instanceof Set;
    const isRepeated = isList && itemName === undefined;
    const content = isList
      ? Array.from(value, (item) =>
          this.element(itemName ?? name, item ?? null, namespace, isRepeated ? outer : namespace),
        )
      : this.#members(value, namespace);
    this.#ancestors.delete(given);

    const xml = content.join('');
    if (isRepeated) return xml;
    return xml ? `<${start}>${xml}</${name}>` : `<${start}/>`;
  }

  #members(value: object, namespace: string): string[] {
    if (value instanceof Map) return this.#entries(value, namespace);
    if (isPlainObject(value)) return this.#entries(Object.entries(value), namespace);
    if (!(value instanceof ProblemDetail)) return this.#fields(value, classOf(value), namespace);

    const properties = value.getProperties() ?? new Map<string, unknown>();
    const fields = Object.entries(value.toJSON()).filter(([name]) => !properties.has(name));
    return [
      ...this.#fields(Object.fromEntries(fields), ProblemDetail, namespace),
      ...this.#entries(properties, namespace),
    ];
  }

  #entries(entries: Iterable<[unknown, unknown]>, namespace: string): string[] {
    return Array.from(entries, ([key, value]) =>
      this.element(String(unwrap(key, '')), value, namespace, namespace),
    );
  }

  #fields(bean: object, type: Class, outer: string): string[] {
    return membersOf(bean)
      .filter(([name, value]) => value !== null || !isListField(bean, type, name))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, value]) => {
        const isStandard = type === ProblemDetail && PROBLEM_MEMBERS.includes(name);
        return this.element(name, value, isStandard ? PROBLEM_NAMESPACE : '', outer, name);
      });
  }
}

/** An initial value is not asked, since a class that is merely written need not be one that can be made. */
function isListField(bean: object, type: Class, name: string): boolean {
  const stated =
    findAnnotation(Field, type, name) && BeanType.ofClass(type as Class<object>).property(name)?.type;
  return (ClassView.ofInstance(bean)?.types.get(name) ?? stated)?.isCollection() === true;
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
