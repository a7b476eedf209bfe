import { Integer, type TypeDescriptor } from '../../type/TypeDescriptor.js';
import type { JsonSettings } from '../JsonSettings.js';
import { PLACE } from './traits.js';

/** The kind of data that is a value of some type already, and so is taken as it is. */
export type ReadyKind = 'text' | 'number' | 'integer' | 'boolean' | undefined;

const KINDS = new Map<unknown, ReadyKind>([
  [String, 'text'],
  [Number, 'number'],
  [Integer, 'integer'],
  [Boolean, 'boolean'],
]);

/** There is none where a decorator or a module has a say. */
export function readyKindOf(type: TypeDescriptor | undefined, { readers }: JsonSettings): ReadyKind {
  return !type || type.getAnnotation(PLACE) || readers.has(type.getType())
    ? undefined
    : KINDS.get(type.getType());
}

/** Whether data needs no mapping. `-0` is no `Integer`. */
export function isReady(data: unknown, kind: ReadyKind): boolean {
  if (typeof data === 'string') return kind === 'text';
  if (typeof data === 'boolean') return kind === 'boolean';
  return typeof data === 'number' && (kind === 'number' || (kind === 'integer' && Object.is(data | 0, data)));
}
