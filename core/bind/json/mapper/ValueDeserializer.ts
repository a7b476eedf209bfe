import type { Awaitable, Class } from '../../../lang/types.js';
import { JsonReadException } from '../JsonReadException.js';
import type { Read, Source } from '../JsonSettings.js';
import { dataOf, type JsonNode } from './JsonNode.js';
import { type JsonParser, parserOver } from './JsonParser.js';
import { type JsonType, toDescriptor } from './JsonType.js';

let contextOver: (source: Source) => DeserializationContext;

/** Lets a deserializer have parts of its value read as usual, and refuse a value. */
export class DeserializationContext {
  readonly #source: Source;

  static {
    contextOver = (source) => new DeserializationContext(source);
  }

  private constructor(source: Source) {
    this.#source = source;
  }

  readTree(parser: JsonParser): JsonNode {
    return parser.readValueAsTree();
  }

  readValue<T>(parser: JsonParser, type: JsonType<T>): T {
    return parser.readValueAs(type);
  }

  readTreeAsValue<T>(node: JsonNode | null, type: JsonType<T>): T {
    return this.#source.map((node && dataOf(node)) ?? null, toDescriptor(type)) as T;
  }

  /** Throws what gives a 400. */
  reportInputMismatch(_source: unknown, message: string): never {
    throw new JsonReadException(message);
  }

  /** Makes what gives a 400. */
  weirdStringException(_value: string, _type: unknown, message: string): JsonReadException {
    return new JsonReadException(message);
  }
}

/** Reads values of one type. It is never called for `null`. Jackson 2 calls it `JsonDeserializer`. */
export abstract class ValueDeserializer<T = unknown> {
  readonly #type: Class<T> | undefined;

  constructor(handledType: Class<T> | undefined = undefined) {
    this.#type = handledType;
  }

  handledType(): Class<T> | null {
    return this.#type ?? null;
  }

  /** It may wait when it reads a request's body, but not under an `ObjectMapper`. */
  abstract deserialize(parser: JsonParser, context: DeserializationContext): Awaitable<T | null>;
}

export function toRead(deserializer: ValueDeserializer): Read {
  return (source) => deserializer.deserialize(parserOver(source), contextOver(source));
}
