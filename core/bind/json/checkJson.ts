import { forEachReportingAll } from '../../lang/ConfigurationError.js';
import type { Class } from '../../lang/types.js';
import { valueTypeOf } from '../../value/valueTypes.js';
import { CONTAINERS, isBeanClass } from '../beans/BeanProperty.js';
import {
  beanTypesIn,
  checkBindable,
  isErasedType,
  outerTypesOf,
  type SentAs,
} from '../beans/checkBindable.js';
import { ClassView } from '../beans/ClassView.js';
import { DeclaredProperties } from '../beans/DeclaredProperties.js';
import { isJsonClass } from '../beans/jsonMarks.js';
import { factsOf, isUntyped, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import { describeJson } from './describeJson.js';
import type { JsonSettings } from './JsonSettings.js';
import { temporalKindOf, ValueFormat } from './model/formats.js';
import type { JsonBeanType } from './model/JsonBeanType.js';
import { linkProperties } from './model/linkProperties.js';
import { Readings } from './model/Readings.js';
import { classTraitsOf, type Format, jsonMistake } from './model/traits.js';
import type { TemporalType } from '../../value/TemporalType.js';

/** The classes that a document may have where a type is declared. */
export function sentInDocuments(settings: JsonSettings): SentAs {
  const sentAs = (type: TypeDescriptor, isChosen = false): JsonBeanType[] => {
    const { custom, replacement, subtypes, delegate, bean } = Readings.of(settings).of(type);
    if (replacement) return sentAs(replacement);
    if (subtypes && !isChosen) {
      if (subtypes.all.length > 0) return subtypes.all.flatMap((each) => sentAs(each, true));
      throw jsonMistake(
        type.getName(),
        '@JsonTypeInfo has no class to choose from. List them in @JsonSubTypes',
      );
    }
    if (
      !isChosen &&
      bean?.beanClass &&
      classTraitsOf(bean.beanClass).subtypes &&
      !classTraitsOf(bean.beanClass).typeInfo
    )
      throw jsonMistake(type.getName(), '@JsonSubTypes does nothing alone. Add @JsonTypeInfo');
    return custom || (delegate && !bean?.hasCreator) || !bean?.beanClass ? [] : [bean];
  };
  return (type) => sentAs(type);
}

/** Fails the start-up for a type that no document could be read as. */
export function checkReadable(type: TypeDescriptor, place: string, settings: JsonSettings): void {
  const sentAs = sentInDocuments(settings);
  checkBindable(type, place, sentAs);
  forEachReportingAll(beanTypesIn(type, sentAs) as JsonBeanType[], ({ beanClass, properties, closed }) => {
    if (isJsonClass(beanClass!)) checkClass(beanClass!);
    for (const { member, parameter, type: own } of closed) {
      if (!parameter || parameter.hasDefault || !own || factsOf(own).optional || factsOf(own).nullable)
        continue;
      throw jsonMistake(
        `${beanClass!.name}.${member}`,
        'the constructor needs it, but no client may send it. Give it a default, or let it be null',
      );
    }
    for (const { member, type: own, traits } of properties) {
      if (!traits.format || traits.reader) continue;
      if (isErasedType(own) && (traits.format.pattern ?? traits.format.timezone))
        throw jsonMistake(
          `${beanClass!.name}.${member}`,
          'its type was erased, so @JsonFormat cannot read it. Name it in @Field(…)',
        );
      checkFormat(traits.format, own, `${beanClass!.name}.${member}`, settings);
    }
  });
}

/** Fails the start-up for a mistake in the decorators of any class that can be reached from a type that is written. */
export function checkWritable(roots: readonly TypeDescriptor[], settings: JsonSettings): void {
  const reached = new Map<unknown, TypeDescriptor>();
  const reach = (type: TypeDescriptor | undefined): void => {
    for (const each of type ? outerTypesOf(type) : []) {
      if (!isBeanClass(each.getType())) continue;
      if (!reached.has(each.getType())) reached.set(each.getType(), each);
    }
  };
  roots.forEach(reach);
  // A map visits what is added while it is iterated.
  forEachReportingAll(reached.values(), (type) => {
    const raw = type.getType() as Class;
    if (!isJsonClass(raw)) return ClassView.of(TypeScope.of(raw))?.types.forEach(reach);
    checkClass(raw);
    const shape = describeJson(type, 'write', settings)!;
    if (shape.kind === 'value') return reach(shape.type);
    shape.subtypes?.all.forEach(reach);
    for (const { member, type: own, traits } of shape.properties) {
      if (traits.format && !traits.writer) checkFormat(traits.format, own, `${raw.name}.${member}`, settings);
      reach(own);
    }
  });
}

function checkClass(type: Class): void {
  const { hidden, getters, setters } = DeclaredProperties.of(TypeScope.of(type));
  for (const [name, { reading, writing }] of linkProperties(type).properties) {
    const isUnused =
      hidden.has(name) && !getters.has(name) && !setters.has(name) && !reading.method && !writing.method;
    if (isUnused && writing.isOpen && writing.traits.name === undefined)
      throw jsonMistake(
        `${type.name}.${name}`,
        'it is private, and so no property. Add @JsonProperty(), or a getter',
      );
  }
}

function checkFormat(
  format: Format,
  type: TypeDescriptor | undefined,
  place: string,
  settings: JsonSettings,
): void {
  while (type && CONTAINERS.has(type.getType())) type = factsOf(type).content?.();
  if (!type || isUntyped(type) || optionsOf(type).length > 1 || factsOf(type).structure?.kind === 'object')
    return;
  const raw = type.getType();
  if (typeof raw === 'object' && format.shape && format.shape !== 'STRING')
    throw jsonMistake(
      place,
      'an enum never goes by its position. Give it numbers as values, and declare a union of those',
    );
  if (format.pattern === undefined || raw === Date) return;
  if (!temporalKindOf(raw))
    throw jsonMistake(place, 'the pattern of @JsonFormat needs a Date, or a date or time of Temporal');
  try {
    ValueFormat.of(format, settings)!.write((valueTypeOf(raw) as TemporalType).sample());
  } catch {
    throw jsonMistake(place, `a ${type.getName()} lacks a part of "${format.pattern}". Shorten the pattern`);
  }
}
