import { expect } from 'chai';
import { SseEmitter, WebApplication } from 'dispatcher-servlet';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http2 from 'node:http2';
import { type AddressInfo, connect } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { Budget, Share } from '#internal/core/web/budget/Budget.js';
import { collectGarbageUntil } from '../../support/collectGarbage.js';
import { routes } from '../../support/routes.js';
import { eventually, onSpecEnd, serve } from '../../support/serve.js';

const KiB = 1024;
const MiB = 1024 * KiB;
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };
const FILE_HEAD = '--b\r\nContent-Disposition: form-data; name="file"; filename="f"\r\n\r\n';
const upload = (size) => ({ headers: MULTIPART, body: `${FILE_HEAD}${'x'.repeat(size)}\r\n--b--\r\n` });

/** `/hold` keeps its body until `open()` is called. */
async function serveGated(limits, more = []) {
  let open;
  const gate = new Promise((resolve) => (open = resolve));
  const held = [];
  const size = async (request) => (await request.readAllBytes()).length;
  const components = routes({
    '/size': size,
    '/form': (request) => request.getParameterMap().size,
    '/stream': async (request) => (await text(request.getInputStream())).length,
    '/hold': async (request) => held.push(await size(request)) && gate.then(() => 'held'),
    '/large': (request, response) => {
      response.setHeader('Cache-Control', 'max-age=60');
      return 'x'.repeat(16 * MiB);
    },
  });
  return { open, held, ...(await serve([...components, ...more], { limits })) };
}

function socketTo(port, head) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onSpecEnd(() => socket.destroy());
  socket.write(head);
  return socket;
}

const postHead = (path, length, headers = '') =>
  `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n${headers}\r\n`;

/** Resolves to the server's end of a connection whose client has asked for a path and reads nothing. */
async function notReading({ server, port }, path) {
  socketTo(port, `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`).pause();
  const [{ socket }, response] = await once(server, 'request');
  await eventually(() => response.headersSent);
  return socket;
}

describe('The budget for bodies in memory', () => {
  const large = { body: Buffer.alloc(MiB, 'a') };

  it('answers 503 with Retry-After once the wait is over, serves small bodies meanwhile, and recovers', async () => {
    const { post, open, held, log, errors } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 20 });
    const first = post('/hold', large);
    await eventually(() => held.length === 1);

    const refused = await post('/size', large);
    expect([refused.status, refused.headers['retry-after']]).to.eql([503, '1']);
    expect(log.at(-1).message).to.include('limits.bodyMemory');
    expect((await post('/size', { json: { a: 1 } })).json).to.equal(7);

    open();
    await first;
    expect((await post('/size', large)).json).to.equal(MiB);
    expect(errors()).to.eql([]);
  });

  it('lets bodies take turns, though each is larger than the whole budget', async () => {
    const { post } = await serveGated({ bodyMemory: 256 * KiB });
    const answers = await Promise.all(Array.from({ length: 6 }, () => post('/size', large)));
    expect(answers.map(({ json }) => json)).to.eql(Array(6).fill(MiB));
  });

  it('counts what a body becomes: decompressed, and by its objects', async () => {
    const { post, open, held } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 20 });
    const first = post('/hold', { body: gzipSync(large.body), headers: { 'content-encoding': 'gzip' } });
    await eventually(() => held.length === 1);
    expect((await post('/size', { body: 'a'.repeat(60_000) })).status).to.equal(200);
    expect((await post('/size', { body: '{},'.repeat(20_000) })).status).to.equal(503);
    open();
    await first;
  });

  it('counts the dots of a form, and the marks that a browser has escaped', async () => {
    const { post, open, held } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 20 });
    const first = post('/hold', large);
    await eventually(() => held.length === 1);
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const statusFor = async (unit) =>
      (await post('/form', { headers, body: `a=${unit.repeat(20_000)}` })).status;
    expect([await statusFor('%20'), await statusFor('%5b'), await statusFor('.')]).to.eql([200, 503, 503]);
    open();
    await first;
  });

  it('adds up the waits of a body that is let in piece by piece', async () => {
    const budget = new Budget('bodyMemory', 10, 100);
    const [share, other] = [new Share(budget), new Share(budget)];
    other.seize(10);
    const first = share.take(1);
    for (const end = performance.now() + 100; performance.now() < end;);
    other.release();
    await first;
    other.seize(9);
    const second = share.take(1).catch((error) => error.constructor.name);
    expect(await Promise.race([second, delay(50, 'waits')])).to.equal('ServerBusyException');
  });

  it('is taken from a client that does not read its answer, once another body waits', async () => {
    const echo = routes({
      '/echo': async (request) => 'x'.repeat(16 * (await request.readAllBytes()).length),
    });
    const { port, server, post } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 600 }, echo);
    socketTo(port, postHead('/echo', MiB) + 'a'.repeat(MiB)).pause();
    const [{ socket }, response] = await once(server, 'request');
    await eventually(() => response.headersSent);
    let status = 503;
    for (let tries = 0; status === 503 && tries < 10; tries++) ({ status } = await post('/size', large));
    expect([status, socket.destroyed]).to.eql([200, true]);
  });

  it('admits none but small bodies beside one that costs more than all of it', async () => {
    const { post, open, held } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 20 });
    const first = post('/hold', { body: '{},'.repeat(30_000) });
    await eventually(() => held.length === 1);
    const medium = { body: 'a'.repeat(60_000) };
    expect((await post('/size', medium)).status).to.equal(503);
    expect((await post('/size', { json: { a: 1 } })).status).to.equal(200);
    open();
    await first;
    expect((await post('/size', medium)).status).to.equal(200);
  });

  it('charges nothing for what is only announced, and gets back what a client leaves behind', async () => {
    const { port, post } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 1000 });
    for (let n = 0; n < 10; n++) socketTo(port, postHead('/size', 9 * MiB));
    for (let n = 0; n < 3; n++) {
      await once(
        socketTo(port, postHead('/size', 9 * MiB))
          .end(Buffer.alloc(5 * MiB))
          .resume(),
        'close',
      );
    }
    expect((await post('/size', large)).json).to.equal(MiB);
  });

  it('is not evaded by a connection that idles after its request', async () => {
    let body;
    const note = async (request) => !!(body = new WeakRef(await request.readAllBytes()));
    const socket = socketTo((await serve(routes({ '/': note }))).port, `${postHead('/', 2)}ab`);
    await once(socket, 'data');
    await collectGarbageUntil(() => body.deref() === undefined);
    expect(socket.destroyed).to.equal(false);
  });

  it('keeps its status and its header when a filter reads the body', async () => {
    class Reading {
      async doFilter(request, response, chain) {
        await request.readAllBytes();
        await chain.doFilter(request, response);
      }
    }
    const { post, open, held } = await serveGated({ bodyMemory: 4 * MiB, budgetWait: 20 }, [Reading]);
    const first = post('/hold', large);
    await eventually(() => held.length === 1);
    const { status, headers } = await post('/size', large);
    expect([status, headers['retry-after']]).to.eql([503, '1']);
    open();
    await first;
  });
});

