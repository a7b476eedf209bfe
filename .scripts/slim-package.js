// Keeps an installation small. Run after tsc, it changes dist alone, and running it again changes nothing.
import { build } from 'esbuild';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const { dirname, join, relative } = posix;
process.chdir(fileURLToPath(new URL('../', import.meta.url)));
const read = (file) => readFileSync(file, 'utf8');
const compiled = (pattern) =>
  readdirSync('dist', { recursive: true })
    .map((file) => join('dist', file.replaceAll('\\', '/')))
    .filter((file) => pattern.test(file) && !file.startsWith('dist/vendor/'));

/**
 * These packages are mostly tests, source maps and further builds, and no object of theirs passes between this package
 * and an application. So they are development dependencies, and just their code is shipped, in dist/vendor.
 */
const VENDORED = {
  busboy: { specifier: '@fastify/busboy' },
  handlebars: { specifier: 'handlebars/dist/cjs/handlebars.js' },
  jsonpath: { specifier: 'jsonpath-rfc9535', format: 'esm' },
  'light-my-request': { specifier: 'light-my-request', names: ['inject'] },
  saxes: { specifier: 'saxes' },
  send: { specifier: '@fastify/send' },
  // It hands webpack its loaders by their paths, and loads webpack-virtual-modules in a way that no bundler follows.
  unplugin: {
    specifier: 'unplugin',
    format: 'esm',
    beside: ['webpack/loaders/load', 'webpack/loaders/transform'],
  },
  yaml: { specifier: 'yaml' },
};

const extensionOf = (format) => (format === 'esm' ? '.mjs' : '.cjs');

/** Some runtimes and bundlers know Node's modules by their prefix alone. */
const prefixBuiltIns = {
  name: 'prefix-built-ins',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[a-z_/]+$/ }, ({ path }) =>
      isBuiltin(path) ? { path: `node:${path}`, external: true } : undefined,
    ),
};

/** Gives the files that went into the bundle. `names` are those that an ES module imports from CommonJS. */
async function bundle(name, { specifier, format = 'cjs', beside = [], names = [] }) {
  const folder = `dist/vendor/${name}`;
  let files;
  if (format === 'cjs') {
    // Were the library the entry itself, its `__esModule` would be the bundle's, which misleads other bundlers.
    const named = names.map((each) => `module.exports.${each} = library.${each};`).join('');
    const contents = `const library = require('${specifier}'); module.exports = library; ${named}`;
    files = { stdin: { contents, resolveDir: '.' }, outfile: `${folder}/index.cjs` };
  } else {
    const main = fileURLToPath(import.meta.resolve(specifier));
    const others = beside.map((path) => [path, main.replace(/index(?=\.mjs$)/, path)]);
    const entryPoints = { index: main, ...Object.fromEntries(others) };
    files = { entryPoints, outdir: folder, outExtension: { '.js': '.mjs' }, splitting: true };
  }
  const options = { bundle: true, format, platform: 'node', target: 'node20', plugins: [prefixBuiltIns] };
  const { metafile } = await build({ ...files, ...options, metafile: true, logLevel: 'error' });
  return Object.keys(metafile.inputs);
}

function writeLicenses(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(read(join(folder, 'package.json')));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => read(join(folder, file)).trim())].join(
      '\n\n',
    );
  });
  writeFileSync('dist/vendor/LICENSES.txt', `${notices.join('\n\n---\n\n')}\n`);
}

function pointToVendored(file) {
  const before = read(file);
  const after = before.replace(/(?<=\bfrom |\brequire\()(['"])([^'"]+)\1/g, (whole, _, imported) => {
    const name = Object.keys(VENDORED).find((each) => VENDORED[each].specifier === imported);
    if (!name) return whole;
    const path = relative(dirname(file), `dist/vendor/${name}/index${extensionOf(VENDORED[name].format)}`);
    return `'${path.startsWith('.') ? path : `./${path}`}'`;
  });
  if (after !== before) writeFileSync(file, after);
}

/** What those files import, at any remove. */
function reachedFrom(entries, toFile) {
  const reached = new Set(entries);
  for (const file of reached) {
    for (const [, path] of read(file).matchAll(/['"](\.\.?\/[^'"]+\.c?js)['"]/g)) {
      const target = toFile(join(dirname(file), path));
      if (existsSync(target)) reached.add(target);
    }
  }
  return reached;
}

/** However short, a file takes a block on disk. Those of no use are declarations of internals, and modules of types alone. */
function leaveOutUnreachable() {
  const reached = new Set([
    ...reachedFrom(compiled(/^dist\/[^/]+\.d\.ts$/), (path) => path.replace(/\.(c?)js$/, '.d.$1ts')),
    ...reachedFrom(compiled(/^dist\/[^/]+\.js$/), (path) => path),
  ]);
  const needless = compiled(/\.c?[jt]s$/).filter(
    (file) => !reached.has(file) && (file.endsWith('ts') || /^export \{\};\s*$/.test(read(file))),
  );
  writeFileSync(
    'dist/.npmignore',
    ['*.tsbuildinfo', ...needless.map((file) => file.slice('dist'.length))].join('\n'),
  );
}

rmSync('dist/vendor', { recursive: true, force: true });
writeLicenses((await Promise.all(Object.entries(VENDORED).map((each) => bundle(...each)))).flat());
compiled(/\.c?js$/).forEach(pointToVendored);
leaveOutUnreachable();
