import { EventEmitter } from 'node:events';
import { causeChain, classNameOf, isError, isInstance, messageOf, readProperty } from '../lang/errors.js';
import { isPlainObject } from '../lang/types.js';
import { isSecretName, MASK } from './maskCredentials.js';
import type { Redactor } from './Redactor.js';
import { showValue, valueTypeOfInstance } from '../value/valueTypes.js';

const LONGEST_TEXT = 4000;
const LONGEST_NAME = 100;
const MOST_CAUSES = 1000;
const MOST_MEMBERS = 100;
const DEEPEST = 6;
const FRAME = '\n    at ';

/** In characters. The messages of one entry get this much, and its stack frames and fields as much again. */
const ROOM = 24_000;

/** Where HTTP clients keep what they sent. A secret can be there under any name, so only the target is shown. */
const SENT = /^(?:config|options|opts|request|req)$/;
const TARGET = /^(?:method|url|baseURL|origin|host|hostname|port|path)$/;

/**
 * An error as a logger may have it. Loggers write out all that an error refers to, so one that holds a secret, a
 * connection or too much text is replaced by a copy without those. Any other is passed on as it is.
 */
export function loggable(error: unknown, redactor: Redactor): unknown {
  try {
    const trial = new Copier(redactor);
    trial.copy(error);
    // A secret that the trial found in a field may also stand in a text that it had passed by then.
    return trial.isExact ? error : new Copier(redactor).copy(error);
  } catch {
    return new Error('What was thrown cannot be read');
  }
}

class Copier {
  /** Whether nothing has been masked or left out so far. */
  isExact = true;

  readonly #redactor: Redactor;
  readonly #ancestors: object[] = [];
  #roomForMessages = ROOM;
  #roomForDetails = ROOM;

  constructor(redactor: Redactor) {
    this.#redactor = redactor;
  }

