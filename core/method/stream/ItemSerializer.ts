import { encodeText, UTF_8 } from '../../http/charsets.js';
import type { HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { atOnce } from '../../lang/synchronous.js';
import { andThen, type Awaitable, classOf, isPromiseLike } from '../../lang/types.js';
import type { DataWithMediaType } from '../../web/async/EmitterChannel.js';
import { LINE_BREAKS } from '../../web/async/SseEventBuilder.js';
import { HttpMessageNotWritableException } from '../../web/exceptions/HttpMessageConversionException.js';
import { type AnyRequest, boot3Of } from '../../web/exchange/Exchange.js';

/** Turns the values of a streamed body into bytes, with the application's message converters. */
export class ItemSerializer {
  readonly #converters: readonly HttpMessageConverter[];
  readonly #dataField: string;

  constructor(converters: readonly HttpMessageConverter[], dataField = 'data: ') {
    this.#converters = converters;
    this.#dataField = dataField;
  }

  for(request: AnyRequest): ItemSerializer {
    const boot3 = boot3Of(request);
    return boot3 ? new ItemSerializer(this.#converters, boot3.eventDataField) : this;
  }

  /** Done at once unless a converter is async, so that a value which changes afterwards is sent as it was. */
  serializeAll(items: readonly DataWithMediaType[], charset = UTF_8): Awaitable<Buffer> {
    const parts = items.map((item) =>
      andThen(this.serialize(item, charset), (bytes) =>
        item.isEventData ? asDataLines(bytes, this.#dataField) : bytes,
      ),
    );
    return andThen(parts.some(isPromiseLike) ? Promise.all(parts) : (parts as Uint8Array[]), (all) =>
      Buffer.concat(all),
    );
  }

  serialize({ data, mediaType }: DataWithMediaType, charset = UTF_8): Awaitable<Uint8Array> {
    if (typeof data === 'string') return encodeText(data, mediaType?.getCharset() ?? charset);
    if (data instanceof Uint8Array) return data;
    if (data == null) return Buffer.from('null');

    const type = classOf(data);
    const converter = this.#converters.find((candidate) =>
      atOnce(candidate.canWrite(type, mediaType), candidate, 'canWrite'),
    );
    if (!converter)
      throw new HttpMessageNotWritableException(`No converter for [${type.name}] as '${mediaType ?? '*/*'}'`);

    const chunks: Uint8Array[] = [];
    const headers = new HttpHeaders();
    const write = (chunk: string | Uint8Array): void =>
      void chunks.push(typeof chunk === 'string' ? encodeText(chunk, charset) : chunk);
    const writing = converter.write(data, mediaType ?? converter.getSupportedMediaTypes(type)[0]!, {
      getHeaders: () => headers,
      getBody: () => ({ write }),
    });
    return andThen(writing, () => Buffer.concat(chunks));
  }
}

/** Latin-1 maps each byte to itself, so this leaves all but the line breaks as they are. */
export function replaceLineBreaks(bytes: Uint8Array, replacement: string): Uint8Array {
  if (!bytes.includes(0x0a) && !bytes.includes(0x0d)) return bytes;
  return Buffer.from(Buffer.from(bytes).toString('latin1').replace(LINE_BREAKS, replacement), 'latin1');
}

function asDataLines(bytes: Uint8Array, field: string): Uint8Array {
  return Buffer.concat([Buffer.from(field), replaceLineBreaks(bytes, `\n${field}`)]);
}
