import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Awaitable } from '../../../lang/types.js';
import { MOST_ERRORS } from '../ErrorBudget.js';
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

const FEW = 200;
const DEEP = 32;

/**
 * valibot reads its setting `lang` for each issue that it makes, and `abortEarly` wherever it could stop after one.
 * So the first counts the issues, and the second comes on when there are enough.
 */
export function runValibot(schema: ValibotSchema, value: unknown): Awaitable<Result> {
  const watch = new HeapWatch();
  const config = { abortEarly: false, ...globalConfigOf(schema) };
  const validate = (shown: unknown): Awaitable<Result> =>
    schema['~run']({ value: shown }, new Proxy(config, new IssueCounter(value, watch)));
  // An async list starts all its elements at once, whatever the settings say.
  return schema.async ? watch.probe(value, validate) : watch.run(() => validate(value));
}

class IssueCounter implements ProxyHandler<Config> {
  readonly #value: unknown;
  readonly #watch: HeapWatch;
  #issues = 0;
  #isLarge: boolean | undefined;

  constructor(value: unknown, watch: HeapWatch) {
    this.#value = value;
    this.#watch = watch;
  }

  get(config: Config, key: keyof Config): unknown {
    if (key === 'lang') this.#count();
    return key === 'abortEarly' && this.#issues >= MOST_ERRORS ? true : config[key];
  }

  /** `v.config` and `v.message` hand on a copy of the settings, which counts nothing. */
  ownKeys(config: Config): (string | symbol)[] {
    if ((this.#isLarge ??= isLarge(this.#value))) this.#issues = MOST_ERRORS;
    return Reflect.ownKeys(config);
  }

  #count(): void {
    // An issue is handed up, and its path rebuilt, at every level.
    if (++this.#issues === FEW && isDeeperThan(DEEP, this.#value)) this.#issues = MOST_ERRORS;
    if (this.#issues > MOST_ERRORS) this.#watch.check();
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return levels === 0 || members.some((member) => isDeeperThan(levels - 1, member));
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
