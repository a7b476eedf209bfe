import { type Class, classOf, isPlainObject } from '../../lang/types.js';
import { keyTypeOf } from '../convert/parseKey.js';
import { signatureFor } from '../type/indexSignatures.js';
import { elementAt, factsOf, type Literal, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { type Bean, putEntry } from './BeanProperty.js';
import { ClassView, isShownAsIs } from './ClassView.js';
import { isJsonClass } from './jsonMarks.js';
import { Projection } from './Projection.js';
import {
  hasOwnNames,
  itemTypeOf,
  mergedList,
  type Outline,
  outlineOf,
  taggedOption,
  underNames,
  viewOf,
} from './Outline.js';

/**
 * A value as its declared type shows it to a client: a numeric enum by name, and an object without the members that
 * its type does not have. The value is not changed, and is returned itself if it is right as it is. An instance
 * of the declared class or interface is left to its own class: see `shownOf`. Where the mapper `renames`
 * properties, plain data of a class or a named type becomes a `Projection`, by which the writer tells it from a map.
 */
export function asDeclared(value: unknown, type: TypeDescriptor | undefined, renames = false): unknown {
  if (!type) return value;
  if (typeof value === 'number') return nameOf(value, type);
  if (typeof value !== 'object' || value === null) return value;
  const { type: raw, structure } = factsOf(type);
  if (value.constructor === raw && !structure && raw !== Array && raw !== Set) return value;
  const outline = value.constructor === Object && bareOutlineOf(type, renames);
  if (outline) return showObject(value as Bean, outline, false);
  const options = structure?.kind === 'union' ? structure.options : undefined;
  const item = structure && isSequence(value) && itemTypeOf(type);

  if (item) {
    const items = showItems(value, item, renames);
    return Array.isArray(value) || value instanceof Set ? [...items] : items;
  }
  if (Array.isArray(value)) return showList(value, options ? mergedList(type) : type, renames);
  if (isPlainObject(value)) return showPlain(value, options ? taggedOption(value, type) : type, renames);
  if (value instanceof Set) {
    const elements = [...value];
    const shown = showList(elements, options ? mergedList(type) : type, renames);
    return shown === elements ? value : new Set(shown);
  }
  if (value instanceof Map)
    return showMap(value, options?.find((each) => each.getType() === Map) ?? type, renames);
  return showInstance(value as Bean, type, renames);
}

/** The properties that an instance shows, each as it is declared. It is the instance itself if they are just its fields. */
export function shownOf(bean: Bean, view: ClassView): Bean {
  let shown = view.isFields ? bean : view.read(bean);
  for (const { name, type } of view.shaped) {
    const value = shown[name];
    const declared = asDeclared(value, type);
    if (Object.is(declared, value)) continue;
    if (shown === bean) shown = { ...bean };
    shown[name] = declared;
  }
  return shown;
}

/** The outline of an object type, if that is all that there is to showing its plain data. */
function bareOutlineOf(type: TypeDescriptor, renames: boolean): Outline | null {
  const outline = !renames && factsOf(type).structure?.kind === 'object' ? outlineOf(type) : null;
  return outline?.origin ? null : outline;
}

function nameOf(value: number, type: TypeDescriptor): Literal {
  const { structure } = factsOf(type);
  if (structure?.kind === 'choice') return structure.names.get(value) ?? value;
  if (structure?.kind !== 'union') return value;
  return structure.options.map((option) => nameOf(value, option)).find((name) => name !== value) ?? value;
}

function showList(list: unknown[], type: TypeDescriptor | null, renames: boolean): unknown[] {
  const element = type?.getElementTypeDescriptor();
  if (!type?.isCollection() || (element && isShownAsIs(element))) return list;
  const outline = element && bareOutlineOf(element, renames);
  let shown = list;
  for (let index = 0; index < list.length; index++) {
    const given = list[index] as Bean | undefined;
    const value =
      outline && given?.constructor === Object
        ? showObject(given, outline, false)
        : asDeclared(given, element ?? elementAt(type, index), renames);
    if (value === given || Object.is(value, given)) continue;
    if (shown === list) shown = [...list];
    shown[index] = value;
  }
  return shown;
}

/** Whether an object is written as the list of what it yields. */
function isSequence(value: object): value is Iterable<unknown> {
  if (!(Symbol.iterator in value) || 'toJSON' in value || ArrayBuffer.isView(value)) return false;
  return Array.isArray(value) || 'next' in value || Object.keys(value).length === 0;
}

/** Lazily, since it is the writer that refuses an iterator without an end. */
function* showItems(items: Iterable<unknown>, type: TypeDescriptor, renames: boolean): Generator {
  for (const item of items) yield asDeclared(item, type, renames);
}

function showMap(map: Map<unknown, unknown>, type: TypeDescriptor, renames: boolean): Map<unknown, unknown> {
  const [keyType, valueType] = [keyTypeOf(type), type.getMapValueTypeDescriptor()];
  if (!valueType) return map;
  let differs = false;
  const entries = Array.from(map, ([key, value]) => {
    const entry = [asDeclared(key, keyType, renames), asDeclared(value, valueType, renames)] as const;
    differs ||= !Object.is(entry[0], key) || !Object.is(entry[1], value);
    return entry;
  });
  return differs ? new Map(entries) : map;
}

/** TypeScript lets plain data pass for an instance, and what the class's decorators hide must stay hidden then too. */
function showPlain(object: Bean, declared: TypeDescriptor, renames: boolean): unknown {
  const outline = outlineOf(declared);
  const shown = showObject(object, outline, renames);
  const type = outline?.origin ?? (declared.getType() as Class);
  const isMarked = (typeof type === 'function' && isJsonClass(type)) || (renames && hasOwnNames(declared));
  return isMarked && !('toJSON' in object)
    ? new Projection(shown, { type, origin: object, isWhole: false, isDerived: type === outline?.origin })
    : shown;
}

function showObject(given: Bean, outline: Outline | null, renames: boolean): Bean {
  if (!outline) return given;
  const object = underNames(given, outline);
  const { plainNames, members, others } = outline;
  let shown = object;
  let position = 0;
  for (const key in object) {
    if (key === plainNames[position++]) continue;
    const type = members.get(key) ?? signatureFor(others, key)?.value;
    const value = object[key];
    if (!type && key === 'toJSON') return object;
    const declared = type && asDeclared(value, type, renames);
    if (Object.is(declared, value)) continue;
    if (shown === object) shown = { ...object };
    // Both writers leave out what is undefined, and deleting a key would slow the object down.
    putEntry(shown, key, declared);
  }
  return shown;
}

function showInstance(bean: Bean, type: TypeDescriptor, renames: boolean): unknown {
  const view = ClassView.ofInstance(bean);
  for (const option of optionsOf(type)) {
    const { type: raw, structure } = factsOf(option);
    if (structure?.kind === 'object' && view?.implements(structure.id)) return bean;
    if (raw === Object || typeof raw !== 'function' || !(bean instanceof raw)) continue;
    return structure?.kind === 'generic' && !('toJSON' in bean) ? showGeneric(bean, option, renames) : bean;
  }
  const outline = outlineOf(taggedOption(bean, type));
  if (!outline || 'toJSON' in bean || bean instanceof Uint8Array) return bean;
  const shown = { ...(view ? view.read(bean) : bean) };
  for (const name of outline.members.keys())
    if (name in bean && !view?.hides(name)) shown[name] ??= bean[name];
  return new Projection(showObject(shown, outline, renames), {
    type: classOf(bean),
    origin: bean,
    isWhole: false,
  });
}

/** A `Page<Size>` knows nothing of its argument. */
function showGeneric(bean: Bean, type: TypeDescriptor, renames: boolean): unknown {
  const own = ClassView.ofInstance(bean);
  const view = viewOf(type);
  if (!own || !view) return bean;
  const read = own.read(bean);
  const shown = { ...read };
  for (const name of Object.keys(read))
    shown[name] = asDeclared(read[name], view.types.get(name) ?? own.types.get(name), renames);
  return Object.keys(read).every((name) => Object.is(shown[name], read[name]))
    ? bean
    : new Projection(shown, { type: classOf(bean), origin: bean, isWhole: true });
}
