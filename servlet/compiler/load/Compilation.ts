import { statSync } from 'node:fs';

/** What modules are compiled to: each as Node would take it, or all to one format. */
export type OutputFormat = 'node' | 'module' | 'commonjs';

/** One TypeScript file as JavaScript. */
export interface CompiledModule {
  readonly code: string;
  /** The source map, as JSON. */
  readonly map: string;
  readonly format: 'module' | 'commonjs';
  /** The files of the project that it imports, for values or for types, by specifier. */
  readonly imports: Readonly<Record<string, string>>;
  /** Its syntax errors and the step's own, as `tsc` prints them. Empty if it has none. */
  readonly errors: string;
}

/** All the modules of one project, as plain data that can be stored. */
export interface Compilation {
  /** Every file that was read, with its stamp. Any of them may hold a type that changes any module. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The files that were asked for although `tsconfig.json` does not include them. */
  readonly extraRoots: readonly string[];
  readonly modules: Readonly<Record<string, CompiledModule>>;
}

/** Changes whenever the file does. Empty if there is none. */
export function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

export function isCurrent({ inputs }: Compilation): boolean {
  return Object.entries(inputs).every(([path, stamp]) => stampOf(path) === stamp);
}
