import { expect } from 'chai';
import compression from 'compression';
import {
  ConnectMiddlewareFilter,
  fastifyPlugin,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  PostMapping,
  RequestBody,
  ResponseEntity,
  RestController,
} from 'dispatcher-servlet';
import Fastify from 'fastify';
import { once } from 'node:events';
import http2 from 'node:http2';
import https from 'node:https';
import { Readable } from 'node:stream';
import { buffer, json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { connect as connectSecurely } from 'node:tls';
import { gunzipSync } from 'node:zlib';
import { generate } from 'selfsigned';
import { routes } from '../../support/routes.js';
import { eventually, onSpecEnd, serve } from '../../support/serve.js';
import { guest, upload } from './support.js';

let tls;
async function certificate() {
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  tls ??= await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions,
  });
  return { key: tls.private, cert: tls.cert };
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onSpecEnd(() => void server.close());
  return server.address().port;
}

function http2Client(origin, options = {}) {
  const session = http2.connect(origin, options);
  onSpecEnd(() => session.destroy());
  const open = (method, path, headers = {}, options = {}) =>
    session.request({ ':method': method, ':path': path, ...headers }, options).on('error', () => {});
  async function send(method, path, { headers = {}, body = undefined } = {}) {
    const stream = open(method, path, headers);
    if (!stream.writableEnded) stream.end(body);
    const [head] = await once(stream, 'response');
    const bytes = await buffer(stream);
    return {
      status: head[':status'],
      headers: head,
      bytes,
      text: String(bytes),
      get json() {
        return JSON.parse(String(bytes));
      },
    };
  }
  return { open, send };
}

