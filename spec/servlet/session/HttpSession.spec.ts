import { expect } from 'chai';
import {
  Component,
  DeferredResult,
  type Filter,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  RequestMappingHandlerAdapter,
  RestController,
  SessionAttribute,
} from 'dispatcher-servlet';
import expressSession from 'express-session';
import { get as httpsGet, createServer as createHttpsServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, onSpecEnd, serve, startUpError } from '../../support/serve.js';
import { browser, FakeStore, latch, sessionCookieOf } from './support.js';

@RestController()
class Sessions {
  waiting = 0;
  release = latch();

  @GetMapping('/none') none() {
    return 'none';
  }
  @GetMapping('/id') id(request: HttpServletRequest) {
    return request.getSession(false)?.getId() ?? 'none';
  }
  @GetMapping('/login') login(request: HttpServletRequest) {
    return request.changeSessionId();
  }
  @GetMapping('/logout') logout(session: HttpSession) {
    session.invalidate();
  }
  @GetMapping('/last') last(session: HttpSession, seconds: number) {
    session.setMaxInactiveInterval(seconds);
  }
  @GetMapping('/times') times(session: HttpSession) {
    return [session.getCreationTime(), session.getLastAccessedTime()];
  }
  @GetMapping('/set') set(session: HttpSession, name: string, value: string) {
    session.setAttribute(name, value);
  }
  @GetMapping('/all') all(session: HttpSession) {
    return new Map(session.getAttributeNames().map((name) => [name, session.getAttribute(name)]));
  }

  @GetMapping('/slow')
  async slow(session: HttpSession, name: string, value: string) {
    session.getAttributeNames().forEach((each) => session.getAttribute(each));
    this.waiting++;
    await this.release.opened;
    if (name) session.setAttribute(name, value);
  }

  @GetMapping('/count')
  async count(session: HttpSession, @SessionAttribute() count: number = 0) {
    await sleep(2);
    session.setAttribute('count', count + 1);
    return count + 1;
  }

  @GetMapping('/count-and-throw')
  async countAndThrow(session: HttpSession, @SessionAttribute() count: number = 0) {
    throw new Error(`${await this.count(session, count)}`);
  }

  poll = new DeferredResult();

  @GetMapping('/poll') longPoll() {
    this.waiting++;
    return this.poll;
  }
  @GetMapping('/publish') publish() {
    this.poll.setResult('news');
  }

  @GetMapping('/nested')
  nested(request: HttpServletRequest, response: HttpServletResponse) {
    return request.getRequestDispatcher('/count').forward(request, response);
  }

  @GetMapping('/raw')
  raw(session: HttpSession, response: HttpServletResponse) {
    session.setAttribute('raw', 'yes');
    response.raw.end('raw');
  }
}

const withoutTouch = () => Object.assign(new FakeStore(), { touch: undefined });

