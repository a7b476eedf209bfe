import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';

const NAMES = ['main', 'server', 'index', 'app'];
const MODULE = /[^\s"'=]+\.[cm]?[jt]s(?=$|[\s"'])/g;

/**
 * The module that starts the application: the one that is named, or the last in the `start` script, or `main` in
 * package.json, or one of the usual names. Unless it is named, its source goes before a build, which may be stale.
 */
export function findMain(named: string | undefined): string {
  if (named !== undefined && !isFile(named))
    throw new ConfigurationError('DS_NO_APPLICATION', `There is no file ${resolve(named)}.`);
  const { scripts, main } = (
    existsSync('package.json') ? JSON.parse(readFileSync('package.json', 'utf8').replace(/^\uFEFF/, '')) : {}
  ) as { scripts?: Record<string, string>; main?: string };
  const declared = [scripts?.start?.match(MODULE)?.at(-1), main].filter((each) => each !== undefined);
  const usual = ['src/$.ts', '$.ts', 'src/$.mts', '$.mts', 'dist/$.js', 'src/$.js', '$.js'].flatMap((form) =>
    NAMES.map((name) => form.replace('$', name)),
  );
  const found = named ?? [...declared.flatMap((path) => [...sourcesOf(path), path]), ...usual].find(isFile);
  if (found) return resolve(found);
  throw new ConfigurationError(
    'DS_NO_APPLICATION',
    `No main module was found in ${process.cwd()}. Name the file that calls WebApplication.create(…), such as src/main.ts.`,
  );
}

function sourcesOf(built: string): string[] {
  const path = built.replace(/^(\.\/)?(dist|build|out|lib)\//, '').replace(/\.([cm]?)js$/, '.$1ts');
  return [`src/${path}`, path];
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}
