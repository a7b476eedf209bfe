import { memoize } from '../../../lang/lazily.js';
import { DEFAULT_LIMITS } from '../../../lang/Limits.js';
import type { Class } from '../../../lang/types.js';
import { ConversionService } from '../../convert/ConversionService.js';
import { requireTimeZone, type SimpleDateFormat } from '../../format/SimpleDateFormat.js';
import { TypeDescriptor } from '../../type/TypeDescriptor.js';
import {
  DEFAULT_JSON_SETTINGS,
  type Inclusion,
  type JsonFeature,
  type JsonSettings,
  moduleContents,
} from '../JsonSettings.js';
import type { MappingSettings } from '../mapData.js';
import { inView } from '../model/Readings.js';
import { jsonMistake } from '../model/traits.js';
import { readJson } from '../readJson.js';
import { MappingJacksonValue } from '../write/Members.js';
import { writeJson } from '../writeJson.js';
import { FEATURE_GROUPS } from './features.js';
import { ArrayNode, type JsonNode, ObjectNode, treeOf } from './JsonNode.js';
import { type JsonType, toDescriptor } from './JsonType.js';
import { namingOf, type PropertyNamingStrategy } from './PropertyNamingStrategies.js';
import type { SimpleModule } from './SimpleModule.js';

type Settings = MappingSettings & { readonly json: JsonSettings };

/** Writes as its mapper does, with a view or with indentation. */
export interface ObjectWriter {
  writeValueAsString(value: unknown): string;
  writeValueAsBytes(value: unknown): Buffer;
}

let settingsOf: (mapper: ObjectMapper) => Settings;

/** Changes what a mapper works with. */
export let adjustMapper: (mapper: ObjectMapper, change: (settings: Settings) => Settings) => void;

export function mappingSettingsOf(source: ObjectMapper | Partial<MappingSettings>): Settings {
  if (source instanceof ObjectMapper) return settingsOf(source);
  const {
    conversionService = new ConversionService(),
    limits = DEFAULT_LIMITS,
    json = DEFAULT_JSON_SETTINGS,
  } = source;
  return { conversionService, limits, json };
}

const indented = memoize((json: JsonSettings) => ({
  ...json,
  features: { ...json.features, INDENT_OUTPUT: true },
}));

/**
 * Reads and writes JSON as request and response bodies are. Inject it for the application's own, or make it a bean to
 * replace that. Set it up before it is used. Text that does not fit is a `JsonReadException`.
 */
export class ObjectMapper {
  #settings: Settings = mappingSettingsOf({});

