import { expect } from 'chai';
import {
  ConnectMiddlewareFilter,
  GetMapping,
  PathVariable,
  RestController,
  SseEmitter,
  WebApplication,
} from 'dispatcher-servlet';
import express from 'express';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import http2 from 'node:http2';
import { syncBuiltinESMExports } from 'node:module';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { mock } from 'node:test';
import timers from 'node:timers';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { routes } from '../../support/routes.js';
import { eventually, onSpecEnd, rejectionOf, serve, serveListener } from '../../support/serve.js';

/** Requests in one packet are pipelined. The last closes the connection. */
function inOnePacket(paths) {
  const head = (path, last) =>
    `GET ${path} HTTP/1.1\r\nHost: a\r\n${last ? 'Connection: close\r\n' : ''}\r\n`;
  return paths.map((path, position) => head(path, position === paths.length - 1)).join('');
}

const numbered = (count) => Array.from({ length: count }, (_, n) => `/echo/${n}`);
const echoesIn = (answers) => answers.match(/<[^>]*>/g);

@RestController()
class Echo {
  @GetMapping('/echo/{n}')
  echo(@PathVariable() n: string) {
    if (n === 'fail') throw new Error('Failed');
    return `<${n}>`;
  }
}

/** Notes each step that each request takes. */
function stepRecorder(steps) {
  const note = (step) => (request) => steps.push(`${step} ${request.getRequestURI()}`) > 0;
  const interceptor = { preHandle: note('pre'), afterCompletion: note('after') };
  return { addInterceptors: (registry) => registry.addInterceptor(interceptor) };
}

describe('Pipelined requests', () => {
  it('are served one after another, so that a GET sees the POST before it', async () => {
    let stored = 'old';
    const { raw } = await serve(
      routes({ '/set': () => delay(20).then(() => `<${(stored = 'new')}>`), '/get': () => `<${stored}>` }),
    );
    const post = 'POST /set HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n\r\nab';
    expect(echoesIn(await raw(post + inOnePacket(['/get'])))).to.eql(['<new>', '<new>']);
  });

  it('are all answered in order, however many there are', async () => {
    const { raw } = await serve([Echo]);
    const answers = await raw(inOnePacket(numbered(5000)));
    expect(echoesIn(answers)).to.eql(Array.from({ length: 5000 }, (_, n) => `<${n}>`));
  });

  it('are read no further ahead than one packet while the first waits', async () => {
    const { server, port } = await serve([Echo, ...routes({ '/wait': () => delay(150) })]);
    let read = 0;
    server.on('request', () => read++);
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    onSpecEnd(() => socket.destroy());
    socket.write(inOnePacket(['/wait', ...numbered(20_000)]));
    await delay(100);
    expect(read).to.be.within(2, 5000);
  });

  it('are not dispatched once their connection is gone', async () => {
    const steps = [];
    const reset = (request) => void request.raw.socket.destroy();
    const { raw } = await serve([Echo, stepRecorder(steps), ...routes({ '/reset': reset })]);
    await raw(inOnePacket(['/reset', '/echo/1'])).catch(() => {});
    await delay(10);
    expect(steps).to.eql(['pre /reset', 'after /reset']);
  });

  it('fail alone', async () => {
    const { raw } = await serve([Echo]);
    const answers = await raw(inOnePacket(['/echo/1', '/echo/fail', '/echo/3']));
    expect(answers.match(/(?<=HTTP\/1.1 )\d+/g)).to.eql(['200', '500', '200']);
  });

  it("each keep the host's AsyncLocalStorage context", async () => {
    const storage = new AsyncLocalStorage();
    onSpecEnd(() => storage.disable());
    @RestController()
    class Context {
      @GetMapping('/echo/*') read() {
        return `<${storage.getStore()}>`;
      }
    }
    const app = await WebApplication.create({ components: [Context], logger: false });
    const { raw } = await serveListener((req, res) => storage.run(req.url, () => app.listener(req, res)));
    expect(echoesIn(await raw(inOnePacket(numbered(3))))).to.eql(numbered(3).map((path) => `<${path}>`));
  });
});

