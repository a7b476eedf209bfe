import { type Class, isSubclass } from '../lang/types.js';
import { bytesOf, isBinaryClass } from '../lang/webTypes.js';
import { MediaType } from '../http/MediaType.js';
import { AbstractHttpMessageConverter } from './AbstractHttpMessageConverter.js';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';

/** Reads and writes a `Buffer` or `Uint8Array` as it is, under any media type. Also writes an `ArrayBuffer` or any view. */
export class ByteArrayHttpMessageConverter extends AbstractHttpMessageConverter<Uint8Array> {
  constructor() {
    super(MediaType.APPLICATION_OCTET_STREAM, MediaType.ALL);
  }

  protected supports(type: Class): boolean {
    return isSubclass(type, Uint8Array);
  }

  override canWrite(type: Class, mediaType: MediaType | null): boolean {
    return super.canWrite(
      isBinaryClass(type) && !isSubclass(type, Uint8Array) ? Uint8Array : type,
      mediaType,
    );
  }

  protected readInternal(_type: Class, inputMessage: HttpInputMessage): Uint8Array {
    return inputMessage.getBody();
  }

  protected writeInternal(bytes: Uint8Array, outputMessage: HttpOutputMessage): void {
    outputMessage.getBody().write(bytesOf(bytes));
  }
}
