import { expect } from 'chai';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientFor, onSpecEnd, rejectionOf } from '../support/serve.js';
import { installPackage, node20, node24, tool, toolchains } from './installedPackage.js';
import { projectRoot, run, startServerOn } from './processes.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const filesIn = (directory, suffix) =>
  readdirSync(directory, { recursive: true })
    .map((file) => join(directory, file))
    .filter((file) => file.endsWith(suffix));

/** The settings that a section of the manual gives, so that these are the ones under test. */
function documented(heading) {
  const section = read(projectRoot, 'docs/without-the-step.md').split(`\n## ${heading}\n`)[1];
  return JSON.parse(/```json\n(.*?)```/s.exec(section)[1]);
}

describe('The packed package', function () {
  this.timeout(600_000);
  let workspace;
  let tarball;
  let installed;

  before(async () => {
    ({ workspace, tarball, installed } = await installPackage());
  });

  /** A project that sees the package and its dependencies, and nothing that only this repository installs. */
  function project({ type = 'module', statedTypes = false, options = {}, main = undefined } = {}) {
    const folder = mkdtempSync(join(workspace, 'project-'));
    if (main) {
      mkdirSync(join(folder, 'src'));
      writeFileSync(join(folder, 'src/main.ts'), main);
    } else {
      cpSync(join(toolchains, 'application'), folder, { recursive: true });
    }
    // The application states its types for tsx. The others must get by on what the compiler records.
    for (const file of statedTypes ? [] : filesIn(folder, '.ts')) {
      writeFileSync(file, read(file).replace(/@ParamTypes\(.*\)|\/\* stated \*\/ \w+/g, ''));
    }
    const compilerOptions = { ...documented('tsc').compilerOptions, skipLibCheck: false, ...options };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
    return folder;
  }

  /** Each builds a project, and gives the arguments with which Node then runs it. */
  const tsc = (version) => async (folder) => {
    await run(folder, process.execPath, tool(`typescript${version}/bin/tsc`));
    return ['dist/main.js'];
  };
  const swc =
    ({ target = 'es2022', module = 'es6', ...transform } = {}) =>
    async (folder) => {
      const { jsc } = documented('SWC');
      const swcrc = {
        jsc: { ...jsc, target, transform: { ...jsc.transform, ...transform } },
        module: { type: module },
      };
      writeFileSync(join(folder, '.swcrc'), JSON.stringify(swcrc));
      await run(folder, tool('.bin/swc'), 'src', '-d', 'dist', '--strip-leading-paths');
      return ['dist/main.js'];
    };
  const tsx = async () => ['--import', tool('tsx/dist/loader.mjs'), 'src/main.ts'];

  async function start(build, settings, node = process.execPath) {
    const folder = project(settings);
    const server = await startServerOn(node, folder, ...(await build(folder)));
    onSpecEnd(server.stop);
    return { ...clientFor(new URL(server.origin).port), output: server.output };
  }

  async function expectApplicationToWork({ get, post, form }) {
    const found = await get('/api/orders/1');
    expect(found.json).to.eql({ id: 1, total: 6 });
    expect(found.headers['x-tea']).to.equal('4');
    expect((await get('/api/orders/one')).status).to.equal(400);
    expect((await get('/api/orders/7')).json).to.include({ status: 404, detail: 'No order 7' });

    const search = await get('/api/orders?size=LARGE&ids=1,2&limit=5&open=on');
    expect(search.json).to.eql({
      path: '/api/orders',
      size: 'large',
      ids: [1, 2],
      limit: 5,
      open: true,
      page: 1,
    });
    expect((await get('/api/orders?size=HUGE&ids=1')).status).to.equal(400);
    expect((await get('/api/orders?size=LARGE&ids=1&page=1.5')).status).to.equal(400);

    const delivery = '2030-12-31T00:00:00.000Z';
    const order = { gift: true, note: 'Hot', size: 'small', lines: [{ sku: 'A1', quantity: 2 }], delivery };
    const added = await post('/api/orders', { json: { ...order, age: '30', unknown: 1 } });
    expect(added.json).to.eql({ order: { ...order, age: 30 }, summary: `1 line, ${delivery}` });
    expect((await post('/api/remarks', { json: { text: 'Good' } })).json).to.eql({ text: 'Good' });

    const page = await form('/orders', 'lines[0].sku=A1&delivery=31.12.2030&age=30');
    expect(page.text).to.equal(`<h1>Teas &amp; Co: 1 line, ${delivery}</h1>\n`);
    expect((await form('/orders', 'age=old')).headers.location).to.match(/\/correct\/age$/);
  }

  const strictest = { verbatimModuleSyntax: true, exactOptionalPropertyTypes: true, target: 'ESNext' };
  const commonJs = { type: 'commonjs' };
  const builds = {
    'tsc 6': [tsc(6)],
    'tsc 6 for ES2020': [tsc(6), { options: { target: 'ES2020', isolatedModules: true } }],
    'tsc 7, on Node 20.19.0': [tsc(7), {}, node20],
    'tsc 7 with verbatimModuleSyntax, on Node 24': [tsc(7), { options: strictest }, node24],
    'tsc 7 for ES2020 with defined fields': [
      tsc(7),
      { options: { target: 'ES2020', useDefineForClassFields: true } },
    ],
    'tsc 7 with assigned fields': [tsc(7), { options: { useDefineForClassFields: false } }],
    'tsc 6 as CommonJS, on Node 20.19.0': [tsc(6), commonJs, node20],
    'tsc 7 as CommonJS, on Node 24': [tsc(7), { ...commonJs, options: { module: 'CommonJS' } }, node24],
    SWC: [swc()],
    'SWC for ES2020 with assigned fields': [swc({ target: 'es2020', useDefineForClassFields: false })],
    'SWC for ES2020 with defined fields': [swc({ target: 'es2020', useDefineForClassFields: true })],
    'SWC with verbatimModuleSyntax': [swc({ target: 'esnext', verbatimModuleSyntax: true })],
    'SWC as CommonJS': [swc({ module: 'commonjs' }), commonJs],
    'tsx, with stated types': [tsx, { statedTypes: true }],
    'tsx, with stated types, on Node 24': [tsx, { statedTypes: true }, node24],
    'tsx as CommonJS, with stated types': [tsx, { ...commonJs, statedTypes: true }],
    'tsx as CommonJS, with stated types, on Node 24': [tsx, { ...commonJs, statedTypes: true }, node24],
  };
  for (const [name, [build, settings, node]] of Object.entries(builds)) {
    it(`serves an application from ${name}`, async () => {
      await expectApplicationToWork(await start(build, settings, node));
    });
  }

  describe('where compilers record different things', () => {
    /** A program with one handler, which takes these parameters and answers with the first. */
    const handlerTaking = (parameters, { before = '' } = {}) => ({
      options: { noCheck: true },
      main: `
        import * as web from 'dispatcher-servlet';
        ${before}
        @web.RestController()
        class Api {
          @web.GetMapping('/')
          handle(${parameters}) { return { received: arguments[0] }; }
        }
        const app = await web.WebApplication.create({ components: [Api] });
        console.log('http://localhost:' + (await app.listen(0, '127.0.0.1')).address().port);`,
    });
    const failureOf = async (build, settings) => (await rejectionOf(start(build, settings))).message;

    for (const [name, build] of Object.entries({ tsc: tsc(7), SWC: swc() })) {
      it(`refuses a union from ${name}`, async () => {
        const message = await failureOf(build, handlerTaking('@web.RequestParam() page: number | undefined'));
        expect(message).to.include('Api.handle, parameter 0 (page): its type was erased to Object');
      });

      it(`refuses an inferred type from ${name}, and says to declare it`, async () => {
        const message = await failureOf(build, handlerTaking('@web.RequestParam() page = 1'));
        expect(message).to.include('an inferred type').and.include('"page?: number"');
      });

      it(`refuses a class that ${name} knows from "import type" alone`, async () => {
        const before = "import type { Model } from 'dispatcher-servlet';";
        const message = await failureOf(build, handlerTaking('model: Model', { before }));
        expect(message).to.include('DS_UNKNOWN_PARAMETER_TYPE').and.include('"import type"');
      });

      it(`refuses a form field whose class ${name} knows from "import type" alone`, async () => {
        const before = `import type { Locale } from 'dispatcher-servlet';
          class Form { @web.Field() language?: Locale; }`;
        const message = await failureOf(build, handlerTaking('form: Form', { before }));
        expect(message).to.include('DS_UNKNOWN_FIELD_TYPE: Form.language');
      });

      it(`takes the constants of an imported enum from ${name}, with no decorator`, async () => {
        const before = "import { DispatcherType } from 'dispatcher-servlet';";
        const { get } = await start(build, handlerTaking('kind: DispatcherType', { before }));
        expect((await get('/?kind=ERROR')).json).to.eql({ received: 'ERROR' });
      });
    }

    it('says how to state the types that tsx leaves out', async () => {
      const message = await failureOf(tsx, {});
      expect(message).to.match(
        /DS_UNKNOWN_PARAMETER_TYPE: Order\w+\.constructor, parameter 0: .*tsx.*@ParamTypes/,
      );
    });

    it('refuses to look up a parameter under a name that tsx has changed', async () => {
      const settings = handlerTaking('@web.RequestParam({ type: String }) page', {
        before: 'export const page = 1;',
      });
      expect(await failureOf(tsx, settings))
        .to.include('DS_UNKNOWN_PARAMETER_NAME')
        .and.include('page2');
    });

    it('keeps the name of a parameter that shadows another under SWC', async () => {
      const settings = handlerTaking('@web.RequestParam() page: string', {
        before: 'export const page = 1;',
      });
      expect((await (await start(swc(), settings)).get('/?page=a')).json).to.eql({ received: 'a' });
    });

    const bundled =
      (...flags) =>
      async (folder) => {
        const [main] = await tsc(7)(folder);
        const banner =
          "import { createRequire as ownRequire } from 'node:module'; const require = ownRequire(import.meta.url);";
        const options = ['--bundle', '--platform=node', '--format=esm', `--banner:js=${banner}`, ...flags];
        await run(folder, tool('.bin/esbuild'), main, '--outfile=out/main.js', ...options);
        return ['out/main.js'];
      };
    const shadowing = handlerTaking('@web.RequestParam({ required: false }) page: string', {
      before: 'export const page = 1;',
    });

    for (const flags of [[], ['--minify'], ['--minify', '--keep-names']]) {
      it(`refuses a parameter that "esbuild --bundle ${flags.join(' ')}" has renamed`, async () => {
        expect(await failureOf(bundled(...flags), shadowing)).to.match(
          /DS_UNKNOWN_PARAMETER_NAME: .*bundler/,
        );
      });

      it('warns of it when the package is left out of that bundle', async () => {
        const { output } = await start(bundled('--packages=external', ...flags), shadowing);
        expect(output()).to.match(/DS_CHANGED_NAMES: .*\.handle, parameter 0/);
      });
    }

    it('serves a minified bundle whose parameters are named, and warns of the names of classes', async () => {
      const { get, output } = await start(
        bundled('--minify'),
        handlerTaking("@web.RequestParam('id') id: number"),
      );
      expect((await get('/?id=1')).json).to.eql({ received: 1 });
      expect(output()).to.include('DS_CHANGED_NAMES');
    });

    it('does not take tsx for a minifier', async () => {
      const { output } = await start(tsx, handlerTaking('@web.RequestParam({ type: Number }) id'));
      expect(output()).not.to.include('DS_CHANGED_NAMES');
    });

    it('refuses a bundle in which the libraries could not load, before any is needed', async () => {
      expect(await failureOf(bundled('--banner:js='), shadowing)).to.include(
        'DS_BUNDLE_WITHOUT_REQUIRE: this',
      );
    });

    it('refuses to scan from a bundle, or warns when the package is left out of it', async () => {
      const settings = handlerTaking('');
      settings.main = settings.main.replace('components: [Api]', "scan: new URL('.', import.meta.url)");
      expect(await failureOf(bundled(), settings)).to.include('DS_SCAN_FAILED: A bundle');
      expect((await start(bundled('--packages=external'), settings)).output()).to.include('DS_EMPTY_SCAN');
    });

    it('says which settings are missing when decorators are the standard ones', async () => {
      const settings = handlerTaking('');
      const options = { ...settings.options, experimentalDecorators: false, emitDecoratorMetadata: false };
      expect(await failureOf(tsc(7), { ...settings, options })).to.include('DS_STANDARD_DECORATORS');
    });
  });

  describe('as published', () => {
    const manifest = () => JSON.parse(read(installed, 'package.json'));
    const entryPoints = () =>
      Object.keys(manifest().exports)
        .filter((path) => path !== './package.json')
        .map((path) => `dispatcher-servlet${path.slice(1)}`);
    const withoutComments = (file) => read(file).replace(/\/\*.*?\*\//gs, '');

    it('gives require and import the same modules', async () => {
      const script = `for (const name of ${JSON.stringify(entryPoints())}) {
        const required = require(name);
        import(name).then((imported) => console.log(Object.keys(imported).every((key) => imported[key] === required[key])));
      }`;
      expect(await run(workspace, node20, '-e', script)).to.equal('true\n'.repeat(entryPoints().length));
    });

    it('has whole declarations for every name that it exports', async () => {
      const lines = entryPoints().map(async (name, position) => {
        const script = `import('${name}').then((module) => console.log(Object.keys(module).join()))`;
        const names = await run(workspace, process.execPath, '-e', script);
        // Two entry points may export one name.
        return `export { ${names.replace(/[\w$]+/g, `$& as $&_${position}`)} } from '${name}';`;
      });
      const main = (await Promise.all(lines)).join('\n');
      await tsc(7)(project({ main, options: { noEmit: true, lib: ['ES2020'] } }));
    });

    it('has no "any" in its declarations', () => {
      expect(filesIn(installed, '.d.ts').filter((file) => /\bany\b/.test(withoutComments(file)))).to.eql([]);
    });

    it('imports only the packages that it depends on', () => {
      const { dependencies, peerDependencies } = manifest();
      const imported = ['.d.ts', '.js', '.cjs']
        .flatMap((suffix) => filesIn(installed, suffix))
        .flatMap((file) => {
          const imports = /(?:\bfrom |\bimport[ (]|[rR]equire\()['"]((?:@[\w-]+\/)?\w[\w-]*)['"/]/g;
          return [...withoutComments(file).matchAll(imports)].map(([, name]) => name);
        });
      expect(imported).to.include.members(['inversify', 'acorn']);
      // The compile step finds the project's own TypeScript, and names it here for its types alone.
      expect([...Object.keys({ ...dependencies, ...peerDependencies }), 'typescript']).to.include.members([
        ...new Set(imported),
      ]);
    });

    it('leaves publint nothing to say', async () => {
      expect(await run(workspace, tool('.bin/publint'), 'run', tarball, '--strict')).to.include('All good!');
    });

    it('has the right types for every resolution that an ES module supports', async () => {
      expect(await run(workspace, tool('.bin/attw'), tarball, '--profile', 'esm-only')).to.include(
        'node16 (from ESM)',
      );
    });
  });
});
