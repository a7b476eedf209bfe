import { expect } from 'chai';
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { directoryWith } from '../../support/serve.js';
import { addPackage, installPackage, node20, node24, tool, toolchains } from '../installedPackage.js';
import { pageAt } from '../manual/pages.js';
import { run, startServerOn } from '../processes.js';
import { ask, expectRightAnswers, expectSameAnswers, expectTraceIntoSource } from './answers.js';
import { askingTest } from './askingTest.js';
import { requests } from './questions.js';

const application = join(toolchains, 'declared');
const bun = tool('.bin/bun');
const REGISTER = ['--import', 'dispatcher-servlet/register'];

describe('An application that states no type twice', function () {
  this.timeout(600_000);
  let workspace;
  let built;
  let reference;

  /** The application, in a project on TypeScript 6 or 7 that has these tools and no others. */
  function project(tools = [], typescript = 6) {
    const folder = mkdtempSync(join(workspace, 'declared-'));
    cpSync(application, folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    addPackage(folder, 'typescript', `typescript${typescript}`);
    if (typescript === 7) addPackage(folder, '@typescript/typescript6');
    for (const name of ['class-validator', 'zod', ...tools]) addPackage(folder, name);
    return folder;
  }

  async function build(folder) {
    await run(folder, join(workspace, 'node_modules/.bin/dispatcher-servlet'), 'build');
    return folder;
  }

  async function answersOf(runtime, folder, ...args) {
    const server = await startServerOn(runtime, folder, ...args);
    return ask(server.origin).finally(server.stop);
  }

  function expectAnswers(answers) {
    expectRightAnswers(answers);
    expectSameAnswers(answers, reference);
    expectTraceIntoSource(answers);
  }

  /** Runs the one file that a bundler has made, far from any node_modules. */
  async function answersOfBundle(runtime, folder) {
    const [bundle, ...others] = readdirSync(join(folder, 'out')).filter((name) => /\.[cm]?js$/.test(name));
    expect(others).to.eql([]);
    const alone = directoryWith({ 'package.json': '{ "type": "module" }' });
    for (const name of ['out', 'resources'])
      cpSync(join(folder, name), join(alone, name), { recursive: true });
    const flag = runtime === bun ? '--no-install' : '--enable-source-maps';
    return answersOf(runtime, alone, flag, `out/${bundle}`);
  }

  before(async () => {
    ({ workspace } = await installPackage());
    built = await build(project());
    reference = await answersOf(node20, built, '--enable-source-maps', 'dist/main.js');
  });

  it('gives the right answers after build', () => {
    expectRightAnswers(reference);
    expectTraceIntoSource(reference);
  });

  it('gives the same after build in a project on TypeScript 7', async () => {
    expectAnswers(
      await answersOf(node24, await build(project([], 7)), '--enable-source-maps', 'dist/main.js'),
    );
  });

  it('gives the same when Bun runs what build has made', async () => {
    const answers = await answersOf(bun, built, '--no-install', 'dist/main.js');
    expectRightAnswers(answers);
    expectSameAnswers(answers, reference);
  });

  for (const [version, node] of Object.entries({ 20: node20, 24: node24 })) {
    it(`gives the same under register on Node ${version}`, async () => {
      expectAnswers(await answersOf(node, project(), ...REGISTER, 'src/main.ts'));
    });
  }

  it('gives the same under register on Bun', async () => {
    const preload = ['--no-install', '--preload', 'dispatcher-servlet/register'];
    expectAnswers(await answersOf(bun, project(), ...preload, 'src/main.ts'));
  });

  const rollup = ['rollup', '@rollup/plugin-commonjs', '@rollup/plugin-json', '@rollup/plugin-node-resolve'];
  const bundlers = {
    'esbuild, as an ES module': [node20, ['esbuild'], 'esbuild.js', 'esm', 'out/main.mjs'],
    'esbuild, as CommonJS': [node24, ['esbuild'], 'esbuild.js', 'cjs', 'out/main.cjs'],
    Vite: [node24, ['vite'], 'vite.js'],
    Rollup: [node24, rollup, 'rollup.js'],
    webpack: [node24, ['webpack'], 'webpack.js'],
    Bun: [bun, [], 'bun.js'],
  };
  for (const [name, [runtime, tools, script, ...args]] of Object.entries(bundlers)) {
    it(`gives the same from one file, bundled by ${name}`, async () => {
      const folder = project(tools);
      await run(folder, runtime, `bundlers/${script}`, ...args);
      expectAnswers(await answersOfBundle(runtime, folder));
    });
  }

  it('gives the same when what build has made is minified without the plugin', async () => {
    const options = ['--bundle', '--minify', '--sourcemap', '--platform=node', '--outfile=out/main.cjs'];
    await run(built, tool('.bin/esbuild'), 'dist/main.js', ...options);
    expectAnswers(await answersOfBundle(node20, built));
  });

  describe('in production', () => {
    it('is installed without a compiler', () => {
      const { packages } = JSON.parse(readFileSync(join(workspace, 'package-lock.json'), 'utf8'));
      const installed = Object.keys(packages);
      expect(installed).to.include('node_modules/dispatcher-servlet');
      expect(installed.filter((path) => /typescript|esbuild|swc|babel/.test(path))).to.eql([]);
    });

    it('loads neither the compile step nor a library that it has no use for yet', async () => {
      const script = `
        import { registerHooks } from 'node:module';
        const loaded = [];
        registerHooks({ load: (url, context, next) => (loaded.push(url), next(url, context)) });
        await (await import('./dist/application.js')).createApplication();
        console.log(loaded.join());`;
      const loaded = (await run(built, node24, '--input-type=module', '-e', script)).split(',');
      expect(loaded.filter((url) => url.includes('/vendor/handlebars/'))).not.to.be.empty;
      const needless =
        /\/(typescript\d?|@typescript|unplugin|servlet\/compiler|busboy|iconv-lite|saxes|cookie)\//;
      expect(loaded.filter((url) => needless.test(url))).to.eql([]);
    });
  });

  describe('tested by the recipe in the manual', () => {
    const { blocks, prose } = pageAt('docs/testing.md');
    const sample = blocks.find(({ language }) => language === 'ts').source;
    const config = blocks.find(({ source }) => source.startsWith('// vitest.config.js')).source;

    /** Runs the manual's test, and `moreTests`, with the command from a runner's row. It gives all that is printed. */
    async function follow(runner, node, folder, moreTests = () => ({})) {
      const row = prose.split('\n').find((line) => line.startsWith(`| ${runner}`));
      const [module, command] = [...row.matchAll(/`(.+?)`/g)].map(([, text]) => text).slice(-2);
      const tests = { 'src/users.test.ts': sample.replace('node:test', module), ...moreTests(module) };
      for (const [name, text] of Object.entries(tests)) writeFileSync(join(folder, name), text);
      // With `npm_config_yes` off, npx runs what is installed or fails.
      const setUp = `export PATH="${dirname(node)}:$PATH" NO_COLOR=1 npm_config_yes=false`;
      return run(folder, 'sh', '-c', `${setUp}; (${command}) 2>&1`);
    }

    /** These two runners load modules in a way of their own, so the whole application is tried under them. */
    async function followAndAsk(runner, node, folder) {
      writeFileSync(join(folder, 'requests.json'), JSON.stringify(requests));
      const output = await follow(runner, node, folder, (module) => ({
        'src/asking.test.ts': askingTest(module),
      }));
      expectAnswers(JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8')));
      return output;
    }

    it('passes under node --test', async () => {
      expect(await follow('`node --test`', node20, project())).to.match(/ pass 1\n/);
    });

    it('passes under Mocha', async () => {
      expect(await follow('Mocha', node24, project(['mocha']))).to.include('1 passing');
    });

    it('passes under Vitest, and gives the same answers', async () => {
      const folder = project(['vitest']);
      writeFileSync(join(folder, 'vitest.config.js'), config);
      expect(await followAndAsk('Vitest', node24, folder)).to.match(/Tests +3 passed/);
    });

    it('passes under Jest, and gives the same answers', async () => {
      const folder = project(['jest', '@jest/globals']);
      expect(await followAndAsk('Jest', node20, folder)).to.match(/Tests: +3 passed/);
    });
  });
});
