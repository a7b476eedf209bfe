import { MultipartException } from '../exceptions/multipartExceptions.js';
import { MultipartFile } from './MultipartFile.js';
import type { Part } from './Part.js';

/** Reads the parts once. Every caller gets the same parts, or the same failure. */
export let readParts: (multipart: MultipartRequest) => Promise<readonly Part[]>;
/** Deletes every part. A reading that is under way is awaited, and none can start afterwards. */
export let deleteParts: (multipart: MultipartRequest) => Promise<void>;

/**
 * The parts of one request, in the order in which they were sent. A `MultipartResolver` makes it, and a handler
 * can take it as an argument. Given a function, it reads the parts only when something first needs them.
 */
export class MultipartRequest {
  readonly #read: () => Promise<readonly Part[]>;
  #parts: readonly Part[] | undefined;
  #reading: Promise<readonly Part[]> | undefined;

  static {
    readParts = (multipart) =>
      (multipart.#reading ??= multipart.#read().then((parts) => (multipart.#parts = parts)));
    deleteParts = async (multipart) => {
      multipart.#reading ??= Promise.reject(
        new MultipartException('The request ended before its parts were read'),
      );
      await multipart.#reading.catch(() => undefined);
      await Promise.all(multipart.getParts().map((part) => part.delete()));
    };
  }

  constructor(parts: readonly Part[] | (() => Promise<readonly Part[]>)) {
    this.#read = typeof parts === 'function' ? parts : async () => parts;
    this.#parts = typeof parts === 'function' ? undefined : parts;
  }

  /** Whether the parts have been read. Until then there seem to be none. */
  isResolved(): boolean {
    return this.#parts !== undefined;
  }

  /** Files and text parts alike: all, or those of one name. */
  getParts(name?: string): Part[] {
    return (this.#parts ?? []).filter((part) => name === undefined || part.getName() === name);
  }

  getPart(name: string): Part | null {
    return this.getParts(name)[0] ?? null;
  }

  /** All files, or those of one field. */
  getFiles(name?: string): MultipartFile[] {
    return this.getParts(name).filter((part) => part instanceof MultipartFile);
  }

  getFile(name: string): MultipartFile | null {
    return this.getFiles(name)[0] ?? null;
  }

  /** The names of the fields that hold files. */
  getFileNames(): string[] {
    return [...this.getMultiFileMap().keys()];
  }

  /** The first file of each field. */
  getFileMap(): Map<string, MultipartFile> {
    return new Map(Array.from(this.getMultiFileMap(), ([name, files]) => [name, files[0]!]));
  }

  getMultiFileMap(): Map<string, MultipartFile[]> {
    const byName = new Map<string, MultipartFile[]>();
    for (const file of this.getFiles()) {
      if (!byName.get(file.getName())?.push(file)) byName.set(file.getName(), [file]);
    }
    return byName;
  }
}
