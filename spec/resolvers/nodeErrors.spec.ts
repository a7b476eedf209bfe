import Boom from '@hapi/boom';
import Wreck from '@hapi/wreck';
import { expect } from 'chai';
import { ExceptionHandler, RestControllerAdvice } from 'dispatcher-servlet';
import createError from 'http-errors';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fetch } from 'undici';
import { routes, throwing } from '../support/routes.js';
import { directoryWith, serve, serveListener } from '../support/serve.js';

describe("Errors from Node's own libraries", () => {
  @RestControllerAdvice()
  class Advice {
    @ExceptionHandler() any(ex: Error) {
      return 'by class';
    }
    @ExceptionHandler({ code: 'ENOENT' }) missing(ex: Error) {
      return `by code: ${ex.syscall}`;
    }
    @ExceptionHandler({ when: (error) => error.code === 'EISDIR' }) directory() {
      return 'by test';
    }
  }

  it('tells fs errors apart by code or by a test, ahead of a handler for their class', async () => {
    const directory = directoryWith({ file: '' });
    const read = (name) => () => readFile(join(directory, name));
    const { get } = await serve([
      Advice,
      ...routes({ '/missing': read('absent'), '/directory': read('.'), '/other': read('file/x') }),
    ]);

    expect((await get('/missing')).text).to.equal('by code: open');
    expect((await get('/directory')).text).to.equal('by test');
    expect((await get('/other')).text).to.equal('by class');
  });

  it('finds the code of a refused connection on the cause of what fetch throws, and passes that cause', async () => {
    @RestControllerAdvice()
    class Upstream {
      @ExceptionHandler({ code: 'ECONNREFUSED' }) refused(ex: Error) {
        return `port ${ex.port}`;
      }
    }
    const closed = createServer().listen(0, '127.0.0.1');
    await once(closed, 'listening');
    const { port } = closed.address();
    const { get } = await serve([Upstream, ...routes({ '/': () => fetch(`http://127.0.0.1:${port}/`) })]);
    await once(closed.close(), 'close');

    expect((await get('/')).text).to.equal(`port ${port}`);
  });

  async function answerTo(error) {
    const { get } = await serve(routes({ '/': throwing(error) }), { error: { includeMessage: true } });
    return get('/');
  }

  it('keeps the status, message and headers of an http-errors error', async () => {
    const { status, headers, json } = await answerTo(
      createError(429, 'Slow down', { headers: { 'Retry-After': 30 } }),
    );
    expect([status, headers['retry-after'], json.message]).to.eql([429, '30', 'Slow down']);
  });

  it('keeps the status and headers of a Boom error, also when it is a cause', async () => {
    const { status, headers } = await answerTo(
      new Error('Wrapped', { cause: Boom.unauthorized('Expired', 'Bearer') }),
    );
    expect([status, headers['www-authenticate']]).to.eql([401, 'Bearer error="Expired"']);
  });

  it('takes no notice of a mere status property', async () => {
    expect(
      (await answerTo(Object.assign(new Error('Upstream said no'), { status: 401, statusCode: 401 }))).status,
    ).to.equal(500);
  });

  it("does not pass on the upstream's status that an HTTP client reports as a Boom error", async () => {
    const upstream = await serveListener((request, response) => response.writeHead(401).end());
    const { get, errors } = await serve(routes({ '/': () => Wreck.get(upstream.origin) }));
    expect((await get('/')).status).to.equal(500);
    expect(errors()[0].err.output.statusCode).to.equal(401);
  });
});
