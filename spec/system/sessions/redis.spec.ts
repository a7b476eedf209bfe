import { expect } from 'chai';
import { RedisStore } from 'connect-redis';
import { GetMapping, HttpSession, RedisSessionStore, RestController } from 'dispatcher-servlet';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { browser, latch } from '../../servlet/session/support.js';
import { onSpecEnd, serve } from '../../support/serve.js';
import { Daemons, freePort, until } from '../Daemons.js';
import { projectRoot } from '../processes.js';
import { Account, AWKWARD, Cart } from './Account.js';
import { CLIENTS } from './clients.js';
import { repeat, startMember } from './members.js';

const LOGGED_IN = ['awkward', 'cart', 'user'];
const GONE = ['no session'];

/** The text that the first release left in Redis through connect-redis, after `/login` and `/do?action=add&name=tea`. */
const STORED_BY_RELEASE = readFileSync(
  join(projectRoot, 'spec/system/sessions/connect-redis-v1.txt'),
  'utf8',
).trim();

const namesOf = async (user) => JSON.parse((await user.get('/names')).text);
const act = (user, action, name = '') => user.get(`/do?action=${action}&name=${name}`);

for (const library of Object.keys(CLIENTS)) {
  describe(`A RedisSessionStore on a client of ${library}`, function () {
    this.timeout(120_000);
    let daemons, port, server, redis;

    async function connect(kind, options = {}) {
      const { client, close } = await CLIENTS[kind](port, options);
      onSpecEnd(close);
      return client;
    }

    beforeEach(async () => {
      daemons = new Daemons();
      onSpecEnd(() => daemons.stop());
      server = await daemons.startRedis((port = await freePort()));
      redis = (await connect('redis')).on('error', () => {});
    });

    describe('in two processes', () => {
      let one, two;

      beforeEach(async () => {
        [one, two] = await Promise.all([0, 1].map(() => startMember(daemons, [library, port])));
      });

      async function logIn() {
        const user = browser(one);
        await user.get('/login');
        return user;
      }

      it('loses no attribute in 1,000 pairs of requests that set one each', async () => {
        const outcomes = await repeat(1000, async () => {
          const user = await logIn();
          await Promise.all([act(user, 'set', 'x'), act(user.through(two), 'set', 'y')]);
          return String(await namesOf(user));
        });
        expect(outcomes).to.eql(Array(1000).fill(`${LOGGED_IN},x,y`));
      });

      it('undoes none of 1,000 logouts that race with a save', async () => {
        const outcomes = await repeat(1000, async (i) => {
          const user = await logIn();
          const copy = () => ({ ...user.jar });
          const [logout] = await Promise.all([
            act(browser(one, copy()), 'logout'),
            browser(two, copy()).get(`/do?action=set&name=x&wait=${i % 4}`),
          ]);
          return `${logout.status} ${await namesOf(user)} ${await redis.exists(`sess:${user.id}`)}`;
        });
        expect(outcomes).to.eql(Array(1000).fill(`200 ${GONE} 0`));
      });

      it('keeps 1,000 attributes that both set in one session', async () => {
        const user = await logIn();
        await repeat(1000, (i) => act(user.through(i % 2 ? one : two), 'set', `n${i}`));
        expect(await namesOf(user)).to.have.length(1000 + LOGGED_IN.length);
      });

      it('leaves no session when a logout races with a change of its id', async () => {
        const outcomes = await repeat(200, async () => {
          const user = await logIn();
          const rotating = browser(two, { ...user.jar });
          const [logout] = await Promise.all([
            act(browser(one, { ...user.jar }), 'logout'),
            act(rotating, 'rotate'),
          ]);
          // A logout that came after the change never had the session, and was given a new one.
          return logout.headers['set-cookie']
            ? namesOf(user)
            : (await namesOf(rotating)).filter((name) => name === 'user');
        });
        expect(outcomes.flat()).not.to.include('user');
      });
    });

    /** An application with a connection of its own. `begin` starts a request, and gives what lets it finish. */
    async function start({ store = undefined, options = {}, prefix = undefined } = {}) {
      const account = new Account();
      const seen = [];
      @RestController()
      class Reader {
        @GetMapping('/read') read(session: HttpSession) {
          seen.push(session.getAttribute('awkward'));
        }
      }
      store ??= new RedisSessionStore({ client: await connect(library, options), prefix });
      const app = await serve([account, Reader], { session: { store, classes: [Cart] } });
      async function begin(user, path) {
        const [reached, released] = [latch(), latch()];
        account.pause = () => (reached.open(), released.opened);
        const response = browser(app, { ...user.jar }).get(path);
        await reached.opened;
        account.pause = () => {};
        return () => (released.open(), response);
      }
      return { ...app, seen, begin, user: browser(app) };
    }

    /** A user of one application, and a second application. */
    async function startTwo(settings = {}) {
      const [first, other] = [await start(settings), await start(settings)];
      await first.user.get('/login');
      return { ...first, other, key: `sess:${first.user.id}` };
    }

    it('keeps a removal, a change in place and a time-out through a slower save', async () => {
      const { user, other, key } = await startTwo();
      const finish = await other.begin(user, '/do?action=set&name=x');
      await act(user, 'remove', 'user');
      await act(user, 'add', 'tea');
      await act(user, 'timeout', '7200');
      expect((await finish()).status).to.equal(200);
      expect(await redis.ttl(key)).to.be.within(7100, 7200);
      expect(await namesOf(user)).to.eql(['awkward', 'cart', 'x']);
      expect((await user.get('/cart')).json.items).to.eql(['tea']);
    });

    it('delivers the flash messages of two redirects, each once', async () => {
      const { user, other } = await startTwo();
      const finish = await other.begin(user, '/flash?name=slow');
      await user.get('/flash?name=quick');
      expect((await user.get('/cart?for=quick')).json.note).to.equal('quick');
      await finish();
      expect((await user.get('/cart?for=quick')).json.note).to.equal(null);
      expect((await user.get('/cart?for=slow')).json.note).to.equal('slow');
    });

    it('renews the time-out that is stored, on a request that changes nothing', async () => {
      const { user, key } = await startTwo();
      await act(user, 'timeout', '7200');
      await redis.expire(key, 60);
      await user.get('/names');
      expect(
        await until(
          () => redis.ttl(key),
          (ttl) => ttl > 60,
        ),
      ).to.be.within(7100, 7200);
    });

    for (const [how, end] of Object.entries({
      'a logout': (user) => act(user, 'logout'),
      'its expiry': (user) => act(user, 'timeout', '0.01').then(() => sleep(50)),
      'a change of its id': (user) => act(user, 'rotate'),
    })) {
      for (const [action, status] of Object.entries({
        set: 503,
        add: 503,
        rotate: 503,
        remove: 200,
        timeout: 200,
      })) {
        it(`does not revive a session for a slower "${action}" after ${how}`, async () => {
          const { user, other } = await startTwo();
          const before = browser(other, { ...user.jar });
          const finish = await other.begin(
            user,
            `/do?action=${action}&name=${action === 'remove' ? 'cart' : 99}`,
          );
          await end(user);
          expect((await finish()).status).to.equal(status);
          expect(await namesOf(before)).to.eql(GONE);
          expect(await namesOf(user)).not.to.include('99');
        });
      }
    }

    it('takes to a new id what was saved under the old one meanwhile', async () => {
      const { user, other } = await startTwo();
      const finish = await other.begin(user, '/do?action=rotate');
      await act(user, 'set', 'x');
      const cookie = (await finish()).headers['set-cookie'].split(';')[0];
      expect(await namesOf(browser(other, { cookie }))).to.eql([...LOGGED_IN, 'x']);
      expect(await namesOf(user)).to.eql(GONE);
    });

    it('lets a slower logout end a session whose id has changed twice', async () => {
      const { user, other } = await startTwo();
      const finish = await other.begin(user, '/do?action=logout');
      await act(user, 'rotate');
      await act(user, 'rotate');
      expect((await finish()).status).to.equal(200);
      expect(await namesOf(user)).to.eql(GONE);
    });

    it('opens a record that connect-redis stored, and keeps its values exact through a save', async () => {
      const { user, seen } = await start();
      const id = 'A'.repeat(32);
      await redis.set(`sess:${id}`, STORED_BY_RELEASE, { EX: 60 });
      user.jar.cookie = `JSESSIONID=${id}`;
      await act(user, 'set', 'x');
      await user.get('/read');
      expect(seen).to.eql([AWKWARD]);
      expect((await user.get('/cart')).json.items).to.eql(['tea']);

      const [before, after] = [STORED_BY_RELEASE, await redis.get(`sess:${id}`)].map((text) =>
        JSON.parse(text),
      );
      expect(after).to.have.keys(Object.keys(before));
      expect(after).to.deep.include({
        version: 1,
        attributes: [...before.attributes, { name: 'x', value: 'true' }],
      });
    });

    it('shares its sessions with an application on connect-redis, also one without attributes', async () => {
      const [{ user }, older] = [await start(), await start({ store: new RedisStore({ client: redis }) })];
      await act(user, 'set', 'x');
      await act(user, 'remove', 'x');
      expect(await namesOf(user.through(older))).to.eql([]);
      await act(user.through(older), 'set', 'y');
      expect(await namesOf(user)).to.eql(['y']);
    });

    it('takes text that is no record for no session, and leaves it', async () => {
      const { user, key } = await startTwo();
      for (const text of ['{"format', '5', 'null', '[]']) {
        await redis.set(key, text);
        expect(await namesOf(user)).to.eql(GONE);
        expect(await redis.get(key)).to.equal(text);
      }
    });

    it("puts its prefix after the client's own", async () => {
      const { user } = await startTwo({ options: { keyPrefix: 'shop:' }, prefix: 's/' });
      await act(user, 'set', 'x');
      expect(await redis.keys('*')).to.eql([`shop:s/${user.id}`]);
      await act(user, 'logout');
      expect(await redis.keys('*')).to.eql([]);
    });

    it('saves after Redis has forgotten its scripts', async () => {
      const { user, other } = await startTwo();
      const finish = await other.begin(user, '/do?action=set&name=x');
      await redis.scriptFlush();
      await finish();
      expect(await namesOf(user)).to.include('x');
    });

    it('answers 503 while Redis is down, and sends no refused save when it is back', async () => {
      const { user, other } = await startTwo();
      const finish = await other.begin(user, '/do?action=set&name=refused');
      await server.stop('SIGTERM');
      expect((await act(user, 'logout')).status).to.equal(503);
      expect((await finish()).status).to.equal(503);

      await daemons.startRedis(port);
      for (const each of [user.through(other), user]) {
        const page = await until(
          () => each.get('/names'),
          ({ status }) => status === 200,
        );
        expect(page.json).to.eql(LOGGED_IN);
      }
    });

    it('logs why Redis refused a save, without the session', async () => {
      const { user, errors } = await startTwo();
      await redis.configSet('maxmemory', '1');
      expect((await act(user, 'set', 'secret')).status).to.equal(503);
      const logged = inspect(errors(), { depth: null });
      expect(logged).to.include('OOM').and.not.include(user.id).and.not.include('secret');
    });
  });
}
