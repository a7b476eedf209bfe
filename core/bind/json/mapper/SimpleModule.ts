import type { Class } from '../../../lang/types.js';
import { moduleContents, type Read, type Write } from '../JsonSettings.js';
import { jsonMistake } from '../model/traits.js';
import { toRead, type ValueDeserializer } from './ValueDeserializer.js';
import { toWrite, type ValueSerializer } from './ValueSerializer.js';

/** Serializers and deserializers for classes that you cannot decorate. As a bean, it joins the application's mapper. */
export class SimpleModule {
  readonly #writers = new Map<unknown, Write>();
  readonly #readers = new Map<unknown, Read>();
  readonly #name: string;

  constructor(name = 'SimpleModule') {
    this.#name = name;
    moduleContents.set(this, { writers: this.#writers, readers: this.#readers });
  }

  getModuleName(): string {
    return this.#name;
  }

  /** It applies to subclasses too. `Long` stands for every `bigint`, and `Integer` for every whole `number`. */
  addSerializer(type: Class | BigIntConstructor, serializer: ValueSerializer): this;
  addSerializer(serializer: ValueSerializer): this;
  addSerializer(first: Class | BigIntConstructor | ValueSerializer, second?: ValueSerializer): this {
    const serializer = second ?? (first as ValueSerializer);
    const type = second ? first : serializer.handledType();
    if (!type)
      throw jsonMistake(this.#name, `${serializer.constructor.name} names no class. Give addSerializer one`);
    this.#writers.set(type, toWrite(serializer));
    return this;
  }

  addDeserializer(type: Class | BigIntConstructor, deserializer: ValueDeserializer): this {
    this.#readers.set(type, toRead(deserializer));
    return this;
  }
}
