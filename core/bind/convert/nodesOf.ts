import { valueTypeOfInstance } from '../../value/valueTypes.js';

/** What a converted value counts toward `limits.bodyNodes`. A `URL`, a `Buffer`, a Temporal value or a decimal takes the memory of several nodes. */
export function nodesOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return value instanceof URL || value instanceof Uint8Array || valueTypeOfInstance(value) ? 4 : 1;
}