  copy(value: unknown): unknown {
    if (typeof value === 'string') return this.#detail(value);
    if (typeof value === 'function') return undefined;
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    if (valueTypeOfInstance(value)) return showValue(value);
    if (this.#ancestors.includes(value) || this.#ancestors.length > DEEPEST) return this.#instead('…');
    if (value instanceof URL) return this.#instead(this.#detail(value.href));
    if (value instanceof EventEmitter || ArrayBuffer.isView(value))
      return this.#instead(`[${classNameOf(value)}]`);

    this.#ancestors.push(value);
    const copy = isError(value) ? this.#chain(value) : this.#container(value);
    this.#ancestors.pop();
    return copy;
  }

  /** Works inwards from both ends, so that it is the middle which a long chain loses. */
  #chain(error: Error): Error {
    const chain = causeChain(error);
    const kept: [position: number, copy: Error][] = [];
    for (let count = 0; count < Math.min(chain.length, MOST_CAUSES); count++) {
      if (count > 1 && this.#roomForMessages <= 0) break;
      const position = count % 2 ? chain.length - (count + 1) / 2 : count / 2;
      kept.push([position, this.#link(chain[position]!)]);
    }
    for (const [position, copy] of kept) this.#addFields(chain[position]!, copy);

    const rootCause = readProperty(chain.at(-1)!, 'cause');
    let cause = isError(rootCause) ? undefined : this.copy(rootCause);
    let next = chain.length;
    for (const [position, copy] of kept.sort(([a], [b]) => b - a)) {
      if (cause !== undefined) defineHidden(copy, 'cause', cause);
      this.#noteMissing(copy, next - position - 1, 'causes');
      [cause, next] = [copy, position];
    }
    return cause as Error;
  }

  /** The copy's class is a namesake: the methods of the real one would miss their private fields. */
  #link(error: Error): Error {
    const className = this.#text(classNameOf(error), LONGEST_NAME);
    const message = this.#text(messageOf(error), LONGEST_TEXT);
    this.#roomForMessages -= className.length + message.length;

    const stack = textOf(error, 'stack');
    const framesAt = stack.includes(FRAME) ? stack.indexOf(FRAME) : stack.length;
    // A stack starts with the message as it was at first, which can make the original unfit too.
    this.#text(stack.slice(0, framesAt), LONGEST_NAME + LONGEST_TEXT);

    const base = (isInstance(error, AggregateError) ? AggregateError : Error) as ErrorConstructor;
    const namesake = Object.defineProperty(class extends base {}, 'name', { value: className });
    const copy: Error = Object.create(namesake.prototype);
    defineHidden(copy, 'name', this.#text(textOf(error, 'name'), LONGEST_NAME));
    defineHidden(copy, 'message', message);
    defineHidden(copy, 'stack', `${className}: ${message}${this.#detail(stack.slice(framesAt))}`);
    return copy;
  }

  #addFields(error: Error, copy: Error): void {
    const keys = keysOf(error).filter((key) => !Object.hasOwn(copy, key) && key !== 'cause');
    const members = readProperty(error, 'errors');
    const code = readProperty(error, 'code');
    Object.assign(
      copy,
      this.#fields(error, Array.isArray(members) ? keys.filter((key) => key !== 'errors') : keys),
    );
    if (typeof code === 'string' || typeof code === 'number') {
      Object.assign(copy, { code: typeof code === 'string' ? this.#text(code, LONGEST_NAME) : code });
      this.#roomForMessages -= String(code).length;
    }
    if (!Array.isArray(members)) return;

    const errors: unknown[] = [];
    const count = Number(readProperty(members, 'length') ?? 0);
    while (errors.length < Math.min(count, MOST_MEMBERS) && this.#roomForMessages > 0) {
      this.#roomForMessages -= 20;
      errors.push(this.copy(readProperty(members, String(errors.length))));
    }
    defineHidden(copy, 'errors', errors);
    this.#noteMissing(copy, count - errors.length, 'errors');
  }

  #container(value: object): unknown {
    if (Array.isArray(value)) {
      const indexes = Array.from({ length: Math.min(value.length, MOST_MEMBERS + 1) }, (_, index) =>
        String(index),
      );
      return Object.values(this.#fields(value, indexes));
    }
    // A logger may find more in an instance than its fields, through `toJSON` or `inspect`.
    if (!isPlainObject(value)) this.isExact = false;
    return this.#fields(value, keysOf(value));
  }

  #fields(owner: object, keys: string[]): object {
    const entries: [string, unknown][] = [];
    for (const key of keys) {
      if (entries.length === MOST_MEMBERS || this.#roomForDetails <= 0) {
        entries.push(['…', this.#instead('…')]);
        break;
      }
      this.#roomForDetails -= 20;
      entries.push([this.#detail(key), this.#field(key, readProperty(owner, key))]);
    }
    return Object.fromEntries(entries);
  }

  #field(key: string, value: unknown): unknown {
    if (!value || value === true) return value;
    if (isSecretName(key) || /headers?$/i.test(key)) {
      if (typeof value === 'string') this.#redactor.hide(value);
      return isPlainObject(value) && keysOf(value).length === 0 ? {} : this.#instead(MASK);
    }
    if (typeof value !== 'object' || !SENT.test(key)) return this.copy(value);
    const target = keysOf(value).filter((each) => TARGET.test(each));
    return this.#instead(this.#fields(value, target));
  }

  #detail(text: string): string {
    const kept = this.#text(text, Math.max(0, Math.min(LONGEST_TEXT, this.#roomForDetails)));
    this.#roomForDetails -= kept.length;
    return this.#roomForDetails + kept.length > 0 ? kept : '';
  }

  #text(text: string, length: number): string {
    const kept = this.#redactor.redact(text, length);
    return kept === text ? text : this.#instead(kept);
  }

  #noteMissing(copy: Error, count: number, what: string): void {
    if (count > 0) copy.message += this.#instead(` (${count} more ${what} left out)`);
  }

  #instead<T>(replacement: T): T {
    this.isExact = false;
    return replacement;
  }
}

/** Inherited ones too, as pino reads them. */
function keysOf(object: object): string[] {
  const keys = [];
  try {
    for (const key in object) keys.push(key);
  } catch {
    // What cannot be listed here cannot be listed by a logger either.
  }
  return keys;
}

function textOf(error: Error, name: string): string {
  const value = readProperty(error, name);
  return typeof value === 'string' ? value : '';
}

function defineHidden(error: Error, name: string, value: unknown): void {
  Object.defineProperty(error, name, { value, writable: true, configurable: true });
}
