import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectRoot } from '../processes.js';

export const cli = join(projectRoot, 'dist/cli.js');
export const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');

const directories = [];
after(() => directories.splice(0).forEach((each) => rmSync(each, { recursive: true })));

/** A project in a temporary directory that has this package and these sources. It is removed after the last spec. */
export function projectWith(sources, { options = {}, type = 'module' } = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'dispatcher-compiler-')));
  directories.push(directory);
  const path = (name) => join(directory, name);
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  const compilerOptions = {
    ...{ target: 'ES2022', lib: ['ES2022'], module: 'NodeNext', types: ['node'], strict: true },
    ...{ experimentalDecorators: true, skipLibCheck: true, rootDir: 'src', outDir: 'dist', ...options },
  };
  write('package.json', JSON.stringify({ name: 'sample', type }));
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
  for (const [name, text] of Object.entries(sources)) write(join('src', name), text);
  mkdirSync(path('node_modules'), { recursive: true });
  symlinkSync(projectRoot, path('node_modules/dispatcher-servlet'));
  symlinkSync(join(projectRoot, 'node_modules/@types'), path('node_modules/@types'));

  const node = (...args) =>
    new Promise<{ status: unknown; output: string }>((resolve) =>
      execFile(process.execPath, args, { cwd: directory }, (error, out, err) =>
        resolve({ status: error?.code ?? 0, output: out + err }),
      ),
    );
  return {
    path,
    write,
    node,
    build: (...args) => node(cli, 'build', ...args),
    register: (...args) => node('--import', 'dispatcher-servlet/register', ...args),
    load: (name) => import(pathToFileURL(path(name)).href),
  };
}
