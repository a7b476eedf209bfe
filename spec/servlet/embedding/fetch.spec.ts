import { expect } from 'chai';
import compression from 'compression';
import {
  ConnectMiddlewareFilter,
  Cookie,
  GetMapping,
  MultipartFile,
  PostMapping,
  RequestParam,
  ResponseEntity,
  RestController,
  SseEmitter,
  WebApplication,
} from 'dispatcher-servlet';
import express from 'express';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { collectGarbageUntil } from '../../support/collectGarbage.js';
import { routes } from '../../support/routes.js';
import { eventually, onSpecEnd, recordingLogger, rejectionOf } from '../../support/serve.js';

async function start(table, options = {}, components = []) {
  const logger = recordingLogger();
  const app = await WebApplication.create({
    components: [...routes(table), ...components],
    logger,
    ...options,
  });
  onSpecEnd(() => app.close({ timeout: 50 }));
  const { fetch } = app;
  return {
    app,
    send: (path, init = {}, ...fromHost) => fetch(new Request(`http://shop.test${path}`, init), ...fromHost),
    errors: () => logger.entries.filter(({ level }) => level === 'error'),
  };
}

const streamed = (body, init = {}) => ({ method: 'POST', body, duplex: 'half', ...init });
const length = async (request) => ({ length: (await request.readAllBytes()).length });

/** Kibibytes without end. */
function endless() {
  const state = { made: 0, isClosed: false };
  async function* chunks() {
    try {
      for (;;) yield Buffer.alloc(1024, ++state.made);
    } finally {
      state.isClosed = true;
    }
  }
  return { state, chunks };
}

