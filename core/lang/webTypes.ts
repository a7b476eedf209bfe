import { types } from 'node:util';
import type { Class } from './types.js';

// Fetch's classes are known by their tags. Packages bring copies of their own, Hono replaces the global ones, and
// merely naming those makes Node load its whole HTTP client.

export function isFetchResponse(value: unknown): value is Response {
  return tagOf(value) === 'Response';
}

export function isFetchRequestClass(type: Class | undefined): boolean {
  return tagOf(type?.prototype) === 'Request';
}

export function isBlobClass(type: Class): boolean {
  const tag = tagOf(type.prototype);
  return tag === 'Blob' || tag === 'File';
}

function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
}

export type Binary = ArrayBufferLike | ArrayBufferView;

const TypedArray = Object.getPrototypeOf(Uint8Array) as Class;

export function isBinaryClass(type: Class): boolean {
  return [ArrayBuffer, SharedArrayBuffer, DataView, TypedArray].some(
    (kind) => type === kind || type.prototype instanceof kind,
  );
}

export function isBinary(value: unknown): value is Binary {
  return ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);
}

/** The same memory, not a copy. */
export function bytesOf(binary: Binary): Uint8Array {
  if (binary instanceof Uint8Array) return binary;
  return ArrayBuffer.isView(binary)
    ? new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength)
    : new Uint8Array(binary);
}
