import { andThen, isPlainObject } from '../../lang/types.js';
import { sentKeysOf } from '../beans/ObjectOptions.js';
import { findChoice } from '../convert/choices.js';
import { elementAt, factsOf, isUntyped, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { deduce } from '../json/chooseSubtype.js';
import { DEFAULT_JSON_SETTINGS } from '../json/JsonSettings.js';
import { Readings } from '../json/model/Readings.js';
import type { Subtypes } from '../json/model/Subtypes.js';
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
  const readings = Readings.of(settings.json ?? DEFAULT_JSON_SETTINGS);
  const endsWithRoot = !readings.settings.features.FAIL_ON_TRAILING_TOKENS;
  const data = andThen(parseXml(text, settings.limits, pace, endsWithRoot), (root) =>
    isUntyped(type) && !root.nil ? toPlainMembers(root, pace) : toData(root, type, readings, pace),
  );
  return andThen(data, (whole) => mapData(whole, type, settings, pace));
}

/**
 * XML does not say whether `<a/>` is text, a list or an object, so the wanted type decides. What does not fit
 * that type is passed on as it is, for `mapData` to refuse.
 */
function toData(node: XmlNode, descriptor: Type, readings: Readings, pace: Pace, isChosen = false): unknown {
  if (node.nil || !descriptor) return toPlainData(node, pace);
  const type = descriptor.getType();
  const { custom, replacement, subtypes, delegate, bean } = readings.of(descriptor);
  if (replacement) return toData(node, replacement, readings, pace);
  if (subtypes && !isChosen) return toSubtypeData(node, subtypes, readings, pace);
  if (custom || isUntyped(descriptor)) return toPlainData(node, pace);
  if (delegate && (isLeaf(node) || !bean?.hasCreator))
    return toData(node, delegate.parameters[0]!.type, readings, pace);
  if (factsOf(descriptor).structure?.kind === 'union')
    return toData(node, optionFor(node, descriptor, readings), readings, pace);

  if (descriptor.isCollection()) {
    let index = 0;
    return (
      textsOf(node)[0] ??
      pace.map(node.children, (child) => toData(child, elementAt(descriptor, index++), readings, pace))
    );
  }
  if (type === Map) {
    const valueType = descriptor.getMapValueTypeDescriptor();
    return valueType && !isUntyped(valueType)
      ? toMembers(node, () => valueType, readings, pace)
      : toPlainMembers(node, pace);
  }
  if (bean?.isBindable)
    return toMembers(
      node,
      (name) => bean.inputFor(name, readings.settings)?.type ?? bean.index?.value ?? bean.rest?.type,
      readings,
      pace,
    );
  if (node.children.length > 0) return toPlainMembers(node, pace);
  const isEnum = typeof type === 'object' && findChoice('', descriptor) === undefined;
  return isEnum ? (textsOf(node)[0] ?? null) : node.text;
}

/** Jackson's default property, `@type`, is no XML name. */
export function toAttributeName(property: string): string {
  return property.replace(/[^\p{L}\d._-]/gu, '_');
}

/** A name that is no subtype's is left for `mapData` to refuse. */
function toSubtypeData(node: XmlNode, subtypes: Subtypes, readings: Readings, pace: Pace): unknown {
  const { use, include, property } = subtypes.info;
  const members = node.attributes.concat(node.children);
  const named = (name: unknown): Type => subtypes.byName.get(String(name)) ?? subtypes.fallback;
  if (use === 'DEDUCTION' || !include.startsWith('WRAPPER')) {
    const names = members.map(({ name }) => name);
    const type =
      use === 'DEDUCTION'
        ? (deduce(names, subtypes, readings) ?? subtypes.fallback)
        : named(members[names.indexOf(toAttributeName(property))]?.text);
    return andThen(toData(node, type, readings, pace, true), (data) => {
      const sent = toAttributeName(property);
      if (sent === property || !isPlainObject(data) || !Object.hasOwn(data, sent)) return data;
      const { [sent]: name, ...others } = data;
      return { ...others, [property]: name };
    });
  }
  const wrapper: Members = {};
  const read = (member: XmlNode): unknown => toData(member, named(member.name), readings, pace, true);
  return after(
    eachMember(node, read, pace, (name, value) => define(wrapper, name, value)),
    wrapper,
  );
}

/** The option of a union that an element looks like. Text is left as it is, for `mapData` to try each. */
function optionFor(node: XmlNode, union: TypeDescriptor, readings: Readings): Type {
  const list = optionsOf(union).find((each) => each.isCollection());
  const objects = readings.optionsOf(union);
  if (isLeaf(node)) {
    const takesText = optionsOf(union).some((each) => !each.isCollection() && !objects.all.includes(each));
    return takesText ? undefined : (list ?? objects.all[0]);
  }
  const members = node.attributes.concat(node.children);
  const tag = members.find(({ name }) => name === objects.tag)?.text;
  const [object] = objects.candidates(sentKeysOf(new Set(members.map(({ name }) => name))), tag);
  const bean = object && readings.of(object).bean;
  const isObject = object && (!bean || bean.index || members.some(({ name }) => bean.property(name)));
  return isObject ? object : (list ?? object);
}

function toMembers(node: XmlNode, typeOf: (name: string) => Type, readings: Readings, pace: Pace): unknown {
  if (isLeaf(node)) return textsOf(node)[0] ?? {};
  const members: Members = {};
  return after(
    eachMember(
      node,
      (member) => toData(member, typeOf(member.name), readings, pace),
      pace,
      (name, value) => define(members, name, value),
    ),
    members,
  );
}

function toPlainData(node: XmlNode, pace: Pace): unknown {
  return node.nil ? null : isLeaf(node) ? node.text : toPlainMembers(node, pace);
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
    eachMember(node, (member) => toPlainData(member, pace), pace, add),
    members,
  );
}

function eachMember(
  node: XmlNode,
  read: (member: XmlNode) => unknown,
  pace: Pace,
  take: (name: string, value: unknown) => void,
): Waiting {
  const members = node.attributes.length > 0 ? node.attributes.concat(node.children) : node.children;
  return pace.repeat(members.length, (index) => {
    const member = members[index]!;
    const value = read(member);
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
