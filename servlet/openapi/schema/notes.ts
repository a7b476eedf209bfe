import { CONTAINERS } from '../../../core/bind/beans/BeanProperty.js';
import { factsOf, typeArgumentsOf, type TypeDescriptor } from '../../../core/bind/type/TypeDescriptor.js';
import {
  findAnnotation,
  findOwnAnnotation,
  findParameterAnnotations,
} from '../../../core/lang/annotations.js';
import { declarationOf } from '../../../core/lang/declaredTypes.js';
import { type Class, classHierarchy } from '../../../core/lang/types.js';
import { Hidden, Schema, type SchemaAttributes } from '../annotations.js';
import { defined, type JsonSchema } from './JsonSchema.js';

// What the author has said of a type or a property: in its name, its doc comment and its decorators.

/** Those of TypeScript, zod and valibot, which say nothing about a value. */
const UTILITY_TYPES = /^(Partial|Required|Readonly|Pick|Omit|Record|infer|output|input|Infer\w+)$/;

export function notesOnType(type: TypeDescriptor): SchemaAttributes {
  const { type: raw, structure } = factsOf(type);
  if (structure?.kind === 'object') return { description: structure.doc };
  if (typeof raw !== 'function') return {};
  return { description: declarationOf(raw as Class)?.doc, ...findOwnAnnotation(Schema, raw as Class) };
}

/** A property is described at its field, its accessors or its place in the constructor. */
export function notesOnMember(owner: TypeDescriptor, member: string): SchemaAttributes {
  const { type, structure } = factsOf(owner);
  if (structure?.kind === 'object') {
    const { doc, deprecated } = structure.members().find(({ name }) => name === member) ?? {};
    return { description: doc, deprecated };
  }
  const capital = member.charAt(0).toUpperCase() + member.slice(1);
  const names = [member, `get${capital}`, `is${capital}`, `set${capital}`];
  const declarations = classHierarchy(type as Class).map((each) => [each, declarationOf(each)] as const);
  const declared = declarations
    .flatMap(([, each]) => [...(each?.members ?? []), ...(each?.methods ?? [])])
    .filter(({ name }) => names.includes(name));
  const parameters = declarations.map(([each, declaration]) => {
    const position = declaration?.constructorParameters?.findIndex(({ name }) => name === member) ?? -1;
    return findParameterAnnotations(each, undefined, position);
  });
  const find = <A>(annotation: { annotationName: string; attributes?: A }): A | undefined =>
    names.map((name) => findAnnotation(annotation, type as Class, name)).find(Boolean) ??
    (parameters.find((each) => each.has(annotation))?.get(annotation) as A | undefined);
  return {
    description: declared.find(({ doc }) => doc)?.doc,
    deprecated: declared.find(({ deprecated }) => deprecated)?.deprecated,
    hidden: find(Hidden),
    ...find(Schema),
  };
}

export function withNotes(schema: JsonSchema, notes: SchemaAttributes): JsonSchema {
  const { title, description, deprecated, format, pattern, minLength, maxLength, example } = notes;
  if (Object.values(notes).every((each) => each === undefined)) return schema;
  const number = (bound: unknown): number | undefined => (bound === undefined ? bound : Number(bound));
  const values = notes.allowableValues?.map((each) => typed(each, schema));
  const examples = notes.examples ?? (example === undefined ? undefined : [example]);
  const keywords = {
    title,
    description,
    deprecated,
    format,
    pattern,
    minLength,
    maxLength,
    minimum: number(notes.minimum),
    maximum: number(notes.maximum),
    enum: values && (schema.type?.includes('null') ? [...values, null] : values),
    default: typed(notes.defaultValue, schema),
    examples: examples?.map((each) => typed(each, schema)),
  };
  return { ...schema, ...defined(keywords) };
}

/** Java's annotations, and a parameter's default, give every value as text. One that JSON does not read, such as `yes`, is left out. */
function typed(value: unknown, schema: JsonSchema): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'string' || !schema.type || schema.type.includes('string')) return value;
  try {
    const parsed: unknown = JSON.parse(value);
    if (Array.isArray(parsed) || !schema.type.includes('array')) return parsed;
  } catch {
    // It may still be a list without its brackets.
  }
  if (!schema.type.includes('array')) return undefined;
  return value ? value.split(',').map((each) => typed(each.trim(), Object(schema.items) as JsonSchema)) : [];
}

/** `Pet`, and `PagePet` for a `Page<Pet>`. There is none for a type that is better written out where it is used. */
export function componentNameOf(type: TypeDescriptor): string | undefined {
  const { type: raw, name, structure } = factsOf(type);
  if (CONTAINERS.has(raw)) return undefined;
  if (raw !== Object) {
    const own =
      findOwnAnnotation(Schema, raw as Class)?.name ?? declarationOf(raw as Class)?.name ?? type.getName();
    return (
      own + (structure?.kind === 'generic' && structure.id ? argumentsIn(structure.id) : argumentsOf(type))
    );
  }
  if (!name || !/^[\w$]+$/.test(name) || UTILITY_TYPES.test(name)) return undefined;
  return name + (structure?.kind === 'object' ? argumentsIn(structure.id ?? '') : '');
}

function argumentsOf(type: TypeDescriptor): string {
  return wordsIn(typeArgumentsOf(type).join());
}

/** An id is such as `shop/a#Page<shop/b#Pet[]>`. */
function argumentsIn(id: string): string {
  return wordsIn(id.replace(/^[^<]*/, '').replace(/[^<>,|&#]*#/g, ''));
}

function wordsIn(text: string): string {
  const words = text.replaceAll('[]', ' List').match(/\w+/g) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
