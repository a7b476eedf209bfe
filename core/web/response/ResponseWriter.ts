import { type OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { encodeText, UTF_8 } from '../../http/charsets.js';
import { withEncodedFilename } from '../../http/ContentDisposition.js';
import type { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from '../../http/HttpStatus.js';
import { TOKEN } from '../../http/mediaTypeSyntax.js';
import { toAsciiUri } from '../../http/uri/uriEncoding.js';
import type { Logger } from '../../lang/Logger.js';
import { breakOff } from './connection.js';
import { PipedSources } from './PipedSources.js';
import { shareRawResponse } from './shareRawResponse.js';

/** A piece of a body. Text is encoded last of all, when the charset is settled. */
export type Chunk = string | Uint8Array;

/** An answer of more bytes than this may have to wait in memory for its client, and must not do so on the heap. */
export const LARGE_ANSWER = 64 * 1024;

const NODE_END = process.versions.bun || process.versions.deno ? undefined : ServerResponse.prototype.end;
const NOT_PRINTABLE_ASCII = /[^\t\x20-\x7e]/;
const NOT_PRINTABLE_LATIN_1 = /[^\t\x20-\x7e\x80-\xff]/g;

/** Node would send a 1xx like any status, and the client would go on waiting for the real one. */
export function finalStatus(status: HttpStatusCode): number {
  const code = HttpStatus.valueOf(status).value();
  if (code < 200) throw new RangeError(`The status ${code} is an interim one, and cannot end a request`);
  return code;
}

export function mayHaveBody(raw: ServerResponse, status: number): boolean {
  return raw.req.method !== 'HEAD' && status !== 204 && status !== 304;
}

/** Puts a response on the wire: the one place that writes to Node's `ServerResponse`. */
export class ResponseWriter {
  readonly #raw: ServerResponse;
  readonly logger: Logger;
  charset: string = UTF_8;
  /** What is piped straight into Node's response. Set once the application has been given that. */
  piped: PipedSources | undefined;
  #isHeadOurs = false;
  #isFlushPending = false;
  /** Node encodes a head like the text that is sent with it, and as Latin-1 only when bytes are. */
  #headNeedsBytes = false;
  /** How many bytes the `Content-Length` of a streamed body still promises. */
  #owed: number | undefined;

  constructor(raw: ServerResponse, logger: Logger) {
    this.#raw = raw;
    this.logger = logger;
  }

  /** Lets the application write to Node's response. A head that it causes still gets what was set so far. */
  share(headers: HttpHeaders, getStatus: () => number): void {
    const raw = this.#raw;
    this.piped = new PipedSources(raw);
    shareRawResponse(raw, this.logger, () => {
      if (this.#isHeadOurs) return getStatus();
      for (const [name, value] of Object.entries(this.#fieldsOf(headers))) {
        if (!raw.hasHeader(name)) raw.setHeader(name, value!);
        else if (name.toLowerCase() === 'set-cookie')
          raw.setHeader(name, [...new Set([value, raw.getHeader(name)].flat().map(String))]);
      }
      return getStatus();
    });
  }

  /** Sends a response whose body is all known, in one write and with its exact length. */
  sendWhole(status: number, headers: HttpHeaders, chunks: readonly Chunk[]): void {
    const body = this.join(chunks);
    const describesOtherBody =
      body.length === 0 && this.#raw.req.method === 'HEAD' && headers.getContentLength() >= 0;
    if (!describesOtherBody || status === 204 || status === 304) headers.remove('content-length');
    if (status === 304) headers.remove('content-type');
    headers.remove('transfer-encoding');
    headers.remove('trailer');

    const fields = this.#fieldsOf(headers);
    if (!describesOtherBody && status !== 204 && status !== 304)
      fields['Content-Length'] = String(Buffer.byteLength(body));
    this.#writeHead(status, fields);
    if (this.#headNeedsBytes || body.length > LARGE_ANSWER) this.#raw.end(toBytes(body));
    else this.#endWith(body, status);
  }

  /**
   * `end(body)` queues an empty write behind the body, which takes Node's slower way to the socket. It is still what
   * middleware gets that has replaced `end`, since express-session relies on it to hold the answer back.
   */
  #endWith(body: Chunk, status: number): void {
    const raw = this.#raw;
    const { socket } = raw;
    if (raw.end !== NODE_END || !socket || body.length === 0 || !mayHaveBody(raw, status))
      return void raw.end(body);
    socket.cork();
    raw.write(body);
    socket.uncork();
    raw.end();
  }

  /** Begins a response whose body follows in parts. */
  sendHead(status: number, headers: HttpHeaders): void {
    const length = headers.getFirst('Content-Length') ?? '';
    if (status === 204 || status === 304 || !/^\d+$/.test(length)) headers.remove('Content-Length');
    else if (mayHaveBody(this.#raw, status)) this.#owed = Number(length);
    headers.remove('Transfer-Encoding');

    this.#writeHead(status, this.#fieldsOf(headers));
    if (this.#headNeedsBytes) this.#raw.write(Buffer.alloc(0));
    // Node sends a head with the first part of the body, which here may never come.
    this.#raw.flushHeaders();
  }

  #writeHead(status: number, fields: OutgoingHttpHeaders): void {
    this.#isHeadOurs = true;
    if (this.#headNeedsBytes) putLengthLast(fields);
    this.#raw.writeHead(status, fields);
  }

  #fieldsOf(headers: HttpHeaders): OutgoingHttpHeaders {
    const fields: OutgoingHttpHeaders = {};
    headers.forEach((name, values) => {
      const value =
        values.length === 1
          ? this.#sendable(name, values[0]!)
          : values.flatMap((each) => this.#sendable(name, each) ?? []);
      if (value !== undefined) fields[name] = value;
    });
    return fields;
  }

  /** False means that the client is slower than the writer. */
  sendPart(chunks: readonly Chunk[]): boolean {
    if (this.#raw.writableEnded || this.#raw.destroyed) return true;
    const part = toBytes(this.join(chunks));
    if (this.#owed === undefined || (this.#owed -= part.length) >= 0) return this.#raw.write(part);
    this.#refuseWrongLength('longer');
    return true;
  }

  /** Middleware that compresses holds bytes back, and adds a `flush`. Each costs compression, so a burst gets one. */
  flush(): void {
    const raw = this.#raw as ServerResponse & { flush?: () => void };
    if (!raw.flush || this.#isFlushPending) return;
    this.#isFlushPending = true;
    setImmediate(() => {
      this.#isFlushPending = false;
      if (!raw.destroyed) raw.flush!();
    });
  }

  /** Ends a body that was sent in parts. */
  end(): void {
    if (this.#raw.destroyed) return;
    if (this.#owed && this.#owed > 0 && !this.piped) this.#refuseWrongLength('shorter');
    else this.#raw.end();
  }

  /** Node checks neither: a client would wait for the missing bytes, or read the surplus as its next response. */
  #refuseWrongLength(comparison: string): void {
    const { method, url } = this.#raw.req;
    const path = url?.split('?', 1)[0];
    this.logger.error(
      { method, path },
      `The response to ${method} ${path} was broken off: its body is ${comparison} than its Content-Length`,
    );
    breakOff(this.#raw);
  }

  #encode(chunk: Chunk): Chunk {
    return typeof chunk === 'string' && this.charset !== UTF_8 ? encodeText(chunk, this.charset) : chunk;
  }

  join(chunks: readonly Chunk[]): Chunk {
    if (chunks.length === 1) return this.#encode(chunks[0]!);
    if (chunks.every((chunk) => typeof chunk === 'string')) return this.#encode(chunks.join(''));
    return Buffer.concat(
      chunks.map((chunk) => (typeof chunk === 'string' ? encodeText(chunk, this.charset) : chunk)),
    );
  }

  /** As in Tomcat, a line break becomes a space, and a header that HTTP cannot carry is left out. */
  #sendable(name: string, value: string): string | undefined {
    if (TOKEN.test(name)) {
      if (!NOT_PRINTABLE_ASCII.test(value)) return value;
      this.#headNeedsBytes = true;
      if (!/[\u0100-\uffff]/.test(value)) return value.replace(NOT_PRINTABLE_LATIN_1, ' ');
      const encoded = encodeHeader(name, value);
      if (encoded && !NOT_PRINTABLE_ASCII.test(encoded)) return encoded;
    }
    this.logger.warn(
      {},
      `The response header "${name}" was left out: it holds characters that HTTP does not allow`,
    );
    return undefined;
  }
}

/** Two kinds of header have a way to spell any text. Tomcat drops them, which leaves a redirect without a target. */
function encodeHeader(name: string, value: string): string | undefined {
  if (/^(content-)?location$/i.test(name)) return toAsciiUri(value);
  return /^content-disposition$/i.test(name) ? withEncodedFilename(value) : undefined;
}

function toBytes(chunk: Chunk): Uint8Array {
  return typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
}

/** Once Node has seen a length, it garbles an accent in `Content-Disposition`, and then refuses the header. */
function putLengthLast(fields: OutgoingHttpHeaders): void {
  for (const [name, value] of Object.entries(fields)) {
    if (name.toLowerCase() !== 'content-length') continue;
    delete fields[name];
    fields[name] = value;
  }
}