describe('Requests that arrive together', () => {
  /** Sends one request on each of several open connections, before the server can read any. */
  async function sendTogether({ server, port }, path, count = 2) {
    let accepted = 0;
    server.on('connection', () => accepted++);
    const sockets = Array.from({ length: count }, () => connect(port, '127.0.0.1'));
    await Promise.all([
      ...sockets.map((socket) => once(socket, 'connect')),
      eventually(() => accepted === count),
    ]);
    for (const socket of sockets) socket.write(inOnePacket([path]));
    await Promise.all(sockets.map((socket) => text(socket)));
  }

  it('are all read before the first is dispatched, and then go through one after another', async () => {
    const steps = [];
    const served = await serve([Echo, stepRecorder(steps)]);
    served.server.on('request', () => steps.push('read'));
    await sendTogether(served, '/echo/1');
    expect(steps).to.eql(['read', 'read', 'pre /echo/1', 'after /echo/1', 'pre /echo/1', 'after /echo/1']);
  });

  it('do not wait for the others to be answered, if their handlers compute', async () => {
    const responses = [];
    const unsent = [];
    const compute = (request, response) => {
      unsent.push(responses.filter(({ writableEnded }) => !writableEnded).length);
      responses.push(response.raw);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      return 'answer';
    };
    await sendTogether(await serve(routes({ '/': compute })), '/', 4);
    expect(unsent).to.eql([0, 0, 0, 0]);
  });

  it('go through one at a time also if they come in one tick, after a request that came alone', async () => {
    const steps = [];
    const { app, get } = await serve([Echo, stepRecorder(steps)]);
    await get('/echo/1');
    await Promise.all([2, 3].map((id) => app.fetch(new Request(`http://localhost/echo/${id}`))));
    expect(steps.slice(2)).to.eql(['pre /echo/2', 'after /echo/2', 'pre /echo/3', 'after /echo/3']);
  });

  it('go through an async handler one at a time, so that their answers are not all on the heap at once', async () => {
    const steps = [];
    const build = async () => {
      await null;
      steps.push('built');
      return 'answer';
    };
    const served = await serve([
      ...routes({ '/': build }),
      { afterCompletion: () => void steps.push('written') },
    ]);
    await served.get('/');
    await sendTogether(served, '/');
    expect(steps.join(' ')).to.equal('built written built written built written');
  });
});

describe('A client that closes its sending side', () => {
  const waiting = {
    addInterceptors: (registry) => registry.addInterceptor({ preHandle: () => delay(30, true) }),
  };
  const echo = routes({ '/': async (request) => `<${await request.readAllBytes()}>` });
  const post = (body) => `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ${body.length}\r\n\r\n${body}`;

  it('is answered behind an interceptor that waits', async () => {
    const { port } = await serve([...echo, waiting]);
    expect(echoesIn(await text(connect(port, '127.0.0.1').end(post('a') + post('b'))))).to.eql([
      '<a>',
      '<b>',
    ]);
  });

  it("is answered in a host's server too, whose own requests are treated as before", async () => {
    const app = await WebApplication.create({ components: [...echo, waiting], logger: false });
    const { port } = await serveListener((req, res) =>
      app.listener(req, res, () => delay(30).then(() => res.end())),
    );
    expect(echoesIn(await text(connect(port, '127.0.0.1').end(post('a'))))).to.eql(['<a>']);
    expect(await text(connect(port, '127.0.0.1').end(inOnePacket(['/host'])))).to.equal('');
  });

  it('is given up when an answer that began afterwards falls silent', async () => {
    let closed;
    const silent = (request, response) => {
      response.flushBuffer();
      return (closed = once(response.raw, 'close'));
    };
    const { port } = await serve([...routes({ '/': silent }), waiting]);
    expect(await text(connect(port, '127.0.0.1').end(inOnePacket(['/'])))).to.include('200 OK');
    await closed;
  });
});

describe("A request that Node's parser refuses", () => {
  it('has its cause in the log', async () => {
    const { raw, log } = await serve([Echo]);
    expect(await raw('GET / HTTP/1.1\r\nHost: a\r\nBad(Name): b\r\n\r\n')).to.include('400');
    await eventually(() => log.length > 0);
    expect(log[0]).to.include({ level: 'warn', code: 'HPE_INVALID_HEADER_TOKEN' });
  });
});

