export const TOO_LONG_TO_MATCH = 'is too long to be matched against a pattern';

/** No expression of a sensible size runs out of room in a shorter text. */
const LONG = 64 * 1024;

/**
 * Rethrows an error of a validation, unless a long text is to blame. V8 has room to go back over a few million
 * repetitions of a group, and past that throws the same as for an endless recursion.
 */
export function requireTooLongToMatch(error: unknown, validated: unknown): void {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  if (!isOverflow || !holdsLongText(validated)) throw error;
}

function holdsLongText(root: unknown): boolean {
  const pending = [root];
  const seen = new WeakSet<object>();
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === 'string' && value.length >= LONG) return true;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) continue;
    seen.add(value);
    const isListed = Array.isArray(value) || value instanceof Set || value instanceof Map;
    for (const member of isListed ? value : Object.entries(value)) pending.push(member);
  }
  return false;
}
