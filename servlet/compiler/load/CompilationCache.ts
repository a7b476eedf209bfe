import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Compilation } from './Compilation.js';

/** Keeps one project's compilation in `node_modules/.cache`. Where it cannot, the project is compiled at each start. */
export class CompilationCache {
  readonly #path: string | undefined;

  constructor(directory: string, key: string) {
    const name = createHash('sha256')
      .update(`${import.meta.url} ${key}`)
      .digest('hex')
      .slice(0, 16);
    const modules = findUpwards(directory, 'node_modules');
    this.#path = modules && join(modules, '.cache/dispatcher-servlet', `${name}.json`);
  }

  read(): Compilation | undefined {
    try {
      return this.#path ? (JSON.parse(readFileSync(this.#path, 'utf8')) as Compilation) : undefined;
    } catch {
      return undefined;
    }
  }

  write(compilation: Compilation): void {
    if (!this.#path) return;
    // Test runners start many processes at once, and none may read half a file.
    const draft = `${this.#path}.${randomUUID()}`;
    try {
      mkdirSync(dirname(draft), { recursive: true });
      writeFileSync(draft, JSON.stringify(compilation));
      renameSync(draft, this.#path);
    } catch {
      // A read-only file system costs time and nothing else.
    }
  }
}

/** The nearest file or directory of that name, in `directory` or above. */
export function findUpwards(directory: string, name: string): string | undefined {
  if (existsSync(join(directory, name))) return join(directory, name);
  return dirname(directory) === directory ? undefined : findUpwards(dirname(directory), name);
}