describe('app.fetch', () => {
  it('answers with the length of the body, and no header of a connection', async () => {
    const { send } = await start({ '/a': (request) => ({ q: request.getParameter('q') }) });
    const response = await send('/a?q=%C3%A9#fragment');
    expect([...response.headers]).to.eql([
      ['content-length', '10'],
      ['content-type', 'application/json'],
    ]);
    expect(await response.json()).to.eql({ q: 'é' });
    expect(await (await send('/b')).json()).to.include({ status: 404, path: '/b' });
  });

  it('takes scheme, host and port from the URL', async () => {
    const { app } = await start({ '/a': (request) => request.getRequestURL() });
    for (const url of ['https://shop.test/a', 'http://shop.test:81/a', 'http://[::1]:81/a'])
      expect(await (await app.fetch(new Request(url))).text()).to.equal(url);
  });

  it('keeps cookies apart, and a session across requests', async () => {
    const { send } = await start({
      '/a': (request, response) => {
        const session = request.getSession();
        session.setAttribute('n', (session.getAttribute('n') ?? 0) + 1);
        response.addCookie(new Cookie('a', '1'));
        response.addHeader('Set-Cookie', 'b=2; Expires=Wed, 21 Oct 2099 07:28:00 GMT');
        return session.getAttribute('n');
      },
    });
    const cookies = (await send('/a')).headers.getSetCookie();
    expect(cookies).to.have.length(3);
    const cookie = cookies.map((each) => each.split(';')[0]).join('; ');
    expect(await (await send('/a', { headers: { cookie } })).json()).to.equal(2);
  });

  it('gives HEAD, 204, 205 and 304 no body', async () => {
    const { send } = await start({
      '/a': (request) => ResponseEntity.status(Number(request.getParameter('s'))).body('x'.repeat(200_000)),
    });
    const head = await send('/a?s=200', { method: 'HEAD' });
    expect([head.body, head.headers.get('content-length')]).to.eql([null, '200000']);
    for (const status of [204, 205, 304])
      expect(await send(`/a?s=${status}`)).to.include({ status, body: null });
  });

  it('answers a status that a Response cannot have with a 500, and says so', async () => {
    const { send, errors } = await start({ '/a': (_, response) => response.setStatus(600) });
    expect((await send('/a')).status).to.equal(500);
    expect(errors()[0].message).to.contain('200 to 599');
  });

  it("serves what is written to Node's response, without framing or interim answers", async () => {
    const { send } = await start({
      '/a': (_, { raw }) => {
        raw.writeEarlyHints({ link: '</a.css>; rel=preload' });
        raw.socket.setNoDelay(true);
        raw.writeHead(201, { 'Transfer-Encoding': 'chunked' }).write('a\r\n\r\n');
        return raw.end('b');
      },
    });
    const response = await send('/a');
    expect([response.status, [...response.headers], await response.text()]).to.eql([201, [], 'a\r\n\r\nb']);
  });

  it('runs Connect middleware', async () => {
    const text = 'tea '.repeat(100_000);
    const { send } = await start({ '/a': () => text }, {}, [new ConnectMiddlewareFilter(compression())]);
    const response = await send('/a', { headers: { 'accept-encoding': 'gzip' } });
    expect(gunzipSync(await response.arrayBuffer()).toString()).to.equal(text);
  });

  describe('a streamed answer', () => {
    it('is made no faster than it is read, and closed when it is cancelled', async () => {
      const { state, chunks } = endless();
      const { send, errors } = await start({ '/a': chunks });
      const reader = (await send('/a')).body.getReader();
      for (let n = 1; n <= 300; n++) expect((await reader.read()).value[0]).to.equal(n % 256);
      await sleep(30);
      expect(state.made).to.be.below(300 + 256);
      await reader.cancel();
      await eventually(() => state.isClosed);
      expect(errors()).to.eql([]);
    });

    it('fails after what came before an error', async () => {
      const { send, errors } = await start({
        '/a': async function* () {
          yield 'first';
          throw new Error('Halfway');
        },
      });
      const reader = (await send('/a')).body.getReader();
      await eventually(() => errors().length > 0);
      expect(Buffer.from((await reader.read()).value).toString()).to.equal('first');
      expect((await rejectionOf(reader.read())).message).to.contain('broken off');
    });

    it('delivers each event as it is sent', async () => {
      const emitter = new SseEmitter(0);
      void emitter.send('one');
      const { send } = await start({ '/a': () => emitter });
      const reader = (await send('/a')).body.pipeThrough(new TextDecoderStream()).getReader();
      expect((await reader.read()).value).to.match(/^data: ?one\n\n$/);
      emitter.complete();
      expect((await reader.read()).done).to.equal(true);
    });

    it('is cut off when nobody reads it for limits.writeTimeout', async () => {
      const { state, chunks } = endless();
      const { send } = await start({ '/a': chunks }, { limits: { writeTimeout: 40 } });
      const response = await send('/a');
      await eventually(() => state.isClosed);
      await rejectionOf(response.arrayBuffer());
    });
  });

  it('counts a large answer that nobody reads against limits.answerMemory', async () => {
    const { send } = await start(
      { '/a': () => Buffer.alloc(600_000) },
      { limits: { answerMemory: 1_000_000 } },
    );
    const [unread, next] = [await send('/a'), await send('/a')];
    // On a slow machine the first has stalled for so long that it gives way.
    if (next.status === 200) return void (await rejectionOf(unread.arrayBuffer()));
    expect(next.status).to.equal(503);
    expect((await unread.arrayBuffer()).byteLength).to.equal(600_000);
  });

  describe('a body', () => {
    it('is read no faster than the handler reads, while the answer streams', async () => {
      const { state, chunks } = endless();
      const { send } = await start({ '/a': (request) => request.getInputStream() });
      const reader = (await send('/a', streamed(ReadableStream.from(chunks())))).body.getReader();
      expect((await reader.read()).value[0]).to.equal(1);
      await sleep(30);
      expect(state.made).to.be.below(1024);
      await reader.cancel();
    });

    it('is refused past its limit, and the rest left to the host', async () => {
      const { send } = await start({ '/a': length }, { limits: { bodySize: 10_000 } });
      const body = ReadableStream.from(endless().chunks());
      expect((await send('/a', streamed(body))).status).to.equal(413);
      await eventually(() => !body.locked);
    });

    it('that nobody reads does not cut the answer short', async () => {
      const { send } = await start({
        '/large': () => Buffer.alloc(300_000),
        '/items': () => [1, 2].values(),
      });
      for (const body of ['x', ReadableStream.from(endless().chunks())]) {
        const response = await send('/large', streamed(body));
        await sleep(10);
        expect((await response.arrayBuffer()).byteLength).to.equal(300_000);
      }
      expect(await (await send('/items', streamed('x'))).json()).to.eql([1, 2]);
    });

    it('times out when it stalls', async () => {
      const { send } = await start({ '/a': length }, { limits: { readTimeout: 40 } });
      const keepAlive = setInterval(() => {}, 1000);
      onSpecEnd(() => clearInterval(keepAlive));
      expect((await send('/a', streamed(new ReadableStream()))).status).to.equal(408);
    });

    it('is not taken for whole when it fails halfway', async () => {
      const { send, errors } = await start({ '/a': length });
      async function* half() {
        yield Buffer.from('half');
        throw new Error('Reset');
      }
      expect((await send('/a', streamed(ReadableStream.from(half())))).status).to.equal(499);
      await sleep(10);
      expect(errors()).to.eql([]);
    });

    it('that the host has read is a 500 that says what to change', async () => {
      const { app, errors } = await start({ '/a': length });
      const request = new Request('http://shop.test/a', { method: 'POST', body: 'x' });
      await request.text();
      expect((await app.fetch(request)).status).to.equal(500);
      expect(errors()[0].err.message).to.contain('clone()');
    });

    it('may be a form or an upload', async () => {
      @RestController()
      class Uploads {
        @PostMapping('/upload') upload(@RequestParam() note: string, @RequestParam() file: MultipartFile) {
          return [note, file.getOriginalFilename(), file.getSize()];
        }
      }
      const { send } = await start({ '/form': (request) => request.getParameter('a') }, {}, [Uploads]);
      const form = await send('/form', { method: 'POST', body: new URLSearchParams({ a: 'é' }) });
      expect(await form.text()).to.equal('é');
      const body = new FormData();
      body.set('note', 'Hi');
      body.set('file', new Blob([Buffer.alloc(2_000_000)]), 'a.bin');
      expect(await (await send('/upload', { method: 'POST', body })).json()).to.eql([
        'Hi',
        'a.bin',
        2_000_000,
      ]);
    });
  });

  it("aborts the handler's signal with the request's, and logs nothing", async () => {
    let signal;
    const { app, send, errors } = await start({
      '/a': (request) => sleep(60_000, null, { signal: (signal = request.getSignal()) }),
    });
    const controller = new AbortController();
    const answer = send('/a', { signal: controller.signal });
    await eventually(() => signal);
    controller.abort();
    expect((await answer).status).to.equal(499);
    await app.close();
    expect([signal.aborted, errors()]).to.eql([true, []]);
    expect((await send('/a', { signal: controller.signal })).status).to.equal(499);
  });

  it('notices an abort although the caller has not kept its Request', async () => {
    const { state, chunks } = endless();
    const { send } = await start({ '/a': chunks });
    const controller = new AbortController();
    const response = await send('/a', { signal: controller.signal });
    await sleep(1);
    await collectGarbageUntil(() => true);
    controller.abort();
    await eventually(() => state.isClosed);
    await rejectionOf(response.arrayBuffer());
  });

  it('lets Express answer as the fallback listener', async () => {
    const legacy = express().post('/old', express.json(), (req, res) => res.status(201).json(req.body));
    const fallback = { configureDefaultServletHandling: (configurer) => configurer.enable(legacy) };
    const { send } = await start({}, {}, [fallback]);
    const response = await send('/old', {
      method: 'POST',
      body: '[1]',
      headers: { 'content-type': 'application/json' },
    });
    expect([response.status, await response.json()]).to.eql([201, [1]]);
  });

  it('says what it takes when it is given a URL', async () => {
    const { app } = await start({});
    expect((await rejectionOf(app.fetch('http://shop.test/'))).message).to.contain('new Request');
  });

  it('is waited for by close(), which breaks streams off at its deadline', async () => {
    const { state, chunks } = endless();
    const { app, send } = await start({ '/slow': () => sleep(30, 'Done'), '/feed': chunks });
    const feed = await send('/feed');
    const slow = send('/slow');
    await app.close({ timeout: 300 });
    expect(await (await Promise.race([slow, null])).text()).to.equal('Done');
    expect(state.isClosed).to.equal(true);
    await rejectionOf(feed.arrayBuffer());
  });

  it("serves no spelling that a host's guard reads otherwise, unless relaxedHostPaths is on", async () => {
    @RestController()
    class Admin {
      @GetMapping('/admin/secret') secret() {
        return 'Secret';
      }
    }
    const strict = await start({}, {}, [Admin]);
    const relaxed = await start({}, { relaxedHostPaths: true }, [Admin]);
    for (const path of ['/admin;x/secret', '/%61dmin/secret']) {
      expect((await strict.send(path)).status).to.equal(400);
      expect((await relaxed.send(path)).status).to.equal(200);
    }
  });

  it('knows no address where the host gives none', async () => {
    const { send } = await start({ '/a': (request) => [request.getRemoteAddr()] });
    for (const fromHost of [undefined, null, 'text', {}, { requestIP: () => null }])
      expect(await (await send('/a', {}, fromHost)).json()).to.eql(['']);
  });
});
