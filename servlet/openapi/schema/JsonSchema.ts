/** A JSON Schema of draft 2020-12, as OpenAPI 3.1 has it. The empty one says nothing. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  items?: JsonSchema | boolean;
  oneOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  [keyword: string]: unknown;
}

export const BINARY: JsonSchema = { type: 'string', format: 'binary' };

export function orNull(schema: JsonSchema): JsonSchema {
  const { type, enum: values, $ref, oneOf, anyOf } = schema;
  if ($ref ?? oneOf) return { anyOf: [schema, { type: 'null' }] };
  if (anyOf) return { ...schema, anyOf: [...anyOf, { type: 'null' }] };
  return {
    ...schema,
    ...(type && { type: [...new Set([type, 'null'].flat())] }),
    ...(values && { enum: [...values, null] }),
  };
}

/** What any of several schemas admits. */
export function eitherOf(schemas: readonly JsonSchema[]): JsonSchema {
  if (schemas.length === 1) return schemas[0]!;
  const options = schemas.flatMap((each) => (Object.keys(each).join() === 'anyOf' ? each.anyOf! : [each]));
  const distinct = new Map(options.map((each) => [JSON.stringify(each), each]));
  if (distinct.has('{}')) return {};
  return distinct.size === 1 ? options[0]! : { anyOf: [...distinct.values()] };
}

export function objectOf(
  members: readonly { readonly name: string; readonly schema: JsonSchema; readonly required: boolean }[],
): JsonSchema {
  return {
    type: 'object',
    properties: unlessEmpty(members) && Object.fromEntries(members.map(({ name, schema }) => [name, schema])),
    required: unlessEmpty(members.filter(({ required }) => required).map(({ name }) => name)),
  };
}

/** A document leaves out what is `undefined`. */
export function unlessEmpty<List extends readonly unknown[]>(list: List): List | undefined {
  return list.length > 0 ? list : undefined;
}

/** For spreading over another object, whose values it must not erase. */
export function defined<T extends object>(object: T): Partial<T> {
  const kept: Partial<T> = {};
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept;
}
