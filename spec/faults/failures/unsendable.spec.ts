import { expect } from 'chai';
import { MediaType, ResponseEntity, ResponseStatusException, WebApplication } from 'dispatcher-servlet';
import { once } from 'node:events';
import http2 from 'node:http2';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { routes, throwing } from '../../support/routes.js';
import { onSpecEnd, recordingLogger, serve, serveListener } from '../../support/serve.js';

describe('An answer that HTTP cannot carry', () => {
  for (const chunk of [42, undefined, { length: 1 }, new ArrayBuffer(1)]) {
    it(`is a clean 500 when a converter writes ${chunk}`, async () => {
      const converter = {
        canRead: () => false,
        canWrite: (type) => type === Date,
        getSupportedMediaTypes: () => [MediaType.TEXT_PLAIN],
        write: (value, type, output) => ['half', chunk].forEach((each) => output.getBody().write(each)),
      };
      const configurer = { extendMessageConverters: (converters) => void converters.unshift(converter) };
      const { get, errors } = await serve([configurer, ...routes({ '/': () => new Date() })]);
      expect((await get('/')).json).to.include({ status: 500, path: '/' });
      expect(errors().map(({ err }) => err.message)).to.match(/^A body is written as text or bytes/);
    });
  }

  for (const [how, handle] of Object.entries({
    setStatus: (request, response) => response.setStatus(100),
    sendError: (request, response) => response.sendError(102),
    'a ResponseEntity': () => ResponseEntity.status(103).body('early'),
    'an error': throwing(new ResponseStatusException(101)),
  })) {
    it(`is a 500, and no wait for a final answer, when ${how} has a status of 1xx`, async () => {
      const { get, errors } = await serve(routes({ '/': handle }));
      expect((await get('/')).json).to.include({ status: 500 });
      expect(errors().at(-1).err.message).to.include('cannot end a request');
    });
  }

  it("leaves out an upstream's Trailer header, for which a body of known length has no place", async () => {
    const { get } = await serve(
      routes({ '/': () => ResponseEntity.ok().header('Trailer', 'Expires').body('ok') }),
    );
    expect(await get('/')).to.include({ status: 200, text: 'ok' });
  });

  it("is a plain 500 when the host's hook on the head throws", async () => {
    const logger = recordingLogger();
    const components = routes({ '/': () => ResponseEntity.created('/tea').body('made') });
    const app = await WebApplication.create({ components, logger });
    const { get } = await serveListener((request, response) => {
      // As on-headers does, for which compression and express-session are known.
      response.writeHead = () => {
        delete response.writeHead;
        throw new Error('hook');
      };
      app.listener(request, response);
    });
    const { status, text, headers } = await get('/');
    expect([status, text, headers.location]).to.eql([500, '500 Internal Server Error\n', undefined]);
    expect(logger.entries.map(({ err }) => err?.message)).to.eql(['hook']);
  });

  it('is a plain 500 when HTTP/2 has no such status', async () => {
    const components = routes({ '/': () => ResponseEntity.status(700).body('odd') });
    const app = await WebApplication.create({ components, logger: false });
    const server = http2.createServer(app.listener).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    onSpecEnd(() => (session.destroy(), server.close()));
    const stream = session.request({ ':path': '/' });
    expect((await once(stream, 'response'))[0][':status']).to.equal(500);
    expect(String(await stream.toArray())).to.equal('500 Internal Server Error\n');
  });

  it('does not come of an accent in a file name that follows a Content-Length', async () => {
    const disposition = 'attachment; filename="café.txt"';
    const download = ResponseEntity.ok().contentLength(2).header('Content-Disposition', disposition);
    const { get } = await serve(
      routes({
        '/whole': () => download.body('ok'),
        '/stream': () => download.body(Readable.from([Buffer.from('ok')])),
      }),
    );
    for (const path of ['/whole', '/stream']) expect(await get(path)).to.include({ status: 200, text: 'ok' });
  });

  for (const [kind, finish] of Object.entries({
    text: () => 'ok',
    bytes: () => Buffer.from('ok'),
    'a flush': (response) => response.flushBuffer(),
  })) {
    it(`does not come of an accent in a header, which is one byte before ${kind}`, async () => {
      const handle = (request, response) => (response.setHeader('X-Name', 'café'), finish(response));
      const { port } = await serve(routes({ '/': handle }));
      const socket = connect(port, '127.0.0.1').setEncoding('latin1');
      socket.write('GET / HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n');
      expect((await socket.toArray()).join('')).to.include('X-Name: café\r\n');
    });
  }
});
