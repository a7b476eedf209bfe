import { NumberLiteral } from '../../../value/ValueType.js';
import { valueTypeOfInstance } from '../../../value/valueTypes.js';
import { putEntry } from '../../beans/BeanProperty.js';
import { Entries } from '../write/Members.js';

/** What a serializer has written. */
export let resultOf: (generator: JsonGenerator) => unknown;

/** A number, its text, or an instance of a registered decimal class. */
export type JsonNumber = number | bigint | string | object | null;

/** What a serializer writes its one value to, for JSON and XML alike. Jackson 2's names are there too. */
export class JsonGenerator {
  readonly #root: unknown[] = [];
  readonly #open: (unknown[] | Entries)[] = [this.#root];
  #name: string | undefined;

  static {
    resultOf = (generator) => {
      if (generator.#root.length === 1 && generator.#open.length === 1) return generator.#root[0];
      throw new TypeError('A serializer has to write exactly one whole value');
    };
  }

  writeStartObject(): this {
    return this.#start(new Entries());
  }

  writeEndObject(): this {
    return this.#end(false);
  }

  writeStartArray(): this {
    return this.#start([]);
  }

  writeEndArray(): this {
    return this.#end(true);
  }

  writeName(name: string): this {
    if (Array.isArray(this.#open.at(-1)) || this.#name !== undefined)
      throw new TypeError(`A serializer wrote the name "${name}" where a value belongs`);
    this.#name = name;
    return this;
  }

  writeString(text: string | null): this {
    return this.writePOJO(text);
  }

  writeNumber(value: JsonNumber): this {
    if (typeof value !== 'string')
      return this.writePOJO(valueTypeOfInstance(value)?.write(value as object) ?? value);
    if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(value)) return this.writeRawValue(value);
    throw new TypeError('A serializer wrote text that is no number as one');
  }

  writeBoolean(value: boolean): this {
    return this.writePOJO(value);
  }

  writeNull(): this {
    return this.writePOJO(null);
  }

  writeBinary(bytes: Uint8Array): this {
    return this.writePOJO(bytes);
  }

  /** The text is not checked. */
  writeRawValue(json: string): this {
    return this.writePOJO(new NumberLiteral(json));
  }

  /** Writes any value as the mapper does. */
  writePOJO(value: unknown): this {
    const holder = this.#open.at(-1)!;
    if (Array.isArray(holder)) holder.push(value ?? null);
    else if (this.#name === undefined) throw new TypeError('A serializer wrote a value where a name belongs');
    else putEntry(holder, this.#name, value ?? null);
    this.#name = undefined;
    return this;
  }

  writeStringProperty(name: string, text: string | null): this {
    return this.writeName(name).writeString(text);
  }

  writeNumberProperty(name: string, value: JsonNumber): this {
    return this.writeName(name).writeNumber(value);
  }

  writeBooleanProperty(name: string, value: boolean): this {
    return this.writeName(name).writeBoolean(value);
  }

  writeNullProperty(name: string): this {
    return this.writeName(name).writeNull();
  }

  writePOJOProperty(name: string, value: unknown): this {
    return this.writeName(name).writePOJO(value);
  }

  writeObjectPropertyStart(name: string): this {
    return this.writeName(name).writeStartObject();
  }

  writeArrayPropertyStart(name: string): this {
    return this.writeName(name).writeStartArray();
  }

  declare writeFieldName: this['writeName'];
  declare writeObject: this['writePOJO'];
  declare writeStringField: this['writeStringProperty'];
  declare writeNumberField: this['writeNumberProperty'];
  declare writeBooleanField: this['writeBooleanProperty'];
  declare writeNullField: this['writeNullProperty'];
  declare writeObjectField: this['writePOJOProperty'];
  declare writeObjectFieldStart: this['writeObjectPropertyStart'];
  declare writeArrayFieldStart: this['writeArrayPropertyStart'];

  #start(container: unknown[] | Entries): this {
    this.writePOJO(container).#open.push(container);
    return this;
  }

  #end(isArray: boolean): this {
    if (this.#open.length === 1 || Array.isArray(this.#open.pop()) !== isArray || this.#name !== undefined)
      throw new TypeError(`A serializer ended an ${isArray ? 'array' : 'object'} where there is none to end`);
    return this;
  }
}

const methods = JsonGenerator.prototype;
Object.assign(methods, {
  writeFieldName: methods.writeName,
  writeObject: methods.writePOJO,
  writeStringField: methods.writeStringProperty,
  writeNumberField: methods.writeNumberProperty,
  writeBooleanField: methods.writeBooleanProperty,
  writeNullField: methods.writeNullProperty,
  writeObjectField: methods.writePOJOProperty,
  writeObjectFieldStart: methods.writeObjectPropertyStart,
  writeArrayFieldStart: methods.writeArrayPropertyStart,
});
