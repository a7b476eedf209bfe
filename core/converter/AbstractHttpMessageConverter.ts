import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import { atOnce } from '../lang/synchronous.js';
import type { Awaitable, Class } from '../lang/types.js';
import { HttpHeaders } from '../http/HttpHeaders.js';
import { MediaType } from '../http/MediaType.js';
import type { HttpInputMessage, HttpMessageConverter, HttpOutputMessage } from './HttpMessageConverter.js';

/** A base for converters that read and write the same classes and media types. It sets `Content-Type`. */
export abstract class AbstractHttpMessageConverter<T> implements HttpMessageConverter<T> {
  readonly #supported: readonly MediaType[];

  /** The first media type is the one written when the client has no preference. */
  constructor(...supportedMediaTypes: (MediaType | string)[]) {
    this.#supported = supportedMediaTypes.map(MediaType.valueOf);
  }

  protected abstract supports(type: Class): boolean;

  protected abstract readInternal(
    type: Class,
    inputMessage: HttpInputMessage,
    descriptor: TypeDescriptor,
  ): Awaitable<T>;

  protected abstract writeInternal(value: T, outputMessage: HttpOutputMessage): Awaitable<void>;

  getSupportedMediaTypes(_type?: Class): readonly MediaType[] {
    return this.#supported;
  }

  canRead(type: Class, mediaType: MediaType | null): boolean {
    return (
      atOnce(this.supports(type), this, 'supports') &&
      (!mediaType || this.#supported.some((supported) => supported.includes(mediaType)))
    );
  }

  canWrite(type: Class, mediaType: MediaType | null): boolean {
    if (!atOnce(this.supports(type), this, 'supports')) return false;
    return (
      !mediaType ||
      this.getSupportedMediaTypes(type).some((supported) => supported.isCompatibleWith(mediaType))
    );
  }

  read(type: Class, inputMessage: HttpInputMessage, descriptor: TypeDescriptor): Awaitable<T> {
    return this.readInternal(type, inputMessage, descriptor);
  }

  write(value: T, contentType: MediaType, outputMessage: HttpOutputMessage): Awaitable<void> {
    const headers = outputMessage.getHeaders();
    if (!headers.containsHeader(HttpHeaders.CONTENT_TYPE)) {
      const isVague =
        !contentType.isConcrete() || contentType.equalsTypeAndSubtype(MediaType.APPLICATION_OCTET_STREAM);
      headers.set(HttpHeaders.CONTENT_TYPE, this.toContentType(isVague ? this.#supported[0]! : contentType));
    }
    return this.writeInternal(value, outputMessage);
  }

  /** The header for the negotiated media type. Override it to add a charset. */
  protected toContentType(mediaType: MediaType): string {
    return mediaType.toString();
  }
}
