import type { Class } from '../../../core/lang/types.js';
import { registeredDecimalClasses, temporalNameOf, valueTypeOf } from '../../../core/value/valueTypes.js';
import type { StoredType } from './storedTypes.js';
import { TypeScope } from '../../../core/bind/type/TypeScope.js';
import { factsOf } from '../../../core/bind/type/TypeDescriptor.js';
import { annotatedMembersOf } from '../../../core/bind/beans/inferredProperties.js';
import { Field } from '../../../core/bind/beans/Field.js';
import { findAnnotation } from '../../../core/lang/annotations.js';

/** The classes of single values that need no listing: those of the global `Temporal`, and the registered decimals. */
export function ambientValueClasses(): Class[] {
  const temporal = Reflect.get(globalThis, 'Temporal') as Record<string, Class> | undefined;
  const members = temporal ? Object.getOwnPropertyNames(temporal).map((name) => temporal[name]!) : [];
  return [...members.filter(valueTypeOf), ...registeredDecimalClasses()];
}

/** The classes that a listed class is known to declare for its fields, among which a polyfill's may be. */
export function fieldClassesOf(type: Class): Class[] {
  const declared = TypeScope.of(type)
    .hierarchy()
    .flatMap((scope) => scope.declaration?.members?.map((each) => scope.typeOf(each)) ?? []);
  const stated = annotatedMembersOf(type).flatMap((name) => [
    findAnnotation(Field, type, name)?.type,
    Reflect.getMetadata('design:type', type.prototype as object, name) as unknown,
  ]);
  const elements = declared.flatMap((each) => [each, factsOf(each).content?.() ?? each]);
  return [...stated.flat(), ...elements.map((each) => each.getType())].filter(valueTypeOf) as Class[];
}

/**
 * A Temporal value or a decimal is stored as its own text, under a tag that does not name the implementation. So a
 * record that a polyfill wrote opens on a runtime that has Temporal. Any other class gives nothing.
 */
export function storedAsText(type: Class): StoredType<object, [string]> | undefined {
  const valueType = valueTypeOf(type);
  if (!valueType) return undefined;
  const name = temporalNameOf(type.prototype as object);
  return {
    tag: name ? `Temporal.${name}` : 'Decimal',
    prototype: type.prototype as object,
    split: (value) => [value.toString()],
    join: ([text]) => valueType.restore(text),
  };
}
