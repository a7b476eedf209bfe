import type { Reference } from '../describe/Reference.js';

/** Lists that mean the same when they are left out. */
const OPTIONAL_LISTS = new Set([
  'arguments',
  'baseArguments',
  'implements',
  'returnsInterfaces',
  'methods',
  'definitions',
  'behaviours',
  'throws',
  'cases',
]);

/** Writes a declaration as a JavaScript expression. `expressionFor` gives the body of each `get`. */
export function printData(value: unknown, expressionFor: (reference: Reference) => string): string {
  if (typeof value === 'function') return `()=>${expressionFor((value as () => Reference)())}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((each) => printData(each, expressionFor)).join()}]`;
  const entries = Object.entries(value)
    .filter(
      ([key, each]) =>
        each !== undefined && !(OPTIONAL_LISTS.has(key) && Array.isArray(each) && !each.length),
    )
    .map(([key, each]) => `${printKey(key)}:${printData(each, expressionFor)}`);
  return `{${entries.join()}}`;
}

export function printPath(path: readonly string[]): string {
  return path.map((name) => (isPlainName(name) ? `.${name}` : `[${JSON.stringify(name)}]`)).join('');
}

/** The references in a declaration. */
export function referencesIn(value: unknown): Reference[] {
  if (typeof value === 'function') return [(value as () => Reference)()];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(referencesIn) : [];
}

function printKey(key: string): string {
  return isPlainName(key) && key !== '__proto__' ? key : `[${JSON.stringify(key)}]`;
}

function isPlainName(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}
