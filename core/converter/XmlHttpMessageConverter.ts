import type { MappingSettings } from '../bind/json/mapData.js';
import { mappingSettingsOf, type ObjectMapper } from '../bind/json/mapper/ObjectMapper.js';
import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import type { BinderSettings } from '../bind/WebDataBinder.js';
import { readXml } from '../bind/xml/readXml.js';
import { describeThrown } from '../lang/errors.js';
import { type Class, isSubclass } from '../lang/types.js';
import { HttpMessageNotWritableException } from '../web/exceptions/HttpMessageConversionException.js';
import { canonicalCharset, decodeDocument, MalformedInputException } from '../http/charsets.js';
import { MediaType } from '../http/MediaType.js';
import { ProblemDetail } from '../http/ProblemDetail.js';
import { AbstractHttpMessageConverter } from './AbstractHttpMessageConverter.js';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';
import { chargeFor, documentSettings, paceFor, readDocument } from './readDocument.js';
import { writeXml } from './writeXml.js';

const PROBLEM_TYPES = [MediaType.APPLICATION_PROBLEM_XML];
const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/;

/**
 * Reads and writes `application/xml`, `text/xml` and any `+xml` type, in the shape that Jackson gives them. The
 * `xml` option adds it after JSON. A `ProblemDetail` goes out as `application/problem+xml`.
 */
export class XmlHttpMessageConverter extends AbstractHttpMessageConverter<unknown> {
  readonly #settings: MappingSettings;

  /** Takes an `ObjectMapper`, or the application's settings. */
  constructor(source: ObjectMapper | Partial<BinderSettings> = {}) {
    super('application/xml;charset=UTF-8', 'text/xml;charset=UTF-8', 'application/*+xml;charset=UTF-8');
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
    const isXml = !mediaType || super.getSupportedMediaTypes().some((xml) => xml.isCompatibleWith(mediaType));
    return isXml && (!charset || charset.startsWith('UTF-')) && type !== Function;
  }

  protected readInternal(_type: Class, inputMessage: HttpInputMessage, descriptor: TypeDescriptor): unknown {
    const pace = paceFor(this, XmlHttpMessageConverter);
    const { conversionService, limits, json } = this.#settings;
    const settings = { conversionService, limits, json, charge: chargeFor(inputMessage) };
    return readDocument(() =>
      readXml(decodeDocument(inputMessage.getBody(), charsetOf(inputMessage)), descriptor, settings, pace),
    );
  }

  protected writeInternal(value: NonNullable<unknown>, outputMessage: HttpOutputMessage): void {
    let xml: string;
    try {
      xml = writeXml(value, this.#settings.json);
    } catch (cause) {
      throw new HttpMessageNotWritableException(`Could not write XML: ${describeThrown(cause)}`, { cause });
    }
    outputMessage.getBody().write(xml);
  }
}

/** Many clients add `charset=UTF-8` to everything, so the document's own declaration outranks that one. */
function charsetOf(message: HttpInputMessage): string | undefined {
  const header = message.getHeaders().getContentType()?.getCharset() ?? undefined;
  if (header && !header.startsWith('UTF-')) return header;

  const declared = DECLARED_ENCODING.exec(message.getBody().toString('latin1', 0, 256))?.[1];
  if (declared === undefined) return header;
  const charset = canonicalCharset(declared);
  if (!charset)
    throw new MalformedInputException(`The XML declaration names the unknown encoding "${declared}"`);
  if (/^UTF-(16|32)/.test(charset))
    throw new MalformedInputException(`The XML declaration says ${charset}, but is not written in it`);
  return charset;
}
