import { access, constants, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { Readable } from 'node:stream';
import type { SendResult } from '@fastify/send';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { requireDirectory } from '../../core/lang/files.js';
import libraries from '../../core/lang/libraries.cjs';
import type { ByteRange } from '../../core/http/resource/Resource.js';
import { StaticResource } from './StaticResource.js';

/** The ways in which a file is simply not there to be served. Any other failure is the server's. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EACCES', 'EPERM'];

/** A directory that files are served from. Nothing outside it is ever found, by whatever path or link. */
export class ResourceLocation {
  readonly directory: string;

  constructor(location: string | URL, place: string) {
    if (typeof location === 'string' && /^(classpath\*?:|(file:)?\s*$)/.test(location)) {
      throw new ConfigurationError(
        'DS_NO_SUCH_DIRECTORY',
        `${place}: "${location}" is not a directory. Give a path, or new URL('./name', import.meta.url).`,
      );
    }
    const path = typeof location === 'string' ? location.replace(/^file:(?!\/\/)/, '') : location;
    this.directory = requireDirectory(path, place);
  }

  /** The readable, ordinary file at a decoded path, or null. */
  async find(path: string): Promise<StaticResource | null> {
    try {
      if (!(await this.#holds(path))) return null;
      const found = await this.#send('HEAD', path);
      if (found.type !== 'file' || !found.metadata.stat.isFile()) return null;
      const { path: file, stat } = found.metadata;
      await access(file, constants.R_OK);
      return new StaticResource(file, stat, found.headers['ETag']!, (range) => this.#open(path, range));
    } catch (error) {
      if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? '')) return null;
      throw error;
    }
  }

  async #holds(path: string): Promise<boolean> {
    const file = join(this.directory, path);
    const real = await realpath(file);
    // Resolved each time, since a deployment may point the directory's own link at a new release.
    const found = relative(await realpath(this.directory), real);
    if (found.split(sep)[0] === '..' || isAbsolute(found)) return false;

    // A file system that ignores letter case must not offer a second spelling, which interceptors would miss.
    const asked = relative(this.directory, file);
    return found === asked || found.toLowerCase() !== asked.toLowerCase();
  }

  async #open(path: string, range?: ByteRange): Promise<Readable> {
    const result = await this.#send('GET', path, range);
    if (result.type === 'file') return result.stream;
    const cause = result.type === 'error' ? result.metadata.error : undefined;
    throw new Error(`${join(this.directory, path)} can no longer be read`, { cause });
  }

  /** The library is shown none of the client's headers, because Spring answers conditions and ranges otherwise. */
  #send(method: 'GET' | 'HEAD', path: string, range?: ByteRange): Promise<SendResult> {
    const request = Object.assign(new Readable(), { method, headers: {} });
    const options = { root: this.directory, dotfiles: 'allow', index: false, contentType: false } as const;
    return libraries.send().send(request, encodeURIComponent(path), { ...options, ...range });
  }
}
