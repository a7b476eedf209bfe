import { expect } from 'chai';
import {
  Configuration,
  ErrorPage,
  type ErrorPageRegistry,
  HttpStatus,
  type ResourceHandlerRegistry,
} from 'dispatcher-servlet';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { directoryWith, serve } from '../support/serve.js';

const PAGE = '<h1>Nothing here</h1>';

async function serveSite() {
  const directory = directoryWith({ '404.html': PAGE });

  @Configuration()
  class Site {
    addResourceHandlers(registry: ResourceHandlerRegistry) {
      registry.addResourceHandler('/404.html').addResourceLocations(directory).setUseEtag(true);
    }

    registerErrorPages(registry: ErrorPageRegistry) {
      registry.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, '/404.html'));
    }
  }
  return { directory, ...(await serve([Site])) };
}

describe('a static page as the 404 error page', () => {
  it('answers any method with the page and the status of the error', async () => {
    const { get, post } = await serveSite();
    for (const answer of [await get('/nowhere'), await post('/nowhere', { json: {} })]) {
      expect(answer).to.include({ status: 404, text: PAGE });
      expect(answer.headers['content-type']).to.equal('text/html');
    }
  });

  it('is never a 304, a 412 or a range', async () => {
    const { get } = await serveSite();
    const { headers } = await get('/404.html');
    const conditions = [
      { 'if-none-match': headers.etag },
      { 'if-modified-since': headers['last-modified'] },
      { 'if-unmodified-since': new Date(0).toUTCString() },
      { range: 'bytes=0-3' },
      { range: 'bytes=999-' },
    ];
    for (const condition of conditions) {
      const answer = await get('/nowhere', condition);
      expect(answer).to.include({ status: 404, text: PAGE });
      expect(answer.headers).not.to.have.any.keys('etag', 'last-modified', 'content-range');
    }
  });

  it('still gives a 404 when the page itself has gone', async () => {
    const { get, directory } = await serveSite();
    rmSync(join(directory, '404.html'));
    expect((await get('/nowhere')).status).to.equal(404);
  });
});