describe('The budget for uploads on disk', () => {
  it('grows with the size that one upload may have, unless it is given', async () => {
    const spaceUnder = async (limits) => {
      const components = routes({ '/': (request) => request.getServletContext().limits.uploadSpace / MiB });
      return (await (await serve(components, { limits })).get('/')).json;
    };
    expect(await spaceUnder({ multipartSize: MiB })).to.equal(1024);
    expect(await spaceUnder({ multipartSize: 2048 * MiB })).to.equal(16_384);
    expect(await spaceUnder({ multipartSize: 2048 * MiB, uploadSpace: 4096 * MiB })).to.equal(4096);
  });

  it('lets one upload go over it, refuses the next, and recovers', async () => {
    const { post, open, held } = await serveGated({ uploadSpace: MiB, budgetWait: 20 });
    const first = post('/hold', upload(2 * MiB));
    await eventually(() => held.length === 1);
    const refused = await post('/size', upload(MiB));
    expect([refused.status, refused.headers['retry-after']]).to.eql([503, '1']);
    expect((await post('/size', upload(100))).status).to.equal(200);

    open();
    await first;
    await delay(20);
    expect((await post('/size', upload(MiB))).status).to.equal(200);
  });
});

describe('The budget for answers', () => {
  it('refuses a large GET while others fill it, and then takes the room of a client that has stalled', async () => {
    const served = await serveGated({ answerMemory: 20 * MiB });
    const stalled = await notReading(served, '/large');
    const refused = await served.get('/large');
    expect([refused.status, refused.headers['retry-after']]).to.eql([503, '1']);
    expect(refused.headers).not.to.have.property('cache-control');
    expect((await served.get('/size')).status).to.equal(200);

    let answer = refused;
    while (answer.status === 503) answer = await delay(300).then(() => served.get('/large'));
    expect([answer.bytes.length, stalled.destroyed]).to.eql([16 * MiB, true]);
  });

  it('never refuses the answer to a POST, whose work is done', async () => {
    const served = await serveGated({ answerMemory: 20 * MiB });
    const stalled = await notReading(served, '/large');
    expect([(await served.post('/large')).bytes.length, stalled.destroyed]).to.eql([16 * MiB, true]);
  });
});

describe('The limit on requests in flight', () => {
  it('turns further ones away until one has ended', async () => {
    const { get, open, held } = await serveGated({ requests: 2 });
    const waiting = [get('/hold'), get('/hold')];
    await eventually(() => held.length === 2);
    const { status, headers } = await get('/size');
    expect([status, headers['retry-after']]).to.eql([503, '1']);
    open();
    await Promise.all(waiting);
    expect((await get('/size')).status).to.equal(200);
  });
});

