/** What a converted value counts toward `limits.bodyNodes`. A `URL` or a `Buffer` takes the memory of several nodes. */
export function nodesOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return value instanceof URL || value instanceof Uint8Array ? 4 : 1;
}
