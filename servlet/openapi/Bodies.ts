import { itemTypeOf } from '../../core/bind/beans/Outline.js';
import { isVoid, unionOf } from '../../core/bind/type/composeTypes.js';
import { factsOf, isUntyped, optionsOf, type TypeDescriptor } from '../../core/bind/type/TypeDescriptor.js';
import { FormHttpMessageConverter } from '../../core/converter/FormHttpMessageConverter.js';
import type { HttpMessageConverter } from '../../core/converter/HttpMessageConverter.js';
import { HttpEntity } from '../../core/http/HttpEntity.js';
import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { MediaType } from '../../core/http/MediaType.js';
import { Resource } from '../../core/http/resource/Resource.js';
import { memoize } from '../../core/lang/lazily.js';
import { type Class, isSubclass } from '../../core/lang/types.js';
import { isBinaryClass, isBlobClass, isFetchResponse } from '../../core/lang/webTypes.js';
import { erasureOf } from '../../core/method/Signature.js';
import { ResponseBodyEmitter } from '../../core/web/async/ResponseBodyEmitter.js';
import { SseEmitter } from '../../core/web/async/SseEmitter.js';
import { SseEventBuilder } from '../../core/web/async/SseEventBuilder.js';
import type { SchemaAttributes } from './annotations.js';
import { mergeContent } from './merge.js';
import type { OpenApiContent } from './OpenApiDocument.js';
import { BINARY, type JsonSchema } from './schema/JsonSchema.js';
import type { SchemaWriter } from './schema/SchemaWriter.js';
import type { Use } from './schema/Use.js';

const ANY = MediaType.ALL_VALUE;
const STREAM_TYPES = [
  MediaType.APPLICATION_JSON_VALUE,
  MediaType.APPLICATION_NDJSON_VALUE,
  MediaType.TEXT_EVENT_STREAM_VALUE,
];

/** Says in which media types a body of some type travels, by asking the application's converters, and with which schema. */
export class Bodies {
  readonly #schemas: SchemaWriter;
  readonly #converters: readonly HttpMessageConverter[];

  constructor(schemas: SchemaWriter, converters: readonly HttpMessageConverter[]) {
    this.#schemas = schemas;
    this.#converters = converters;
  }

  /** `stated` is what the mapping consumes or produces. */
  contentOf(
    type: TypeDescriptor,
    use: Use,
    stated: readonly string[],
    notes?: SchemaAttributes,
  ): OpenApiContent {
    if (isVoid(type) || type.getType() === HttpHeaders) return {};
    const item = use.as === 'write' ? itemTypeOf(type) : null;
    if (
      item &&
      !optionsOf(item).some(
        (each) => isUntyped(each) || rawFormOf(each, use) || each.getType() === SseEventBuilder,
      )
    )
      return this.#streamOf(this.#schemas.schemaOf(item, use), stated);
    const options = optionsOf(type);
    const raw = options.filter((each) => rawFormOf(each, use));
    if (raw.length === 0) return this.#dataContentOf(type, use, stated, notes);
    const data = unionOf(options.filter((each) => !raw.includes(each)));
    const parts: OpenApiContent[] = raw.map((each) => {
      const [mediaType, schema] = rawFormOf(each, use)!;
      const shown = schema ?? this.#schemas.bodyOf(each, { ...use, as: 'text' }, notes);
      return Object.fromEntries(
        (stated.length > 0 ? stated : [mediaType]).map((name) => [name, { schema: shown }]),
      );
    });
    if (!isVoid(data)) parts.push(this.#dataContentOf(data, use, stated, notes));
    return parts.reduce(mergeContent, {});
  }

  /** Objects that come one by one are a JSON array, lines of JSON, or events. */
  #streamOf(item: JsonSchema, stated: readonly string[]): OpenApiContent {
    const schemaAs = (name: string): JsonSchema =>
      /ndjson|jsonl/.test(name)
        ? item
        : /json$/.test(name)
          ? { type: 'array', items: item }
          : { type: 'string' };
    return Object.fromEntries(
      (stated.length > 0 ? stated : STREAM_TYPES).map((name) => [name, { schema: schemaAs(name) }]),
    );
  }

  #dataContentOf(
    type: TypeDescriptor,
    use: Use,
    stated: readonly string[],
    notes?: SchemaAttributes,
  ): OpenApiContent {
    const erased = erasureOf(type);
    const raw = typeof erased === 'function' && erased !== String ? (erased as Class) : Object;
    const isAnything = use.as === 'write' && isUntyped(type);
    const offered = isAnything ? [ANY] : (use.as === 'write' ? this.#writableAs : this.#readableAs)(raw);
    // What another format makes of a value is not what JSON does.
    const entries = (stated.length > 0 ? stated : offered).map((name) => [
      name,
      /json|\*$/.test(name) ? { schema: this.#schemas.bodyOf(type, use, notes) } : {},
    ]);
    return Object.fromEntries(entries) as OpenApiContent;
  }

  readonly #readableAs = memoize((type: Class) =>
    this.#mediaTypesOf(
      type,
      (each) => each.canRead(type, null) && !(each instanceof FormHttpMessageConverter),
    ),
  );

  readonly #writableAs = memoize((type: Class) =>
    this.#mediaTypesOf(type, (each) => each.canWrite(type, null)),
  );

  #mediaTypesOf(type: Class, can: (converter: HttpMessageConverter) => boolean): string[] {
    const able = this.#converters.filter(can);
    const all = able.flatMap((each) => each.getSupportedMediaTypes(type)).filter((each) => each.isConcrete());
    return all.length > 0 ? [...new Set(all.map(essenceOf))] : [ANY];
  }
}

export function essenceOf(type: MediaType): string {
  return `${type.getType()}/${type.getSubtype()}`;
}

/** The usual media type of what is not mapped as data, and its schema unless the type says more. */
function rawFormOf(type: TypeDescriptor, { as }: Use): [string, JsonSchema?] | undefined {
  const { type: raw, structure } = factsOf(type);
  const isConstant = structure?.kind === 'choice' && structure.constants !== undefined;
  if (erasureOf(type) === String && !isConstant) return [MediaType.TEXT_PLAIN_VALUE];
  if (typeof raw !== 'function') return undefined;
  const given = raw as Class;
  // A handler chooses the type of its bytes when it runs.
  const bytes = as === 'write' ? ANY : MediaType.APPLICATION_OCTET_STREAM_VALUE;
  if (isBinaryClass(given) || isBlobClass(given) || isSubclass(given, Resource as never))
    return [bytes, BINARY];
  if (given === URLSearchParams) return [MediaType.APPLICATION_FORM_URLENCODED_VALUE, { type: 'object' }];
  if (isSubclass(given, SseEmitter)) return [MediaType.TEXT_EVENT_STREAM_VALUE, { type: 'string' }];
  const isStream =
    structure?.kind === 'undescribable' ||
    (given.prototype && Symbol.asyncIterator in given.prototype) ||
    isFetchResponse(given.prototype) ||
    [ResponseBodyEmitter, HttpEntity].some((each) => isSubclass(given, each));
  return isStream ? [ANY, {}] : undefined;
}
