import { expect } from 'chai';
import {
  Component,
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  RedirectAttributes,
  ResponseEntity,
  RestController,
  SessionStoreException,
  SseEmitter,
} from 'dispatcher-servlet';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGzip, gunzipSync } from 'node:zlib';
import { eventually, onSpecEnd, rejectionOf, serve, serveListener } from '../../support/serve.js';
import { browser, FakeStore, hang, latch, refuse, sessionCookieOf } from './support.js';

const MEGABYTE = Array.from({ length: 64 }, (_, i) => Buffer.alloc(16 * 1024, i));

@RestController()
class Shop {
  waiting = 0;
  release = latch();

  @GetMapping('/health') health() {
    return 'up';
  }
  @GetMapping('/get') get(request: HttpServletRequest, name: string = 'a') {
    return request.getSession(false)?.getAttribute(name) ?? 'nothing';
  }
  @GetMapping('/set') set(session: HttpSession, value: string) {
    session.setAttribute('a', value);
    return 'done';
  }
  @GetMapping('/login') login(request: HttpServletRequest) {
    request.changeSessionId();
  }
  @GetMapping('/logout') logout(session: HttpSession) {
    session.invalidate();
  }

  @GetMapping('/slow')
  async slow(session: HttpSession, action: string) {
    this.waiting++;
    await this.release.opened;
    if (action === 'logout') session.invalidate();
    else session.setAttribute('slow', action);
  }

  @GetMapping('/flush')
  flush(session: HttpSession, response: HttpServletResponse) {
    session.setAttribute('a', 'sent');
    response.flushBuffer();
    response.getWriter().write('body');
  }

  @GetMapping('/pipe')
  pipe(session: HttpSession, response: HttpServletResponse) {
    session.setAttribute('a', 'sent');
    return pipeline(Readable.from(MEGABYTE), response.getOutputStream());
  }

  @GetMapping('/raw')
  raw(session: HttpSession, response: HttpServletResponse) {
    session.setAttribute('a', 'sent');
    return pipeline(Readable.from(['raw', 'body']), response.raw);
  }

  @GetMapping('/returned')
  returned(session: HttpSession) {
    session.setAttribute('a', 'sent');
    return Readable.from(MEGABYTE);
  }

  @GetMapping('/events')
  events(session: HttpSession) {
    session.setAttribute('a', 'sent');
    const emitter = new SseEmitter();
    void emitter.send('event');
    emitter.complete();
    return emitter;
  }

  @GetMapping('/midway')
  async midway(session: HttpSession, response: HttpServletResponse) {
    response.flushBuffer();
    session.setAttribute('a', 'sent');
    response.getWriter().write('changed');
    await this.release.opened;
  }
}

@Controller()
class Orders {
  @GetMapping('/order') order(attributes: RedirectAttributes) {
    attributes.addFlashAttribute('note', 'Thank you');
    return 'redirect:/health';
  }
}

async function start(session = {}, ...more) {
  const store = session.store ?? new FakeStore();
  const controller = new Shop();
  const server = await serve([controller, Orders, ...more], { session: { store, ...session } });
  return { ...server, store, controller, user: browser(server) };
}

/** With a session whose attribute `a` is "kept". */
async function startWithSession(session = {}, ...more) {
  const started = await start(session, ...more);
  await started.user.get('/set?value=kept');
  started.store.calls.length = 0;
  return started;
}

