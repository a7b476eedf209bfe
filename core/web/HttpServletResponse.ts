import type { ServerResponse } from 'node:http';
import { canonicalCharset, UTF_8 } from '../http/charsets.js';
import { formatHttpDate } from '../http/headerValues.js';
import { HttpHeaders } from '../http/HttpHeaders.js';
import type { HttpStatusCode } from '../http/HttpStatus.js';
import type { MediaType } from '../http/MediaType.js';
import type { Locale } from '../lang/Locale.js';
import { listOf } from '../lang/types.js';
import type { Cookie } from '../http/Cookie.js';
import { ServletException } from './exceptions/ServletException.js';
import type { PrintWriter } from './response/PrintWriter.js';
import { attachOutput, CHARSET_PARAMETER, type ResponseOutput } from './response/ResponseOutput.js';
import { finalStatus } from './response/ResponseWriter.js';
import type { ServletOutputStream } from './response/ServletOutputStream.js';
import { ServletStatusCodes } from './response/ServletStatusCodes.js';

/** Those for which Boot's Tomcat lets the locale choose the charset. */
const LANGUAGES_WITH_CHARSET = ['en', 'fr', 'ja'];

/**
 * A response, over Node's `ServerResponse`. Status, headers and body are held back until the dispatch ends,
 * so until then an error can replace them. It is *committed* once they can no longer change: after a flush,
 * a full buffer, `sendError`, `sendRedirect` or a forward. Changes made after that are ignored.
 */
export class HttpServletResponse extends ServletStatusCodes {
  readonly #output: ResponseOutput;

  /** @internal */
  constructor(output: ResponseOutput) {
    super();
    attachOutput(this, (this.#output = output));
  }

  /** Node's own response. Whatever is written to it directly commits this one, with the headers set so far. */
  get raw(): ServerResponse {
    return this.#output.share();
  }

  getStatus(): number {
    return this.#output.raw.headersSent ? this.#output.raw.statusCode : this.#output.status;
  }

  setStatus(status: HttpStatusCode): void {
    if (!this.isCommitted()) this.#output.status = finalStatus(status);
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  /** Includes what a host server or middleware has set on Node's response. */
  getHeaders(name: string): readonly string[] {
    return this.#output.currentHeaders.get(name) ?? listOf(this.#output.raw.getHeader(name)).map(String);
  }

  getHeaderNames(): string[] {
    const { currentHeaders: headers, raw } = this.#output;
    return [...headers.headerNames(), ...raw.getHeaderNames().filter((name) => !headers.get(name))];
  }

  containsHeader(name: string): boolean {
    return this.#output.currentHeaders.containsHeader(name) || this.#output.raw.hasHeader(name);
  }

  /** Null removes the header. */
  setHeader(name: string, value: string | number | null): void {
    if (this.isCommitted()) return;
    if (value == null) this.#output.removeHeader(name);
    else this.#output.headers.set(name, this.#textOf(name, value));
  }

  addHeader(name: string, value: string | number): void {
    if (!this.isCommitted())
      this.#output.headers.put(name, [...this.getHeaders(name), this.#textOf(name, value)]);
  }

  #textOf(name: string, value: string | number): string {
    return this.#output.restate?.(name, String(value)) ?? String(value);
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
    return this.#output.currentHeaders.getFirst(HttpHeaders.CONTENT_TYPE);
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
    if (LANGUAGES_WITH_CHARSET.includes(locale.getLanguage())) this.#output.implyCharset(UTF_8);
  }

  getCharacterEncoding(): string {
    return this.#output.characterEncoding;
  }

  /** The charset for `getWriter()`. It is added to `Content-Type`. */
  setCharacterEncoding(charset: string): void {
    if (this.isCommitted()) return;
    if (!canonicalCharset(charset)) throw new RangeError(`Unsupported charset "${charset}"`);
    this.#output.charset = charset;
    this.setContentType(this.getContentType()?.replace(CHARSET_PARAMETER, '') ?? null);
  }

  getWriter(): PrintWriter {
    return this.#output.writer;
  }

  getOutputStream(): ServletOutputStream {
    return this.#output.stream;
  }

  getBufferSize(): number {
    return this.#output.bufferSize;
  }

  /** How much the writer or the output stream may write before the response commits. */
  setBufferSize(size: number): void {
    this.#output.bufferSize = size;
  }

  isCommitted(): boolean {
    return this.#output.isCommitted;
  }

  /** Commits the response and sends what is in the buffer. */
  flushBuffer(): void {
    this.#output.flush();
  }

  /** Discards the body. @throws if the response is committed */
  resetBuffer(): void {
    if (!this.#refuseIfCommitted('resetBuffer')) this.#output.resetBuffer();
  }

  /** Discards status, headers and body. @throws if the response is committed */
  reset(): void {
    if (!this.#refuseIfCommitted('reset')) this.#output.reset();
  }

  /** Hands the answer to the error page for a status. Headers stay. @throws if the response is committed */
  sendError(status: HttpStatusCode, message: string | null = null): void {
    if (this.#refuseIfCommitted('sendError')) return;
    this.setStatus(status);
    this.resetBuffer();
    this.#output.sentError = { message };
    this.#output.close();
  }

  /** Redirects to the location as given: no context path is added. @throws if the response is committed */
  sendRedirect(location: string | URL, status: HttpStatusCode = this.#output.redirectStatus): void {
    if (this.#refuseIfCommitted('sendRedirect')) return;
    this.setStatus(status);
    this.resetBuffer();
    this.setHeader(HttpHeaders.LOCATION, this.#output.locate?.(String(location)) ?? String(location));
    this.#output.close();
  }

  /** A call that comes after the exchange is over has no caller to catch an error, so it only does nothing. */
  #refuseIfCommitted(method: string): boolean {
    if (this.#output.raw.writableEnded || this.#output.raw.destroyed) return true;
    if (this.isCommitted())
      throw new ServletException(`Cannot call ${method}() after the response has been committed`);
    return false;
  }
}
