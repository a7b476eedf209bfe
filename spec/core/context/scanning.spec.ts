import { expect } from 'chai';
import { ApplicationContext, ExceptionHandler, Package, RestControllerAdvice } from 'dispatcher-servlet';
import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { directoryWith, rejectionOf, serve } from '../../support/serve.js';

const FRAMEWORK = import.meta.resolve('dispatcher-servlet');
const IMPORT = `import * as ds from '${FRAMEWORK}';`;
const service = (name) => `${IMPORT} export class ${name} {} ds.Service()(${name});`;
const failingController = (name) => `${IMPORT}
  export class ${name} { fail() { throw new Error('${name}'); } }
  ds.GetMapping('/${name}')(${name}.prototype, 'fail');
  ds.RestController()(${name});`;
const NOT_TO_BE_LOADED = 'throw new Error("loaded");';

const namesIn = (context) => context.getBeans().map((bean) => bean.constructor.name);
const run = (file) => promisify(execFile)(process.execPath, [file]);

describe('Scanning', () => {
  it('finds exported components at any depth, in ES and CommonJS modules, after the listed ones', async () => {
    const root = directoryWith({
      'b.mjs': `${service('B')} export class Plain {} export class Heir extends B {} export const helper = () => {};`,
      'deep/er/a.mjs': service('A'),
      'c.cjs': `class C {} require(${JSON.stringify(fileURLToPath(FRAMEWORK))}).Service()(C); module.exports = Object.assign({}, { C });`,
      'd.mjs': `${IMPORT} export default class D {} ds.Service()(D);`,
    });
    const context = await ApplicationContext.create({
      components: [class Listed {}],
      scan: pathToFileURL(root),
    });
    expect(namesIn(context)).to.eql(['Listed', 'A', 'B', 'C', 'D']);
  });

  it('leaves tests, declarations, hidden files, dependencies and compiled sources alone', async () => {
    const skipped = [
      'a.spec.mjs',
      'a.test.js',
      'a.d.ts',
      'a.mts',
      '.hidden/a.mjs',
      'node_modules/a/index.js',
    ];
    const scan = directoryWith({
      'a.mjs': service('A'),
      ...Object.fromEntries(skipped.map((name) => [name, NOT_TO_BE_LOADED])),
    });
    expect(namesIn(await ApplicationContext.create({ scan }))).to.eql(['A']);
  });

  it('follows linked directories, and survives a link that leads back up', async () => {
    const scan = directoryWith({ 'a.mjs': service('A') });
    symlinkSync(directoryWith({ 'b.mjs': service('B') }), join(scan, 'linked'), 'junction');
    symlinkSync(scan, join(scan, 'loop'), 'junction');
    expect(namesIn(await ApplicationContext.create({ scan }))).to.eql(['B', 'A']);
  });

  it('gives each class the package of its own directory, for advice to select', async () => {
    const scan = directoryWith({
      'index.mjs': "export * from './api/v1/orders.mjs';",
      'api/v1/orders.mjs': failingController('Orders'),
      'apiary/bees.mjs': failingController('Bees'),
      'other/moved.mjs': `${failingController('Moved')} ds.Package('api')(Moved);`,
    });
    @Package('api')
    class Marker {}
    for (const selector of ['api', { basePackageClasses: [Marker] }]) {
      @RestControllerAdvice(selector)
      class ApiAdvice {
        @ExceptionHandler() any(ex: Error) {
          return `advised ${ex.message}`;
        }
      }
      const { get } = await serve([ApiAdvice], { scan });
      expect((await get('/Orders')).text).to.equal('advised Orders');
      expect((await get('/Moved')).text).to.equal('advised Moved');
      expect((await get('/Bees')).status).to.equal(500);
    }
  });

  const START = `${IMPORT}
    const app = await ds.WebApplication.create({ scan: new URL('.', import.meta.url) });
    console.log('has a:', app.context.containsBean('a'));`;

  it('does not import the entry module again when it lies in the scanned directory', async () => {
    const root = directoryWith({ 'main.mjs': START, 'a.mjs': service('A') });
    expect((await run(join(root, 'main.mjs'))).stdout).to.equal('has a: true\n');
  });

  it('names the module that waits for its own scan, where Node would exit without a word', async () => {
    const root = directoryWith({ 'main.mjs': "import './app.mjs';", 'app.mjs': START });
    const { stderr } = await rejectionOf(run(join(root, 'main.mjs')));
    expect(stderr).to.match(/DS_SCAN_FAILED: .*app\.mjs never finished loading.*inside a function/);
  });
});
