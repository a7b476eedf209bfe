// Times the compile step against tsc and tsx, and prints the table of docs/toolchains.md.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sources } from './sources.js';

const root = fileURLToPath(new URL('../../../../', import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'dispatcher-bench-')));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function writeProject(name, { statesTypes = false, emitDecoratorMetadata = false }) {
  const compilerOptions = {
    ...{ target: 'ES2022', module: 'NodeNext', types: ['node'], strict: true, skipLibCheck: true },
    ...{
      experimentalDecorators: true,
      emitDecoratorMetadata,
      sourceMap: true,
      rootDir: 'src',
      outDir: 'dist',
    },
  };
  const directory = join(scratch, name);
  for (const [path, text] of [
    ['package.json', '{ "type": "module" }'],
    ['tsconfig.json', JSON.stringify({ compilerOptions })],
    ...sources({ statesTypes }).map(([file, source]) => [`src/${file}`, source]),
  ]) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
  return directory;
}

/** Seconds on the clock, and of CPU in the process and its children, which only the shell's `times` tells. */
function measure([directory, ...args]) {
  const start = performance.now();
  const output = execFileSync('sh', ['-c', '"$@" >&2 && times', 'sh', process.execPath, ...args], {
    cwd: directory,
  });
  const [user, system] = [...String(output).matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(2)
    .map(([, m, s]) => 60 * +m + +s);
  return { clock: (performance.now() - start) / 1000, cpu: user + system };
}

/** Runs the two in turn, after one round that fills the caches, and takes the medians. */
function compare(title, against, target, rounds, ours, theirs) {
  const runs = Array.from({ length: rounds + 1 }, () => [measure(ours), measure(theirs)]).slice(1);
  const median = (side, key) => runs.map((run) => run[side][key]).sort((a, b) => a - b)[rounds >> 1];
  const [clock, cpu] = ['clock', 'cpu'].map((key) => median(0, key) / median(1, key));
  const seconds = (side) => `${median(side, 'clock').toFixed(2)} s`;
  console.log(
    `| ${title} | ${seconds(0)} | ${against} | ${seconds(1)} | ${clock.toFixed(2)} | ${cpu.toFixed(2)} | ${target} |`,
  );
}

mkdirSync(join(scratch, 'node_modules'));
symlinkSync(root, join(scratch, 'node_modules/dispatcher-servlet'));
symlinkSync(join(root, 'node_modules/@types'), join(scratch, 'node_modules/@types'));
symlinkSync(join(root, 'spec/system/toolchains/node_modules/tsx'), join(scratch, 'node_modules/tsx'));
const step = writeProject('step', {});
const plain = writeProject('plain', { emitDecoratorMetadata: true });
const stated = writeProject('stated', { statesTypes: true });

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log('| With the step | Takes | Without | Takes | Ratio | Ratio of CPU time | Target |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
compare(
  '`build`',
  '`tsc` 6',
  1.3,
  3,
  [step, join(root, 'dist/cli.js'), 'build'],
  [plain, join(root, 'node_modules/typescript/bin/tsc')],
);
compare('A start of its output', "A start of `tsc`'s", 1, 9, [step, 'dist/main.js'], [plain, 'dist/main.js']);
compare(
  '`register`, nothing changed',
  'tsx, nothing changed',
  1.5,
  3,
  [step, '--import', 'dispatcher-servlet/register', 'src/main.ts'],
  [stated, '--import', 'tsx', 'src/main.ts'],
);
