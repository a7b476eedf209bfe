import { randomUUID } from 'node:crypto';
import type { MediaType } from '../../../core/http/MediaType.js';
import { MockHttpServletRequestBuilder } from './MockHttpServletRequestBuilder.js';

/** One part of an upload. With a null file name it is a plain part, such as the JSON for a `@RequestPart`. */
export class MockMultipartFile {
  constructor(
    readonly name: string,
    readonly originalFilename: string | null,
    readonly contentType: MediaType | string | null,
    readonly content: string | Uint8Array,
  ) {}
}

/** Describes an upload. It is encoded as a browser would, so the application's own reader and limits are tested. */
export class MockMultipartHttpServletRequestBuilder extends MockHttpServletRequestBuilder {
  readonly #files: MockMultipartFile[] = [];

  file(file: MockMultipartFile): this;
  /** A file of no particular type, named after its part. */
  file(name: string, content: string | Uint8Array): this;
  file(file: MockMultipartFile | string, content: string | Uint8Array = ''): this {
    this.#files.push(typeof file === 'string' ? new MockMultipartFile(file, file, null, content) : file);
    return this;
  }

  /** @internal */
  protected override encodeForm(fields: [string, string][]): { contentType: string; body: Buffer } {
    const boundary = randomUUID();
    const parts = [
      ...fields.map(([name, value]) => new MockMultipartFile(name, null, null, value)),
      ...this.#files,
    ];
    const pieces = parts.flatMap(({ name, originalFilename, contentType, content }) => [
      `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`,
      originalFilename === null ? '' : `; filename=${quote(originalFilename)}`,
      contentType === null ? '' : `\r\nContent-Type: ${contentType}`,
      '\r\n\r\n',
      content,
      '\r\n',
    ]);
    return {
      contentType: `multipart/form-data; boundary=${boundary}`,
      body: Buffer.concat([...pieces, `--${boundary}--\r\n`].map((piece) => Buffer.from(piece))),
    };
  }
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, encodeURIComponent)}"`;
}
