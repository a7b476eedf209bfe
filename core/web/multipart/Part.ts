import { createReadStream, createWriteStream } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { WatchedPromise } from '../../lang/WatchedPromise.js';
import { MultipartException } from '../exceptions/multipartExceptions.js';

/** A part's bytes, or the temporary file that holds them. The part owns that file, and deletes it. */
export type PartContent = Buffer | { readonly path: string; readonly size: number };

export let bytesInMemory: (part: Part) => Buffer | undefined;

/**
 * One part of a multipart request, with its own headers. Its content can be read any number of times until
 * the request is over, and then it is gone.
 */
export class Part {
  readonly #name: string;
  readonly #headers: HttpHeaders;
  readonly #content: PartContent;
  readonly #copies: WatchedPromise[] = [];
  #deleted = false;

  static {
    bytesInMemory = (part) => (Buffer.isBuffer(part.#content) ? part.#content : undefined);
  }

  constructor(name: string, content: PartContent, headers = new HttpHeaders()) {
    // Refusing `new Part()` is also what keeps form binding from taking an upload for a nested form.
    if (content === undefined) throw new TypeError('A part needs a name and content');
    this.#name = name;
    this.#content = content;
    this.#headers = headers;
  }

  /** The name of the form's field. */
  getName(): string {
    return this.#name;
  }

  /** The file name exactly as the client gave it, with any path. Null for a part that is no file. */
  getSubmittedFileName(): string | null {
    return null;
  }

  /** What the client claims the content is. */
  getContentType(): string | null {
    return this.getHeader(HttpHeaders.CONTENT_TYPE);
  }

  getHeader(name: string): string | null {
    return this.#headers.getFirst(name);
  }

  getHeaders(): HttpHeaders {
    return this.#headers;
  }

  getSize(): number {
    return Buffer.isBuffer(this.#content) ? this.#content.length : this.#content.size;
  }

  /** The whole content in memory. For a large file, `getInputStream` costs less. */
  async getBytes(): Promise<Buffer> {
    const content = this.#available();
    return Buffer.isBuffer(content) ? content : readFile(content.path);
  }

  getInputStream(): Readable {
    const content = this.#available();
    if (!Buffer.isBuffer(content)) return createReadStream(content.path);
    return Readable.from([content], { objectMode: false });
  }

  /** Copies the content to a file, replacing one that is there. */
  write(destination: string | URL): Promise<void> {
    const copy = WatchedPromise.of(() => pipeline(this.getInputStream(), createWriteStream(destination)));
    this.#copies.push(copy);
    return copy;
  }

  /**
   * Gives up the content. The container calls this when the request is over. A copy that nobody has awaited is
   * finished first, and its failure is thrown from here.
   */
  async delete(): Promise<void> {
    this.#deleted = true;
    const failures: unknown[] = [];
    for (const copy of this.#copies.splice(0)) await copy.outlast((thrown) => failures.push(thrown));
    if (!Buffer.isBuffer(this.#content)) await rm(this.#content.path, { force: true });
    if (failures.length > 0) throw failures[0];
  }

  /** A small part is refused too, so that a late read does not work in testing and fail on the first large file. */
  #available(): PartContent {
    if (!this.#deleted) return this.#content;
    throw new MultipartException(
      `The part '${this.#name}' was deleted when its request ended. Await its transfer in the handler.`,
    );
  }
}