for (const [where, newStore] of [
  ['in memory', () => undefined],
  ["in express-session's MemoryStore", () => new expressSession.MemoryStore()],
  ['in a store without touch', withoutTouch],
] as const) {
  describe(`A session ${where}`, () => {
    async function start(session = {}, ...more) {
      const controller = new Sessions();
      const server = await serve([controller, ...more], { session: { store: newStore(), ...session } });
      return { ...server, controller, user: browser(server) };
    }

    it('is made only when asked for, with a random id in an HttpOnly, SameSite cookie', async () => {
      const { get } = await start();
      expect(sessionCookieOf(await get('/none'))).to.equal(undefined);
      const [first, second] = [sessionCookieOf(await get('/all')), sessionCookieOf(await get('/all'))];
      expect(first).to.match(/^JSESSIONID=[0-9A-F]{32}; Path=\/; HttpOnly; SameSite=Lax$/);
      expect(second).not.to.equal(first);
    });

    it("keeps one client's attributes from another", async () => {
      const server = await start();
      await server.user.get('/set?name=a&value=1');
      expect((await browser(server).get('/all')).json).to.eql({});
      expect((await server.user.get('/all')).json).to.eql({ a: '1' });
    });

    it('never adopts an id that it did not issue', async () => {
      const { user, get } = await start();
      const planted = (user.jar.cookie = `JSESSIONID=${'A'.repeat(32)}`);
      await user.get('/set?name=a&value=1');
      expect(user.jar.cookie).not.to.equal(planted);
      expect((await get('/id', { cookie: planted })).text).to.equal('none');
    });

    it("is found among other applications' cookies of the same name", async () => {
      const { user, get } = await start();
      await user.get('/all');
      const cookie = `JSESSIONID=${'A'.repeat(32)}; JSESSIONID=other; ${user.jar.cookie}; JSESSIONID=`;
      expect((await get('/id', { cookie })).text).to.equal(user.id);
    });

    it('keeps its attributes under a changed id, and the old id is dead', async () => {
      const { user, get } = await start();
      await user.get('/set?name=a&value=1');
      const old = user.jar.cookie;
      expect((await user.get('/login')).text).to.equal(user.id);
      expect((await user.get('/all')).json).to.eql({ a: '1' });
      expect((await get('/id', { cookie: old })).text).to.equal('none');
    });

    it('ends when it has been idle, and any request keeps it alive', async () => {
      const { user } = await start({ timeout: 1 });
      await user.get('/all');
      for (let i = 0; i < 6; i++) await sleep(200).then(() => user.get('/none'));
      expect((await user.get('/id')).text).to.equal(user.id);
      await sleep(1100);
      expect((await user.get('/id')).text).to.equal('none');
    });

    it('follows a time-out of its own, where zero means never', async () => {
      const short = await start();
      const endless = await start({ timeout: 0.05 });
      await short.user.get('/last?seconds=0.05');
      await endless.user.get('/last?seconds=0');
      await sleep(100);
      expect((await short.user.get('/id')).text).to.equal('none');
      expect((await endless.user.get('/id')).text).to.equal(endless.user.id);
    });

    it('knows when it was made, and when it was used before', async () => {
      const { user } = await start();
      const [created] = (await user.get('/times')).json;
      await sleep(5);
      const used = Date.now();
      await user.get('/set?name=a&value=1');
      const [stillCreated, lastAccessed] = (await user.get('/times')).json;
      expect(stillCreated).to.equal(created);
      expect(lastAccessed).to.be.at.least(used);
    });

    it('keeps what each of many concurrent requests has set', async () => {
      const { user, controller } = await start();
      await user.get('/all');
      const names = [...'abcdefghij'];
      const requests = Promise.all(names.map((name) => user.get(`/slow?name=${name}&value=1`)));
      await eventually(() => controller.waiting === names.length);
      controller.release.open();
      await requests;
      expect((await user.get('/all')).json).to.have.keys(names);
    });

    it('is not set back by a slow request that only read it', async () => {
      const { user, controller } = await start();
      await user.get('/set?name=a&value=old');
      const slow = user.get('/slow');
      await eventually(() => controller.waiting === 1);
      await user.get('/set?name=a&value=new');
      controller.release.open();
      await slow;
      expect((await user.get('/all')).json).to.eql({ a: 'new' });
    });

    it('is not brought back by a request that outlasts the logout, and that request fails', async () => {
      const { user, controller } = await start();
      await user.get('/all');
      const slow = user.get('/slow?name=a&value=1');
      await eventually(() => controller.waiting === 1);
      await user.get('/logout');
      controller.release.open();
      expect((await slow).status).to.be.at.least(500);
      expect((await user.get('/id')).text).to.equal('none');
    });

    it('loses no increment under synchronizeOnSession, though some handlers throw or forward', async () => {
      const { user } = await start({ synchronizeOnSession: true });
      await user.get('/all');
      const paths = ['/count', '/count-and-throw', '/nested'];
      await Promise.all(Array.from({ length: 30 }, (_, i) => user.get(paths[i % 3])));
      expect((await user.get('/all')).json).to.eql({ count: 30 });
    });

    it('makes no other session wait under synchronizeOnSession', async () => {
      const server = await start({ synchronizeOnSession: true });
      const other = browser(server);
      await Promise.all([server.user.get('/all'), other.get('/all')]);
      const slow = server.user.get('/slow');
      await eventually(() => server.controller.waiting === 1);
      expect((await other.get('/count')).text).to.equal('1');
      server.controller.release.open();
      await slow;
    });

    it('lets one request answer the long poll of another under synchronizeOnSession', async () => {
      const { user, controller } = await start({ synchronizeOnSession: true });
      await user.get('/all');
      const poll = user.get('/poll');
      await eventually(() => controller.waiting === 1);
      await user.get('/publish');
      expect((await poll).text).to.equal('news');
    });

    it('keeps what a filter sets after the dispatcher', async () => {
      @Component()
      class Afterwards implements Filter {
        async doFilter(request, response, chain) {
          await chain.doFilter(request, response);
          request.getSession().setAttribute('last', request.getRequestURI());
        }
      }
      const { user } = await start({}, Afterwards);
      await user.get('/none');
      expect((await user.get('/all')).json).to.eql({ last: '/none' });
    });

    it("reaches a client whose handler writes to Node's own response", async () => {
      const { user } = await start();
      expect((await user.get('/raw')).text).to.equal('raw');
      expect((await user.get('/all')).json).to.eql({ raw: 'yes' });
    });
  });
}

