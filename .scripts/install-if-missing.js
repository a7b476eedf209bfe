// Installs the locked dependencies when one is absent, so that the npm scripts work in a fresh clone.
// Arguments: the folder of the package, and further flags for `npm ci`.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, ...flags] = process.argv.slice(2);
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const isInstalled = (name) => existsSync(join(folder, 'node_modules', name, 'package.json'));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error(
    `dispatcher-servlet: installing the packages of ${join(folder, 'package-lock.json')}, which is needed once`,
  );
  // Under `npm pack`, the standard output is kept for the name of the tarball, and a dry run is meant for that alone.
  const command = ['npm ci --include=dev --no-audit --no-fund --no-dry-run', ...flags].join(' ');
  execSync(command, { cwd: folder, stdio: ['ignore', process.stderr, process.stderr] });
}
