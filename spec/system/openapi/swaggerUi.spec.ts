import { expect } from 'chai';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { directoryWith, onSpecEnd } from '../../support/serve.js';
import { ecosystem } from '../libraries/ecosystem.js';
import { findOnPath, projectRoot, startServer } from '../processes.js';

const MOUNTED = `import express from 'express';
import helmet from 'helmet';
import { GetMapping, RestController, WebApplication } from 'dispatcher-servlet';

class Greeter { greet() { return { greeting: 'Good morning' }; } }
GetMapping('/greeting')(Greeter.prototype, 'greet');
RestController()(Greeter);
const app = await WebApplication.create({ components: [Greeter], contextPath: '/inner', openApi: true, logger: false });
const policy = helmet({ contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } } });
const server = express().use(policy).use('/outer', app.listener).listen(0, '127.0.0.1', () =>
  console.log('http://localhost:' + server.address().port));`;

/** Starts a program in a project that has installed Swagger UI. */
async function start(main) {
  const directory = directoryWith({ 'mounted.mjs': MOUNTED });
  mkdirSync(join(directory, 'node_modules'));
  const link = (target, name) => symlinkSync(target, join(directory, 'node_modules', name));
  link(projectRoot, 'dispatcher-servlet');
  link(join(ecosystem, 'node_modules/swagger-ui-dist'), 'swagger-ui-dist');
  for (const name of ['express', 'helmet']) link(join(projectRoot, 'node_modules', name), name);
  const server = await startServer(directory, main);
  onSpecEnd(server.stop);
  return server;
}

describe('Swagger UI in a browser', function () {
  this.timeout(90_000);
  let browser;
  before(async () => {
    browser = await chromium.launch({ executablePath: findOnPath('chromium') });
  });
  after(() => browser?.close());

  /** Tries an operation out, and gives the address and the answer that the page shows. No other origin can be reached. */
  async function tryOut(origin, path, operationId, values = {}) {
    const page = await browser.newPage();
    const failures = [];
    page.on('pageerror', (error) => failures.push(error.message));
    page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
    await page.route(
      (url) => url.origin !== origin,
      (route) => (failures.push(route.request().url()), route.abort()),
    );
    await page.goto(origin + path);
    await page.click(`[id$="-${operationId}"] .opblock-summary-control`);
    await page.click('.try-out__btn');
    for (const [name, value] of Object.entries(values))
      await page.fill(`[data-param-name=${name}] input`, value);
    await page.click('.execute');
    const body = JSON.parse(await page.locator('.live-responses-table .highlight-code pre').innerText());
    const url = await page.locator('.request-url pre').innerText();
    expect(failures).to.deep.equal([]);
    return { url, body };
  }

  it('sends a request to the shop', async () => {
    const { origin } = await start(join(projectRoot, 'docs/examples/shop/dist/main.js'));
    const { url, body } = await tryOut(origin, '/swagger-ui.html', 'find', { id: '2' });
    expect([url, body.name]).to.deep.equal([`${origin}/api/teas/2`, 'Darjeeling']);
  });

  it('does so under a mount, a context path and a content security policy', async () => {
    const { origin } = await start('mounted.mjs');
    expect(await tryOut(origin, '/outer/inner/swagger-ui.html', 'greet')).to.deep.equal({
      url: `${origin}/outer/inner/greeting`,
      body: { greeting: 'Good morning' },
    });
    expect((await fetch(`${origin}/outer/inner/swagger-ui/package.json`)).status).to.equal(404);
  });
});
