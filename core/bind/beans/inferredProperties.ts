import { type AnnotationType, findAnnotatedMembers, findAnnotation } from '../../lang/annotations.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type Class, classHierarchy, classOf } from '../../lang/types.js';
import { DateTimeFormat } from '../format/DateTimeFormat.js';
import { annotate, restate } from '../type/composeTypes.js';
import { recordedType } from '../type/recordedType.js';
import { factsOf, type RawType, TypeDescriptor, type TypeRef, typeWith } from '../type/TypeDescriptor.js';
import { type Bean, type BeanProperty, CONTAINERS, fieldOf, instantiate } from './BeanProperty.js';
import { Field, type LazyTypeRef } from './Field.js';
import { hasJsonIgnore } from './jsonMarks.js';
import { valueTypeOf } from '../../value/valueTypes.js';

// What is known of a class's properties without the compile step: its decorators, and a new instance.

/** The fields that a new instance has, and the members that are annotated, except those that are `known`. */
export function inferProperties(type: Class<object>, known: ReadonlySet<string>): BeanProperty[] {
  const sample = sampleOf(type);
  const fields = Object.entries(Object.getOwnPropertyDescriptors(sample))
    .filter(([, { writable, enumerable, value }]) => writable && enumerable && typeof value !== 'function')
    .map(([name]) => name);
  return [...new Set([...fields, ...annotatedMembersOf(type)])].flatMap((name) => {
    const accessor = accessorOf(type, name);
    if (known.has(name) || (accessor && !accessor.set)) return [];
    const initial = fields.includes(name) ? sample[name] : undefined;
    const setter = `set${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    const isHidden = hasJsonIgnore(type, name) || hasJsonIgnore(type, setter);
    return [
      { ...fieldOf(name, inferType(type, name, initial)), hasSetter: accessor !== undefined, isHidden },
    ];
  });
}

export function annotatedMembersOf(type: Class): string[] {
  return [Field, DateTimeFormat].flatMap((annotation) => findAnnotatedMembers(annotation, type));
}

export function accessorOf(type: Class, name: string): PropertyDescriptor | undefined {
  const owner = classHierarchy(type).find((each) => Object.hasOwn(each.prototype, name));
  const descriptor = owner && Object.getOwnPropertyDescriptor(owner.prototype, name);
  return descriptor && (descriptor.get ?? descriptor.set) ? descriptor : undefined;
}

/** A declared type with what the decorators on `members`, a field and its accessors, add to it. */
export function applyAnnotations(type: TypeDescriptor, owner: Class, members: string[]): TypeDescriptor {
  const stated = members.map((member) => statedType(owner, member)).find(Boolean);
  const format = members.map((member) => findAnnotation(DateTimeFormat, owner, member)).find(Boolean);
  return withFormat(stated ? restate(type, stated) : type, format, owner, members[0]!);
}

export function withFormat(
  type: TypeDescriptor,
  format: unknown,
  owner: Class,
  name: string,
): TypeDescriptor {
  if (!format) return type;
  if (innermost(type) !== Date && !valueTypeOf(innermost(type))?.takesFormat)
    throw mistake(owner, name, '@DateTimeFormat needs a field of type Date, or a date or time of Temporal');
  return annotate(type, new Map<AnnotationType, unknown>([[DateTimeFormat, format]]));
}

function innermost(type: TypeDescriptor): RawType {
  const content = factsOf(type).content?.();
  return content ? innermost(content) : type.getType();
}

/** A class that needs constructor arguments, such as one that a `Converter` makes, shows no fields. */
function sampleOf(type: Class<object>): Bean {
  try {
    return instantiate(type);
  } catch {
    return {};
  }
}

export function statedType(
  owner: Class,
  name: string,
  field = findAnnotation(Field, owner, name),
): TypeDescriptor | undefined {
  if (!field?.type) return undefined;
  const type = resolve(field.type);
  if (!field.contentType) return TypeDescriptor.of(type);
  if (!CONTAINERS.has(type))
    throw mistake(owner, name, 'only Array, Set and Map take a second type in @Field');
  return TypeDescriptor.container(type as Class, resolve(field.contentType));
}

export function inferType(owner: Class, name: string, initial: unknown): TypeDescriptor | undefined {
  const field = findAnnotation(Field, owner, name);
  const format = findAnnotation(DateTimeFormat, owner, name);
  const stated = statedType(owner, name);
  if (stated) return withFormat(stated, format, owner, name);

  const recorded = recordedType(Reflect.getMetadata('design:type', owner.prototype, name)) as
    Class | undefined;
  // For a class from an "import type", tsc records Function, which tells no more than Object.
  const emitted = recorded === Function ? Object : recorded;
  const type = emitted && emitted !== Object && emitted !== Array ? emitted : (typeOf(initial) ?? emitted);
  if (field?.contentType && CONTAINERS.has(type))
    return withFormat(
      TypeDescriptor.container(type as Class, resolve(field.contentType)),
      format,
      owner,
      name,
    );

  const erased = type === undefined || (type === Object && initial == null);
  if ((field || format) && (erased || CONTAINERS.has(type))) {
    const fix = 'Name it, as in @Field(Date), @Field([Item]) or @Field(Map, Number)';
    throw mistake(owner, name, `its type was erased. ${fix}`);
  }
  if (erased) return undefined;
  // Like a Java primitive, a field such as `count = 0` cannot be set to `null`.
  const nullable = field !== undefined || !['number', 'boolean', 'bigint'].includes(typeof initial);
  return withFormat(typeWith({ nullable }, TypeDescriptor.of(type)), format, owner, name);
}

function typeOf(initial: unknown): TypeRef | undefined {
  if (initial == null) return undefined;
  const element = Array.isArray(initial) ? typeOf(initial[0]) : undefined;
  return element ? [element] : classOf(initial);
}

/** An arrow function has no prototype, which tells it from a class. */
function resolve(type: LazyTypeRef): TypeRef {
  return typeof type === 'function' && !type.prototype ? (type as () => TypeRef)() : (type as TypeRef);
}

function mistake(owner: Class, name: string, problem: string): ConfigurationError {
  return new ConfigurationError('DS_UNKNOWN_FIELD_TYPE', `${owner.name}.${name}: ${problem}.`);
}
