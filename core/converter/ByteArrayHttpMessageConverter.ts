import { type Class, isSubclass } from '../lang/types.js';
import { MediaType } from '../http/MediaType.js';
import { AbstractHttpMessageConverter } from './AbstractHttpMessageConverter.js';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';

/** Reads and writes a `Buffer` or `Uint8Array` as it is, under any media type. */
export class ByteArrayHttpMessageConverter extends AbstractHttpMessageConverter<Uint8Array> {
  constructor() {
    super(MediaType.APPLICATION_OCTET_STREAM, MediaType.ALL);
  }

  protected supports(type: Class): boolean {
    return isSubclass(type, Uint8Array);
  }

  protected readInternal(_type: Class, inputMessage: HttpInputMessage): Uint8Array {
    return inputMessage.getBody();
  }

  protected writeInternal(bytes: Uint8Array, outputMessage: HttpOutputMessage): void {
    outputMessage.getBody().write(bytes);
  }
}
