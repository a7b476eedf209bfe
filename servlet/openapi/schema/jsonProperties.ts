import { outlineOf } from '../../../core/bind/beans/Outline.js';
import type { DescribedProperty } from '../../../core/bind/json/describeJson.js';
import type { JsonSettings } from '../../../core/bind/json/JsonSettings.js';
import { placed } from '../../../core/bind/json/model/JsonBeanType.js';
import { Readings } from '../../../core/bind/json/model/Readings.js';
import { classTraitsOf, PLACE } from '../../../core/bind/json/model/traits.js';
import { factsOf, type TypeDescriptor, typeWith } from '../../../core/bind/type/TypeDescriptor.js';
import type { Class } from '../../../core/lang/types.js';
import type { SchemaAttributes } from '../annotations.js';
import { notesOnMember } from './notes.js';
import { isLeftOut, isNeeded, isRequiredBy, type Use, useOfMember } from './Use.js';

/** A property of an object or a field of a form, with all that its schema is made from. */
export interface Property {
  readonly name: string;
  readonly type: TypeDescriptor | undefined;
  readonly required: boolean;
  readonly use: Use;
  readonly notes: SchemaAttributes;
}

/** The properties of a class or object type as one use has them. */
export function jsonPropertiesOf(
  owner: TypeDescriptor,
  described: readonly DescribedProperty[],
  use: Use,
  settings: JsonSettings,
): Property[] {
  return described.flatMap((property) => {
    const notes = notesOnMember(owner, property.member);
    const found = (use.as === 'write' ? written : read)(owner, property, settings, use);
    if (!found || isLeftOut(notes, use)) return [];
    return {
      name: property.name,
      type: found.type,
      required: isRequiredBy(notes, found.required),
      use: useOfMember(use, owner.getType(), property.member),
      notes,
    };
  });
}

type Found = { type: TypeDescriptor | undefined; required: boolean } | undefined;

function read(owner: TypeDescriptor, property: DescribedProperty, settings: JsonSettings, use: Use): Found {
  const bean = Readings.of(settings).of(owner).bean!;
  const required = property.required || isNeeded(bean, bean.property(property.name)!, use);
  return { type: property.type, required };
}

function written(
  owner: TypeDescriptor,
  { name, type, traits }: DescribedProperty,
  settings: JsonSettings,
): Found {
  const ignored = owner.getAnnotation(PLACE)?.ignoredNames;
  if (ignored?.allowGetters === false && ignored.names.includes(name)) return undefined;
  if (!type) return { type, required: false };
  const { type: raw, structure, nullable, optional } = factsOf(type);
  if (structure?.kind === 'undescribable' || raw === Promise) return undefined;

  // An `Omit<Pet, …>` is written by the decorators of `Pet`.
  const origin = owner.getType() === Object ? outlineOf(owner)?.origin : (owner.getType() as Class);
  const inclusion =
    (origin
      ? (traits.inclusion ?? classTraitsOf(origin).inclusion ?? settings.inclusion)
      : settings.contentInclusion) ?? 'ALWAYS';
  const omitsOnlyNull = inclusion === 'NON_NULL' || inclusion === 'NON_ABSENT';
  // A serializer's result is as unknown as a deserializer's input, and so it is placed like one.
  const { format, ignoredNames, typeInfo, subtypes, writer, contentWriter } = traits;
  const unknown = writer?.(settings) ? (): undefined => undefined : undefined;
  const place = {
    format,
    ignoredNames,
    typeInfo,
    subtypes,
    reader: unknown,
    contentReader: contentWriter as never,
  };
  const shown = placed(type, place)!;
  return {
    type: omitsOnlyNull || inclusion === 'NON_EMPTY' ? typeWith({ nullable: false }, shown) : shown,
    required: !optional && (inclusion === 'ALWAYS' || (omitsOnlyNull && !nullable)),
  };
}
