import { accessSync, constants, createReadStream, existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Resource } from './Resource.js';

/** A file, by its path or its `file:` URL. The path is taken as it is: check one that comes from a client. */
export class FileSystemResource extends Resource {
  readonly #path: string;

  constructor(location: string | URL) {
    const path = resolve(location instanceof URL ? fileURLToPath(location) : location);
    super(`The file ${path}`, (range) => createReadStream(path, range));
    this.#path = path;
  }

  override exists(): boolean {
    return existsSync(this.#path);
  }

  /** False for a directory too. */
  override isReadable(): boolean {
    try {
      accessSync(this.#path, constants.R_OK);
      return statSync(this.#path).isFile();
    } catch {
      return false;
    }
  }

  override getFile(): string {
    return this.#path;
  }

  override getFilename(): string {
    return basename(this.#path);
  }

  /** @throws if there is no such file */
  override contentLength(): number {
    const stats = statSync(this.#path);
    if (stats.isDirectory()) throw new Error(`${this.#path} is a directory`);
    return stats.size;
  }

  /** @throws if there is no such file */
  override lastModified(): number {
    return Math.floor(statSync(this.#path).mtimeMs);
  }
}
