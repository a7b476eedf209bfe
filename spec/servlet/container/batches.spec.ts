import { expect } from 'chai';
import { GetMapping, PathVariable, RestController, SseEmitter, WebApplication } from 'dispatcher-servlet';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import http2 from 'node:http2';
import { syncBuiltinESMExports } from 'node:module';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { mock } from 'node:test';
import timers from 'node:timers';
import { routes } from '../../support/routes.js';
import { onSpecEnd, rejectionOf, serve, serveListener } from '../../support/serve.js';

/** Requests in one packet are read in one turn of the event loop. The last closes the connection. */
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

describe('Requests that arrive together', () => {
  it('take each step of the dispatch together, in the order of their arrival', async () => {
    const steps = [];
    const { raw } = await serve([Echo, stepRecorder(steps)]);
    await raw(inOnePacket(numbered(2)));
    expect(steps).to.eql(['pre /echo/0', 'pre /echo/1', 'after /echo/0', 'after /echo/1']);
  });

  it('set off without the rest whenever there are 32, so that a flood cannot pile up', async () => {
    const steps = [];
    const { raw } = await serve([Echo, stepRecorder(steps)]);
    const answers = await raw(inOnePacket(numbered(70)));
    expect(echoesIn(answers)).to.eql(Array.from({ length: 70 }, (_, n) => `<${n}>`));
    const batches = steps.map((step) => step[0]).join('');
    expect(batches.match(/p+/g).map(({ length }) => length)).to.eql([64, 6]);
  });

  it("do not wait for one another's promises", async () => {
    let release;
    @RestController()
    class Waits {
      @GetMapping('/wait') wait() {
        return new Promise((resolve) => (release = resolve));
      }
    }
    const releasing = { afterCompletion: () => release('<released>') };
    const configurer = {
      addInterceptors: (registry) => registry.addInterceptor(releasing).addPathPatterns('/echo/*'),
    };
    const { raw } = await serve([Echo, Waits, configurer]);
    expect(echoesIn(await raw(inOnePacket(['/wait', '/echo/1'])))).to.eql(['<released>', '<1>']);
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

describe('A request that waits for its batch', () => {
  it('is answered although its client has closed the sending side', async () => {
    const { port } = await serve([Echo]);
    const socket = connect(port, '127.0.0.1').end('GET /echo/1 HTTP/1.1\r\nHost: a\r\n\r\n');
    expect(echoesIn(await text(socket))).to.eql(['<1>']);
  });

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
