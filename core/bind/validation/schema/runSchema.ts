import type { StandardSchemaV1 } from '@standard-schema/spec';
import { memoize } from '../../../lang/lazily.js';
import { type Awaitable, hasMethods, isPromiseLike } from '../../../lang/types.js';
import { requireTooLongToMatch, TOO_LONG_TO_MATCH } from '../tooLongToMatch.js';
import { HeapWatch, isLarge } from './HeapWatch.js';
import { mayWait } from './mayWait.js';
import { meteredCopyOf } from './meteredZod.js';
import { runValibot, type ValibotSchema } from './runValibot.js';
import type { ZodNode } from './ZodMeter.js';

type Result = StandardSchemaV1.Result<unknown>;
type Runner = (value: unknown) => Awaitable<Result>;

interface ZodSchema {
  safeParseAsync(value: unknown, options?: object): Promise<{ data?: unknown; error?: { issues: [] } }>;
}

/**
 * Shows a schema the whole value. Standard Schema has no way to say "enough", and a library makes an issue of
 * hundreds of bytes for each field that a `{}` lacks. So each library is stopped in its own way, and only in
 * what has already failed: the verdict is the one that the schema would reach by itself.
 */
export function runSchema(schema: StandardSchemaV1, value: unknown): Awaitable<Result> {
  try {
    const result = runnerOf(schema)(value);
    return isPromiseLike(result) ? result.then(undefined, (error) => recover(error, value)) : result;
  } catch (error) {
    return recover(error, value);
  }
}

function recover(error: unknown, value: unknown): Result {
  requireTooLongToMatch(error, value);
  return { issues: [{ message: `has a text that ${TOO_LONG_TO_MATCH}` }] };
}

const runnerOf = memoize((schema: StandardSchemaV1): Runner => {
  const standard = schema['~standard'];
  if (standard.vendor === 'zod' && hasMethods<ZodSchema>(schema, 'safeParseAsync'))
    return '_zod' in schema ? forZod(schema) : forZod3(schema);
  if (standard.vendor === 'valibot' && hasMethods<ValibotSchema>(schema, '~run'))
    return (value) => runValibot(schema, value);
  return (value) => new HeapWatch().probe(value, (shown) => standard.validate(shown));
});

/**
 * zod's standard `validate` tries synchronously and starts again when it meets a promise. So an async refinement
 * runs twice, and if it rejects, the abandoned promise ends the process. A schema that could hold one is
 * therefore parsed asynchronously from the start.
 */
function forZod(schema: object): Runner {
  const copy = meteredCopyOf(schema as ZodNode) as unknown as ZodSchema & StandardSchemaV1;
  if (mayWait(schema)) return (value) => parseAsync(copy, value);
  const standard = copy['~standard'];
  // A long list pauses, which zod allows only in an async parse.
  return (value) => (isLarge(value) ? parseAsync(copy, value) : standard.validate(value));
}

/** zod 3 asks for the message of each issue as it makes it. */
function forZod3(schema: ZodSchema): Runner {
  return (value) => {
    const watch = new HeapWatch();
    const errorMap = (_issue: unknown, { defaultError }: { defaultError: string }): object => {
      watch.check();
      return { message: defaultError };
    };
    return watch.run(() => parseAsync(schema, value, { errorMap }));
  };
}

async function parseAsync(schema: ZodSchema, value: unknown, options?: object): Promise<Result> {
  const { data, error } = await schema.safeParseAsync(value, options);
  return error ? { issues: error.issues } : { value: data };
}
