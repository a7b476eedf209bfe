import { type AnnotationType, findAnnotatedMembers, findAnnotation } from '../../lang/annotations.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { Locale } from '../../lang/Locale.js';
import { type Class, classOf, isSubclass } from '../../lang/types.js';
import { Integer, type RawType, TypeDescriptor, type TypeRef } from '../type/TypeDescriptor.js';
import { DateTimeFormat } from '../format/DateTimeFormat.js';
import { Field, type LazyTypeRef } from './Field.js';

/** A field that a request may set. */
export interface BeanProperty {
  /** Unknown when nothing declares it. The field then takes a value as it was sent. */
  readonly type: TypeDescriptor | undefined;
  /** Like a Java primitive, a field such as `count = 0` cannot be set to `null`. */
  readonly primitive: boolean;
}

/** Names through which a write could reach a prototype or a class. */
export const FORBIDDEN_NAMES: ReadonlySet<string> = new Set(['__proto__', 'constructor', 'prototype']);

const CONTAINERS = new Set<unknown>([Array, Set, Map]);
const VALUES = new Set<unknown>([
  Object,
  Function,
  Symbol,
  String,
  Number,
  Integer,
  BigInt,
  Boolean,
  Date,
  Locale,
  URL,
]);

const known = new WeakMap<Class, ReadonlyMap<string, BeanProperty>>();

/** Whether a type is bound field by field, rather than being a value or a container. */
export function isBeanClass(type: RawType): type is Class<object> {
  return (
    typeof type === 'function' && !VALUES.has(type) && !CONTAINERS.has(type) && !isSubclass(type, Uint8Array)
  );
}

export function instantiate(type: Class<object>): Record<string, unknown> {
  return new (type as unknown as new () => Record<string, unknown>)();
}

/** The declared fields of a class: those that a new instance has, and those that are annotated. */
export function getBeanProperties(type: Class<object>): ReadonlyMap<string, BeanProperty> {
  let properties = known.get(type);
  if (!properties) known.set(type, (properties = introspect(type)));
  return properties;
}

/** The field that a request means by a name. As in Spring, `Note` finds `note`, and `url` finds `Url`. */
export function findBeanProperty(type: Class<object>, key: string): [name: string, BeanProperty] | undefined {
  const properties = getBeanProperties(type);
  const first = key.charAt(0);
  const other = first === first.toLowerCase() ? first.toUpperCase() : first.toLowerCase();
  const name = properties.has(key) ? key : other + key.slice(1);
  const property = properties.get(name);
  return property && [name, property];
}

/** Fails the start-up when a form or body type, or one nested in it, could not be bound. */
export function checkBindable(type: TypeRef | TypeDescriptor, place: string): void {
  const root = innermost(type instanceof TypeDescriptor ? type : TypeDescriptor.of(type));
  if (!isBeanClass(root)) return;
  try {
    instantiate(root);
  } catch (cause) {
    throw new ConfigurationError(
      'DS_NOT_BINDABLE',
      `${place}: new ${root.name}() failed. Let its constructor run without arguments.`,
      { cause },
    );
  }
  if (getBeanProperties(root).size === 0) {
    throw new ConfigurationError(
      'DS_NOT_BINDABLE',
      `${place}: ${root.name} has no field to bind. Give each field an initial value, or @Field().`,
    );
  }
  // A set visits what is added while it is iterated, and each class only once.
  const reached = new Set([root]);
  for (const bean of reached) {
    for (const property of getBeanProperties(bean).values()) {
      const nested = property.type && innermost(property.type);
      if (nested && isBeanClass(nested)) reached.add(nested);
    }
  }
}

function innermost(type: TypeDescriptor): RawType {
  const content = type.getElementTypeDescriptor() ?? type.getMapValueTypeDescriptor();
  return content ? innermost(content) : type.getType();
}

function introspect(type: Class<object>): Map<string, BeanProperty> {
  const sample = sampleOf(type);
  const fields = Object.entries(Object.getOwnPropertyDescriptors(sample))
    .filter(([, { writable, enumerable, value }]) => writable && enumerable && typeof value !== 'function')
    .map(([name]) => name);
  const annotated = [Field, DateTimeFormat].flatMap((annotation) => findAnnotatedMembers(annotation, type));
  return new Map(
    [...fields, ...annotated]
      .filter((name) => !FORBIDDEN_NAMES.has(name))
      .map((name) => [name, describeProperty(type, name, fields.includes(name) ? sample[name] : undefined)]),
  );
}

/** A class that needs constructor arguments, such as one that a `Converter` makes, shows no fields. */
function sampleOf(type: Class<object>): Record<string, unknown> {
  try {
    return instantiate(type);
  } catch {
    return {};
  }
}

function describeProperty(owner: Class, name: string, initial: unknown): BeanProperty {
  const field = findAnnotation(Field, owner, name);
  const format = findAnnotation(DateTimeFormat, owner, name);
  const annotations = new Map<AnnotationType, unknown>(format && [[DateTimeFormat, format]]);
  const fail = (problem: string): ConfigurationError =>
    new ConfigurationError('DS_UNKNOWN_FIELD_TYPE', `${owner.name}.${name}: ${problem}.`);

  const recorded: Class | undefined = Reflect.getMetadata('design:type', owner.prototype, name);
  // For a class from an "import type", tsc records Function, which tells no more than Object.
  const emitted = recorded === Function ? Object : recorded;
  const inferred =
    emitted && emitted !== Object && emitted !== Array ? emitted : (typeOf(initial) ?? emitted);
  const type = field?.type ? resolve(field.type) : inferred;
  const erased = !field?.type && (type === undefined || (type === Object && initial == null));

  if (field?.contentType) {
    if (!CONTAINERS.has(type)) throw fail('only Array, Set and Map take a second type in @Field');
    return {
      type: TypeDescriptor.container(type as Class, resolve(field.contentType), annotations),
      primitive: false,
    };
  }
  if ((field || format) && (erased || (!field?.type && CONTAINERS.has(type)))) {
    throw fail('its type was erased. Name it, as in @Field(Date), @Field([Item]) or @Field(Map, Number)');
  }
  const descriptor = erased ? undefined : TypeDescriptor.of(type!, annotations);
  if (format && innermost(descriptor!) !== Date) throw fail('@DateTimeFormat needs a field of type Date');
  return { type: descriptor, primitive: !field && ['number', 'boolean', 'bigint'].includes(typeof initial) };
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
