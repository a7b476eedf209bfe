import type { ServerResponse } from 'node:http';
import { canonicalCharset, ISO_8859_1, UTF_8 } from '../http/charsets.js';
import { formatHttpDate } from '../http/headerValues.js';
import { HttpHeaders } from '../http/HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from '../http/HttpStatus.js';
import type { MediaType } from '../http/MediaType.js';
import type { Locale } from '../lang/Locale.js';
import type { Logger } from '../lang/Logger.js';
import { listOf } from '../lang/types.js';
import type { Cookie } from './Cookie.js';
import { ServletException } from './exceptions/ServletException.js';
import { breakOff } from './response/connection.js';
import { PrintWriter } from './response/PrintWriter.js';
import { type Chunk, finalStatus, mayHaveBody, ResponseWriter } from './response/ResponseWriter.js';
import { ServletOutputStream } from './response/ServletOutputStream.js';
import { ServletStatusCodes } from './ServletStatusCodes.js';

const CHARSET_PARAMETER = /;\s*charset\s*=\s*"?([^\s;"]+)"?/i;

/** Those for which Boot's Tomcat lets the locale choose the charset. */
const LANGUAGES_WITH_CHARSET = ['en', 'fr', 'ja'];

/**
 * A response, over Node's `ServerResponse`. Status, headers and body are held back until the dispatch ends,
 * so until then an error can replace them. It is *committed* once they can no longer change: after a flush,
 * a full buffer, `sendError`, `sendRedirect` or a forward. Changes made after that are ignored.
 */
export class HttpServletResponse extends ServletStatusCodes {
  /** @internal The status of a redirect that names none. */
  redirectStatus: HttpStatus = HttpStatus.FOUND;

  readonly #raw: ServerResponse;
  readonly #wire: ResponseWriter;
  readonly #headers = new HttpHeaders();
  #status = 200;
  #charset: string | null = null;
  /** A charset that nobody asked for: it follows from the locale, or is left from a body that was discarded. */
  #impliedCharset: string | null = null;
  #buffer: Chunk[] = [];
  #buffered = 0;
  #bufferSize = 8192;
  #closed = false;
  #sentError: { readonly message: string | null } | null = null;
  #writer: PrintWriter | undefined;
  #outputStream: ServletOutputStream | undefined;

  /** @internal */
  constructor(raw: ServerResponse, logger: Logger) {
    super();
    this.#raw = raw;
    this.#wire = new ResponseWriter(raw, logger);
  }

