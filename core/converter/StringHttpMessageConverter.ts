import type { Class } from '../lang/types.js';
import { decodeText, UTF_8 } from '../http/charsets.js';
import { MediaType } from '../http/MediaType.js';
import { AbstractHttpMessageConverter } from './AbstractHttpMessageConverter.js';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';

const ANY_JSON = MediaType.valueOf('application/*+json');

/** Reads and writes a string as it is, under any media type: a string returned as JSON is not quoted again. */
export class StringHttpMessageConverter extends AbstractHttpMessageConverter<string> {
  readonly #defaultCharset: string;

  constructor(defaultCharset: string = UTF_8) {
    super(MediaType.TEXT_PLAIN, MediaType.ALL);
    this.#defaultCharset = new MediaType('text', 'plain', { charset: defaultCharset }).getCharset()!;
  }

  protected supports(type: Class): boolean {
    return type === String;
  }

  protected readInternal(_type: Class, inputMessage: HttpInputMessage): string {
    const contentType = inputMessage.getHeaders().getContentType();
    const assumed = ANY_JSON.isCompatibleWith(contentType) ? UTF_8 : this.#defaultCharset;
    return decodeText(inputMessage.getBody(), contentType?.getCharset() ?? assumed);
  }

  protected writeInternal(text: string, outputMessage: HttpOutputMessage): void {
    outputMessage.getBody().write(text);
  }

  protected override toContentType(mediaType: MediaType): string {
    // JSON is UTF-8 by definition, and has no charset parameter.
    if (mediaType.getCharset() || ANY_JSON.isCompatibleWith(mediaType)) return mediaType.toString();
    return `${mediaType};charset=${this.#defaultCharset}`;
  }
}
