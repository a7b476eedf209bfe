import type { Bean } from '../../beans/BeanProperty.js';
import { isReady, type ReadyKind } from './readyKinds.js';

/** Copies fields from a position on for as long as their data is ready, and returns the position of the first that is not. */
export type FieldCopier = (data: Bean, object: Bean, from: number) => number;

interface Field {
  readonly name: string;
  readonly member: string;
  readonly key?: string;
  readonly readyKind: ReadyKind;
  readonly hasSetter: boolean;
}

const COPIES_NOTHING: FieldCopier = (_data, _object, from) => from;

let made = 0;

/**
 * An `object[name]` that serves every class is a search each time, so this makes code for one. It holds only names that
 * the application has declared. Whatever it leaves, or fails at, is mapped as any other property is.
 */
export function fieldCopierOf(fields: readonly Field[]): FieldCopier {
  const cases = fields.map(({ name, member, key = member, readyKind, hasSetter }, position) => {
    if (!readyKind || hasSetter) return `case ${position}: return ${position};`;
    const sent = JSON.stringify(name);
    return `case ${position}:
      value = data[${sent}];
      if (!isReady(value, '${readyKind}') || ${sent} in Object.prototype) return at;
      object[${JSON.stringify(key)}] = value;
      at++;`;
  });
  // The number keeps V8 from taking two classes with the same fields for one.
  const source = `'use strict';
    return function copyFields${made++}(data, object, at) {
      let value;
      try { switch (at) { ${cases.join('\n')} } } catch {}
      return at;
    };`;
  try {
    return (new Function('isReady', source) as (test: typeof isReady) => FieldCopier)(isReady);
  } catch (error) {
    if (error instanceof EvalError) return COPIES_NOTHING;
    throw error;
  }
}
