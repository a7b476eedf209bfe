import { type Class, isPromiseLike } from '../../../lang/types.js';
import type { Write } from '../JsonSettings.js';
import { JsonGenerator, resultOf } from './JsonGenerator.js';

/** What a serializer knows of the document around its value. Jackson 2 calls it `SerializerProvider`. */
export class SerializationContext {
  readonly #view: Class | undefined;

  constructor(view?: Class) {
    this.#view = view;
  }

  getActiveView(): Class | null {
    return this.#view ?? null;
  }

  writeValue(generator: JsonGenerator, value: unknown): void {
    generator.writePOJO(value);
  }

  defaultSerializeProperty(name: string, value: unknown, generator: JsonGenerator): void {
    generator.writePOJOProperty(name, value);
  }
}

/** Writes values of one type. It never gets `null`, and cannot wait. Jackson 2 calls it `JsonSerializer`. */
export abstract class ValueSerializer<T = unknown> {
  readonly #type: Class<T> | undefined;

  /** The class is needed only where a module is given the serializer alone. */
  constructor(handledType: Class<T> | undefined = undefined) {
    this.#type = handledType;
  }

  handledType(): Class<T> | null {
    return this.#type ?? null;
  }

  abstract serialize(value: T, generator: JsonGenerator, context: SerializationContext): void;
}

/** Writes a value as its text, such as a `Long` that a browser could not hold as a number. */
export class ToStringSerializer extends ValueSerializer {
  static readonly instance = new ToStringSerializer();

  serialize(value: unknown, generator: JsonGenerator): void {
    generator.writeString(String(value));
  }
}

export function toWrite(serializer: ValueSerializer): Write {
  return (value, view) => {
    const generator = new JsonGenerator();
    const result: unknown = serializer.serialize(value, generator, new SerializationContext(view));
    if (!isPromiseLike(result)) return resultOf(generator);
    result.then(undefined, () => {});
    throw new TypeError(
      `${serializer.constructor.name}.serialize is async. Get its data before the handler returns`,
    );
  };
}
