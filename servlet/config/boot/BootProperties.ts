import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ON_PROFILE } from '../../../core/context/createEnvironment.js';
import { type Environment, sourcesOf } from '../../../core/context/Environment.js';
import { requireConfigFile } from '../../../core/context/properties/configFiles.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import type { Logger } from '../../../core/lang/Logger.js';
import { listOf } from '../../../core/lang/types.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';

/** What a setting has to be, in words, and how it is read. `undefined` means that it is not that. */
export type Reader<T> = readonly [expected: string, read: (text: string, home: string) => T | undefined];

export const text: Reader<string> = ['text', (value) => value];
export const flag: Reader<boolean> = [
  'true or false',
  (value) =>
    /^(true|on|yes|1)$/i.test(value) ? true : /^(false|off|no|0)$/i.test(value) ? false : undefined,
];
export const count: Reader<number> = [
  'a whole number',
  (value) => (/^-?\d+$/.test(value) ? (Number(value) < 0 ? Infinity : Number(value)) : undefined),
];

export const size: Reader<number> = [
  'a size such as 10MB',
  (value) => {
    const [, amount, unit = 'B'] = /^(-?\d+)\s*([KMGT]?B)?$/.exec(value.toUpperCase()) ?? [];
    return amount === undefined
      ? undefined
      : Number(amount) < 0
        ? Infinity
        : Number(amount) * 1024 ** 'BKMGT'.indexOf(unit[0]!);
  },
];

const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** Read in `unit`, which is also that of a bare number. */
export const duration = (unit: 'ms' | 's'): Reader<number> => [
  'a duration such as 30s or PT30S',
  (value) => {
    const lower = value.toLowerCase();
    if (/^-?\d+$/.test(lower)) return Number(lower);
    if (!/^(-?\d+(ms|[smhd])|p(?=.*\d)(\d+d)?(t(\d+h)?(\d+m)?(\d+(\.\d+)?s)?)?)$/.test(lower))
      return undefined;
    const terms = Array.from(
      lower.matchAll(/(-?[\d.]+)(ms|[smhd])/g),
      ([, amount, name]) => Number(amount) * MILLISECONDS[name as 's'],
    );
    return terms.reduce((sum, term) => sum + term) / MILLISECONDS[unit];
  },
];

export const oneOf = <T>(words: Record<string, T>): Reader<T> => [
  `one of ${Object.keys(words).join(', ')}`,
  (value) => new Map(Object.entries(words)).get(value.toLowerCase().replace('_', '-')),
];

/** The directory of the first settings file stands in for Java's class path. */
export const paths: Reader<string[]> = [
  'a list of paths',
  (value, home) =>
    value.split(/\s*,\s*/).map((path) => {
      if (path.startsWith('file:'))
        return path.startsWith('file://') ? fileURLToPath(path) : resolve(path.slice('file:'.length));
      return resolve(home, path.replace(/^classpath:\/?/, ''));
    }),
];

/** Boot's own settings, as far as the application has given them. It keeps track of those that nothing has read. */
export class BootProperties {
  readonly #environment: Environment;
  readonly #home: string;
  readonly #readsVariables: boolean;
  readonly #asked = new Set([
    ON_PROFILE,
    ...['active', 'default', 'include', 'group'].map((key) => `spring.profiles.${key}`),
  ]);

  constructor(environment: Environment, { configLocation }: WebApplicationOptions) {
    const [file] = listOf(configLocation);
    this.#environment = environment;
    this.#home = file === undefined ? process.cwd() : dirname(requireConfigFile(file));
    // An application that is set up in code must not be moved by a variable that was meant for another.
    this.#readsVariables = file !== undefined;
  }

  get<T>(name: string, [expected, read]: Reader<T>): T | undefined {
    this.#asked.add(name);
    const source = sourcesOf(this.#environment)
      .filter(({ isEnvironment }) => this.#readsVariables || !isEnvironment)
      .map((each) => each.at(name))
      .find(({ own, steps }) => own ?? steps.includes('0'));
    if (!source) return undefined;

    const given = source.own?.value ?? source.all.map(({ value }) => value).join();
    const resolved = this.#environment.resolvePlaceholders(given, `The property "${name}"`).trim();
    if (resolved === '') return undefined;
    const value = read(resolved, this.#home);
    if (value !== undefined) return value;
    throw new ConfigurationError(
      'DS_INVALID_PROPERTY',
      `The property "${name}" is not ${expected}. Correct it.`,
    );
  }

  /** Saves asking for each of many keys that few applications set. */
  hasAny(prefix: string): boolean {
    return sourcesOf(this.#environment).some((source) => source.at(prefix).all.length > 0);
  }

  /** Has a key that was read named in the warning after all. */
  disregard(name: string): void {
    this.#asked.delete(name);
  }

  /** Names the `server.*` and `spring.*` keys that `get` was never asked for. */
  warnOfUnread(logger: Logger): void {
    const namesUnder = (prefixes: Iterable<string>): string[] =>
      sourcesOf(this.#environment)
        .filter(({ isEnvironment }) => !isEnvironment)
        .flatMap((source) => [...prefixes].flatMap((prefix) => source.at(prefix).all))
        .flatMap(({ name }) => (name.includes('.') ? name.replace(/\[\d+\].*/, '') : []));
    const read = namesUnder(this.#asked);
    const keys = [...new Set(namesUnder(['server', 'spring']))].filter((name) => !read.includes(name));
    if (keys.length > 0)
      logger.warn(
        { keys },
        `These settings of Spring Boot change nothing in the framework here: ${keys.join(', ')}`,
      );
  }
}
