import { memoize } from '../../../lang/lazily.js';
import type { Class } from '../../../lang/types.js';
import { isBeanClass } from '../../beans/BeanProperty.js';
import { BeanType } from '../../beans/BeanType.js';
import { isJsonClass } from '../../beans/jsonMarks.js';
import { ObjectOptions } from '../../beans/ObjectOptions.js';
import { hasOwnNames } from '../../beans/Outline.js';
import { enumNames } from '../../convert/parsers.js';
import {
  type EnumType,
  factsOf,
  typeArgumentsOf,
  type TypeDescriptor,
  typeWith,
} from '../../type/TypeDescriptor.js';
import { TypeScope } from '../../type/TypeScope.js';
import type { JsonSettings, Read } from '../JsonSettings.js';
import { type Creator, creatorsOf } from './creators.js';
import { ValueFormat } from './formats.js';
import { JsonBeanType } from './JsonBeanType.js';
import { type ReadyKind, readyKindOf } from './readyKinds.js';
import { Subtypes } from './Subtypes.js';
import { classTraitsOf, PLACE } from './traits.js';

/** The ways in which a type is read, of which the first that is there applies. */
export interface Reading {
  readonly type: TypeDescriptor;
  readonly readyKind: ReadyKind;
  /** A deserializer. */
  readonly custom: Read | undefined;
  /** The class that `@JsonDeserialize({ as })` puts in its place. */
  readonly replacement: TypeDescriptor | undefined;
  readonly format: Read | undefined;
  readonly subtypes: Subtypes | undefined;
  readonly delegate: Creator | undefined;
  readonly bean: JsonBeanType | undefined;
}

/** How one mapper reads each type, worked out when it is first asked for. */
export class Readings {
  static readonly of = memoize((settings: JsonSettings) => new Readings(settings));

  private constructor(readonly settings: JsonSettings) {}

  readonly of = memoize((type: TypeDescriptor): Reading => {
    const { settings } = this;
    const raw = type.getType();
    const place = type.getAnnotation(PLACE);
    const scope = isBeanClass(raw) ? TypeScope.of(raw, typeArgumentsOf(type)) : undefined;
    const own = scope ? classTraitsOf(scope.type) : {};
    const custom = (place?.reader ?? own.reader)?.(settings) ?? settings.readers.get(raw);
    const replacement = own.readAs?.();
    const base = custom ? null : BeanType.of(type);
    const isDecorated = !custom && scope !== undefined && isJsonClass(scope.type);
    const isPolymorphic = !custom && (place?.typeInfo ?? own.typeInfo) !== undefined;
    return {
      type,
      readyKind: readyKindOf(type, settings),
      custom,
      replacement: replacement && isNarrower(replacement, raw as Class) ? replacement : undefined,
      format:
        typeof raw === 'object'
          ? enumReaderOf(type, settings)
          : ValueFormat.of(place?.format, settings)?.readerFor(raw),
      subtypes: isPolymorphic ? Subtypes.of(scope?.type ?? Object, place) : undefined,
      delegate: isDecorated ? creatorsOf(scope).find(({ isDelegating }) => isDelegating) : undefined,
      bean: base
        ? place?.ignoredNames
          ? JsonBeanType.from(base, scope, place, settings)
          : this.#beanOf(base, scope, type)
        : undefined,
    };
  });

  readonly optionsOf = memoize(
    (union: TypeDescriptor) => new ObjectOptions(union, (option) => this.of(option).bean),
  );

  readonly #beans = new WeakMap<BeanType, JsonBeanType>();

  #beanOf(base: BeanType, scope: TypeScope | undefined, type: TypeDescriptor): JsonBeanType {
    const naming = hasOwnNames(type) ? this.settings.naming : undefined;
    if (!this.#beans.has(base))
      this.#beans.set(base, JsonBeanType.from(base, scope, { naming }, this.settings));
    return this.#beans.get(base)!;
  }
}

const viewedTypesOf = memoize((type: TypeDescriptor) =>
  memoize((view: Class) =>
    typeWith({ annotations: new Map(factsOf(type).annotations).set(PLACE, { views: [view] }) }, type),
  ),
);

/** The type of a body of which only one view's properties are read. */
export function inView(type: TypeDescriptor, view: Class | undefined): TypeDescriptor {
  return view ? viewedTypesOf(type)(view) : type;
}

function enumReaderOf(type: TypeDescriptor, { features }: JsonSettings): Read | undefined {
  const { ACCEPT_CASE_INSENSITIVE_ENUMS: ignoresCase, READ_UNKNOWN_ENUM_VALUES_AS_NULL: isLenient } =
    features;
  if (!ignoresCase && !isLenient) return undefined;
  const constants = type.getType() as EnumType;
  const spellings = enumNames(constants).flatMap((name) => [name, String(constants[name])]);
  return ({ data, map }) => {
    if (typeof data !== 'string' || spellings.includes(data.trim())) return undefined;
    const found = ignoresCase && spellings.find((each) => each.toLowerCase() === data.trim().toLowerCase());
    return found ? map(found, type) : isLenient ? null : undefined;
  };
}

/** The replacement inherits the decorator that names it. */
function isNarrower(replacement: TypeDescriptor, type: Class): boolean {
  return (replacement.getType() as Class).prototype instanceof type;
}
