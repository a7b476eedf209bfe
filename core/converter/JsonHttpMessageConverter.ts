import type { JsonSettings } from '../bind/json/JsonSettings.js';
import type { MappingSettings } from '../bind/json/mapData.js';
import { mappingSettingsOf, type ObjectMapper } from '../bind/json/mapper/ObjectMapper.js';
import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import { readJson } from '../bind/json/readJson.js';
import { writeJson } from '../bind/json/writeJson.js';
import type { BinderSettings } from '../bind/WebDataBinder.js';
import { describeThrown } from '../lang/errors.js';
import { type Class, isSubclass } from '../lang/types.js';
import { HttpMessageNotWritableException } from '../web/exceptions/HttpMessageConversionException.js';
import { decodeDocument } from '../http/charsets.js';
import { MediaType } from '../http/MediaType.js';
import { ProblemDetail } from '../http/ProblemDetail.js';
import { AbstractHttpMessageConverter } from './AbstractHttpMessageConverter.js';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';
import { chargeFor, documentSettings, paceFor, readDocument } from './readDocument.js';

const PROBLEM_TYPES = [MediaType.APPLICATION_PROBLEM_JSON];

/** Reads and writes `application/json` and any `+json` type. A `ProblemDetail` goes out as `application/problem+json`. */
export class JsonHttpMessageConverter extends AbstractHttpMessageConverter<unknown> {
  readonly #settings: MappingSettings;

  /** Takes an `ObjectMapper`, or the application's settings. */
  constructor(source: ObjectMapper | Partial<BinderSettings> = {}) {
    super(MediaType.APPLICATION_JSON, 'application/*+json');
    const settings = (this.#settings = mappingSettingsOf(source));
    documentSettings.set(this, settings.json);
  }

  protected supports(): boolean {
    return true;
  }

  override getSupportedMediaTypes(type?: Class): readonly MediaType[] {
    return isSubclass(type, ProblemDetail) ? PROBLEM_TYPES : super.getSupportedMediaTypes();
  }

  override canWrite(type: Class, mediaType: MediaType | null): boolean {
    const charset = mediaType?.getCharset();
    const isJson =
      !mediaType || super.getSupportedMediaTypes().some((json) => json.isCompatibleWith(mediaType));
    return isJson && (!charset || charset.startsWith('UTF-')) && type !== Function;
  }

  protected readInternal(_type: Class, inputMessage: HttpInputMessage, descriptor: TypeDescriptor): unknown {
    const charset = contentTypeOf(inputMessage)?.getCharset() ?? undefined;
    const pace = paceFor(this, JsonHttpMessageConverter);
    const { conversionService, limits, json } = this.#settings;
    const settings = { conversionService, limits, json, charge: chargeFor(inputMessage) };
    return readDocument(() =>
      readJson(decodeDocument(inputMessage.getBody(), charset), descriptor, settings, pace),
    );
  }

  protected writeInternal(value: unknown, outputMessage: HttpOutputMessage): void {
    outputMessage.getBody().write(toJson(value, this.#settings.json));
  }
}

/** A request's own message knows this one header without building them all. */
function contentTypeOf(message: HttpInputMessage): MediaType | null {
  const known: unknown = (message as { getContentType?(): unknown }).getContentType?.();
  return known instanceof MediaType ? known : message.getHeaders().getContentType();
}

export function toJson(value: unknown, settings?: JsonSettings): string {
  try {
    return writeJson(value, settings);
  } catch (cause) {
    throw new HttpMessageNotWritableException(`Could not write JSON: ${describeThrown(cause)}`, { cause });
  }
}
