import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { browser } from '../servlet/session/support.js';
import { clientFor } from '../support/serve.js';
import { Daemons, freePort, until } from './Daemons.js';
import { findOnPath, run } from './processes.js';

describe('Two processes behind nginx, with their sessions in Redis', function () {
  this.timeout(90_000);
  let daemons, directory, redisPort, redis, members, proxy;

  const launch = (command, args, ready) => daemons.launch(command, args, ready);
  const startRedis = () => daemons.startRedis(redisPort);

  function startMember() {
    const program = fileURLToPath(new URL('clusterMember.js', import.meta.url));
    return launch(process.execPath, [program, redisPort], /http:\/\/localhost:(\d+)\n/);
  }

  async function startNginx() {
    const port = await freePort();
    writeFileSync(
      join(directory, 'nginx.conf'),
      nginxConfiguration(
        port,
        members.map(({ match }) => match[1]),
      ),
    );
    // It prints this after it has bound its port.
    await launch(
      findOnPath('nginx'),
      ['-p', directory, '-c', 'nginx.conf', '-e', 'stderr'],
      /using the "\w+" event method/,
    );
    return clientFor(port);
  }

  beforeEach(async () => {
    daemons = new Daemons();
    ({ directory } = daemons);
    redisPort = await freePort();
    redis = await startRedis();
    members = await Promise.all([startMember(), startMember()]);
    proxy = await startNginx();
  });

  afterEach(() => daemons.stop());

  async function signIn(name) {
    const user = browser(proxy);
    expect((await user.post('/login', `user=${name}`)).status).to.equal(302);
    return user;
  }

  const processOf = (response) => response.headers['x-process'];
  const redisCli = async (...args) =>
    (await run(directory, findOnPath('redis-cli'), '-p', redisPort, ...args)).trim();

  it('shows on one process, once, the flash message that the other left', async () => {
    const user = await signIn('ada');
    const redirect = await user.post('/cart', 'item=tea');
    const page = await user.get(redirect.headers.location);
    expect([processOf(redirect), processOf(page)]).to.have.members(members.map(({ pid }) => pid));
    expect(page.json).to.eql({ user: 'ada', items: ['tea'], note: 'Added tea' });
    expect((await user.get(redirect.headers.location)).json.note).to.equal(null);
  });

  it('has Redis expire a session, renews that on every request, and removes it at logout', async () => {
    const user = await signIn('ada');
    const key = `sess:${user.id}`;
    expect(Number(await redisCli('ttl', key))).to.be.within(1700, 1800);
    await redisCli('expire', key, '60');
    await user.get('/health');
    expect(
      await until(
        async () => Number(await redisCli('ttl', key)),
        (ttl) => ttl > 60,
      ),
    ).to.be.within(1700, 1800);

    await user.post('/logout');
    expect(await redisCli('dbsize')).to.equal('0');
    for (let i = 0; i < members.length; i++) expect((await user.get('/cart')).status).to.equal(400);
  });

  it('delivers the flash message of a process that is killed right after its redirect', async () => {
    const user = await signIn('ada');
    const redirect = await user.post('/cart', 'item=tea');
    await members.find(({ pid }) => pid === processOf(redirect)).stop('SIGKILL');
    expect((await user.get(redirect.headers.location)).json.note).to.equal('Added tea');
  });

  it('loses no session and no item when one process is killed halfway through the shopping of ten users', async () => {
    const items = Array.from({ length: 20 }, (_, i) => `item${i}`);
    const users = await Promise.all(Array.from({ length: 10 }, (_, i) => signIn(`user${i}`)));
    const [victim, survivor] = members;
    const servedBy = { before: new Set(), after: new Set() };
    let phase = 'before';
    let rounds = 0;
    let killed;

    async function shop(user, i) {
      const { id } = user;
      for (const item of items) {
        if (++rounds === (users.length * items.length) / 2) {
          phase = 'dying';
          killed = victim.stop('SIGKILL').then(() => (phase = 'after'));
        }
        const began = phase;
        const redirect = await user.post('/cart', `item=${item}`);
        const page = await user.get(redirect.headers.location);
        expect(page.json.user).to.equal(`user${i}`);
        // A process that dies between taking a flash message and sending its page takes the message with it.
        if (phase !== began || phase === 'dying') continue;
        expect(page.json.note).to.equal(`Added ${item}`);
        servedBy[phase].add(processOf(redirect)).add(processOf(page));
      }
      await killed;
      expect((await user.get('/cart')).json.items).to.eql(items);
      expect(user.id).to.equal(id);
    }
    await Promise.all(users.map(shop));

    expect([...servedBy.before]).to.have.members([victim.pid, survivor.pid]);
    expect([...servedBy.after]).to.eql([survivor.pid]);
  });

  for (const [what, takeDown, bringBack] of [
    ['is stopped', () => redis.stop('SIGTERM'), startRedis],
    ['hangs', () => redis.child.kill('SIGSTOP'), () => redis.child.kill('SIGCONT')],
  ]) {
    it(`answers 503 where a session is needed while Redis ${what}, and carries on when it is back`, async () => {
      const user = await signIn('ada');
      await user.post('/cart', 'item=tea');
      const { id } = user;

      await takeDown();
      for (let i = 0; i < members.length; i++)
        expect((await user.post('/cart', 'item=refused')).status).to.equal(503);
      for (let i = 0; i < members.length; i++) expect((await user.get('/health')).text).to.equal('up');
      const login = await browser(proxy).post('/login', 'user=grace');
      expect(login.status).to.equal(503);
      expect(login.headers).not.to.have.any.keys('set-cookie', 'location');

      await bringBack();
      for (const { pid } of members) {
        const page = await until(
          () => user.get('/cart'),
          (page) => page.status !== 503 && processOf(page) === pid,
        );
        expect(page.json).to.deep.include({ user: 'ada', items: ['tea'] });
      }
      expect(user.id).to.equal(id);
    });
  }
});

/** One process that keeps all its files in its directory, so that it runs the same for any user. */
function nginxConfiguration(port, upstreamPorts) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  return `
    daemon off;
    master_process off;
    pid nginx.pid;
    error_log stderr notice;
    events {}
    http {
      access_log off;
      ${temporary.map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
      upstream members { ${upstreamPorts.map((each) => `server 127.0.0.1:${each};`).join(' ')} }
      server {
        listen 127.0.0.1:${port};
        location / {
          proxy_pass http://members;
          # Adding an item twice does no harm here, so a POST may be repeated too.
          proxy_next_upstream error non_idempotent;
        }
      }
    }`;
}