describe('On node:https', () => {
  it('knows that the request is secure, and marks the session cookie so', async () => {
    const { key, cert } = await certificate();
    const port = await listen(https.createServer({ key, cert }, (await guest()).app.listener));
    const get = async (path) =>
      (await once(https.get(`https://127.0.0.1:${port}${path}`, { ca: cert, agent: false }), 'response'))[0];
    expect(await json(await get('/where'))).to.include({ url: `https://127.0.0.1:${port}/where` });
    expect((await get('/visits')).resume().headers['set-cookie'][0]).to.contain('Secure');
  });

  it('answers a client that has closed its sending side', async () => {
    const { key, cert } = await certificate();
    const { app } = await serve(routes({ '/': () => delay(50, 'late') }));
    const port = await listen(https.createServer({ key, cert }, app.listener));
    const socket = connectSecurely({ host: '127.0.0.1', port, ca: cert });
    await once(socket, 'secureConnect');
    socket.end('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
    expect(String(await buffer(socket))).to.match(/^HTTP\/1.1 200 .*late$/s);
  });
});

describe('On node:http2', () => {
  const events = [];

  @RestController()
  class Probe {
    @GetMapping('/headers')
    headers(request: HttpServletRequest) {
      return { names: request.getHeaderNames().sort(), protocol: request.getProtocol() };
    }

    @GetMapping('/hop')
    hop(response: HttpServletResponse) {
      for (const name of ['Connection', 'Keep-Alive', 'Upgrade', 'Proxy-Connection'])
        response.setHeader(name, 'close');
      response.raw.setHeader('Transfer-Encoding', 'chunked');
      for (const value of ['a', 'b']) {
        response.addHeader('Content-Language', value);
        response.addHeader('Set-Cookie', `${value}=1`);
      }
      return 'hop';
    }

    @GetMapping('/none')
    none() {
      return ResponseEntity.status(204).body('dropped');
    }

    @GetMapping('/large')
    large() {
      return Readable.from(Array.from({ length: 64 }, () => Buffer.alloc(16384, 'x')));
    }

    @GetMapping('/half')
    half(response: HttpServletResponse) {
      response.getWriter().write('half');
      response.flushBuffer();
      throw new Error('broken');
    }

    @GetMapping('/endless')
    async *endless() {
      try {
        for (;;) yield Buffer.alloc(16384);
      } finally {
        events.push('closed');
      }
    }

    @GetMapping('/slow')
    async slow(request: HttpServletRequest, signal: AbortSignal) {
      events.push(`waiting, gone ${request.isClientGone()}`);
      await once(signal, 'abort');
      events.push(`aborted, gone ${request.isClientGone()}`);
      throw signal.reason;
    }

    @PostMapping('/whole')
    whole(@RequestBody() body: string) {
      events.push(`handled ${body}`);
    }

    preHandle() {
      return true;
    }

    afterCompletion(request) {
      if (request.getRequestURI() === '/whole') events.push('completed');
    }
  }

  async function serve(components = []) {
    events.length = 0;
    const application = await guest([Probe, ...components]);
    const port = await listen(http2.createServer(application.app.listener));
    return { ...application, ...http2Client(`http://127.0.0.1:${port}`) };
  }

  it('takes the host from :authority, and lists no pseudo-header', async () => {
    const { send } = await serve();
    expect((await send('GET', '/where', { headers: { ':authority': 'shop.example:81' } })).json.url).to.equal(
      'http://shop.example:81/where',
    );
    expect((await send('GET', '/headers', { headers: { a: '1' } })).json).to.eql({
      names: ['a', 'host'],
      protocol: 'HTTP/2.0',
    });
  });

  it('reads JSON, forms and uploads that have no Content-Length', async () => {
    const { send } = await serve();
    const post = (path, type, body) => send('POST', path, { headers: { 'content-type': type }, body });
    expect((await post('/json', 'application/json', '{"a":1}')).json).to.eql({ body: { a: 1 } });
    expect((await post('/form', 'application/x-www-form-urlencoded', 'a=1')).json).to.eql({ a: ['1'] });
    expect((await send('POST', '/upload', upload)).text).to.equal('hello');
    expect((await post('/json', 'application/json', undefined)).status).to.equal(400);
  });

  it('leaves out connection headers, and sends repeated ones', async () => {
    const { headers, text } = await (await serve()).send('GET', '/hop');
    expect(text).to.equal('hop');
    expect(headers).not.to.have.any.keys(
      'connection',
      'keep-alive',
      'upgrade',
      'proxy-connection',
      'transfer-encoding',
    );
    expect(headers).to.deep.include({ 'content-language': 'a, b', 'set-cookie': ['a=1', 'b=1'] });
  });

  it('answers HEAD, 204, errors and sessions as on HTTP/1', async () => {
    const { send, errors } = await serve();
    const head = await send('HEAD', '/');
    expect([head.status, head.headers['content-length'], head.text]).to.eql([200, '4', '']);
    expect(await send('HEAD', '/large')).to.include({ status: 200, text: '' });
    expect(await send('GET', '/none')).to.include({ status: 204, text: '' });
    expect((await send('GET', '/nowhere')).json).to.include({ status: 404, path: '/nowhere' });
    const cookie = (await send('GET', '/visits')).headers['set-cookie'][0].split(';')[0];
    expect((await send('GET', '/visits', { headers: { cookie: ['a=1', cookie] } })).text).to.equal('2');
    expect(errors()).to.eql([]);
  });

  it('streams a body larger than the flow-control window', async () => {
    expect((await (await serve()).send('GET', '/large')).bytes).to.have.length(64 * 16384);
  });

  it('resets only the one stream, with an error, when a response fails halfway', async () => {
    const { open, send } = await serve();
    const stream = open('GET', '/half').resume();
    await eventually(() => stream.closed);
    expect(stream.rstCode).to.equal(http2.constants.NGHTTP2_INTERNAL_ERROR);
    expect((await send('GET', '/')).text).to.equal('root');
  });

  for (const method of ['GET', 'HEAD']) {
    it(`sees that the client has cancelled a ${method}, though the connection stays`, async () => {
      const { open, send, errors } = await serve();
      const stream = open(method, '/slow');
      await eventually(() => events.length === 1);
      stream.close(http2.constants.NGHTTP2_CANCEL);
      await eventually(() => events.length === 2);
      expect(events).to.eql(['waiting, gone false', 'aborted, gone true']);
      expect((await send('GET', '/')).text).to.equal('root');
      expect(errors()).to.eql([]);
    });
  }

  it('closes the source of a cancelled download', async () => {
    const { open, errors } = await serve();
    const stream = open('GET', '/endless');
    await once(stream, 'response');
    stream.close(http2.constants.NGHTTP2_CANCEL);
    await eventually(() => events.includes('closed'));
    expect(errors()).to.eql([]);
  });

  it('does not take a cancelled upload for a whole one', async () => {
    const { open, filtered, errors } = await serve();
    const cancel = new AbortController();
    open('POST', '/whole', { 'content-type': 'text/plain' }, { signal: cancel.signal }).write('half');
    await eventually(() => filtered.length > 0);
    cancel.abort();
    await eventually(() => events.includes('completed'));
    expect(events).to.eql(['completed']);
    expect(errors()).to.eql([]);
  });

  it('compresses through middleware', async () => {
    const { send } = await serve([new ConnectMiddlewareFilter(compression({ threshold: 0 }))]);
    expect(
      String(gunzipSync((await send('GET', '/', { headers: { 'accept-encoding': 'gzip' } })).bytes)),
    ).to.equal('root');
  });

  it('is secure over TLS', async () => {
    const { key, cert } = await certificate();
    const origin = `https://127.0.0.1:${await listen(http2.createSecureServer({ key, cert }, (await guest()).app.listener))}`;
    expect((await http2Client(origin, { ca: cert }).send('GET', '/where')).json.url).to.equal(
      `${origin}/where`,
    );
  });

  it('works inside Fastify', async () => {
    const fastify = Fastify({ http2: true }).register(fastifyPlugin((await guest()).app), { prefix: '/api' });
    const origin = await fastify.listen({ port: 0, host: '127.0.0.1' });
    onSpecEnd(() => fastify.close());
    const { send } = http2Client(origin);
    expect((await send('GET', '/api/where')).json.url).to.equal(`${origin}/api/where`);
    expect((await send('GET', '/api/theirs')).json.message).to.contain('not found');
  });
});
