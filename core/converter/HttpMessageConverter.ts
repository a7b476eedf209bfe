import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import type { Awaitable, Class } from '../lang/types.js';
import type { HttpHeaders } from '../http/HttpHeaders.js';
import type { MediaType } from '../http/MediaType.js';

/** A body to read. It has arrived in full, decompressed and within the size limit. */
export interface HttpInputMessage {
  getHeaders(): HttpHeaders;
  getBody(): Buffer;
}

/** A body to write. Text is encoded in the charset of `Content-Type`, or in UTF-8 if that names none. */
export interface HttpOutputMessage {
  getHeaders(): HttpHeaders;
  getBody(): { write(chunk: string | Uint8Array): void };
}

/**
 * Reads and writes bodies of some media types. The first converter in the list that can do the job gets it.
 * The answers of `canRead`, `canWrite` and `getSupportedMediaTypes` are remembered, so they must not change.
 */
export interface HttpMessageConverter<T = unknown> {
  /** A null media type asks whether the class can be read from any. */
  canRead(type: Class, mediaType: MediaType | null): boolean;
  /** A null media type asks whether the class can be written as any. */
  canWrite(type: Class, mediaType: MediaType | null): boolean;
  getSupportedMediaTypes(type?: Class): readonly MediaType[];
  /**
   * `descriptor` tells what the class cannot, such as the element type of a list.
   * @throws HttpMessageNotReadableException for a malformed body
   */
  read(type: Class, inputMessage: HttpInputMessage, descriptor: TypeDescriptor): Awaitable<T>;
  /** Sets `Content-Type`, unless it is set already, and writes the body. */
  write(value: T, contentType: MediaType, outputMessage: HttpOutputMessage): Awaitable<void>;
}
