import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectRoot, run } from './processes.js';

export const toolchains = join(projectRoot, 'spec/system/toolchains');
export const tool = (path) => join(toolchains, 'node_modules', path);
export const [node20, node24] = [tool('node20/bin/node'), tool('node24/bin/node')];

let workspace;
let installation;

after(() => workspace && rmSync(workspace, { recursive: true, force: true }));

/** Packs the package and installs it for production, once for all specs. Projects go below that `workspace`. */
export function installPackage() {
  return (installation ??= install());
}

async function install() {
  workspace = realpathSync(mkdtempSync(join(tmpdir(), 'dispatcher-toolchains-')));
  const name = await run(projectRoot, 'npm', 'pack', '--silent', '--pack-destination', workspace);
  const tarball = join(workspace, name.trim());
  writeFileSync(join(workspace, 'package.json'), '{}');
  await run(
    workspace,
    'npm',
    'install',
    '--omit=dev',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    tarball,
  );
  return { workspace, tarball, installed: join(workspace, 'node_modules/dispatcher-servlet') };
}

/** Gives a project a locked package and its commands, as installing it would. `source` is its name among ours. */
export function addPackage(project, name, source = name) {
  const origin = existsSync(tool(source)) ? tool(source) : join(projectRoot, 'node_modules', source);
  const link = (target, path) => {
    mkdirSync(dirname(join(project, 'node_modules', path)), { recursive: true });
    symlinkSync(target, join(project, 'node_modules', path));
  };
  link(origin, name);
  const { bin = {} } = JSON.parse(readFileSync(join(origin, 'package.json'), 'utf8'));
  for (const [command, file] of Object.entries(typeof bin === 'string' ? { [name]: bin } : bin))
    link(join(origin, file), join('.bin', command));
}