/** Sends a request on a socket of its own. `received` is all that has come back so far. */
function watch(port, path, cookie = 'none=') {
  const socket = connect(port, '127.0.0.1');
  socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\nCookie: ${cookie}\r\nConnection: close\r\n\r\n`);
  const watcher = { socket, received: '', closed: once(socket, 'close').catch(() => {}) };
  socket.on('data', (chunk) => (watcher.received += chunk.toString('latin1')));
  onSpecEnd(() => socket.destroy());
  return watcher;
}

describe('A session store', () => {
  it('is not asked for a request without the cookie, or with an id that cannot be one', async () => {
    const { get, store } = await start();
    for (const cookie of ['', 'theme=dark', 'JSESSIONID=../../etc/passwd', `JSESSIONID=${'A'.repeat(33)}`])
      expect((await get('/get', { cookie })).text).to.equal('nothing');
    expect(store.calls).to.eql([]);
  });

  it('is asked about only a few of the ids in one request', async () => {
    const { get, store } = await start();
    await get('/get', {
      cookie: Array(50)
        .fill(`JSESSIONID=${'A'.repeat(32)}`)
        .join('; '),
    });
    expect(store.calls).to.have.length(4);
  });

  it('is touched and not written when a request changes nothing', async () => {
    const { user, store } = await startWithSession();
    await user.get('/set?value=kept');
    expect(store.calls).to.eql(['get', 'touch']);
  });

  it('is told the expiry in each of the places where stores look for it', async () => {
    const { user, store } = await startWithSession({ timeout: 600 });
    const { cookie, lastAccessedTime } = store.record(user.id);
    expect(cookie).to.include({ maxAge: 600_000, originalMaxAge: 600_000 });
    expect(Date.parse(cookie.expires) - lastAccessedTime).to.be.closeTo(600_000, 1000);
  });

  it('no longer has a session that has ended or changed its id', async () => {
    const { user, store } = await startWithSession();
    await user.get('/login');
    expect([...store.texts.keys()]).to.eql([user.id]);
    await user.get('/logout');
    expect(store.texts.size).to.equal(0);
  });

  it('lets two applications change one session at once, each its own attribute', async () => {
    const { user, store, controller } = await startWithSession();
    const slow = user.get('/slow?action=first');
    await eventually(() => controller.waiting === 1);
    await user.through(await start({ store })).get('/set?value=second');
    controller.release.open();
    await slow;
    expect([(await user.get('/get?name=slow')).text, (await user.get('/get')).text]).to.eql([
      'first',
      'second',
    ]);
  });

  it('may report a missing session as a missing file', async () => {
    const { user, store } = await startWithSession();
    store.before.get = () =>
      Promise.reject(Object.assign(new Error('no file'), { code: 'ENOENT', syscall: 'open' }));
    expect((await user.get('/get')).text).to.equal('nothing');
  });
});

describe('A session store that fails to load', () => {
  for (const [how, get] of Object.entries({
    'calls back with an error': (_id, done) => done(new Error('down')),
    throws: () => {
      throw new Error('down');
    },
    rejects: () => Promise.reject(undefined),
    'has lost its Unix socket': (_id, done) =>
      done(Object.assign(new Error('down'), { code: 'ENOENT', syscall: 'connect' })),
    hangs: () => {},
  })) {
    it(`gives a 503 only to requests that need the session, when it ${how}`, async () => {
      const { user, store, errors } = await startWithSession({
        storeTimeoutMillis: 200,
        synchronizeOnSession: true,
      });
      store.get = get;
      expect((await user.get('/health')).text).to.equal('up');
      expect((await user.get('/missing')).status).to.equal(404);
      expect(errors()).to.eql([]);

      const response = await user.get('/set?value=new');
      expect(response.json).to.include({ status: 503, path: '/set' });
      expect(sessionCookieOf(response)).to.equal(undefined);
      expect(errors().map(({ err }) => err.name)).to.eql(['SessionStoreException']);
    });
  }

  it('reaches an exception handler, with its own error as the cause', async () => {
    @ControllerAdvice()
    class Advice {
      @ExceptionHandler() down(ex: SessionStoreException) {
        return ResponseEntity.status(502).body(ex.cause.message);
      }
    }
    const { user, store } = await startWithSession({}, Advice);
    store.before.get = refuse;
    expect(await user.get('/get')).to.include({ status: 502, text: 'connection refused' });
  });

  it('gives the same 503 through a filter, and lets the error page look for a session', async () => {
    @Component()
    class Authentication {
      doFilter(request, response, chain) {
        request.getSession(false);
        return chain.doFilter(request, response);
      }
      preHandle(request) {
        return request.getSession(false) === null || request.getDispatcherType() !== 'ERROR';
      }
    }
    const { user, store } = await startWithSession({}, Authentication);
    store.before.get = refuse;
    expect((await user.get('/health')).json).to.include({ status: 503 });
  });

  it('is left alone for a while once it hangs, and is then used again with its sessions intact', async () => {
    const { user, store } = await startWithSession({ storeTimeoutMillis: 200 });
    store.before.get = hang;
    await user.get('/get');
    const answers = await Promise.all(Array.from({ length: 5 }, () => user.get('/get')));
    expect(answers.map(({ status }) => status)).to.eql(Array(5).fill(503));
    expect(store.calls.length).to.be.at.most(2);

    delete store.before.get;
    let response;
    while ((response = await user.get('/get')).status === 503) await sleep(100);
    expect(response.text).to.equal('kept');
  });

  it('does not fail a request because touch did', async () => {
    const { user, store, log } = await startWithSession();
    store.before.touch = refuse;
    expect((await user.get('/set?value=new')).text).to.equal('done');
    expect(log.filter(({ level }) => level === 'warn')[0].message).to.include('connection refused');
  });
});

describe('Saving a session', () => {
  for (const [what, path, ending] of [
    ['a body', '/set?value=sent', 'done'],
    ['a redirect', '/order', '\r\n\r\n'],
    ['a response that is flushed early', '/flush', 'body\r\n0\r\n\r\n'],
    ['a returned stream', '/returned', '?\r\n0\r\n\r\n'],
    ['server-sent events', '/events', 'event\n\n\r\n0\r\n\r\n'],
    ['a piped megabyte', '/pipe', '?\r\n0\r\n\r\n'],
    ["what is written to Node's own response", '/raw', 'body\r\n0\r\n\r\n'],
  ]) {
    it(`comes before the first byte of ${what}`, async () => {
      const { port, store } = await start();
      const saved = latch();
      store.before.set = () => saved.opened;
      const client = watch(port, path);
      await eventually(() => store.calls.includes('set'));
      await sleep(40);
      expect(client.received).to.equal('');

      saved.open();
      await client.closed;
      expect(client.received.endsWith(ending)).to.equal(true);
      expect([...store.texts.keys()]).to.eql([/JSESSIONID=(\w+)/.exec(client.received)[1]]);
    });
  }

  it('leaves the bytes of a held stream whole and in order', async () => {
    const { get } = await start();
    expect((await get('/pipe')).bytes.equals(Buffer.concat(MEGABYTE))).to.equal(true);
  });

  it('does not stall a stream behind the compression of a host server', async () => {
    const { app } = await start();
    const { get } = await serveListener((request, response) => {
      // Like Express's compression, this takes over the writes and the drain event.
      const gzip = createGzip();
      const [write, end, on] = [response.write, response.end, response.on].map((each) => each.bind(response));
      gzip.on('data', write).on('end', end);
      Object.assign(response, {
        write: (chunk) => gzip.write(chunk),
        end: (chunk) => gzip.end(chunk),
        on: (event, listener) => (event === 'drain' ? gzip.on(event, listener) : on(event, listener)),
      });
      app.listener(request, response);
    });
    expect(gunzipSync((await get('/raw')).bytes).toString()).to.equal('rawbody');
    expect(gunzipSync((await get('/pipe')).bytes).equals(Buffer.concat(MEGABYTE))).to.equal(true);
  });

  it('comes before the next bytes of a stream that changes the session midway', async () => {
    const { port, user, store, controller } = await startWithSession();
    store.before.set = () => sleep(40);
    const client = watch(port, '/midway', user.jar.cookie);
    await eventually(() => client.received.includes('changed'));
    expect((await user.get('/get')).text).to.equal('sent');
    controller.release.open();
  });

  it('happens although the client has left', async () => {
    const { port, user, store, controller } = await startWithSession();
    const client = watch(port, '/slow?action=left', user.jar.cookie);
    await eventually(() => controller.waiting === 1);
    client.socket.destroy();
    await sleep(20);
    controller.release.open();
    await eventually(() => store.texts.get(user.id).includes('left'));
    expect((await user.get('/get?name=slow')).text).to.equal('left');
  });

  for (const [how, fault] of Object.entries({ fails: refuse, hangs: hang })) {
    it(`turns a redirect into a 503 without Location or cookie when it ${how}`, async () => {
      const { get, store, errors } = await start({ storeTimeoutMillis: 100 });
      store.before.set = fault;
      const response = await get('/order');
      expect(response.json).to.include({ status: 503, path: '/order' });
      expect(response.headers).not.to.have.any.keys('location', 'set-cookie');
      expect(errors()).to.have.length(1);
    });
  }

  for (const path of ['/flush', '/pipe', '/raw', '/returned', '/events']) {
    it(`breaks the connection off, and logs why once, when it fails after ${path} has committed`, async () => {
      const { get, store, errors } = await start();
      store.before.set = refuse;
      expect((await rejectionOf(get(path))).code).to.be.oneOf(['UND_ERR_SOCKET', 'ECONNRESET']);
      expect((await get('/health')).text).to.equal('up');
      expect(errors().map(({ err }) => err.cause.message)).to.eql(['connection refused']);
    });
  }

  it('does not pass a failed logout for a success', async () => {
    const { user, store } = await startWithSession();
    store.before.destroy = refuse;
    expect((await user.get('/logout')).status).to.equal(503);
  });

  it('leaves the client its old id when the change of id fails', async () => {
    const { user, store } = await startWithSession({ synchronizeOnSession: true });
    store.before.set = refuse;
    expect((await user.get('/login')).status).to.equal(503);
    expect((await user.get('/get')).text).to.equal('kept');
  });
});

describe('A record that this release cannot use', () => {
  const newer = (store, id) => JSON.stringify({ ...store.record(id), version: 2, attributes: 'rearranged' });

  it('is refused, and left exactly as it is, when its version is newer', async () => {
    const { user, store, errors } = await startWithSession();
    const { id } = user;
    const text = newer(store, id);
    store.texts.set(id, text);
    for (const path of ['/get', '/set?value=new', '/login', '/logout'])
      expect((await user.get(path)).status).to.equal(503);
    expect(errors()[0].message).to.include('format version 2, and this release reads up to 1');
    expect([user.id, ...store.texts.values()]).to.eql([id, text]);
    expect(new Set(store.calls)).to.eql(new Set(['get']));
  });

  for (const action of ['write', 'logout']) {
    it(`survives a ${action} by a request that began before a newer release rewrote it`, async () => {
      const { user, store, controller } = await startWithSession();
      const slow = user.get(`/slow?action=${action}`);
      await eventually(() => controller.waiting === 1);
      const text = newer(store, user.id);
      store.texts.set(user.id, text);
      controller.release.open();
      expect((await slow).status).to.equal(503);
      expect(store.texts.get(user.id)).to.equal(text);
    });
  }

  it('counts as no session, and is left alone, when it is damaged or foreign', async () => {
    const { user, store, log } = await startWithSession();
    const { id } = user;
    for (const record of [
      { cookie: {}, user: 'ada' },
      { ...store.record(id), attributes: [null] },
    ]) {
      store.texts.set(id, JSON.stringify(record));
      user.jar.cookie = `JSESSIONID=${id}`;
      await user.get('/set?value=new');
      expect(user.id).not.to.equal(id);
      expect(store.record(id)).to.eql(record);
    }
    expect(log.filter(({ level }) => level === 'warn')).to.have.length(2);
  });

  it('keeps the members and attributes that it does not know through a save', async () => {
    const { user, store, errors } = await startWithSession();
    const unknown = { name: 'later', value: '["Duration",5]' };
    const record = store.record(user.id);
    store.texts.set(
      user.id,
      JSON.stringify({ ...record, added: 1, attributes: [unknown, ...record.attributes] }),
    );

    expect((await user.get('/get?name=later')).status).to.equal(500);
    expect(errors()[0].message).to.include('it holds a Duration, which this release');
    await user.get('/set?value=new');
    expect(store.record(user.id)).to.deep.include({
      added: 1,
      attributes: [unknown, { name: 'a', value: '"new"' }],
    });
  });
});
