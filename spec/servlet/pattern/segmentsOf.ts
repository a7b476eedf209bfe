/** Splits and decodes a path as the dispatcher does before it consults a pattern. */
export function segmentsOf(path: string): string[] {
  return path.split('/').slice(1).map(decodeURIComponent);
}
