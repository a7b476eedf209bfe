import type { HttpHeaders } from '../../http/HttpHeaders.js';
import { Part, type PartContent } from './Part.js';

/** An uploaded file: a part that has a file name. A file input left blank arrives as an empty one. */
export class MultipartFile extends Part {
  readonly #submittedFileName: string;

  constructor(name: string, filename: string, content: PartContent, headers?: HttpHeaders) {
    super(name, content, headers);
    this.#submittedFileName = filename;
  }

  override getSubmittedFileName(): string {
    return this.#submittedFileName;
  }

  /** The name on the client's machine, without its directory, so that joining it to a path cannot leave that path. */
  getOriginalFilename(): string {
    const name = this.#submittedFileName.split(/[/\\]/).at(-1)!;
    return name === '.' || name === '..' ? '' : name;
  }

  isEmpty(): boolean {
    return this.getSize() === 0;
  }

  /** Saves the upload, replacing a file that is there. Await it: the content is gone once the request is over. */
  transferTo(destination: string | URL): Promise<void> {
    return this.write(destination);
  }

  /** For templates, which read properties and call no methods. */
  get originalFilename(): string {
    return this.getOriginalFilename();
  }

  get contentType(): string | null {
    return this.getContentType();
  }

  get size(): number {
    return this.getSize();
  }

  /** Describes the file without its content, for when it is the rejected value of a field error. */
  toJSON(): Record<string, unknown> {
    const { originalFilename, contentType, size } = this;
    return { name: this.getName(), originalFilename, contentType, size, empty: this.isEmpty() };
  }

  override toString(): string {
    return this.getOriginalFilename();
  }
}
