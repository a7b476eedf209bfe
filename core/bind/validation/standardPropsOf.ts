import type { StandardSchemaV1 } from '@standard-schema/spec';
import { hasMethods, isPlainObject } from '../../lang/types.js';

type Props = Pick<StandardSchemaV1.Props, 'vendor' | 'validate'>;

interface ZodSchema {
  safeParseAsync(value: unknown): Promise<{ data?: unknown; error?: StandardSchemaV1.FailureResult }>;
}

interface ZodNode {
  readonly _zod?: { readonly def: Record<string, unknown> };
}

/** The kinds of zod schema and check behind which a function of the application may wait. */
const OPEN_ENDED = new Set<unknown>(['custom', 'transform', 'lazy', 'promise']);

const known = new WeakMap<StandardSchemaV1, Props>();

/**
 * How to run a schema. zod's standard `validate` tries synchronously and starts again when it meets a promise.
 * So an async refinement runs twice, and if it rejects, the abandoned promise ends the process. A zod schema
 * that could hold one is therefore parsed asynchronously from the start.
 */
export function standardPropsOf(schema: StandardSchemaV1): Props {
  let props = known.get(schema);
  if (!props) known.set(schema, (props = choose(schema)));
  return props;
}

function choose(schema: StandardSchemaV1): Props {
  const standard = schema['~standard'];
  if (standard.vendor !== 'zod' || !hasMethods<ZodSchema>(schema, 'safeParseAsync')) return standard;
  if ('_zod' in schema && !mayWait(schema, new Set())) return standard;
  return {
    vendor: standard.vendor,
    async validate(value) {
      const { data, error } = await schema.safeParseAsync(value);
      return error ? { issues: error.issues } : { value: data };
    },
  };
}

function mayWait(node: unknown, seen: Set<unknown>): boolean {
  if (typeof node !== 'object' || node === null || seen.has(node)) return false;
  seen.add(node);
  const def = (node as ZodNode)._zod?.def;
  if (!def)
    return (
      (Array.isArray(node) || isPlainObject(node)) && Object.values(node).some((each) => mayWait(each, seen))
    );
  if (OPEN_ENDED.has(def.type) || OPEN_ENDED.has(def.check) || def.transform) return true;
  // Reading `defaultValue` would call the function that supplies it.
  return Object.keys(def).some((key) => key !== 'defaultValue' && mayWait(def[key], seen));
}
