import type { Limits } from '../../lang/Limits.js';
import { getBeanProperties, isBeanClass } from '../beans/BeanProperty.js';
import type { TypeDescriptor } from '../convert/TypeDescriptor.js';
import { mapData, type MappingSettings } from '../json/mapData.js';
import { isBlank, parseXml, type XmlNode } from './parseXml.js';

type Type = TypeDescriptor | undefined;

/**
 * Reads XML text as an instance of `type`, by Jackson's rules: the root's name does not matter, a field is an
 * element or an attribute, and a list is an element around its items. Every failure is a `JsonReadException`.
 */
export function readXml(
  text: string,
  type: TypeDescriptor,
  settings: MappingSettings & { readonly limits: Limits },
): unknown {
  const root = parseXml(text, settings.limits);
  const isPlainData = type.getType() === Object && !root.nil;
  return mapData(isPlainData ? toPlainMembers(root) : toData(root, type), type, settings);
}

/**
 * XML does not say whether `<a/>` is text, a list or an object, so the wanted type decides. What does not fit
 * that type is passed on as it is, for `mapData` to refuse.
 */
function toData(node: XmlNode, descriptor: Type): unknown {
  const type = descriptor?.getType();
  if (node.nil) return null;
  if (!descriptor || !type || type === Object) return isLeaf(node) ? node.text : toPlainMembers(node);

  if (descriptor.isCollection()) {
    const element = descriptor.getElementTypeDescriptor();
    return textsOf(node)[0] ?? node.children.map((child) => toData(child, element));
  }
  if (type === Map) {
    const valueType = descriptor.getMapValueTypeDescriptor();
    return valueType && valueType.getType() !== Object
      ? toMembers(node, () => valueType)
      : toPlainMembers(node);
  }
  if (isBeanClass(type) && getBeanProperties(type).size > 0) {
    return toMembers(node, (name) => getBeanProperties(type).get(name)?.type);
  }
  if (node.children.length > 0) return toPlainMembers(node);
  const isEnum = typeof type === 'object';
  return isEnum ? (textsOf(node)[0] ?? null) : node.text;
}

function toMembers(node: XmlNode, typeOf: (name: string) => Type): unknown {
  if (isLeaf(node)) return textsOf(node)[0] ?? {};
  return Object.fromEntries(
    membersOf(node).map((member) => [member.name, toData(member, typeOf(member.name))]),
  );
}

/** With no type to go by, a repeated name is a list, and text beside members has the empty name. */
function toPlainMembers(node: XmlNode): Record<string, unknown> {
  // Not `Object.create(null)`, which takes several times the memory.
  const members: Record<string, unknown> = {};
  const add = (name: string, value: unknown): void => {
    const earlier = Object.hasOwn(members, name) ? members[name] : undefined;
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) members[name] = [earlier, value];
    // Defined and not assigned, so that `__proto__` is a name like any other.
    else
      Object.defineProperty(members, name, { value, writable: true, enumerable: true, configurable: true });
  };
  for (const text of textsOf(node)) add('', text);
  for (const member of membersOf(node)) add(member.name, toData(member, undefined));
  return members;
}

function isLeaf(node: XmlNode): boolean {
  return node.attributes.length === 0 && node.children.length === 0;
}

function membersOf(node: XmlNode): XmlNode[] {
  return node.attributes.concat(node.children);
}

function textsOf({ text }: XmlNode): readonly string[] {
  if (typeof text !== 'string') return text;
  return isBlank(text) ? [] : [text];
}
