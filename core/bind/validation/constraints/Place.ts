import { isPlainObject } from '../../../lang/types.js';
import { show } from '../ObjectError.js';

/** A value, and the step that has led to it from the value around it. */
export interface Place {
  readonly outer: Place | undefined;
  /** A `member` is an element of a set, which has no key. */
  readonly step: 'root' | 'property' | 'index' | 'key' | 'member';
  readonly key: unknown;
  readonly value: unknown;
}

export function rootPlace(value: unknown, key?: unknown): Place {
  return { outer: undefined, step: 'root', key, value };
}

/** From the root down to a place, both included. */
export function stepsTo(place: Place): Place[] {
  const steps: Place[] = [];
  for (let each: Place | undefined = place; each; each = each.outer) steps.push(each);
  return steps.reverse();
}

/** Such as `lines[0].sku`. */
export function pathOf(steps: readonly Place[]): string {
  let path = '';
  for (const { step, key } of steps) {
    if (step === 'property') path += path ? `.${key as string}` : (key as string);
    else if (step !== 'root') path += step === 'member' ? '[]' : `[${show(key)}]`;
  }
  return path;
}

export function isElement({ step }: Place): boolean {
  return step !== 'root' && step !== 'property';
}

/** The elements of a list, set, map or record, each made when it is asked for. Any other value has none. */
export function elementsOf(outer: Place): { count: number; at(index: number): Place } {
  const { value } = outer;
  if (Array.isArray(value))
    return { count: value.length, at: (key) => ({ outer, step: 'index', key, value: value[key] }) };
  if (value instanceof Set) {
    const members = [...value];
    return { count: members.length, at: (key) => ({ outer, step: 'member', key, value: members[key] }) };
  }
  const isMap = value instanceof Map;
  const keys: unknown[] = isMap ? [...value.keys()] : isPlainObject(value) ? Object.keys(value) : [];
  const get = (key: unknown): unknown => (isMap ? value.get(key) : Reflect.get(value!, key as string));
  return {
    count: keys.length,
    at: (index) => ({ outer, step: 'key', key: keys[index], value: get(keys[index]) }),
  };
}

export function isContainer(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Set || value instanceof Map || isPlainObject(value);
}