describe('Sessions in memory', () => {
  it('drop the one that has been idle longest at limits.sessions', async () => {
    const server = await serve([Sessions], { limits: { sessions: 2 } });
    const [first, second, third] = [browser(server), browser(server), browser(server)];
    for (const user of [first, second, first, third]) await user.get('/all');
    const ids = await Promise.all([first, second, third].map(async (user) => (await user.get('/id')).text));
    expect(ids).to.eql([first.id, 'none', third.id]);
  });

  it('hold any object, and give back the same one', async () => {
    const value = { callback() {} };
    @RestController()
    class Live {
      @GetMapping('/') same(session: HttpSession) {
        if (session.isNew()) session.setAttribute('value', value);
        return session.getAttribute('value') === value;
      }
    }
    const user = browser(await serve([Live]));
    await user.get('/');
    expect((await user.get('/')).json).to.equal(true);
  });

  it('belong to one application', async () => {
    const user = browser(await serve([Sessions]));
    await user.get('/all');
    expect((await user.through(await serve([Sessions])).get('/id')).text).to.equal('none');
  });

  it('can be required by an adapter', async () => {
    @Component()
    class Opener implements Filter {
      doFilter(request, response, chain) {
        if (request.getParameter('open')) request.getSession();
        return chain.doFilter(request, response);
      }
    }
    const { app, get, errors } = await serve([Sessions, Opener]);
    app.context.getBean(RequestMappingHandlerAdapter).setRequireSession(true);
    expect((await get('/none?open=1')).status).to.equal(200);
    expect((await get('/none')).status).to.equal(500);
    expect(errors()[0].err.name).to.equal('HttpSessionRequiredException');
  });
});

describe('The session cookie', () => {
  it('is Secure over TLS', async () => {
    const { app } = await serve([Sessions]);
    // A pre-shared key gives a real TLS connection without a certificate.
    const psk = Buffer.alloc(32, 1);
    const tls = { ciphers: 'PSK-AES128-GCM-SHA256', maxVersion: 'TLSv1.2' } as const;
    const server = createHttpsServer({ ...tls, pskCallback: () => psk }, app.listener);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onSpecEnd(() => server.close());
    const response = await new Promise((resolve, reject) => {
      const client = {
        ...tls,
        agent: false,
        pskCallback: () => ({ psk, identity: 'spec' }),
        checkServerIdentity() {},
      };
      httpsGet(`https://127.0.0.1:${server.address().port}/all`, client, resolve).on('error', reject);
    });
    expect(sessionCookieOf(response.resume())).to.match(/; Secure\b/);
  });

  it('outlasts the browser when it has a maxAge', async () => {
    const { get } = await serve([Sessions], { session: { cookie: { maxAge: 3600 } } });
    expect(sessionCookieOf(await get('/all'))).to.include('; Max-Age=3600;');
  });
});

describe('The session option', () => {
  for (const [session, message] of [
    [{ timeOut: 5 }, 'there is no "timeOut"'],
    [{ timeout: '30m' }, '"timeout" cannot be "30m". Give a number of seconds'],
    [{ store: FakeStore }, 'Give an express-session store'],
    [{ store: 'redis://me:secret@cache' }, '"store" cannot be this string'],
    [{ storeTimeoutMillis: 0 }, 'a positive number of milliseconds'],
    [{ cookie: { expires: 1 } }, 'there is no "expires"'],
    [{ cookie: { secure: 'auto' } }, '"secure" cannot be "auto"'],
    [{ cookie: { name: 'my session' } }, 'name is invalid'],
    [{ cookie: { path: 'shop' } }, '"shop" is not a path'],
    [{ cookie: { maxAge: 0 } }, 'positive number of seconds'],
    [{ cookie: { sameSite: true } }, '"sameSite" cannot be true'],
    [{ cookie: { sameSite: 'none' } }, 'Add secure: true'],
    [{ cookie: { name: '__Host-id', secure: true, domain: 'localhost' } }, 'no domain'],
  ]) {
    it(`fails at start-up with "${message}"`, async () => {
      const error = await startUpError([], { session });
      expect(error.name).to.equal('ConfigurationError');
      expect(error.message).to.include(message);
    });
  }
});