describe('A refusal of a large body', () => {
  it('reaches a client that asked for the connection to be closed, and sends all before it reads', async () => {
    const { port } = await serve(routes({ '/': (request) => request.readAllBytes() }), {
      limits: { bodySize: 10 },
    });
    const size = 16 * 1024 * 1024;
    const socket = connect({ port, host: '127.0.0.1', allowHalfOpen: true }).pause();
    onSpecEnd(() => socket.destroy());
    socket.write(`POST / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${size}\r\n\r\n`);
    await promisify(socket.write).call(socket, Buffer.alloc(size));
    expect(await text(socket)).to.match(/^HTTP\/1.1 413/);
  });
});

describe("Someone else's 'data' listener", () => {
  const waiting = {
    addInterceptors: (registry) => registry.addInterceptor({ preHandle: () => delay(10, true) }),
  };
  const readers = routes({
    '/whole': async (request) => String(await request.readAllBytes()),
    '/stream': (request) => text(request.getInputStream()),
    '/none': () => 'tea',
  });
  const counting = (counts) => (req, res, next) => {
    let count = 0;
    req.on('data', (chunk) => (count += chunk.length)).on('end', () => counts.push(count));
    next();
  };

  for (const path of ['/whole', '/stream', '/none']) {
    it(`of a host's shares the body with ${path}`, async () => {
      const counts = [];
      const app = await WebApplication.create({ components: [...readers, waiting], logger: false });
      const { post } = await serveListener(express().use(counting(counts)).use(app.listener));
      expect((await post(path, { body: 'tea' })).text).to.equal('tea');
      await eventually(() => counts[0] === 3);
    });
  }

  it("of a host's still gets a body that is passed on", async () => {
    const counts = [];
    const app = await WebApplication.create({ components: readers, logger: false });
    const host = express().use(counting(counts)).use(app.listener);
    host.use((req, res) => req.on('end', () => res.json(counts)));
    expect((await (await serveListener(host)).post('/host', { body: 'tea' })).json).to.eql([3]);
  });

  it("of Connect middleware's shares the body too", async () => {
    const counts = [];
    const { post } = await serve([...readers, waiting, new ConnectMiddlewareFilter(counting(counts))]);
    expect([(await post('/whole', { body: 'tea' })).text, counts]).to.eql(['tea', [3]]);
  });
});

describe('A request that has just arrived', () => {
  it('is answered although the application has begun to close', async () => {
    const { app, server, get } = await serve([Echo]);
    const closed = new Promise((resolve) => server.once('request', () => resolve(app.close())));
    expect((await get('/echo/1')).text).to.equal('<1>');
    await closed;
  });

  it('has its stream broken off by a close that began meanwhile', async () => {
    const app = await WebApplication.create({
      components: routes({ '/': () => new SseEmitter() }),
      logger: false,
    });
    const { server, get } = await serveListener(app.listener);
    server.once('request', () => app.close({ timeout: 20 }));
    expect((await rejectionOf(get('/'))).code).to.be.oneOf(['UND_ERR_SOCKET', 'ECONNRESET']);
  });

  it('is answered under fake timers', async () => {
    const { raw } = await serve([Echo]);
    onSpecEnd(() => {
      mock.restoreAll();
      syncBuiltinESMExports();
    });
    for (const owner of [globalThis, timers, timers.promises]) mock.method(owner, 'setImmediate', () => {});
    syncBuiltinESMExports();
    expect(echoesIn(await raw(inOnePacket(numbered(1))))).to.eql(['<0>']);
  });

  it('is not dispatched once its HTTP/2 stream is cancelled', async () => {
    const steps = [];
    const app = await WebApplication.create({ components: [Echo, stepRecorder(steps)], logger: false });
    const server = http2.createServer((req, res) => {
      app.listener(req, res);
      if (req.url === '/echo/cancelled') req.stream.destroy();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    onSpecEnd(() => (session.destroy(), void server.close()));
    await once(session.request({ ':path': '/echo/cancelled' }).resume(), 'close');
    expect(await text(session.request({ ':path': '/echo/1' }))).to.equal('<1>');
    expect(steps).to.eql(['pre /echo/1', 'after /echo/1']);
  });
});
