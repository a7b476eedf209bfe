import { andThen } from '../../lang/types.js';
import { BeanType } from '../beans/BeanType.js';
import { ObjectOptions, sentKeysOf } from '../beans/ObjectOptions.js';
import { findChoice } from '../convert/choices.js';
import { elementAt, factsOf, isUntyped, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { mapData, type MappingSettings } from '../json/mapData.js';
import { after, Pace, type Waiting } from '../../lang/Pace.js';
import { isBlank, parseXml, type XmlNode } from './parseXml.js';

type Type = TypeDescriptor | undefined;
type Members = Record<string, unknown>;

/**
 * Reads XML text as an instance of `type`, by Jackson's rules: the root's name does not matter, a field is an
 * element or an attribute, and a list is an element around its items. Every failure is a `JsonReadException`.
 * The result is a promise if a converter returns one, or if the pace calls for a pause.
 */
export function readXml(
  text: string,
  type: TypeDescriptor,
  settings: MappingSettings,
  pace = Pace.UNBROKEN,
): unknown {
  const data = andThen(parseXml(text, settings.limits, pace), (root) =>
    isUntyped(type) && !root.nil ? toPlainMembers(root, pace) : toData(root, type, pace),
  );
  return andThen(data, (whole) => mapData(whole, type, settings, pace));
}

/**
 * XML does not say whether `<a/>` is text, a list or an object, so the wanted type decides. What does not fit
 * that type is passed on as it is, for `mapData` to refuse.
 */
function toData(node: XmlNode, descriptor: Type, pace: Pace): unknown {
  const type = descriptor?.getType();
  if (node.nil) return null;
  if (!descriptor || isUntyped(descriptor)) return isLeaf(node) ? node.text : toPlainMembers(node, pace);
  if (factsOf(descriptor).structure?.kind === 'union') return toData(node, optionFor(node, descriptor), pace);

  if (descriptor.isCollection()) {
    let index = 0;
    return (
      textsOf(node)[0] ??
      pace.map(node.children, (child) => toData(child, elementAt(descriptor, index++), pace))
    );
  }
  if (type === Map) {
    const valueType = descriptor.getMapValueTypeDescriptor();
    return valueType && !isUntyped(valueType)
      ? toMembers(node, () => valueType, pace)
      : toPlainMembers(node, pace);
  }
  const bean = BeanType.of(descriptor);
  if (bean?.isBindable)
    return toMembers(node, (name) => bean.property(name)?.type ?? bean.index?.value, pace);
  if (node.children.length > 0) return toPlainMembers(node, pace);
  const isEnum = typeof type === 'object' && findChoice('', descriptor) === undefined;
  return isEnum ? (textsOf(node)[0] ?? null) : node.text;
}

/** The option of a union that an element looks like. Text is left as it is, for `mapData` to try each. */
function optionFor(node: XmlNode, union: TypeDescriptor): Type {
  const list = optionsOf(union).find((each) => each.isCollection());
  const objects = ObjectOptions.of(union);
  if (isLeaf(node)) {
    const takesText = optionsOf(union).some((each) => !each.isCollection() && !objects.all.includes(each));
    return takesText ? undefined : (list ?? objects.all[0]);
  }
  const members = node.attributes.concat(node.children);
  const tag = members.find(({ name }) => name === objects.tag)?.text;
  const [object] = objects.candidates(sentKeysOf(new Set(members.map(({ name }) => name))), tag);
  const bean = object && BeanType.of(object);
  const isObject = object && (!bean || bean.index || members.some(({ name }) => bean.property(name)));
  return isObject ? object : (list ?? object);
}

function toMembers(node: XmlNode, typeOf: (name: string) => Type, pace: Pace): unknown {
  if (isLeaf(node)) return textsOf(node)[0] ?? {};
  const members: Members = {};
  return after(
    eachMember(node, typeOf, pace, (name, value) => define(members, name, value)),
    members,
  );
}

/** With no type to go by, a repeated name is a list, and text beside members has the empty name. */
function toPlainMembers(node: XmlNode, pace: Pace): unknown {
  // Not `Object.create(null)`, which takes several times the memory.
  const members: Members = {};
  const add = (name: string, value: unknown): void => {
    const earlier = Object.hasOwn(members, name) ? members[name] : undefined;
    if (Array.isArray(earlier)) earlier.push(value);
    else define(members, name, earlier === undefined ? value : [earlier, value]);
  };
  for (const text of textsOf(node)) add('', text);
  return after(
    eachMember(node, () => undefined, pace, add),
    members,
  );
}

function eachMember(
  node: XmlNode,
  typeOf: (name: string) => Type,
  pace: Pace,
  take: (name: string, value: unknown) => void,
): Waiting {
  const members = node.attributes.length > 0 ? node.attributes.concat(node.children) : node.children;
  return pace.repeat(members.length, (index) => {
    const member = members[index]!;
    const value = toData(member, typeOf(member.name), pace);
    return value instanceof Promise
      ? value.then((made) => take(member.name, made))
      : void take(member.name, value);
  });
}

/** Defined and not assigned, so that `__proto__` is a name like any other. */
function define(members: Members, name: string, value: unknown): void {
  Object.defineProperty(members, name, { value, writable: true, enumerable: true, configurable: true });
}

function isLeaf(node: XmlNode): boolean {
  return node.attributes.length === 0 && node.children.length === 0;
}

function textsOf({ text }: XmlNode): readonly string[] {
  if (typeof text !== 'string') return text;
  return isBlank(text) ? [] : [text];
}
