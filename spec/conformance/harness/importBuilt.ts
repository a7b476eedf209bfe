import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { home } from './topics.js';

const dist = join(home, '../../dist');

/**
 * Imports a module from the output of a project that `dispatcher-servlet build` checks and compiles, as a user's would
 * be. It is built again only after its sources or the package have changed.
 */
export async function importBuilt(project: string, output: string) {
  const [sources, module] = [join(home, project), join(home, output)];
  const builtAt = statSync(module, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if ([sources, dist].some((directory) => hasChanged(directory, builtAt))) {
    rmSync(dirname(module), { recursive: true, force: true });
    const command = [join(dist, 'cli.js'), 'build', '-p', sources, '--noEmitOnError'];
    execFileSync(process.execPath, command, { stdio: 'inherit' });
  }
  return import(pathToFileURL(module).href);
}

function hasChanged(directory: string, since: number): boolean {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' }).some(
    (file) => statSync(join(directory, file)).mtimeMs > since,
  );
}
