import { isPlainObject } from '../../../core/lang/types.js';
import { fail, show } from './expectations.js';

/** Fails at the first place that differs, and names it. */
export function compareJson(actual: unknown, expected: unknown, strict: boolean): void {
  const difference = differ(actual, expected, strict, '$');
  if (difference)
    fail(`JSON at ${difference.at}`, show(difference.expected), difference.actual, difference.expected);
}

interface Difference {
  readonly at: string;
  readonly actual: unknown;
  readonly expected: unknown;
}

function differ(actual: unknown, expected: unknown, strict: boolean, at: string): Difference | undefined {
  const here = { at, actual, expected };
  if (isPlainObject(actual) && isPlainObject(expected)) {
    const own = (object: Record<string, unknown>, key: string): unknown =>
      Object.hasOwn(object, key) ? object[key] : undefined;
    return Object.keys(strict ? { ...expected, ...actual } : expected)
      .map((key) => differ(own(actual, key), own(expected, key), strict, `${at}.${key}`))
      .find(Boolean);
  }
  if (!Array.isArray(actual) || !Array.isArray(expected)) return actual === expected ? undefined : here;
  if (actual.length !== expected.length) return here;
  if (!strict && canBePaired(actual, expected)) return undefined;
  return expected.map((each, i) => differ(actual[i], each, strict, `${at}[${i}]`)).find(Boolean);
}

/** One element may fit several expectations, so an expectation that finds its element taken asks the other to move. */
function canBePaired(actual: readonly unknown[], expected: readonly unknown[]): boolean {
  const takenBy = new Map<number, number>();
  const place = (wanted: number, tried: Set<number>): boolean =>
    actual.some((each, i) => {
      if (tried.has(i) || differ(each, expected[wanted], false, '')) return false;
      tried.add(i);
      if (takenBy.has(i) && !place(takenBy.get(i)!, tried)) return false;
      takenBy.set(i, wanted);
      return true;
    });
  return expected.every((_, wanted) => place(wanted, new Set()));
}
