import { existsSync, statSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { requireDirectory } from '../lang/files.js';
import libraries from '../lang/libraries.cjs';
import { type Class, isPlainObject } from '../lang/types.js';

const MODULE = /\.[cm]?[jt]s$/;
const NOT_APPLICATION_CODE = /^\.|^node_modules$|\.(d|spec|test)\.[cm]?[jt]s$/;

/** The global under which a test runner that compiles modules itself leaves its own `import`. */
export const HOST_IMPORT = Symbol.for('dispatcher-servlet.import');

/** Imports every module under some directories, and notes each exported class with the package that it is in. */
export class ComponentScanner {
  /** In the order of their paths, so that registration order is the same on every machine. */
  readonly packages = new Map<Class, string>();

  readonly #visited = new Set<string>();

  async scan(root: string | URL): Promise<void> {
    if (libraries.home === undefined) {
      const message = 'A bundle has no modules for "scan" to find. List the classes under "components".';
      throw new ConfigurationError('DS_SCAN_FAILED', message);
    }
    await this.#scanDirectory(requireDirectory(root, 'The "scan" option'), []);
  }

  async #scanDirectory(location: string, packagePath: readonly string[]): Promise<void> {
    // Links are followed, and one may lead back up.
    const directory = await realpath(location);
    if (this.#visited.has(directory)) return;
    this.#visited.add(directory);
    const entries = (await readdir(directory))
      .filter((name) => !NOT_APPLICATION_CODE.test(name))
      .sort()
      .map((name) => ({ name, stats: statSync(join(directory, name), { throwIfNoEntry: false }) }));

    // Directories go first, so that a class belongs to its own package and not to an index that re-exports it.
    for (const { name } of entries.filter(({ stats }) => stats?.isDirectory())) {
      await this.#scanDirectory(join(directory, name), [...packagePath, name]);
    }
    for (const { name } of entries.filter(({ name, stats }) => stats?.isFile() && MODULE.test(name))) {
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

/** Two modules that wait for each other leave Node with nothing to do, and it would exit without a word. */
function importOrGiveUp(file: string): Promise<Record<string, unknown>> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      const message =
        `${file} never finished loading: it is, or it imports, the module that awaits this scan. ` +
        'Start the application inside a function, or move that module out of the scanned directory and its imports.';
      reject(new ConfigurationError('DS_SCAN_FAILED', message));
    };
    process.once('beforeExit', giveUp);
    importModule(pathToFileURL(file).href)
      .finally(() => process.off('beforeExit', giveUp))
      .then(resolve, reject);
  });
}

function importModule(url: string): Promise<Record<string, unknown>> {
  const hostImport = Reflect.get(globalThis, HOST_IMPORT) as typeof importModule | undefined;
  return hostImport?.(url) ?? import(/* webpackIgnore: true */ /* @vite-ignore */ url);
}

async function importClasses(file: string): Promise<Class[]> {
  try {
    const exports: Record<string, unknown> = await importOrGiveUp(file);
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
