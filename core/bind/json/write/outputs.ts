import { isDeepStrictEqual } from 'node:util';
import { findAnnotation } from '../../../lang/annotations.js';
import { type Class, isPlainObject } from '../../../lang/types.js';
import { type Bean, instantiate } from '../../beans/BeanProperty.js';
import { BeanType, currentValueOf } from '../../beans/BeanType.js';
import { ClassView, isShownAsIs } from '../../beans/ClassView.js';
import { Field } from '../../beans/Field.js';
import { accessorOf } from '../../beans/inferredProperties.js';
import type { TypeDescriptor } from '../../type/TypeDescriptor.js';
import type { TypeScope } from '../../type/TypeScope.js';
import type { Inclusion, JsonSettings } from '../JsonSettings.js';
import { ValueFormat } from '../model/formats.js';
import { linkProperties } from '../model/linkProperties.js';
import { declaredTypeOf, getterOf, jsonNameOf } from '../model/members.js';
import { classTraitsOf, type JsonTraits, mergeTraits } from '../model/traits.js';
import { OMISSIONS, type Test, withoutValues } from './inclusion.js';
import type { Document } from './Members.js';

type Encode = (value: unknown, document: Document) => unknown;

/** A property that is written. Its `name` is the document's. */
export interface JsonOutput {
  readonly name: string;
  /** Its name in the class. */
  readonly member: string;
  readonly type: TypeDescriptor | undefined;
  readonly traits: JsonTraits;
  /** A field has none. */
  readonly get: ((bean: Bean) => unknown) | undefined;
  /** Whether its type may show a value otherwise than as it is. */
  readonly isShaped: boolean;
  readonly omits: Test | undefined;
  readonly encode: Encode | undefined;
}

/** How one member of a class is written, or null if it is not. */
export function outputOf(scope: TypeScope, member: string, settings: JsonSettings): JsonOutput | null {
  const { type: owner } = scope;
  const view = ClassView.of(scope);
  const own = classTraitsOf(owner);
  const link = linkProperties(owner).properties.get(member);
  const traits = mergeTraits([
    { views: own.views, contentInclusion: own.contentInclusion },
    link?.writing.traits,
  ]);
  const method =
    link?.writing.method ?? (link?.hasField && accessorOf(owner, member)?.get ? member : undefined);
  const get = view?.getters.get(member) ?? (method === undefined ? undefined : getterOf(owner, method));
  const isHidden = view?.hides(member) && !view.getters.has(member) && !link?.writing.method;
  const name = jsonNameOf(member, traits, owner, settings);
  const isIgnored = own.ignoredNames?.allowGetters === false && own.ignoredNames.names.includes(name);
  if (link?.writing.isOpen === false || isIgnored || (isHidden && traits.name === undefined)) return null;

  const type =
    view?.types.get(member) ?? declaredTypeOf(scope, method ?? member) ?? statedTypeOf(owner, member);
  const initial = !traits.inclusion && own.inclusion === 'NON_DEFAULT' ? sampleOf(owner) : undefined;
  const omits = initial
    ? equalTo(get ? currentValueOf(initial, { get }) : initial[member])
    : omissionOf(
        traits.inclusion ?? own.inclusion ?? settings.inclusion,
        traits.contentInclusion ?? settings.contentInclusion,
      );
  const isShaped = type !== undefined && !isShownAsIs(type);
  return { name, member, type, traits, get, isShaped, omits, encode: encoderOf(traits, settings) };
}

/** An initial value is not asked, since a class that is merely written need not be one that can be made. */
function statedTypeOf(owner: Class, member: string): TypeDescriptor | undefined {
  return (
    findAnnotation(Field, owner, member) && BeanType.ofClass(owner as Class<object>).property(member)?.type
  );
}

/** For `NON_DEFAULT` on a class, the defaults are those of a new instance, if one can be made without arguments. */
function sampleOf(type: Class): Bean | undefined {
  return type.length === 0 ? instantiate(type as Class<object>) : undefined;
}

function equalTo(initial: unknown): Test {
  return (value) => isDeepStrictEqual(value, initial ?? null);
}

/** A map is empty too if none of its values would be written. */
function omissionOf(inclusion: Inclusion = 'ALWAYS', content: Inclusion = 'ALWAYS'): Test | undefined {
  const [omits, omitsContent] = [OMISSIONS[inclusion], OMISSIONS[content]];
  return omitsContent && omits?.('') ? (value) => omits(withoutValues(value, omitsContent)) : omits;
}

/** What the decorators of a property do to its value. Most are meant for each element of a container. */
export function encoderOf(traits: JsonTraits, settings: JsonSettings): Encode | undefined {
  const whole = traits.writer?.(settings);
  if (whole) return (value, { view }) => whole(value, view);

  const content = traits.contentWriter?.(settings);
  const format = traits.format && ValueFormat.of(traits.format, settings);
  const omits = OMISSIONS[traits.contentInclusion ?? 'ALWAYS'];
  const changesBeans = traits.ignoredNames ?? traits.typeInfo;
  if (!content && !format && !changesBeans) return omits && ((value) => withoutValues(value, omits));

  const leaf: Encode = (value, document) => {
    if (format) value = format.write(value);
    return changesBeans ? document.presentAt(value, traits) : value;
  };
  const each: Encode = (value, document) =>
    value == null ? value : content ? content(value, document.view) : encode(value, document);
  const encode: Encode = (value, document) => {
    if (Array.isArray(value) || value instanceof Set)
      return Array.from(value, (item) => each(item, document));
    const isEntries = value instanceof Map || (isPlainObject(value) && !changesBeans);
    if (!isEntries) return leaf(value, document);
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return new Map(
      entries.filter(([, item]) => !omits?.(item)).map(([key, item]) => [key, each(item, document)]),
    );
  };
  return encode;
}
