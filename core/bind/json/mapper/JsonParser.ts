import { isPlainObject } from '../../../lang/types.js';
import { JsonReadException } from '../JsonReadException.js';
import type { Source } from '../JsonSettings.js';
import { type JsonNode, nodeOf } from './JsonNode.js';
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
  readonly #steps: Iterator<Step, undefined>;
  #step: Step | undefined;

  static {
    parserOver = (source) => new JsonParser(source);
  }

  private constructor(source: Source) {
    this.#source = source;
    this.#steps = stepsOf(source.data, source.key, source.spelling);
    this.nextToken();
  }

  currentToken(): JsonToken | null {
    return this.#step?.token ?? null;
  }

  hasToken(token: JsonToken): boolean {
    return this.currentToken() === token;
  }

  /** Null once the value has ended. Asking further is an error, so that no loop goes on for ever. */
  nextToken(): JsonToken | null {
    const { value, done } = this.#steps.next();
    if (done && !this.#step) throw new JsonReadException('The value has ended');
    this.#step = value;
    return this.currentToken();
  }

  currentName(): string | null {
    return this.#step?.name ?? null;
  }

  /** From the start of an object or array, moves to its end. */
  skipChildren(): this {
    for (let depth = 0; ; this.nextToken()) {
      const token = this.currentToken() ?? '';
      depth += token.startsWith('START') ? 1 : token.startsWith('END') ? -1 : 0;
      if (depth <= 0) return this;
    }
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
    return nodeOf(this.#take());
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

function* stepsOf(data: unknown, name: string | undefined, spelling?: string): Generator<Step, undefined> {
  if (Array.isArray(data)) {
    yield { token: 'START_ARRAY', text: '[', name, data };
    for (const element of data) yield* stepsOf(element, undefined);
    yield { token: 'END_ARRAY', text: ']', name };
  } else if (isPlainObject(data)) {
    yield { token: 'START_OBJECT', text: '{', name, data };
    for (const [key, member] of Object.entries(data)) {
      yield { token: 'PROPERTY_NAME', text: key, name: key };
      yield* stepsOf(member, key);
    }
    yield { token: 'END_OBJECT', text: '}', name };
  } else {
    const text = spelling ?? String(data);
    yield { token: tokenOf(data, text), text, name, data };
  }
}

function tokenOf(scalar: unknown, text: string): JsonToken {
  if (typeof scalar === 'string') return 'VALUE_STRING';
  if (scalar === null) return 'VALUE_NULL';
  if (typeof scalar === 'boolean') return scalar ? 'VALUE_TRUE' : 'VALUE_FALSE';
  return /[.e]/i.test(text) ? 'VALUE_NUMBER_FLOAT' : 'VALUE_NUMBER_INT';
}
