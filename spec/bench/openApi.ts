// `npm run bench:openapi`. What the document of 1,000 routes takes, and what an application that never asks for it pays.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectRoot } from '../system/processes.js';
import { sources } from './compile/sources.js';

const ROUNDS = 7;

const MEASURE = `const before = process.cpuUsage();
const start = performance.now();
const document = app.openApi();
const clock = performance.now() - start;
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ clock, cpu: (user + system) / 1000, operations: Object.values(document.paths).flatMap(Object.keys).length }));`;

/** Prints each of the package's modules that has been loaded when the process ends. */
const LIST_MODULES = `const session = new (require('node:inspector').Session)();
process.on('exit', () => {
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => /dist.(core|servlet|resolvers|view)/.test(params.url) && console.log(params.url, params.length));
  session.post('Debugger.enable');
});`;

const directory = realpathSync(mkdtempSync(join(tmpdir(), 'dispatcher-bench-')));
process.on('exit', () => rmSync(directory, { recursive: true }));
const files = new Map(sources({ statesTypes: false }));
files.set('measure.ts', files.get('main.ts').replace('await app.close();', MEASURE));
const compilerOptions = {
  ...{ target: 'ES2022', module: 'NodeNext', types: ['node'], strict: true, skipLibCheck: true },
  ...{ experimentalDecorators: true, rootDir: 'src', outDir: 'dist' },
};
for (const [path, text] of [
  ['package.json', '{ "type": "module" }'],
  ['tsconfig.json', JSON.stringify({ compilerOptions })],
  ['node_modules/list.cjs', LIST_MODULES],
  ...Array.from(files, ([file, source]) => [`src/${file}`, source]),
]) {
  mkdirSync(dirname(join(directory, path)), { recursive: true });
  writeFileSync(join(directory, path), text);
}
symlinkSync(projectRoot, join(directory, 'node_modules/dispatcher-servlet'));
symlinkSync(join(projectRoot, 'node_modules/@types'), join(directory, 'node_modules/@types'));

const node = (...args) => execFileSync(process.execPath, args, { cwd: directory, encoding: 'utf8' });
node(join(projectRoot, 'dist/cli.js'), 'build');

const runs = Array.from({ length: ROUNDS }, () => JSON.parse(node('dist/measure.js')));
const median = (key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[ROUNDS >> 1]);
console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}. Medians of ${ROUNDS} fresh processes.`,
);
console.log(
  `The first app.openApi(), with loading its code: ${median('operations')} operations in ${median('clock')} ms (${median('cpu')} ms of CPU).`,
);

const modules = node('--require', './node_modules/list.cjs', 'dist/main.js').trim().split('\n');
const own = modules.filter((line) => /openapi/i.test(line.split('/dist/').at(-1)));
const kilobytes = (lines) =>
  Math.round(lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0) / 1000);
console.log(
  `Without it, start-up loads ${own.length} modules (${kilobytes(own)} kB) for it, among ${modules.length} (${kilobytes(modules)} kB).`,
);
