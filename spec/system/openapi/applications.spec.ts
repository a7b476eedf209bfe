import { expect } from 'chai';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { directoryWith, serve } from '../../support/serve.js';
import { cli, tsc } from '../compiler/project.js';
import { ecosystem } from '../libraries/ecosystem.js';
import { projectRoot, run, startServer } from '../processes.js';
import { expectValid, fuzz, installSchemathesis } from './tools.js';

const SHOP = join(projectRoot, 'docs/examples/shop/dist/main.js');

const operationsOf = ({ paths }) => Object.values(paths).flatMap(Object.values);

/** A `default` would excuse any status. */
function expectNoDefault(document) {
  const vague = operationsOf(document).filter(({ responses }) => responses.default);
  expect(vague.map(({ operationId }) => operationId)).to.deep.equal([]);
}

const CLIENT = `import createClient from 'openapi-fetch';
import type { paths } from './shop.js';

const shop = createClient<paths>({ baseUrl: process.argv[2] });
const { data: teas } = await shop.GET('/api/teas');
const tea = teas!.find(({ name }) => name === 'Silver Needle')!;
const order = (quantity: number) =>
  shop.POST('/api/teas/{id}/orders', {
    params: { path: { id: tea.id } },
    body: { name: 'Guest', email: 'guest@example.com', quantity },
  });
const cents: number = (await order(1)).data!.cents;
const refusal: number = (await order(9)).error!.status;
console.log(JSON.stringify({ cents, refusal }));

export function mistakes() {
  // @ts-expect-error An id is a number.
  void shop.GET('/api/teas/{id}', { params: { path: { id: 'one' } } });
  // @ts-expect-error An order has an email address.
  void shop.POST('/api/teas/{id}/orders', { params: { path: { id: 1 } }, body: { name: 'Guest' } });
}`;

describe('The OpenAPI document of a whole application', function () {
  this.timeout(240_000);
  before(installSchemathesis);

  describe('the shop', () => {
    let shop, document;
    beforeEach(async () => {
      shop = await startServer(projectRoot, SHOP);
      document = await (await fetch(`${shop.origin}/v3/api-docs`)).json();
    });
    afterEach(() => shop?.stop());

    it('is valid, and has each error under the status that its resolver gives it', async () => {
      await expectValid(document);
      const { responses } = document.paths['/api/teas/{id}/orders'].post;
      const bodyOf = (status) =>
        Object.entries(responses[status].content).map(([type, { schema }]) => `${type} ${schema.$ref}`);

      expect(responses).to.include.keys('201', '400', '404', '406', '409', '410', '413', '415');
      expect(responses[409].description).to.match(/^OutOfStock/);
      expect(bodyOf(409)).to.deep.equal(['application/problem+json #/components/schemas/ProblemDetail']);
      expect(bodyOf(410)).to.deep.equal(['application/json #/components/schemas/ErrorAttributes']);
      expect(document.paths['/api/teas'].get.responses).not.to.include.keys('404');
    });

    it('is written by the command, and gives a client that compiles and calls it', async () => {
      const directory = directoryWith({ 'package.json': '{ "type": "module" }', 'client.ts': CLIENT });
      symlinkSync(join(ecosystem, 'node_modules'), join(directory, 'node_modules'));
      const node = (...args) => run(directory, process.execPath, ...args);

      expect(await node(cli, 'openapi', SHOP)).to.equal('openapi.json: 4 operations\n');
      expect(JSON.parse(readFileSync(join(directory, 'openapi.json'), 'utf8')).paths).to.deep.equal(
        document.paths,
      );
      await node('node_modules/openapi-typescript/bin/cli.js', 'openapi.json', '-o', 'shop.d.ts');
      await node(
        tsc,
        ...'client.ts --strict --module nodenext --target es2022 --types node --skipLibCheck'.split(' '),
      );
      expect(JSON.parse(await node('client.js', shop.origin))).to.deep.equal({ cents: 2100, refusal: 409 });
    });

    it('holds for all that Schemathesis sends', async () => {
      expectNoDefault(document);
      const { operations, requests, output } = await fuzz(shop.origin, 50);
      expect(operations, output).to.equal(operationsOf(document).length);
      expect(requests).to.be.above(100);
    });
  });

  describe('the clinic', () => {
    it('is valid, and holds for all that Schemathesis sends', async () => {
      const { components, options } = await import('../../conformance/topics/clinic/twin.js');
      // Like its twin, the clinic answers a malformed multipart request with a 500. The shop has advice for that.
      const { UploadAdvice } = await import(pathToFileURL(join(SHOP, '../config/UploadAdvice.js')).href);
      const { app, origin, errors } = await serve([...components, UploadAdvice], {
        ...options,
        openApi: true,
      });
      const document = app.openApi();
      await expectValid(document);
      expectNoDefault(document);

      const { operations, requests, output } = await fuzz(origin, 25);
      expect(operations, output).to.equal(operationsOf(document).length);
      expect(requests).to.be.above(500);
      expect(errors()).to.deep.equal([]);
    });
  });
});
