import { existsSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { requireDirectory } from '../lang/files.js';
import { type Class, isPlainObject } from '../lang/types.js';

const MODULE = /\.[cm]?[jt]s$/;
const NOT_APPLICATION_CODE = /^\.|^node_modules$|\.(d|spec|test)\.[cm]?[jt]s$/;

/** Imports every module under some directories, and notes each exported class with the package that it is in. */
export class ComponentScanner {
  /** In the order of their paths, so that registration order is the same on every machine. */
  readonly packages = new Map<Class, string>();

  async scan(root: string | URL): Promise<void> {
    await this.#scanDirectory(await realpath(requireDirectory(root, 'The "scan" option')), []);
  }

  async #scanDirectory(directory: string, packagePath: readonly string[]): Promise<void> {
    const entries = (await readdir(directory, { withFileTypes: true }))
      .filter(({ name }) => !NOT_APPLICATION_CODE.test(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1));

    // Directories go first, so that a class belongs to its own package and not to an index that re-exports it.
    for (const { name } of entries.filter((entry) => entry.isDirectory())) {
      await this.#scanDirectory(join(directory, name), [...packagePath, name]);
    }
    for (const { name } of entries.filter((entry) => !entry.isDirectory() && MODULE.test(entry.name))) {
      const file = join(directory, name);
      const hasCompiledTwin = file.endsWith('ts') && existsSync(file.replace(/ts$/, 'js'));
      if (hasCompiledTwin || (await isEntryPoint(file))) continue;
      for (const type of await importClasses(file)) {
        if (!this.packages.has(type)) this.packages.set(type, packagePath.join('.'));
      }
    }
  }
}

/** The program's main module is still waiting for this scan, so importing it would wait for ever. */
async function isEntryPoint(file: string): Promise<boolean> {
  const main = process.argv[1];
  if (!main) return false;
  const spellings = [main, `${main}.js`, join(main, 'index.js')];
  return (await Promise.all(spellings.map((path) => realpath(path).catch(() => null)))).includes(file);
}

async function importClasses(file: string): Promise<Class[]> {
  try {
    const exports: Record<string, unknown> = await import(pathToFileURL(file).href);
    const commonJsExports = isPlainObject(exports.default) ? Object.values(exports.default) : [];
    return [...Object.values(exports), ...commonJsExports].filter(
      (value) => typeof value === 'function',
    ) as Class[];
  } catch (cause) {
    if (cause instanceof ConfigurationError) throw cause;
    throw new ConfigurationError(
      'DS_SCAN_FAILED',
      `${file} could not be imported (${String(cause)}). Fix it, or point "scan" at the compiled output.`,
      { cause },
    );
  }
}
