/**
 * What `emitDecoratorMetadata` recorded, put right. Where a schema and its inferred type share a name, SWC, Bun and
 * Deno record the schema, and `tsc` records `Object`.
 */
export function recordedType(recorded: unknown): unknown {
  const isClass = typeof recorded === 'function' && recorded.prototype !== undefined;
  return !isClass && recorded != null && '~standard' in Object(recorded) ? Object : recorded;
}
