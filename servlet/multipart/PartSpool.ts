import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ByteCollector } from '../../core/lang/ByteCollector.js';
import type { BodyAccount } from '../../core/web/budget/BodyAccount.js';
import type { PartContent } from '../../core/web/multipart/Part.js';

export interface SpoolSettings {
  readonly directory: string;
  /** Content of more bytes than this goes to disk. */
  readonly threshold: number;
}

/** Collects one part's content: in memory up to a threshold, and past it in a file that only this user can read. */
export class PartSpool {
  readonly #settings: SpoolSettings;
  readonly #account: BodyAccount;
  readonly #bytes = new ByteCollector();
  #size = 0;
  #file: { readonly path: string; readonly handle: FileHandle } | undefined;

  constructor(settings: SpoolSettings, account: BodyAccount) {
    this.#account = account;
    this.#settings = settings;
  }

  get size(): number {
    return this.#size;
  }

  /** Awaiting this before reading on is what keeps a fast client from filling the memory. */
  async append(chunk: Buffer): Promise<void> {
    this.#bytes.add(chunk);
    this.#size += chunk.length;
    if (this.#size <= this.#settings.threshold) return await this.#account.receive(chunk.length);

    const bytes = this.#bytes.take();
    await this.#account.spool(bytes.length);

    if (!this.#file) {
      const path = join(this.#settings.directory, `upload-${randomUUID()}.tmp`);
      this.#file = { path, handle: await open(path, 'wx', 0o600) };
    }
    await this.#file.handle.appendFile(bytes);
  }

  async finish(): Promise<PartContent> {
    // A copy, since a small part would otherwise keep alive the whole chunk that it was cut from.
    if (!this.#file) return Buffer.from(this.#bytes.take());
    await this.#file.handle.close();
    return { path: this.#file.path, size: this.#size };
  }

  async discard(): Promise<void> {
    if (!this.#file) return;
    const { path, handle } = this.#file;
    await handle.close().finally(() => rm(path, { force: true }));
  }
}
