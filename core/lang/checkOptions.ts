import { ConfigurationError, rejectUnknownKeys } from './ConfigurationError.js';

/** What an option takes: in words, for the message, and as a test. */
export type Check = readonly [expected: string, test: (value: unknown) => boolean];

export const TEXT: Check = ['a string', (value) => typeof value === 'string'];
export const FLAG: Check = ['true or false', (value) => typeof value === 'boolean'];

/** Fails the start-up for a key that has no check, or a value that fails its check. `undefined` counts as absent. */
export function checkOptions<T extends object>(
  place: string,
  options: T,
  checks: Record<keyof T, Check>,
): void {
  rejectUnknownKeys(place, options, Object.keys(checks));
  for (const [key, [expected, test]] of Object.entries<Check>(checks)) {
    const value = options[key as keyof T];
    if (value === undefined || test(value)) continue;
    const message = `${place}: "${key}" cannot be ${describe(value)}. Give ${expected}.`;
    throw new ConfigurationError('DS_INVALID_OPTION', message);
  }
}

/** Text is quoted only if it is one short word, since other text may be a store's URL with its password. */
function describe(value: unknown): string {
  if (typeof value === 'string' && /^[\w-]{0,16}$/.test(value)) return `"${value}"`;
  const isPlain = value === null || typeof value === 'number' || typeof value === 'boolean';
  return isPlain ? String(value) : `this ${typeof value}`;
}
