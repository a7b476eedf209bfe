import type { ServerResponse } from 'node:http';
import { canonicalCharset, encodeText, ISO_8859_1, UTF_8 } from '../../http/charsets.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import type { Logger } from '../../lang/Logger.js';
import { breakOff, onceClosed } from './connection.js';
import { reportLateWrite } from './lateWrites.js';
import { PrintWriter, type TextTarget } from './PrintWriter.js';
import { ResponseOutputStream } from './ResponseOutputStream.js';
import { type Chunk, LARGE_ANSWER, mayHaveBody, ResponseWriter } from './ResponseWriter.js';
import { drainStream } from './ServletOutputStream.js';

export const CHARSET_PARAMETER = /;\s*charset\s*=\s*"?([^\s;"]+)"?/i;

const CONTENT_HEADERS = [
  'content-type',
  'content-length',
  'content-disposition',
  'content-encoding',
  'content-range',
];

/**
 * The container's side of a response: what has been set and written, held back until it has to go. A response is
 * *closed* when the application can change it no more. Until its *head is sent*, the container can still `reopen` it.
 */
export class ResponseOutput {
  /** Node's response, without the safeguards that `share` adds for application code. */
  readonly raw: ServerResponse;
  status = 200;
  /** The status of a redirect that names none. */
  redirectStatus: HttpStatus = HttpStatus.FOUND;
  /** Makes the `Location` of a redirect, where that is not its target as given. */
  declare locate: ((target: string) => string) | undefined;
  /** Makes the value of a header, where that is not as given. */
  declare restate: ((name: string, value: string) => string) | undefined;
  /** Set once `sendError` has been called: the container owes the client an error page. */
  sentError: { readonly message: string | null } | null = null;
  bufferSize = 8192;
  /** The charset that the application has asked for. */
  charset: string | null = null;

  readonly #wire: ResponseWriter;
  readonly #headers = new HttpHeaders();
  /** A charset that nobody asked for: it follows from the locale, or is left from a body that was discarded. */
  #impliedCharset: string | null = null;
  #buffer: Chunk[] = [];
  #buffered = 0;
  /** How much text has been kept from a client that is behind. Undefined while it keeps up. */
  #gathered: number | undefined;
  #closed = false;
  #writer: PrintWriter | undefined;
  #stream: ResponseOutputStream | undefined;
  #detours: Promise<unknown> | undefined;

  constructor(raw: ServerResponse, logger: Logger) {
    this.raw = raw;
    this.#wire = new ResponseWriter(raw, logger);
  }

