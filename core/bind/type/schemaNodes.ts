/** One schema of zod or valibot, without the schemas inside it, in words that both share. */
export interface SchemaNode {
  /** `string`, `number`, `array`, `object`, `nullable` and so on. */
  readonly kind: string;
  /** The schema that the input is handed to, if this one only wraps it. */
  readonly inner?: unknown;
  /** The schema of every element or entry. */
  readonly content?: unknown;
  readonly fields?: Readonly<Record<string, unknown>> | undefined;
  /** The members of a union or an intersection. */
  readonly options?: readonly unknown[] | undefined;
  readonly minLength?: unknown;
  readonly maxLength?: unknown;
}

/** The definitions are each library's own, so every member is checked before it is used. */
type Definition = Readonly<Record<string, unknown>>;

/** Standard Schema offers no way to look inside a schema. Any but zod's and valibot's is of unknown kind. */
export function nodeOf(schema: unknown): SchemaNode {
  const given = (schema ?? {}) as Definition;
  if (given._zod) return fromZod(definitionOf(given));
  if (given._def) return fromZod3(given._def as Definition);
  return given.kind === 'schema' ? fromValibot(given) : { kind: 'unknown' };
}

function fromZod(def: Definition): SchemaNode {
  const checks = listIn(def.checks).map(definitionOf);
  return {
    kind: String(def.type),
    inner: def.innerType ?? def.in ?? call(def.getter),
    content: def.element ?? def.valueType,
    fields: def.shape as Definition | undefined,
    options: def.left ? [def.left, def.right] : (def.options as unknown[] | undefined),
    minLength: checks.findLast(({ check }) => check === 'min_length')?.minimum,
    maxLength: checks.findLast(({ check }) => check === 'max_length')?.maximum,
  };
}

function fromZod3(def: Definition): SchemaNode {
  const kind = String(def.typeName).replace(/^Zod/, '').toLowerCase();
  const bound = (name: string): unknown =>
    (def[`${name}Length`] as Definition | null)?.value ??
    listIn(def.checks).findLast((check) => kind === 'string' && check.kind === name)?.value;
  const preprocesses = (def.effect as Definition | undefined)?.type === 'preprocess';
  return {
    kind,
    inner: preprocesses ? undefined : (def.innerType ?? def.in ?? def.schema ?? call(def.getter)),
    content: kind === 'array' ? def.type : def.valueType,
    fields: call(def.shape) as Definition | undefined,
    options: def.left ? [def.left, def.right] : (def.options as unknown[] | undefined),
    minLength: bound('min'),
    maxLength: bound('max'),
  };
}

function fromValibot(schema: Definition): SchemaNode {
  const kind = String(schema.type);
  const action = (type: string): Definition | undefined =>
    listIn(schema.pipe).findLast((each) => each.type === type);
  return {
    kind: kind === 'nullish' ? 'nullable' : kind,
    // A lazy schema is a function of the input, which is not known yet.
    inner: schema.wrapped,
    content: schema.item ?? schema.value,
    fields: schema.entries as Definition | undefined,
    options: ['union', 'variant', 'intersect'].includes(kind) ? listIn(schema.options) : undefined,
    minLength: action('min_length')?.requirement ?? (action('non_empty') && 1),
    maxLength: action('max_length')?.requirement,
  };
}

function definitionOf(zodObject: Definition): Definition {
  return (zodObject._zod as { def?: Definition } | undefined)?.def ?? {};
}

function listIn(value: unknown): Definition[] {
  return Array.isArray(value) ? value : [];
}

function call(supplier: unknown): unknown {
  return typeof supplier === 'function' ? supplier() : undefined;
}
