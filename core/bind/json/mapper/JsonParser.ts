import { isPlainObject } from '../../../lang/types.js';
import { JsonReadException } from '../JsonReadException.js';
import type { Source } from '../JsonSettings.js';
import { type JsonNode, nodeOf, treeOf } from './JsonNode.js';
import { type JsonType, toDescriptor } from './JsonType.js';

/** The pieces of a document. `FIELD_NAME` is Jackson 2's name for `PROPERTY_NAME`. */
export const JsonToken = {
  START_OBJECT: 'START_OBJECT',
  END_OBJECT: 'END_OBJECT',
  START_ARRAY: 'START_ARRAY',
  END_ARRAY: 'END_ARRAY',
  PROPERTY_NAME: 'PROPERTY_NAME',
  FIELD_NAME: 'PROPERTY_NAME',
  VALUE_STRING: 'VALUE_STRING',
  VALUE_NUMBER_INT: 'VALUE_NUMBER_INT',
  VALUE_NUMBER_FLOAT: 'VALUE_NUMBER_FLOAT',
  VALUE_TRUE: 'VALUE_TRUE',
  VALUE_FALSE: 'VALUE_FALSE',
  VALUE_NULL: 'VALUE_NULL',
} as const;
export type JsonToken = (typeof JsonToken)[keyof typeof JsonToken];

interface Step {
  readonly token: JsonToken;
  readonly text: string;
  readonly name: string | undefined;
  /** The value that starts here. */
  readonly data?: unknown;
}

export let parserOver: (source: Source) => JsonParser;

/** What a deserializer reads its one value from. It stands on that value's first token. */
export class JsonParser {
  readonly #source: Source;
  /** What is left of each object or array that the current token lies in. */
  readonly #open: Iterator<Step, undefined>[] = [];
  #step: Step | undefined;

  static {
    parserOver = (source) => new JsonParser(source);
  }

  private constructor(source: Source) {
    this.#source = source;
    this.#step = startOf(source.data, source.key, source.spelling);
  }

  currentToken(): JsonToken | null {
    return this.#step?.token ?? null;
  }

  hasToken(token: JsonToken): boolean {
    return this.currentToken() === token;
  }

  /** Null once the value has ended. Asking further is an error, so that no loop goes on for ever. */
  nextToken(): JsonToken | null {
    if (!this.#step) throw new JsonReadException('The value has ended');
    if (opens(this.#step)) this.#open.push(stepsWithin(this.#step));
    this.#step = this.#open.at(-1)?.next().value;
    if (this.#step?.token.startsWith('END')) this.#open.pop();
    return this.currentToken();
  }

  currentName(): string | null {
    return this.#step?.name ?? null;
  }

  /** From the start of an object or array, moves to its end. */
  skipChildren(): this {
    if (this.#step && opens(this.#step)) this.#step = endOf(this.#step);
    return this;
  }

  /** The text of the token. */
  getString(): string {
    return this.#step?.text ?? '';
  }

  /** Jackson 2's name for `getString`. */
  getText(): string {
    return this.getString();
  }

  /** Null for what is no text, number or boolean. */
  getValueAsString(): string | null {
    return typeof this.#step?.data === 'object' || this.#step?.data === undefined ? null : this.getString();
  }

  getIntValue(): number {
    return this.#scalar('VALUE_NUMBER').asInt();
  }

  getLongValue(): bigint {
    return this.#scalar('VALUE_NUMBER').asLong();
  }

  getDoubleValue(): number {
    return this.#scalar('VALUE_NUMBER').asDouble();
  }

  getBooleanValue(): boolean {
    return this.#scalar(this.hasToken('VALUE_TRUE') ? 'VALUE_TRUE' : 'VALUE_FALSE').asBoolean();
  }

  getValueAsInt(fallback = 0): number {
    return nodeOf(this.#step?.data).asInt(fallback);
  }

  /** Reads the value that starts here, and moves to its end. */
  readValueAsTree(): JsonNode {
    return treeOf(this.#take(), this.#source);
  }

  /** The same, as the mapper reads a type. */
  readValueAs<T>(type: JsonType<T>): T {
    return this.#source.map(this.#take(), toDescriptor(type)) as T;
  }

  /** For Jackson 2's `parser.getCodec().readTree(parser)`. */
  getCodec(): { readTree(parser: JsonParser): JsonNode } {
    return { readTree: (parser) => parser.readValueAsTree() };
  }

  #take(): unknown {
    if (this.hasToken('PROPERTY_NAME')) this.nextToken();
    const data = this.#step?.data;
    this.skipChildren();
    return data;
  }

  #scalar(kind: string): JsonNode {
    if (this.#step?.token.startsWith(kind)) return nodeOf(this.#step.data);
    throw new JsonReadException(`The current token (${this.currentToken()}) is of another kind`);
  }
}

function startOf(data: unknown, name: string | undefined, spelling?: string): Step {
  if (Array.isArray(data)) return { token: 'START_ARRAY', text: '[', name, data };
  if (isPlainObject(data)) return { token: 'START_OBJECT', text: '{', name, data };
  const text = spelling ?? String(data);
  return { token: tokenOf(data, text), text, name, data };
}

function opens({ token }: Step): boolean {
  return token === 'START_ARRAY' || token === 'START_OBJECT';
}

/** One level only: a generator within generators would hand each token up through all of them. */
function* stepsWithin(start: Step): Generator<Step, undefined> {
  const { data } = start;
  if (isPlainObject(data)) {
    for (const key of Object.keys(data)) {
      yield { token: 'PROPERTY_NAME', text: key, name: key };
      yield startOf(data[key], key);
    }
  } else for (const element of data as unknown[]) yield startOf(element, undefined);
  yield endOf(start);
}

function endOf({ token, name }: Step): Step {
  return token === 'START_ARRAY'
    ? { token: 'END_ARRAY', text: ']', name }
    : { token: 'END_OBJECT', text: '}', name };
}

function tokenOf(scalar: unknown, text: string): JsonToken {
  if (typeof scalar === 'string') return 'VALUE_STRING';
  if (scalar === null) return 'VALUE_NULL';
  if (typeof scalar === 'boolean') return scalar ? 'VALUE_TRUE' : 'VALUE_FALSE';
  return /[.e]/i.test(text) ? 'VALUE_NUMBER_FLOAT' : 'VALUE_NUMBER_INT';
}
