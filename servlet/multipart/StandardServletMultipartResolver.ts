import { tmpdir } from 'node:os';
import { type Check, checkOptions, FLAG } from '../../core/lang/checkOptions.js';
import { requireDirectory } from '../../core/lang/files.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { MultipartRequest } from '../../core/web/multipart/MultipartRequest.js';
import type { Part } from '../../core/web/multipart/Part.js';
import { MultipartReader } from './MultipartReader.js';
import type { MultipartResolver } from './MultipartResolver.js';
import { partsLeftByMulter } from './partsLeftByMulter.js';
import type { SpoolSettings } from './PartSpool.js';

/** How uploads are read. How large they may be is under `limits`. */
export interface MultipartOptions {
  /** The directory for temporary files. By default the system's. */
  readonly location?: string | URL;
  /** A file of more bytes than this goes to disk. By default 32 KiB. */
  readonly fileSizeThreshold?: number;
  /**
   * True leaves the body unread until a handler's argument needs it. An interceptor can then refuse an upload
   * first, and a controller's own `@ExceptionHandler` sees one that is too large.
   */
  readonly resolveLazily?: boolean;
}

const PLACE = 'The "multipart" option';

const CHECKS: Record<keyof MultipartOptions, Check> = {
  location: ['a path or a file URL', (value) => typeof value === 'string' || value instanceof URL],
  fileSizeThreshold: ['a number of bytes', (value) => typeof value === 'number' && value >= 0],
  resolveLazily: FLAG,
};

/** The default `MultipartResolver`. It keeps text and small files in memory, and larger files on disk. */
export class StandardServletMultipartResolver implements MultipartResolver {
  readonly #spool: SpoolSettings;
  #resolveLazily: boolean;

  constructor(options: MultipartOptions = {}) {
    checkOptions(PLACE, options, CHECKS);
    const { location, fileSizeThreshold = 32 * 1024, resolveLazily = false } = options;
    const directory = location === undefined ? tmpdir() : requireDirectory(location, PLACE);
    this.#spool = { directory, threshold: fileSizeThreshold };
    this.#resolveLazily = resolveLazily;
  }

  setResolveLazily(resolveLazily: boolean): void {
    this.#resolveLazily = resolveLazily;
  }

  isMultipart(request: HttpServletRequest): boolean {
    const contentType = request.getContentType();
    return contentType !== null && /^multipart\//i.test(contentType);
  }

  async resolveMultipart(request: HttpServletRequest): Promise<MultipartRequest> {
    const read = async (): Promise<Part[]> =>
      partsLeftByMulter(request.raw) ?? new MultipartReader(request, this.#spool).read();
    return new MultipartRequest(this.#resolveLazily ? read : await read());
  }
}