  static {
    settingsOf = (mapper) => mapper.#settings;
    adjustMapper = (mapper, change) => void (mapper.#settings = change(mapper.#settings));
  }

  /** A mapper is its own builder. */
  static builder(): ObjectMapper {
    return new ObjectMapper();
  }

  build(): this {
    return this;
  }

  /** A mapper with the same settings, which can be changed apart. */
  copy(): ObjectMapper {
    const copy = new ObjectMapper();
    copy.#settings = this.#settings;
    return copy;
  }

  /** Jackson 3's name for `copy`. */
  rebuild(): ObjectMapper {
    return this.copy();
  }

  writeValueAsString(value: unknown): string {
    return writeJson(value, this.#settings.json);
  }

  writeValueAsBytes(value: unknown): Buffer {
    return Buffer.from(this.writeValueAsString(value));
  }

  /** Writes to a response's writer or output stream. */
  writeValue(out: { write(text: string): unknown }, value: unknown): void {
    out.write(this.writeValueAsString(value));
  }

  writerWithDefaultPrettyPrinter(): ObjectWriter {
    return writerOf((value) => writeJson(value, indented(this.#settings.json)));
  }

  writerWithView(view: Class): ObjectWriter {
    return writerOf((value) => {
      const viewed = new MappingJacksonValue(value);
      viewed.setSerializationView(view);
      return this.writeValueAsString(viewed);
    });
  }

  /** Bytes are UTF-8. With a `view`, only its properties are read. */
  readValue<T>(json: string | Uint8Array, type: JsonType<T>, view?: Class): T {
    const text = typeof json === 'string' ? json : new TextDecoder('utf-8', { fatal: true }).decode(json);
    const value = readJson(text, inView(toDescriptor(type), view), this.#settings);
    if (!(value instanceof Promise)) return value as T;
    value.catch(() => {});
    throw new TypeError('An ObjectMapper cannot wait for an async converter or deserializer');
  }

  readTree(json: string | Uint8Array): JsonNode {
    return treeOf(this.readValue(json, TypeDescriptor.of(Object)), this.#settings.json);
  }

  /** Writes a value and reads it back as another type. `Object` gives plain data. */
  convertValue<T>(value: unknown, type: JsonType<T>): T {
    return this.readValue(this.writeValueAsString(value), type);
  }

  valueToTree(value: unknown): JsonNode {
    return this.readTree(this.writeValueAsString(value));
  }

  treeToValue<T>(node: JsonNode, type: JsonType<T>): T {
    return this.convertValue(node, type);
  }

  createObjectNode(): ObjectNode {
    return new ObjectNode();
  }

  createArrayNode(): ArrayNode {
    return new ArrayNode();
  }

  configure(feature: JsonFeature, state: boolean): this {
    if (!Object.values(FEATURE_GROUPS).some((group) => Object.hasOwn(group, feature)))
      throw jsonMistake('ObjectMapper', `there is no feature "${feature}". Leave it out`);
    return this.#with({ features: { ...this.#settings.json.features, [feature]: state } });
  }

  enable(...features: JsonFeature[]): this {
    for (const feature of features) this.configure(feature, true);
    return this;
  }

  disable(...features: JsonFeature[]): this {
    for (const feature of features) this.configure(feature, false);
    return this;
  }

  isEnabled(feature: JsonFeature): boolean {
    return this.#settings.json.features[feature] === true;
  }

  addModule(module: SimpleModule): this {
    const [own, added] = [this.#settings.json, moduleContents.get(module)!];
    return this.#with({
      writers: new Map([...own.writers, ...added.writers]),
      readers: new Map([...own.readers, ...added.readers]),
    });
  }

  /** Jackson 2's name for `addModule`. */
  registerModule(module: SimpleModule): this {
    return this.addModule(module);
  }

  propertyNamingStrategy(strategy: PropertyNamingStrategy): this {
    return this.#with({ naming: namingOf(strategy, 'ObjectMapper') });
  }

  /** Jackson 2's name for `propertyNamingStrategy`. */
  setPropertyNamingStrategy(strategy: PropertyNamingStrategy): this {
    return this.propertyNamingStrategy(strategy);
  }

  /** Applies to properties, and to the values of maps and plain objects. */
  setDefaultPropertyInclusion(inclusion: Inclusion): this {
    const stated = inclusion === 'ALWAYS' ? undefined : inclusion;
    return this.#with({ inclusion: stated, contentInclusion: stated });
  }

  /** An older name for `setDefaultPropertyInclusion`. */
  setSerializationInclusion(inclusion: Inclusion): this {
    return this.setDefaultPropertyInclusion(inclusion);
  }

  /** The pattern of every `Date`. */
  setDateFormat(format: SimpleDateFormat): this {
    return this.#with({ dateFormat: format.toPattern() });
  }

  setTimeZone(timeZone: string): this {
    requireTimeZone(timeZone);
    return this.#with({ timeZone });
  }

  #with(change: Partial<JsonSettings>): this {
    this.#settings = { ...this.#settings, json: { ...this.#settings.json, ...change } };
    return this;
  }
}

function writerOf(write: (value: unknown) => string): ObjectWriter {
  return { writeValueAsString: write, writeValueAsBytes: (value) => Buffer.from(write(value)) };
}
