import { dirname, join, resolve } from 'node:path';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import {
  type Compilation,
  type CompiledModule,
  isCurrent,
  type OutputFormat,
  stampOf,
} from './Compilation.js';
import { CompilationCache, findUpwards } from './CompilationCache.js';
import { compileProject } from './compileProject.js';

/** Whether a path is TypeScript that is the application's own to compile. */
export function isSource(path: string): boolean {
  return /(?<!\.d)\.([cm]?ts|tsx)$/.test(path) && !/[\\/]node_modules[\\/]|\0/.test(path);
}

/**
 * Compiles files one at a time, for a loader, a bundler or a test runner. The first file of a project compiles all of
 * it, or finds it in the cache, and then TypeScript is not even loaded.
 */
export class ModuleCompiler {
  readonly #format: OutputFormat;
  readonly #configPath: string | undefined;
  readonly #compilations = new Map<string, Compilation>();

  /** Without `configPath`, a file goes by the nearest `tsconfig.json` above it. */
  constructor(format: OutputFormat, configPath?: string) {
    this.#format = format;
    this.#configPath = configPath && resolve(configPath);
    if (this.#configPath && !stampOf(this.#configPath))
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        `There is no ${this.#configPath}. Correct "tsconfig".`,
      );
  }

  /** Throws if the file has a syntax error, or a mistake that the step finds. */
  compile(path: string): CompiledModule {
    const file = resolve(path);
    const module = this.find(file) ?? this.#open(file).modules[file]!;
    if (module.errors) throw new ConfigurationError('DS_COMPILE_ERROR', module.errors.trim());
    return module;
  }

  /** A module that is compiled already. */
  find(file: string): CompiledModule | undefined {
    for (const { modules } of this.#compilations.values()) if (modules[file]) return modules[file];
    return undefined;
  }

  /** The files of the project whose types may be in a module's output. */
  dependenciesOf(path: string): string[] {
    const files = new Set([resolve(path)]);
    for (const file of files)
      Object.values(this.find(file)?.imports ?? {}).forEach((each) => files.add(each));
    return [...files].slice(1);
  }

  /** Forgets each project of which a file has changed. A process that outlives an edit calls it before compiling. */
  refresh(): void {
    for (const [key, compilation] of this.#compilations)
      if (!isCurrent(compilation)) this.#compilations.delete(key);
  }

  #open(file: string): Compilation {
    const directory = dirname(file);
    const configPath =
      this.#configPath ??
      findUpwards(directory, 'tsconfig.json') ??
      join(dirname(findUpwards(directory, 'package.json') ?? file), 'tsconfig.json');
    const cache = new CompilationCache(dirname(configPath), `${this.#format} ${configPath}`);
    let compilation = cache.read();
    if (!compilation?.modules[file] || !isCurrent(compilation)) {
      compilation = compileProject(configPath, file, compilation?.extraRoots ?? [], this.#format);
      cache.write(compilation);
    }
    this.#compilations.set(configPath, compilation);
    return compilation;
  }
}
