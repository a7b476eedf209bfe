import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isSource, type ModuleCompiler } from './ModuleCompiler.js';

/**
 * The TypeScript file that an import means, such as `./orders.ts` for `./orders.js`. Undefined if it means none. Among
 * TypeScript files the source is preferred, since JavaScript of the same name is the output of an earlier build.
 */
export function findSource(
  specifier: string,
  importer: string,
  compiler: ModuleCompiler,
): string | undefined {
  const { imports = {} } = compiler.find(importer) ?? {};
  if (Object.hasOwn(imports, specifier) && isSource(imports[specifier]!)) return imports[specifier];
  if (!/^\.\.?(\/|$)/.test(specifier)) return undefined;
  const path = resolve(dirname(importer), specifier);
  if (!isSource(importer) && isFile(path)) return undefined;
  const candidates = /\.[cm]?jsx?$/.test(path)
    ? [path.replace(/js(x?)$/, 'ts$1'), path.replace(/js$/, 'tsx')]
    : [`${path}.ts`, `${path}.tsx`, resolve(path, 'index.ts')];
  return candidates.find((each) => isSource(each) && isFile(each));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
