import type { Class } from '../../lang/types.js';
import { type Bean, isBeanClass } from '../beans/BeanProperty.js';
import { BeanType, currentValueOf } from '../beans/BeanType.js';
import { hasOwnNames, outlineOf } from '../beans/Outline.js';
import { factsOf, typeArgumentsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import type { JsonSettings } from './JsonSettings.js';
import { linkProperties } from './model/linkProperties.js';
import { declaredTypeOf, isInView } from './model/members.js';
import { Readings } from './model/Readings.js';
import type { Subtypes } from './model/Subtypes.js';
import { classTraitsOf, type JsonTraits } from './model/traits.js';
import { ClassOutput } from './write/ClassOutput.js';
import { writerOf } from './write/Presenter.js';

/** A property as a document has it. */
export interface DescribedProperty {
  readonly name: string;
  /** Its name in the class, by which its constraints are found. */
  readonly member: string;
  readonly type: TypeDescriptor | undefined;
  /** Whether a client must send it, or can count on getting it. */
  readonly required: boolean;
  /** Its format, aliases, serializer and so on. */
  readonly traits: JsonTraits;
}

/** What a class or object type looks like in a document. */
export type JsonShape =
  | {
      readonly kind: 'object';
      readonly properties: readonly DescribedProperty[];
      /** The type of all other keys, if it has any. */
      readonly others: TypeDescriptor | undefined;
      readonly subtypes: Subtypes | undefined;
    }
  /** It goes as another type, which is unknown where a serializer or deserializer decides. */
  | { readonly kind: 'value'; readonly type: TypeDescriptor | undefined };

/** Describes one level of a type as requests have it (`read`) or answers do (`write`). Other types have no shape. */
export function describeJson(
  type: TypeDescriptor,
  direction: 'read' | 'write',
  settings: JsonSettings,
  view?: Class,
): JsonShape | undefined {
  const raw = type.getType();
  const shape =
    direction === 'read'
      ? read(type, settings)
      : isBeanClass(raw)
        ? written(TypeScope.of(raw, typeArgumentsOf(type)), settings)
        : writtenAsData(type, settings);
  if (!view || shape?.kind !== 'object' || raw === Object) return shape;
  return {
    ...shape,
    properties: shape.properties.filter(({ traits }) => isInView(traits.views, view, settings)),
  };
}

function read(type: TypeDescriptor, settings: JsonSettings): JsonShape | undefined {
  const { custom, replacement, delegate, subtypes, bean } = Readings.of(settings).of(type);
  if (custom ?? replacement) return { kind: 'value', type: replacement };
  if (delegate && !bean?.hasCreator) return { kind: 'value', type: delegate.parameters[0]!.type };
  if (!bean && !subtypes) return undefined;
  const sample = bean && sampleOf(bean);
  const properties = (bean?.properties ?? []).map((input) => {
    const { name, member, type, traits, parameter } = input;
    const hasDefault = parameter?.hasDefault ?? (sample && currentValueOf(sample, input)) !== undefined;
    const isNeeded = type !== undefined && !factsOf(type).optional && !factsOf(type).nullable && !hasDefault;
    return { name, member, type, traits, required: traits.required === true || isNeeded };
  });
  return { kind: 'object', properties, others: bean?.index?.value ?? bean?.rest?.type, subtypes };
}

/** Only an instance shows what its getters give before anything is set. */
function sampleOf(bean: BeanType): Bean | undefined {
  try {
    return bean.takesArguments ? bean.construct(new Map(), () => {}) : bean.create();
  } catch {
    return undefined;
  }
}

/** An object type is written as it is read, unless it has members of a class with decorators. */
function writtenAsData(type: TypeDescriptor, settings: JsonSettings): JsonShape | undefined {
  const { bean } = Readings.of(settings).of(type);
  if (!bean || ![...bean.properties, ...bean.closed].some(({ isOfClass }) => isOfClass))
    return read(type, settings);
  const { members, origin } = outlineOf(type)!;
  const naming = hasOwnNames(type) ? settings.naming : undefined;
  const properties = [...members].flatMap(([member, own]) => {
    const output = origin
      ? ClassOutput.of(settings)(TypeScope.of(origin)).outputOf(member)
      : { name: naming?.(member) ?? member, traits: {}, omits: undefined };
    if (!output) return [];
    const required = !factsOf(own).optional && !output.omits;
    return { name: output.name, member, type: own, traits: output.traits, required };
  });
  return { kind: 'object', properties, others: bean.index?.value, subtypes: undefined };
}

function written(scope: TypeScope, settings: JsonSettings): JsonShape {
  const { type: raw } = scope;
  const { roles } = linkProperties(raw);
  if (writerOf(raw, settings)) {
    const isCustom = classTraitsOf(raw).writer?.(settings) ?? settings.writers.has(raw);
    return { kind: 'value', type: isCustom || !roles.value ? undefined : declaredTypeOf(scope, roles.value) };
  }
  const output = ClassOutput.of(settings)(scope);
  // Without the compile step, only an instance shows which fields there are.
  const inferred = scope.declaration ? [] : BeanType.ofClass(raw as Class<object>).properties;
  const outputs = new Set([...output.known, ...inferred.flatMap(({ name }) => output.outputOf(name) ?? [])]);
  const properties = Array.from(outputs, ({ name, member, type, traits, omits }) => ({
    name,
    member,
    type: type ?? inferred.find((each) => each.name === member)?.type,
    traits,
    required: type !== undefined && !factsOf(type).optional && !omits,
  }));
  const others = roles.anyGetter
    ? declaredTypeOf(scope, roles.anyGetter)?.getMapValueTypeDescriptor()
    : undefined;
  return { kind: 'object', properties, others, subtypes: output.subtypes };
}
