import type { Subtypes } from '../../../core/bind/json/model/Subtypes.js';
import { factsOf, type TypeDescriptor } from '../../../core/bind/type/TypeDescriptor.js';
import type { Class } from '../../../core/lang/types.js';
import { eitherOf, type JsonSchema, objectOf } from './JsonSchema.js';
import type { Use } from './Use.js';

/** The names that a subtype goes by. Of several, only the first is written. */
function namesOf(type: TypeDescriptor, subtypes: Subtypes, { as }: Use): string[] {
  const names = [...subtypes.byName].filter(([, each]) => each.getType() === type.getType());
  return as === 'write' || names.length === 0
    ? [subtypes.nameOf(type.getType() as Class)]
    : names.map(([name]) => name);
}

/** One subtype's object, with its name where `@JsonTypeInfo` puts it. */
export function withTypeName(
  object: JsonSchema,
  type: TypeDescriptor,
  subtypes: Subtypes,
  use: Use,
): JsonSchema {
  const { use: kind, include, property } = subtypes.info;
  const names = namesOf(type, subtypes, use);
  const name = { type: 'string', enum: names };
  if (kind === 'DEDUCTION') return object;
  if (include === 'WRAPPER_ARRAY')
    return { type: 'array', prefixItems: [name, object], minItems: 2, maxItems: 2 };
  if (include === 'WRAPPER_OBJECT')
    return eitherOf(names.map((each) => objectOf([{ name: each, schema: object, required: true }])));
  const isDefault = use.as === 'read' && subtypes.fallback?.getType() === type.getType();
  const others = (object.required ?? []).filter((each) => each !== property);
  return {
    ...object,
    properties: { [property]: name, ...object.properties, ...{ [property]: name } },
    required: isDefault ? others : [property, ...others],
  };
}

/** `schemas` are those of `subtypes.all`. */
export function oneOfSubtypes(subtypes: Subtypes, schemas: JsonSchema[], use: Use): JsonSchema {
  const { use: kind, include, property } = subtypes.info;
  if (kind === 'DEDUCTION' || include.startsWith('WRAPPER')) return eitherOf(schemas);
  return discriminated(
    property,
    schemas,
    subtypes.all.map((each) => namesOf(each, subtypes, use)),
  );
}

/** A union, told apart by a literal member if its options are named and have one. */
export function oneOfOptions(
  options: readonly TypeDescriptor[],
  schemas: JsonSchema[],
  naming = (member: string) => member,
): JsonSchema {
  const tags = options.map(tagsOf);
  for (const property of schemas.every(({ $ref }) => $ref) ? tags[0]!.keys() : []) {
    const names = tags.map((each) => each.get(property) ?? []);
    const isTelling =
      names.every(({ length }) => length) && new Set(names.flat()).size === names.flat().length;
    if (isTelling) return discriminated(naming(property), schemas, names);
  }
  return eitherOf(schemas);
}

/** The required members that are one of some texts. */
function tagsOf(option: TypeDescriptor): Map<string, string[]> {
  const { structure } = factsOf(option);
  const members = structure?.kind === 'object' ? structure.members() : [];
  return new Map(
    members.flatMap(({ name, type }) => {
      const { structure, optional, nullable } = factsOf(type);
      const names =
        structure?.kind === 'choice' && !optional && !nullable ? [...structure.names.values()] : [];
      return names.every((each) => typeof each === 'string') ? [[name, names] as const] : [];
    }),
  );
}

function discriminated(propertyName: string, oneOf: JsonSchema[], names: readonly string[][]): JsonSchema {
  const mapping = names.flatMap((all, index) => all.map((name) => [name, oneOf[index]!.$ref] as const));
  return { oneOf, discriminator: { propertyName, mapping: Object.fromEntries(mapping) } };
}
