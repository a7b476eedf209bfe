import { ReadStream } from 'node:fs';
import { Stream } from 'node:stream';
import { types } from 'node:util';
import { declarationOf } from '../../../lang/declaredTypes.js';
import { type Class, classHierarchy, classOf, isPromiseLike } from '../../../lang/types.js';

// Objects that keep their content out of their fields, and that `JSON.stringify` would turn into `{}`.

/** Beyond this an iterator probably has no end. */
const MOST_ITEMS = 1_000_000;

/** Stands in a document for what cannot be written, so that the writer can go on and find the others. */
export class Unwritable {
  constructor(
    readonly value: object,
    readonly fix: string,
  ) {}

  /** Nobody will wait for it or read it now, and its failure must not end the process. */
  abandon(): void {
    const { value } = this;
    if (types.isPromise(value)) value.catch(() => {});
    if (value instanceof Stream) value.on('error', () => {});
    if (value instanceof ReadStream) value.destroy();
  }

  toError(key: string | number): TypeError {
    const place = key === '' ? 'A value' : typeof key === 'number' ? `Element ${key}` : `The member "${key}"`;
    const name = classOf(this.value).name || Reflect.get(this.value, Symbol.toStringTag) || 'object';
    return new TypeError(`${place} (${String(name)}) cannot be written. ${this.fix}`);
  }
}

const refuse = (fix: string) => (value: object) => new Unwritable(value, fix);
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);
const hasTag = (value: object, pattern: RegExp): boolean =>
  pattern.test(Object.prototype.toString.call(value));

/** What is written for objects like `sample`, if not their properties. */
export function substituteFor(sample: object): ((value: never) => unknown) | undefined {
  if (types.isAnyArrayBuffer(sample)) return (value: ArrayBuffer) => Buffer.from(value);
  if (types.isDataView(sample)) return bytesOf;
  if (types.isTypedArray(sample)) return itemsOf;
  if (types.isRegExp(sample)) return (value: RegExp) => value.source;
  if (isPromiseLike(sample)) return refuse('Await it first, as in await Promise.all(ids.map(async …)).');
  if (sample instanceof Stream || Symbol.asyncIterator in sample || hasTag(sample, /Stream]/))
    return refuse('Read it into an array or a Buffer first, or return it as the whole body.');
  if (hasTag(sample, / (Blob|File|Response|Request)]/))
    return refuse('Put its content there, as from await text() or await arrayBuffer().');
  if (hasTag(sample, / Weak(Map|Set|Ref)]/)) return refuse('Use a Map, a Set or the value itself.');
  if (hasTag(sample, / Headers]/)) return (value: Headers) => new Map(value);
  if (hasTag(sample, / (URLSearchParams|FormData)]/))
    return (value: URLSearchParams) => new Map(Array.from(value.keys(), (key) => [key, value.getAll(key)]));
  return Symbol.iterator in sample && 'next' in sample ? itemsOf : undefined;
}

/** What is written for such an object if it turns out to have no field. Most classes are then rightly `{}`. */
export function substituteIfEmpty(sample: object): ((value: never) => unknown) | undefined {
  if (sample instanceof Error || types.isNativeError(sample))
    return refuse('Throw it, or put there what the client may see, such as its message.');
  if (Symbol.iterator in sample) return itemsOf;
  const type = classOf(sample);
  if (declarationOf(type) || !(Symbol.toStringTag in sample || classHierarchy(type).some(hasGetter)))
    return undefined;
  return refuse(
    'It has no public field. Put its data there, give it toJSON(), or its getters @JsonProperty().',
  );
}

function hasGetter({ prototype }: Class): boolean {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).some(
    ([name, { get }]) => get ?? /^get\p{Lu}/u.test(name),
  );
}

function itemsOf(iterable: Iterable<unknown>): unknown {
  const items: unknown[] = [];
  for (const item of iterable)
    if (items.push(item) > MOST_ITEMS && !ArrayBuffer.isView(iterable))
      return new Unwritable(iterable, `It gives over ${MOST_ITEMS} items. End it, or make it an array.`);
  return items;
}
