import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { encodeText, UTF_8 } from '../../http/charsets.js';
import type { HttpHeaders } from '../../http/HttpHeaders.js';
import { TOKEN } from '../../http/mediaTypeSyntax.js';
import type { Logger } from '../../lang/Logger.js';

/** A piece of a body. Text is encoded last of all, when the charset is settled. */
export type Chunk = string | Uint8Array;

const NOT_PRINTABLE_LATIN_1 = /[^\t\x20-\x7e\x80-\xff]/;

/** Puts a response on the wire: the one place that writes to Node's `ServerResponse`. */
export class ResponseWriter {
  readonly #raw: ServerResponse;
  readonly #logger: Logger;
  charset: string = UTF_8;

  constructor(raw: ServerResponse, logger: Logger) {
    this.#raw = raw;
    this.#logger = logger;
  }

  /** Sends a response whose body is all known, in one write and with its exact length. */
  sendWhole(status: number, headers: HttpHeaders, chunks: readonly Chunk[]): void {
    const body = chunks.length === 1 ? this.#encode(chunks[0]!) : this.#join(chunks);
    const describesOtherBody =
      body.length === 0 && this.#raw.req.method === 'HEAD' && headers.getContentLength() >= 0;
    if (status === 204 || status === 304) headers.remove('Content-Length');
    else if (!describesOtherBody) headers.setContentLength(Buffer.byteLength(body));
    if (status === 304) headers.remove('Content-Type');
    headers.remove('Transfer-Encoding');

    this.sendHead(status, headers);
    this.#raw.end(body);
  }

  sendHead(status: number, headers: HttpHeaders): void {
    const fields: OutgoingHttpHeaders = {};
    headers.forEach((name, values) => {
      const value =
        values.length === 1
          ? this.#sendable(name, values[0]!)
          : values.flatMap((each) => this.#sendable(name, each) ?? []);
      if (value !== undefined) fields[name] = value;
    });
    this.#raw.writeHead(status, fields);
  }

  /** False means that the client is slower than the writer. */
  sendPart(chunks: readonly Chunk[]): boolean {
    if (this.#raw.writableEnded) return true;
    return this.#raw.write(chunks.length === 1 ? this.#encode(chunks[0]!) : this.#join(chunks));
  }

  #encode(chunk: Chunk): Chunk {
    return typeof chunk === 'string' && this.charset !== UTF_8 ? encodeText(chunk, this.charset) : chunk;
  }

  #join(chunks: readonly Chunk[]): Chunk {
    if (chunks.every((chunk) => typeof chunk === 'string')) return this.#encode(chunks.join(''));
    return Buffer.concat(
      chunks.map((chunk) => (typeof chunk === 'string' ? encodeText(chunk, this.charset) : chunk)),
    );
  }

  /** As in Tomcat, a line break becomes a space, and a header that HTTP cannot carry is left out. */
  #sendable(name: string, value: string): string | undefined {
    if (TOKEN.test(name)) {
      if (!NOT_PRINTABLE_LATIN_1.test(value)) return value;
      if (!/[\u0100-\uffff]/.test(value)) return value.replace(new RegExp(NOT_PRINTABLE_LATIN_1, 'g'), ' ');
    }
    this.#logger.warn(
      {},
      `The response header "${name}" was left out: it holds characters that HTTP does not allow`,
    );
    return undefined;
  }
}
