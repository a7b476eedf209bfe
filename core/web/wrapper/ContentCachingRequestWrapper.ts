import { Readable } from 'node:stream';
import { canonicalCharset, decodeText, UTF_8 } from '../../http/charsets.js';
import { ByteCollector } from '../../lang/ByteCollector.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import { exchangeOf } from '../exchange/Exchange.js';
import { HttpServletRequestWrapper } from './HttpServletRequestWrapper.js';

const FORM = /^application\/x-www-form-urlencoded/i;

/**
 * Keeps a copy of the body as the rest of the chain reads it, for a filter to look at afterwards. It reads nothing
 * itself, so the copy is empty until someone has. A posted form is rebuilt from the parameters once one is asked for.
 */
export class ContentCachingRequestWrapper extends HttpServletRequestWrapper {
  readonly #cache = new ByteCollector();
  readonly #cacheLimit: number;
  #seen = 0;
  #bytes: Promise<Buffer> | undefined;
  #stream: Readable | undefined;

  /** @param cacheLimit the most bytes to keep; zero or less means `limits.bodySize` */
  constructor(request: HttpServletRequest, cacheLimit = 0) {
    super(request);
    this.#cacheLimit = cacheLimit > 0 ? cacheLimit : request.getServletContext().limits.bodySize;
  }

  override readAllBytes(): Promise<Buffer> {
    const isReplacedBySubclass =
      this.getInputStream !== ContentCachingRequestWrapper.prototype.getInputStream;
    if (isReplacedBySubclass) return super.readAllBytes();
    return (this.#bytes ??= this.getRequest()
      .readAllBytes()
      .then((bytes) => (this.#seen === 0 ? this.#keep(bytes) : bytes)));
  }

  override getInputStream(): Readable {
    if (this.#bytes) return super.getInputStream();
    return (this.#stream ??= Readable.from(this.#tee(super.getInputStream()), { objectMode: false }));
  }

  override getParameter(name: string): string | null {
    this.#keepForm();
    return super.getParameter(name);
  }

  override getParameterValues(name: string): readonly string[] | null {
    this.#keepForm();
    return super.getParameterValues(name);
  }

  override getParameterNames(): string[] {
    this.#keepForm();
    return super.getParameterNames();
  }

  override getParameterMap(): ReadonlyMap<string, readonly string[]> {
    this.#keepForm();
    return super.getParameterMap();
  }

  getContentAsByteArray(): Buffer {
    return this.#cache.peek();
  }

  /** In the request's charset. The limit may have cut a character in half, so bytes that make none are replaced. */
  getContentAsString(): string {
    const bytes = this.getContentAsByteArray();
    try {
      return decodeText(bytes, canonicalCharset(this.getCharacterEncoding()) ?? UTF_8);
    } catch {
      return bytes.toString();
    }
  }

  /** Called once, when more has been read than is kept. Throw from it to refuse the request. */
  protected handleContentOverflow(_contentCacheLimit: number): void {}

  async *#tee(source: Readable): AsyncGenerator<Buffer> {
    for await (const chunk of source.iterator({ destroyOnReturn: false })) yield this.#keep(chunk as Buffer);
  }

  #keep(chunk: Buffer): Buffer {
    // Tomcat reads an upload's parts behind every wrapper, so they never end up in a log.
    if (exchangeOf(this).multipartResolution) return chunk;
    const room = this.#cacheLimit - this.#seen;
    this.#seen += chunk.length;
    if (room > 0) this.#cache.add(chunk.subarray(0, room));
    if (room >= 0 && chunk.length > room) this.handleContentOverflow(this.#cacheLimit);
    return chunk;
  }

  #keepForm(): void {
    if (this.#seen > 0 || this.getMethod() !== 'POST' || !FORM.test(this.getContentType() ?? '')) return;
    const form = new URLSearchParams();
    for (const [name, values] of super.getParameterMap())
      for (const value of values) form.append(name, value);
    const bytes = Buffer.from(form.toString());
    this.#seen = bytes.length;
    this.#cache.add(bytes);
  }
}
