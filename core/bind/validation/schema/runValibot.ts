import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Awaitable } from '../../../lang/types.js';
import { MOST_ERRORS } from '../ErrorRecorder.js';
import { HeapWatch, isLarge } from './HeapWatch.js';

type Result = StandardSchemaV1.Result<unknown>;

interface Config {
  readonly lang?: string;
  readonly abortEarly?: boolean;
}

export interface ValibotSchema extends StandardSchemaV1 {
  readonly async: boolean;
  '~run'(dataset: { value: unknown }, config: Config): Awaitable<Result>;
}

/**
 * valibot reads its setting `lang` for each issue that it makes, and `abortEarly` wherever it could stop after one.
 * So the first counts the issues, and the second comes on when there are enough.
 */
export function runValibot(schema: ValibotSchema, value: unknown): Awaitable<Result> {
  const watch = new HeapWatch();
  const global = globalConfigOf(schema);
  const validate = (shown: unknown): Awaitable<Result> =>
    schema['~run']({ value: shown }, countingConfig(global, value, watch));
  // An async list starts all its elements at once, whatever the settings say.
  return schema.async ? watch.probe(value, validate) : watch.run(() => validate(value));
}

function countingConfig(global: Config, value: unknown, watch: HeapWatch): Config {
  let issues = 0;
  let large: boolean | undefined;
  const config = {
    // Only `v.config` and `v.message` read this, as they make a copy in which the getters below are mere values.
    get isCopy() {
      if ((large ??= isLarge(value))) issues = MOST_ERRORS;
      return true;
    },
    ...global,
    get lang() {
      if (++issues > MOST_ERRORS) watch.check();
      return global.lang;
    },
    get abortEarly() {
      return issues >= MOST_ERRORS || global.abortEarly;
    },
  };
  return config;
}

/** What the application gave to `setGlobalConfig`. Nothing tells it but the call that `validate` makes of `~run`. */
function globalConfigOf(schema: ValibotSchema): Config {
  const run: unknown = Reflect.get(schema, '~run');
  let global: Config = {};
  if (!Reflect.set(schema, '~run', (_dataset: unknown, config: Config) => (global = config))) return global;
  try {
    void schema['~standard'].validate(undefined);
  } finally {
    Reflect.set(schema, '~run', run);
  }
  return global;
}
