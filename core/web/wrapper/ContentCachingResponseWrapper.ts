import { Readable } from 'node:stream';
import type { HttpStatusCode } from '../../http/HttpStatus.js';
import { ByteCollector } from '../../lang/ByteCollector.js';
import { outputOf } from '../response/ResponseOutput.js';
import { PrintWriter } from '../response/PrintWriter.js';
import { ServletOutputStream, sourcesPipedInto } from '../response/ServletOutputStream.js';
import { HttpServletResponseWrapper } from './HttpServletResponseWrapper.js';
import { writeBody } from './writeBody.js';

const isContentLength = (name: string): boolean => name.toLowerCase() === 'content-length';

/**
 * Holds the body back, so that a filter can look at it or add headers afterwards. The filter must then call
 * `copyBodyToResponse`, or the client gets no body. A stream or an emitter, which may never end, is not held.
 */
export class ContentCachingResponseWrapper extends HttpServletResponseWrapper {
  readonly #content = new ByteCollector();
  #contentLength: string | null = null;
  #stream: ServletOutputStream | undefined;
  #writer: PrintWriter | undefined;
  /** Where bytes go once they are no longer held. */
  #through: ServletOutputStream | undefined;
  /** A filter that has not awaited the chain copies before anything is written, and will not copy again. */
  #wasCopiedEmpty = false;

  override getOutputStream(): ServletOutputStream {
    if (this.#stream?.writable) return this.#stream;
    return (this.#stream = new ServletOutputStream({
      write: (chunk: Buffer, _encoding, done) => {
        if (this.#wasCopiedEmpty || outputOf(this).raw.writableEnded) this.#letThrough();
        if (this.#through) return void this.#through.write(chunk, done);
        this.#content.add(Buffer.from(chunk));
        done();
      },
    }));
  }

  override getWriter(): PrintWriter {
    return (this.#writer ??= new PrintWriter(this.getOutputStream(), this.getCharacterEncoding()));
  }

  /** Does nothing while the body is held. */
  override flushBuffer(): void {
    if (this.#through) super.flushBuffer();
  }

  /** Zero, which is what streams and emitters ask for, lets the body through from here on. */
  override setBufferSize(size: number): void {
    super.setBufferSize(size);
    if (size === 0) this.#letThrough();
  }

  override resetBuffer(): void {
    this.#content.clear();
    // A pipe that was left open would go on writing into the answer that takes its place.
    if (this.#stream) sourcesPipedInto(this.#stream)?.close();
    this.#writer = this.#through = undefined;
  }

  override reset(): void {
    super.reset();
    this.resetBuffer();
    this.#contentLength = null;
  }

  override sendError(status: HttpStatusCode, message?: string | null): void {
    this.#content.clear();
    super.sendError(status, message);
  }

  override sendRedirect(location: string | URL, status?: HttpStatusCode): void {
    this.#content.clear();
    super.sendRedirect(location, status);
  }

  override setContentLength(length: number): void {
    this.#contentLength = length < 0 ? null : String(length);
  }

  override setHeader(name: string, value: string | number | null): void {
    if (isContentLength(name)) this.#contentLength = value?.toString() ?? null;
    else super.setHeader(name, value);
  }

  override addHeader(name: string, value: string | number): void {
    if (isContentLength(name)) this.#contentLength = String(value);
    else super.addHeader(name, value);
  }

  override containsHeader(name: string): boolean {
    return this.getHeaders(name).length > 0;
  }

  override getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  override getHeaders(name: string): readonly string[] {
    return isContentLength(name) && this.#contentLength ? [this.#contentLength] : super.getHeaders(name);
  }

  getContentAsByteArray(): Buffer {
    return this.#content.peek();
  }

  getContentInputStream(): Readable {
    return Readable.from([this.getContentAsByteArray()], { objectMode: false });
  }

  getContentSize(): number {
    return this.getContentAsByteArray().length;
  }

  /** Sends the body that is held, with its length, and commits the response. */
  copyBodyToResponse(): void {
    if (this.#stream && sourcesPipedInto(this.#stream)?.isEmpty === false) return this.#handOverPipes();
    const content = this.#content.take();
    this.#wasCopiedEmpty = content.length === 0;
    if (this.#wasCopiedEmpty) return this.#releaseContentLength();
    super.setContentLength(content.length);
    writeBody(this.getResponse(), content);
    super.flushBuffer();
  }

  /** The handler has not waited for a `pipe`, so the rest of the body is still to come. */
  #handOverPipes(): void {
    this.#letThrough();
    outputOf(this).waitFor(sourcesPipedInto(this.#stream!)!.drain());
  }

  #letThrough(): void {
    if (this.#through) return;
    this.#releaseContentLength();
    const stream = this.getOutputStream();
    const through = (this.#through = super.getOutputStream());
    through.once('close', () => stream.writableEnded || stream.destroy(through.errored ?? undefined));
    const held = this.#content.take();
    if (held.length > 0) through.write(held);
  }

  #releaseContentLength(): void {
    if (this.#contentLength) super.setHeader('Content-Length', this.#contentLength);
  }
}
