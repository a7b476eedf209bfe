import { messageOf } from '../../../core/lang/errors.js';
import { classOf } from '../../../core/lang/types.js';
import { toError } from '../../../core/web/exceptions/ServletException.js';
import { SessionSerializationException } from '../../../core/web/session/sessionExceptions.js';
import { CLASS_TAG_PREFIX, type SessionClasses } from './SessionClasses.js';
import { defineField } from './storedTypes.js';

/** Far below the depth of the stack, so that what one process can write, every other can read. */
const MAX_DEPTH = 500;

/**
 * Turns an attribute's value into JSON text and back. Strings, booleans, null, ordinary numbers and plain objects
 * stand for themselves; every JSON array is a tag followed by parts. Objects are numbered as they are first met,
 * and `["Ref", n]` stands for one met before. What would not come back as it was is refused.
 */
export class AttributeCodec {
  readonly #classes: SessionClasses;

  constructor(classes: SessionClasses) {
    this.#classes = classes;
  }

  encode(name: string, value: unknown): string {
    try {
      return JSON.stringify(new Writer(this.#classes).write(value));
    } catch (thrown) {
      throw failure(name, 'stored', thrown);
    }
  }

  decode(name: string, text: string): unknown {
    try {
      return read(JSON.parse(text), this.#classes, []);
    } catch (thrown) {
      throw failure(name, 'read', thrown);
    }
  }
}

function failure(name: string, verb: string, thrown: unknown): Error {
  const message = `Session attribute "${name}" cannot be ${verb}: ${messageOf(toError(thrown))}`;
  return new SessionSerializationException(message, { cause: thrown });
}

class Writer {
  readonly #classes: SessionClasses;
  readonly #numbers = new Map<object, number>();
  /** The objects that enclose the value being written, each with whether it can be referred back to. */
  readonly #enclosing = new Map<object, boolean>();

  constructor(classes: SessionClasses) {
    this.#classes = classes;
  }

  write(value: unknown): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['Undefined'];
    if (typeof value === 'bigint') return ['BigInt', String(value)];
    if (Object.is(value, -0)) return ['Number', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['Number', String(value)];
    if (typeof value !== 'object') throw this.#refusal(`a ${typeof value}`, 'Keep only data in a session.');

    if (this.#enclosing.get(value) === false)
      throw this.#refusal(`a ${classOf(value).name} that contains itself`, 'Break the cycle.');
    if (this.#numbers.has(value)) return ['Ref', this.#numbers.get(value)];
    this.#numbers.set(value, this.#numbers.size);
    return this.#writeObject(value);
  }

  #writeObject(value: object): unknown {
    const type = this.#classes.findFor(value);
    if (!type && Object.getPrototypeOf(value) !== Object.prototype) {
      const fix = 'List the class in session.classes, or store plain data.';
      throw this.#refusal(`an instance of ${classOf(value).name}`, fix);
    }
    if (this.#enclosing.size >= MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH} deep.`);
    const isCopied = !type || type.createEmpty !== undefined;
    if (isCopied && Object.getOwnPropertySymbols({ ...value }).length > 0)
      throw this.#refusal('a property named by a symbol', 'Name it with a string.');

    this.#enclosing.set(value, isCopied);
    const written = type
      ? [type.tag, ...type.split(value).map((part) => this.write(part))]
      : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, this.write(each)]));
    this.#enclosing.delete(value);
    return written;
  }

  #refusal(what: string, fix: string): Error {
    const path = Array.from(this.#enclosing.keys(), (each) => classOf(each).name).join(' > ');
    return new Error(`${path ? `inside ${path} is` : 'it is'} ${what}. ${fix}`);
  }
}

function read(json: unknown, classes: SessionClasses, objects: unknown[]): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (!Array.isArray(json)) {
    const object = {};
    objects.push(object);
    for (const [key, each] of Object.entries(json)) defineField(object, key, read(each, classes, objects));
    return object;
  }

  const [tag, ...parts] = json as [string, ...unknown[]];
  if (tag === 'Undefined') return undefined;
  if (tag === 'BigInt') return BigInt(parts[0] as string);
  if (tag === 'Number') return Number(parts[0]);
  if (tag === 'Ref') return objects[parts[0] as number];

  const type = classes.findByTag(tag);
  if (!type && String(tag).startsWith(CLASS_TAG_PREFIX))
    throw new Error(`it holds a ${tag.slice(CLASS_TAG_PREFIX.length)}, which is not in session.classes.`);
  if (!type && /^(?:Temporal\.|Decimal$)/.test(String(tag)))
    throw new Error(`it holds a ${tag}, whose class is neither registered nor in session.classes.`);
  if (!type) throw new Error(`it holds a ${tag}, which this release of dispatcher-servlet does not know.`);
  const empty = type.createEmpty?.();
  const number = objects.push(empty) - 1;
  const values = parts.map((part) => read(part, classes, objects));
  return (objects[number] = type.join(values, empty));
}