describe('A handler whose client has left', () => {
  async function leave({ server, port }, path) {
    const socket = socketTo(port, postHead(path, MiB) + 'a'.repeat(MiB));
    const [request] = await once(server, 'request');
    await eventually(() => request.readableEnded);
    socket.resetAndDestroy();
    await eventually(() => request.socket.destroyed);
  }

  for (const limit of [{ requests: 1 }, { bodyMemory: 4 * MiB }]) {
    const limits = { ...limit, budgetWait: 1, readTimeout: 200 };
    const large = { body: Buffer.alloc(MiB, 'a') };

    it(`gives its share of ${Object.keys(limit)} back if it can never return`, async () => {
      const never = (request) => request.readAllBytes().then(() => new Promise(() => {}));
      const server = await serveGated(limits, routes({ '/never': never }));
      await leave(server, '/never');
      await collectGarbageUntil(async () => (await server.post('/size', large)).status === 200);
      expect(server.errors()).to.eql([]);
    });

    it(`keeps its share of ${Object.keys(limit)} while it may yet return`, async () => {
      const server = await serveGated(limits);
      await leave(server, '/hold');
      await collectGarbageUntil(() => delay(100, true));
      await collectGarbageUntil(() => true);
      expect((await server.post('/size', { body: 'a'.repeat(400 * KiB) })).status).to.equal(503);
      server.open();
      expect((await server.post('/size', large)).status).to.equal(200);
    });
  }
});

describe('A client that stops sending', () => {
  for (const [what, path, headers, start] of [
    ['a body', '/size', '', 'abc'],
    ['a compressed body', '/size', 'Content-Encoding: gzip\r\n', gzipSync('abc').subarray(0, 12)],
    ['a stream', '/stream', '', 'abc'],
    ['an upload', '/size', `Content-Type: ${MULTIPART['content-type']}\r\n`, `${FILE_HEAD}abc`],
  ]) {
    it(`${what} gets a 408`, async () => {
      const { port, errors } = await serveGated({ readTimeout: 40 });
      const socket = socketTo(port, postHead(path, 1000, headers));
      socket.write(start);
      expect(await text(socket)).to.match(/^HTTP\/1.1 408[^]*Connection: close/);
      expect(errors()).to.eql([]);
    });
  }

  it('over HTTP/2 gets a 408 on that stream alone, however busy the others are', async () => {
    const { app } = await serveGated({ readTimeout: 200 });
    const server = http2.createServer(app.listener).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const session = http2.connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    const [stalled, slow] = [1, 2].map(() => session.request({ ':method': 'POST', ':path': '/size' }));
    const trickle = setInterval(() => slow.write('a'), 10);
    onSpecEnd(() => (clearInterval(trickle), session.destroy(), void server.close()));
    stalled.write('a');
    expect((await once(stalled, 'response'))[0][':status']).to.equal(408);
    await delay(100);
    clearInterval(trickle);
    expect((await once(slow.end(), 'response'))[0][':status']).to.equal(200);
  });

  it('is not blamed while it sends slowly, or while nobody reads', async () => {
    const late = routes({ '/late': (request) => delay(1000).then(() => request.readAllBytes()) });
    const { port } = await serveGated({ readTimeout: 400 }, late);
    const [slow, unread] = ['/size', '/late'].map((path) =>
      socketTo(port, postHead(path, 10, 'Connection: close\r\n')),
    );
    for (let n = 0; n < 10; n++) slow.write(await delay(80, 'a'));
    unread.write('0123456789');
    expect(await text(slow)).to.match(/^HTTP\/1.1 200/);
    expect(await text(unread)).to.match(/^HTTP\/1.1 200/);
  });
});

describe('A client that stops reading', () => {
  const endless = () =>
    new Readable({
      read() {
        this.push(Buffer.alloc(64 * KiB));
      },
    });
  const events = () => {
    const emitter = new SseEmitter();
    for (let n = 0; n < 12; n++) void emitter.send('x'.repeat(MiB));
    return emitter;
  };

  for (const path of ['/large', '/endless', '/events']) {
    it(`${path} is cut off`, async () => {
      const served = await serveGated(
        { writeTimeout: 60 },
        routes({ '/endless': endless, '/events': events }),
      );
      const socket = await notReading(served, path);
      await eventually(() => socket.destroyed);
      expect(served.log.find(({ level }) => level === 'warn').message).to.include('limits.writeTimeout');
      expect(served.errors()).to.eql([]);
    });
  }

  it('is cut off over HTTP/2', async () => {
    const components = routes({ '/': () => randomBytes(MiB) });
    const app = await WebApplication.create({ components, logger: false, limits: { writeTimeout: 60 } });
    const server = http2.createServer(app.listener);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    onSpecEnd(() => (session.destroy(), void server.close()));
    const [error] = await once(session.request({ ':path': '/' }), 'error');
    expect(error.code).to.equal('ERR_HTTP2_STREAM_ERROR');
  });

  it('is not one that reads a large answer slowly, nor one whose handler has nothing to say', async () => {
    const quiet = routes({ '/quiet': (request, response) => (response.flushBuffer(), delay(1500, 'done')) });
    const { port, get } = await serveGated({ writeTimeout: 1000 }, quiet);
    const waiting = get('/quiet');
    let size = 0;
    for await (const chunk of socketTo(port, 'GET /large HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n'))
      size += await delay(chunk.length / 10_000, chunk.length);
    expect(size).to.be.above(16 * MiB);
    expect((await waiting).text).to.equal('done');
  });
});
