import { UTF_8 } from '../../http/charsets.js';
import { toJson } from '../../converter/JsonHttpMessageConverter.js';
import { MediaType } from '../../http/MediaType.js';
import { type Awaitable, classOf } from '../../lang/types.js';
import { itemsOf, SseEventBuilder } from '../../web/async/SseEventBuilder.js';
import { HttpMediaTypeNotAcceptableException } from '../../web/exceptions/HttpMediaTypeException.js';
import { HttpMessageNotWritableException } from '../../web/exceptions/HttpMessageConversionException.js';
import { type ItemSerializer, replaceLineBreaks } from './ItemSerializer.js';

/** How the items of one stream become one body. */
export interface StreamFormat {
  readonly contentType: MediaType;
  encode(item: unknown, index: number): Awaitable<Uint8Array>;
  /** What follows the last item. */
  closing?(count: number): string;
}

/** What the response's type may be. */
export interface Candidates {
  /** The `Content-Type` that is set, or else what the mapping produces, as far as the client accepts it. */
  readonly declared: MediaType | undefined;
  /** The client's choices, best first. */
  readonly accepted: readonly MediaType[];
}

const { APPLICATION_JSON, APPLICATION_NDJSON, APPLICATION_OCTET_STREAM, TEXT_EVENT_STREAM } = MediaType;
const OBJECT_TYPES = [APPLICATION_JSON, APPLICATION_NDJSON, TEXT_EVENT_STREAM];

const isEventStream = (type: MediaType): boolean => type.equalsTypeAndSubtype(TEXT_EVENT_STREAM);
const isJson = (type: MediaType): boolean => /(^|\+)json$/.test(type.getSubtype());
const isJsonLines = (type: MediaType): boolean => /(^|\+)(x-ndjson|jsonl)$/.test(type.getSubtype());

/** The type that objects would be sent as. */
export function typeForObjects({ declared, accepted }: Candidates): MediaType | undefined {
  return declared ?? accepted.flatMap((range) => OBJECT_TYPES.filter((type) => range.includes(type)))[0];
}

/** Whether a type is for items that come as things happen, however long that takes. */
export function isFeed(type: MediaType | undefined): type is MediaType {
  return type !== undefined && (isEventStream(type) || isJsonLines(type));
}

/**
 * Chooses by the first item, since a stream's type argument is erased. Bytes and text never take their type from
 * `Accept`, so that no link can have them shown as HTML.
 */
export function selectFormat(
  first: unknown,
  candidates: Candidates,
  items: ItemSerializer,
  areElements: boolean,
): StreamFormat {
  if (first instanceof Uint8Array) return plain(candidates.declared ?? APPLICATION_OCTET_STREAM, items);

  const type = first instanceof SseEventBuilder ? TEXT_EVENT_STREAM : typeForObjects(candidates);
  if (type && isEventStream(type)) return events(type, items);
  if (typeof first === 'string' && !(areElements && (!type || isJson(type) || isJsonLines(type))))
    return plain(withCharset(candidates.declared ?? MediaType.TEXT_PLAIN), items);
  if (!type) throw new HttpMediaTypeNotAcceptableException(OBJECT_TYPES);
  if (isJsonLines(type)) return jsonLines(type, items);
  return isJson(type) ? jsonArray(type, items) : plain(type, items);
}

function withCharset(type: MediaType): MediaType {
  const needsNone = type.getCharset() !== null || isJson(type) || isJsonLines(type);
  return needsNone ? type : MediaType.valueOf(`${type};charset=${UTF_8}`);
}

function plain(contentType: MediaType, items: ItemSerializer): StreamFormat {
  const charset = contentType.getCharset() ?? UTF_8;
  return {
    contentType,
    encode(data) {
      if (typeof data === 'string' || data instanceof Uint8Array)
        return items.serialize({ data, mediaType: null }, charset);
      throw new HttpMessageNotWritableException(
        `A stream sent as '${contentType}' can hold only bytes and text, not ${data == null ? data : classOf(data).name}`,
      );
    },
  };
}

function events(contentType: MediaType, items: ItemSerializer): StreamFormat {
  return { contentType, encode: (item) => items.serializeAll(itemsOf(item)) };
}

function jsonLines(contentType: MediaType, items: ItemSerializer): StreamFormat {
  return {
    contentType,
    // A converter that indents would spread an item over several lines.
    encode: async (item) =>
      Buffer.concat([replaceLineBreaks(await json(item, items), ''), Buffer.from('\n')]),
  };
}

function jsonArray(contentType: MediaType, items: ItemSerializer): StreamFormat {
  return {
    contentType,
    encode: async (item, index) => Buffer.concat([Buffer.from(index ? ',' : '['), await json(item, items)]),
    closing: (count) => (count ? ']' : '[]'),
  };
}

/** Among other JSON values, text and bytes must be JSON too. */
function json(item: unknown, items: ItemSerializer): Awaitable<Uint8Array> {
  const data = typeof item === 'string' || item instanceof Uint8Array ? toJson(item) : item;
  return items.serialize({ data, mediaType: APPLICATION_JSON });
}