  /** Node's response for application code. Whatever is written to it directly commits this one. */
  share(): ServerResponse {
    if (!this.#wire.piped) this.#wire.share(this.#headers, () => this.status);
    return this.raw;
  }

  get isCommitted(): boolean {
    return this.#closed || this.raw.headersSent;
  }

  get isHeadSent(): boolean {
    return this.raw.headersSent;
  }

  /** False for a HEAD request, a 204 and a 304. */
  get mayHaveBody(): boolean {
    return mayHaveBody(this.raw, this.status);
  }

  /** Whether a converter or a view has supplied the body. */
  get hasWholeBody(): boolean {
    return this.#buffer.length > 0 && this.#buffered === 0;
  }

  /** The headers themselves while they can be edited, and afterwards a copy. */
  get headers(): HttpHeaders {
    return this.isCommitted ? new HttpHeaders(this.#headers) : this.#headers;
  }

  /** For reading only. */
  get currentHeaders(): HttpHeaders {
    return this.#headers;
  }

  removeHeader(name: string): void {
    this.#headers.remove(name);
    if (this.raw.hasHeader(name)) this.raw.removeHeader(name);
  }

  get characterEncoding(): string {
    return this.#declaredCharset() ?? this.charset ?? this.#impliedCharset ?? ISO_8859_1;
  }

  implyCharset(charset: string): void {
    if (!this.#writer) this.#impliedCharset = charset;
  }

  /** A writer that has been dropped can add nothing to the answer that took its place. */
  get writer(): PrintWriter {
    if (this.#writer) return this.#writer;
    const isCurrent = (): boolean => this.#writer === writer;
    const target: TextTarget = {
      write: (text) =>
        this.raw.writableEnded && text
          ? this.reportLateWrite(writer, 'getWriter().write')
          : isCurrent() && this.write(text),
      flush: () => isCurrent() && this.flush(),
      end: () => isCurrent() && this.close(),
    };
    const writer: PrintWriter = new PrintWriter(target);
    return (this.#writer = writer);
  }

  get stream(): ResponseOutputStream {
    return (this.#stream ??= new ResponseOutputStream(this));
  }

  /** A writer or stream that has been dropped is meant to go unheard. */
  reportLateWrite(source: object, call: string): void {
    if (source === this.#writer || source === this.#stream)
      reportLateWrite(this.raw, this.#wire.logger, call);
  }

  /** Adds a body that was built whole. However large, it waits for the end of the dispatch. */
  append(chunk: Chunk): void {
    if (!this.#closed) this.#buffer.push(chunk.length > LARGE_ANSWER ? this.#offHeap(chunk) : chunk);
  }

  /** As bytes, a large text leaves the heap. That takes a charset which the rest of the body cannot change. */
  #offHeap(chunk: Chunk): Chunk {
    const charset = this.#declaredCharset() ?? this.charset;
    if (typeof chunk !== 'string' || (!charset && (this.#writer || this.#impliedCharset === ISO_8859_1)))
      return chunk;
    return encodeText(chunk, canonicalCharset(charset ?? UTF_8) ?? UTF_8);
  }

  /** Roughly the bytes that `finish` would send. */
  get heldSize(): number {
    let size = 0;
    for (const chunk of this.#buffer) size += chunk.length;
    return size;
  }

  /** What has been sent in parts and has not left yet. */
  get backlog(): number {
    return this.raw.writableLength + (this.#stream?.writableLength ?? 0);
  }

  /** Adds part of a body, and commits once the buffer is full. False means: wait for `drain`. */
  write(chunk: Chunk): boolean {
    if (this.#closed) return true;
    this.#buffer.push(chunk);
    this.#buffered += chunk.length;
    if (this.bufferSize === 0) this.#wire.flush();
    if (typeof chunk === 'string' && this.raw.writableNeedDrain) return this.#gather(chunk.length);
    return this.raw.headersSent || this.#buffered > this.bufferSize ? this.#sendBuffer() : true;
  }

  /** A writer cannot be slowed down, and Node takes far more heap for each short write than its text does. */
  #gather(length: number): boolean {
    if (this.#gathered === undefined)
      this.raw.once('drain', () => {
        this.#gathered = undefined;
        this.#sendBuffer();
      });
    this.#gathered = (this.#gathered ?? 0) + length;
    if (this.#gathered <= LARGE_ANSWER) return false;
    this.#gathered = 0;
    return this.#sendBuffer();
  }

  flush(): void {
    if (this.#closed) return;
    this.#sendBuffer();
    this.#wire.flush();
  }

  resetBuffer(): void {
    this.#buffer = [];
    this.#buffered = 0;
  }

  reset(): void {
    this.resetBuffer();
    for (const name of CONTENT_HEADERS) this.removeHeader(name);
    this.charset = this.#impliedCharset = null;
    this.#headers.clear();
    this.status = 200;
  }

  /** Commits without sending. */
  close(): void {
    this.#closed = true;
  }

  /** Takes back whatever has not been sent, to make way for an error page. */
  reopen(status: number): void {
    this.#closed = false;
    this.sentError = null;
    this.status = status;
    const hadCharset = this.#writer ?? this.charset ?? this.#impliedCharset ?? this.#declaredCharset();
    const charset = hadCharset ? this.characterEncoding : null;
    this.discardContent();
    this.#impliedCharset = charset;
  }

  /** Drops the body and the headers that describe it. Others, such as CORS and cookies, stay. */
  discardContent(): void {
    if (this.isCommitted) return;
    this.resetBuffer();
    if (!this.#headers.isEmpty() || this.raw.getHeaderNames().length > 0)
      for (const name of CONTENT_HEADERS) this.removeHeader(name);
    this.dropWriters();
    this.charset = this.#impliedCharset = null;
  }

  /** Cuts off the writer, the output stream and the pipes in use, so that they can add nothing more. */
  dropWriters(): void {
    this.#stream?.destroy();
    this.#wire.piped?.close();
    this.#stream = this.#writer = this.#detours = undefined;
  }

  /** Keeps the response open for bytes that are still on their way through a wrapper's stream. */
  waitFor(detour: Promise<unknown>): void {
    this.#detours = Promise.all([this.#detours, detour]);
    this.#detours.catch(() => {});
  }

  get hasOpenStream(): boolean {
    return this.#stream?.writableFinished === false || this.#wire.piped?.isEmpty === false || !!this.#detours;
  }

  /** Waits until all that was written to a stream has been taken. */
  async drainStreams(): Promise<void> {
    await this.#detours;
    await this.#wire.piped?.drain();
    if (this.#stream) await drainStream(this.#stream);
  }

  /** Calls back once, when the response has been sent or the client has left. */
  onClosed(listener: () => void): void {
    onceClosed(this.raw, listener);
  }

  /** Breaks off a response that has begun, so that the client cannot take the part for the whole. */
  abort(): void {
    this.#closed = true;
    if (!this.raw.writableEnded) breakOff(this.raw);
  }

  /** The same, also if all has been handed to Node already. */
  breakOff(): void {
    this.#closed = true;
    breakOff(this.raw);
  }

  /** Sends all that is left, and ends the response. */
  finish(): void {
    this.#closed = true;
    if (this.raw.writableEnded || this.raw.destroyed) return;
    if (this.raw.headersSent) {
      this.#sendBuffer();
      this.#wire.end();
    } else {
      this.#settleCharset();
      this.#wire.sendWhole(this.status, this.#headers, this.#takeBuffer());
    }
  }

  /** The charset in which text is being encoded. */
  get bodyCharset(): string {
    return this.#wire.charset;
  }

  /** What has been written and not yet sent, as the bytes that it would become. */
  peekBuffer(): Buffer {
    if (!this.raw.headersSent) this.#wire.charset = canonicalCharset(this.#chooseCharset() ?? UTF_8) ?? UTF_8;
    return Buffer.from(this.#wire.join(this.#buffer));
  }

  #takeBuffer(): Chunk[] {
    const chunks = this.#buffer;
    this.#buffer = [];
    return chunks;
  }

  #sendBuffer(): boolean {
    if (!this.raw.headersSent) {
      this.#settleCharset();
      this.#wire.sendHead(this.status, this.#headers);
    }
    return this.#buffer.length === 0 || this.#wire.sendPart(this.#takeBuffer());
  }

  #declaredCharset(): string | undefined {
    const contentType = this.#headers.getFirst(HttpHeaders.CONTENT_TYPE);
    return contentType?.includes(';') ? CHARSET_PARAMETER.exec(contentType)?.[1] : undefined;
  }

  /** A writer defaults to ISO-8859-1, as in Tomcat. But a charset that nobody asked for never gets to garble text. */
  #chooseCharset(): string | undefined {
    const asked = this.#declaredCharset() ?? this.charset;
    if (asked || !(this.#impliedCharset || this.#writer)) return asked ?? undefined;
    const atRisk = this.#impliedCharset ? /[\x80-\uffff]/ : /[\u0100-\uffff]/;
    const needsUnicode = this.#buffer.some((chunk) => typeof chunk === 'string' && atRisk.test(chunk));
    return needsUnicode ? UTF_8 : (this.#impliedCharset ?? ISO_8859_1);
  }

  #settleCharset(): void {
    const charset = this.#chooseCharset();
    const contentType = this.#headers.getFirst(HttpHeaders.CONTENT_TYPE);
    if (charset && contentType && !CHARSET_PARAMETER.test(contentType))
      this.#headers.set(HttpHeaders.CONTENT_TYPE, `${contentType};charset=${charset}`);
    this.#wire.charset = canonicalCharset(charset ?? UTF_8) ?? UTF_8;
  }
}

/** An `HttpServletResponse`, as far as the layers below that class can say. */
export interface AnyResponse {
  readonly raw: ServerResponse;
}

/** A property, and no private field, since a handler that can time out gets a proxy. */
const OUTPUT = Symbol('output');

type Attached = AnyResponse & { [OUTPUT]?: ResponseOutput };

export function attachOutput(response: AnyResponse, output: ResponseOutput): void {
  (response as Attached)[OUTPUT] = output;
}

/** The same for a response and for each of its wrappers. */
export function outputOf(response: AnyResponse): ResponseOutput {
  return (response as Attached)[OUTPUT]!;
}
