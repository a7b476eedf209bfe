import { isPlainObject } from '../../../lang/types.js';
import type { ZodNode } from './ZodMeter.js';

/** The kinds of zod schema and check behind which a function of the application may wait. */
const OPEN_ENDED = new Set<unknown>(['custom', 'transform', 'lazy', 'promise']);

/** Whether a zod 4 schema could return a promise. */
export function mayWait(node: unknown, seen = new Set<unknown>()): boolean {
  if (typeof node !== 'object' || node === null || seen.has(node)) return false;
  seen.add(node);
  const def = (node as Partial<ZodNode>)._zod?.def;
  if (!def)
    return (
      (Array.isArray(node) || isPlainObject(node)) && Object.values(node).some((each) => mayWait(each, seen))
    );
  if (OPEN_ENDED.has(def.type) || OPEN_ENDED.has(def.check) || def.transform) return true;
  // Reading `defaultValue` would call the function that supplies it.
  return Object.keys(def).some((key) => key !== 'defaultValue' && mayWait(def[key], seen));
}