  /** Node's own response. Whatever is written to it directly commits this one, with the headers set so far. */
  get raw(): ServerResponse {
    if (!this.#wire.piped) this.#wire.share(this.#headers, () => this.#status);
    return this.#raw;
  }

  getStatus(): number {
    return this.#raw.headersSent ? this.#raw.statusCode : this.#status;
  }

  setStatus(status: HttpStatusCode): void {
    if (!this.isCommitted()) this.#status = finalStatus(status);
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  /** Includes what a host server or middleware has set on Node's response. */
  getHeaders(name: string): readonly string[] {
    return this.#headers.get(name) ?? listOf(this.#raw.getHeader(name)).map(String);
  }

  getHeaderNames(): string[] {
    return [
      ...this.#headers.headerNames(),
      ...this.#raw.getHeaderNames().filter((name) => !this.#headers.get(name)),
    ];
  }

  containsHeader(name: string): boolean {
    return this.#headers.containsHeader(name) || this.#raw.hasHeader(name);
  }

  /** Null removes the header. */
  setHeader(name: string, value: string | number | null): void {
    if (this.isCommitted()) return;
    if (value != null) return this.#headers.set(name, String(value));
    this.#headers.remove(name);
    if (this.#raw.hasHeader(name)) this.#raw.removeHeader(name);
  }

  addHeader(name: string, value: string | number): void {
    if (!this.isCommitted()) this.#headers.put(name, [...this.getHeaders(name), String(value)]);
  }

  addHeaders(headers: HttpHeaders): void {
    headers.forEach((name, values) => values.forEach((value) => this.addHeader(name, value)));
  }

  setDateHeader(name: string, time: Date | number): void {
    this.setHeader(name, formatHttpDate(time));
  }

  addCookie(cookie: Cookie): void {
    this.addHeader(HttpHeaders.SET_COOKIE, cookie.toString());
  }

  getContentType(): string | null {
    return this.#headers.getFirst(HttpHeaders.CONTENT_TYPE);
  }

  setContentType(contentType: MediaType | string | null): void {
    const text = contentType?.toString().replace(CHARSET_PARAMETER, ';charset=$1') ?? null;
    this.setHeader(HttpHeaders.CONTENT_TYPE, text);
  }

  setContentLength(length: number): void {
    this.setHeader(HttpHeaders.CONTENT_LENGTH, length < 0 ? null : length);
  }

  setLocale(locale: Locale): void {
    if (this.isCommitted()) return;
    this.setHeader(HttpHeaders.CONTENT_LANGUAGE, locale.toLanguageTag());
    if (!this.#writer && LANGUAGES_WITH_CHARSET.includes(locale.getLanguage())) this.#impliedCharset = UTF_8;
  }

  getCharacterEncoding(): string {
    return (
      CHARSET_PARAMETER.exec(this.getContentType() ?? '')?.[1] ??
      this.#charset ??
      this.#impliedCharset ??
      ISO_8859_1
    );
  }

  /** The charset for `getWriter()`. It is added to `Content-Type`. */
  setCharacterEncoding(charset: string): void {
    if (this.isCommitted()) return;
    if (!canonicalCharset(charset)) throw new RangeError(`Unsupported charset "${charset}"`);
    this.#charset = charset;
    this.setContentType(this.getContentType()?.replace(CHARSET_PARAMETER, '') ?? null);
  }

  getWriter(): PrintWriter {
    return (this.#writer ??= new PrintWriter(this));
  }

  getOutputStream(): ServletOutputStream {
    return (this.#outputStream ??= new ServletOutputStream(this, this.#raw));
  }

  getBufferSize(): number {
    return this.#bufferSize;
  }

  /** How much the writer or the output stream may write before the response commits. */
  setBufferSize(size: number): void {
    this.#bufferSize = size;
  }

  isCommitted(): boolean {
    return this.#closed || this.#raw.headersSent;
  }

  /** Commits the response and sends what is in the buffer. */
  flushBuffer(): void {
    if (this.#closed) return;
    this.#sendBuffer();
    this.#wire.flush();
  }

  /** Discards the body. @throws if the response is committed */
  resetBuffer(): void {
    if (this.#refuseIfCommitted('resetBuffer')) return;
    this.#buffer = [];
    this.#buffered = 0;
  }

  /** Discards status, headers and body. @throws if the response is committed */
  reset(): void {
    if (this.#refuseIfCommitted('reset')) return;
    this.resetBuffer();
    for (const name of CONTENT_HEADERS) this.setHeader(name, null);
    this.#charset = this.#impliedCharset = null;
    this.#headers.clear();
    this.#status = 200;
  }

  /** Hands the answer to the error page for a status. Headers stay. @throws if the response is committed */
  sendError(status: HttpStatusCode, message: string | null = null): void {
    if (this.#refuseIfCommitted('sendError')) return;
    this.setStatus(status);
    this.resetBuffer();
    this.#sentError = { message };
    this.close();
  }

  /** Redirects to the location as given: no context path is added. @throws if the response is committed */
  sendRedirect(location: string | URL, status: HttpStatusCode = this.redirectStatus): void {
    if (this.#refuseIfCommitted('sendRedirect')) return;
    this.setStatus(status);
    this.resetBuffer();
    this.setHeader(HttpHeaders.LOCATION, String(location));
    this.close();
  }

  /** A call that comes after the exchange is over has no caller to catch an error, so it only does nothing. */
  #refuseIfCommitted(method: string): boolean {
    if (this.#raw.writableEnded || this.#raw.destroyed) return true;
    if (this.isCommitted())
      throw new ServletException(`Cannot call ${method}() after the response has been committed`);
    return false;
  }

  /** @internal The headers themselves, for converters to edit. */
  get headers(): HttpHeaders {
    return this.isCommitted() ? new HttpHeaders(this.#headers) : this.#headers;
  }

  /** @internal Set once `sendError` has been called: the container owes the client an error page. */
  get sentError(): { readonly message: string | null } | null {
    return this.#sentError;
  }

  /** @internal More than committed: status and headers have left, so not even the container can take them back. */
  get isHeadSent(): boolean {
    return this.#raw.headersSent;
  }

  /** @internal Whether a converter or a view has supplied the body. */
  get hasWholeBody(): boolean {
    return this.#buffer.length > 0 && this.#buffered === 0;
  }

  /** @internal Adds a body that was built whole. However large, it waits for the end of the dispatch. */
  append(chunk: Chunk): void {
    if (!this.#closed) this.#buffer.push(chunk);
  }

  /** @internal Adds part of a body, and commits once the buffer is full. False means: wait for `drain`. */
  write(chunk: Chunk): boolean {
    if (this.#closed) return true;
    this.#buffer.push(chunk);
    this.#buffered += chunk.length;
    if (this.#bufferSize === 0) this.#wire.flush();
    return this.#raw.headersSent || this.#buffered > this.#bufferSize ? this.#sendBuffer() : true;
  }

  /** @internal Commits without sending: nothing more can change, but the container can still `reopen`. */
  close(): void {
    this.#closed = true;
  }

  /** @internal Takes back whatever has not been sent, to make way for an error page. */
  reopen(status: number): void {
    this.#closed = false;
    this.#sentError = null;
    this.#status = status;
    const hadCharset =
      this.#writer ??
      this.#charset ??
      this.#impliedCharset ??
      this.getContentType()?.match(CHARSET_PARAMETER);
    const charset = hadCharset ? this.getCharacterEncoding() : null;
    this.discardContent();
    this.#impliedCharset = charset;
  }

  /** @internal Drops the body and the headers that describe it. Others, such as CORS and cookies, stay. */
  discardContent(): void {
    if (this.isCommitted()) return;
    this.resetBuffer();
    if (!this.#headers.isEmpty() || this.#raw.getHeaderNames().length > 0)
      for (const name of CONTENT_HEADERS) this.setHeader(name, null);
    this.dropWriters();
    this.#charset = this.#impliedCharset = null;
  }

  /** @internal Cuts off the writer, the output stream and the pipes in use, so that they can add nothing more. */
  dropWriters(): void {
    this.#writer?.detach();
    this.#outputStream?.destroy();
    this.#wire.piped?.close();
    this.#outputStream = this.#writer = undefined;
  }

  /** @internal False for a HEAD request, a 204 and a 304. */
  get mayHaveBody(): boolean {
    return mayHaveBody(this.#raw, this.#status);
  }

  /** @internal Node's response without the safeguards that `raw` adds for application code. */
  get bare(): ServerResponse {
    return this.#raw;
  }

  /** @internal */
  get hasOpenStream(): boolean {
    return this.#outputStream?.writableFinished === false || this.#wire.piped?.isEmpty === false;
  }

  /** @internal Waits until all that was written to the output stream has been taken. */
  async drainOutputStream(): Promise<void> {
    await this.#wire.piped?.drain();
    await this.#outputStream?.drain();
  }

  /** @internal Breaks off a response that has begun, so that the client cannot take the part for the whole. */
  abort(): void {
    this.#closed = true;
    if (!this.#raw.writableEnded) breakOff(this.#raw);
  }

  /** @internal Sends all that is left, and ends the response. */
  finish(): void {
    this.#closed = true;
    if (this.#raw.writableEnded || this.#raw.destroyed) return;
    if (this.#raw.headersSent) {
      this.#sendBuffer();
      this.#wire.end();
    } else {
      this.#settleCharset();
      this.#wire.sendWhole(this.#status, this.#headers, this.#buffer);
    }
  }

  #sendBuffer(): boolean {
    if (!this.#raw.headersSent) {
      this.#settleCharset();
      this.#wire.sendHead(this.#status, this.#headers);
    }
    const chunks = this.#buffer;
    this.#buffer = [];
    return chunks.length === 0 || this.#wire.sendPart(chunks);
  }

  /** A writer defaults to ISO-8859-1, as in Tomcat. But a charset that nobody asked for never gets to garble text. */
  #settleCharset(): void {
    const contentType = this.getContentType();
    let charset = contentType?.includes(';') ? CHARSET_PARAMETER.exec(contentType)?.[1] : undefined;
    if (charset === undefined && (this.#charset || this.#impliedCharset || this.#writer)) {
      const atRisk = this.#impliedCharset ? /[\x80-\uffff]/ : /[\u0100-\uffff]/;
      const needsUnicode = this.#buffer.some((chunk) => typeof chunk === 'string' && atRisk.test(chunk));
      charset = this.#charset ?? (needsUnicode ? UTF_8 : (this.#impliedCharset ?? ISO_8859_1));
      if (contentType) this.#headers.set(HttpHeaders.CONTENT_TYPE, `${contentType};charset=${charset}`);
    }
    this.#wire.charset = canonicalCharset(charset ?? UTF_8) ?? UTF_8;
  }
}

const CONTENT_HEADERS = [
  'content-type',
  'content-length',
  'content-disposition',
  'content-encoding',
  'content-range',
];
