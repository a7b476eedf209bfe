import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { pageAt, read } from './manual/pages.js';
import { findOnPath, projectRoot, run, startServer } from './processes.js';

const ONE_PIXEL_PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

describe('The example shop in a browser', function () {
  this.timeout(90_000);
  let browser, shop, page;

  before(async () => {
    browser = await chromium.launch({ executablePath: findOnPath('chromium') });
  });
  after(() => browser?.close());

  beforeEach(async () => {
    shop = await startServer(projectRoot, 'docs/examples/shop/dist/main.js');
    page = await browser.newPage({ baseURL: shop.origin, locale: 'en-GB' });
  });
  afterEach(async () => {
    await page?.close();
    await shop?.stop();
  });

  const text = (selector) => page.locator(selector).innerText();

  async function order(fields) {
    for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
    await Promise.all([page.waitForEvent('load'), page.click('#order button')]);
  }

  async function upload(name, buffer) {
    await page.setInputFiles('[name=photo]', { name, mimeType: 'image/png', buffer });
    await Promise.all([page.waitForEvent('load'), page.click('#upload button')]);
  }

  it('brings a form back with what was typed, and each error beside its field', async () => {
    await page.goto('/teas/1');
    await order({ name: 'Zoë "<b>"', email: 'nobody', quantity: 'two' });

    expect(await page.inputValue('[name=name]')).to.equal('Zoë "<b>"');
    expect(await page.inputValue('[name=quantity]')).to.equal('two');
    expect(await text('[name=email] + .field-error')).to.equal('This is not an email address.');
    expect(await text('[name=quantity] + .field-error')).to.equal('Write a number, such as 2.');
    expect(await page.locator('.field-error').count()).to.equal(2);
  });

  it('shows a flash message after the redirect, and only once', async () => {
    await page.goto('/teas/1');
    await order({ name: 'Guest', email: 'guest@example.com', quantity: '2' });
    expect(new URL(page.url()).pathname).to.equal('/teas/1');
    expect(await text('.flash')).to.include('2 × Sencha for €17.80');

    await page.reload();
    expect(await page.locator('.flash').count()).to.equal(0);
  });

  it('shows a flash message that an exception handler left', async () => {
    await page.goto('/teas/5');
    await order({ name: 'Guest', email: 'guest@example.com', quantity: '9' });
    expect(await text('.flash.warning')).to.equal('Sorry, we have only 2 left.');
  });

  it('takes an upload and shows it', async () => {
    await page.goto('/teas/2');
    await upload('thé.png', ONE_PIXEL_PNG);
    expect(await text('.flash')).to.equal('thé.png is on the page now.');
    expect(await page.locator('img.cup').evaluate((image) => image.naturalWidth)).to.equal(1);
  });

  it('shows the 413 page for an upload past the limit', async () => {
    await page.goto('/teas/2');
    await upload('large.png', Buffer.alloc(4 * 1024 * 1024));
    expect(await text('h1')).to.equal('That picture is too large.');
  });

  it('stays in the chosen language, on error pages too', async () => {
    await page.goto('/');
    await page.click('text=Deutsch');
    await page.goto('/teas/7');
    expect(await text('h1')).to.equal('Diesen Tee führen wir nicht mehr.');
  });

  for (const [path, status, answeredBy] of [
    ['/teas/99', 404, '@ExceptionHandler'],
    ['/teas/7', 410, 'ResponseStatusExceptionResolver'],
    ['/teas/green', 400, 'error/4xx'],
    ['/coffee', 404, 'error/404'],
    ['/orders/1001/tracking', 503, 'SimpleMappingExceptionResolver'],
    ['/postage', 429, 'ThrottleResolver'],
    ['/restock', 500, 'BasicErrorController'],
  ]) {
    it(`answers ${path} with the ${status} page of ${answeredBy}`, async () => {
      expect((await page.goto(path)).status()).to.equal(status);
      expect(await text('.answered-by')).to.include(answeredBy);
    });
  }

  it('shows the error panel when a call fails, and when the server is gone', async () => {
    await page.goto('/');
    await page.click('text=an invalid order');
    await page.locator('#error-panel').waitFor();
    expect(await text('#error-panel strong')).to.equal('400 Bad Request');
    expect(await text('#api-answer')).to.include('"field": "email"');

    await shop.stop();
    await page.click('text=GET /api/teas/1');
    await page.locator('#error-panel', { hasText: 'cannot be reached' }).waitFor();
    expect(await text('#error-panel strong')).to.equal('The shop cannot be reached.');
  });
});

describe("The example shop's resolver", () => {
  it('passes its unit test', async () => {
    const test = 'docs/examples/shop/dist/config/ThrottleResolver.test.js';
    expect(await run(projectRoot, process.execPath, '--test-reporter=tap', test)).to.match(/^# pass 1$/m);
  });

  for (const file of ['ThrottleResolver.ts', 'ThrottleResolver.test.ts']) {
    it(`is shown in the tutorial as it is in ${file}`, () => {
      const source = read(`docs/examples/shop/src/config/${file}`).replace(
        '../domain/errors.js',
        './quotes.js',
      );
      const shown = pageAt('docs/writing-a-resolver.md').blocks.map((block) => block.source);
      expect(shown).to.include(`// ${file}\n${source}`);
    });
  }
});
