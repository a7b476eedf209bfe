import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { PartContent } from '../../core/web/multipart/Part.js';

export interface SpoolSettings {
  readonly directory: string;
  /** Content of more bytes than this goes to disk. */
  readonly threshold: number;
}

/** Collects one part's content: in memory up to a threshold, and past it in a file that only this user can read. */
export class PartSpool {
  readonly #settings: SpoolSettings;
  readonly #chunks: Buffer[] = [];
  #size = 0;
  #file: { readonly path: string; readonly handle: FileHandle } | undefined;

  constructor(settings: SpoolSettings) {
    this.#settings = settings;
  }

  get size(): number {
    return this.#size;
  }

  /** Awaiting this before reading on is what keeps a fast client from filling the memory. */
  async append(chunk: Buffer): Promise<void> {
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    if (this.#size <= this.#settings.threshold) return;

    if (!this.#file) {
      const path = join(this.#settings.directory, `upload-${randomUUID()}.tmp`);
      this.#file = { path, handle: await open(path, 'wx', 0o600) };
    }
    const chunks = this.#chunks.splice(0);
    await this.#file.handle.appendFile(chunks.length === 1 ? chunk : Buffer.concat(chunks));
  }

  async finish(): Promise<PartContent> {
    if (!this.#file) return Buffer.concat(this.#chunks.splice(0));
    await this.#file.handle.close();
    return { path: this.#file.path, size: this.#size };
  }

  async discard(): Promise<void> {
    if (!this.#file) return;
    const { path, handle } = this.#file;
    await handle.close().finally(() => rm(path, { force: true }));
  }
}
