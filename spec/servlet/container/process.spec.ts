import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { Pool } from 'undici';
import { clientFor, eventually, onSpecEnd, rejectionOf } from '../../support/serve.js';

/** Runs a program that has `app`, `routes` and `delay`, and resolves once it is listening. */
async function start(create, afterwards = '') {
  const program = `
    import { Bean, WebApplication } from '${import.meta.resolve('dispatcher-servlet')}';
    import { routes } from '${import.meta.resolve('../../support/routes.js')}';
    import { AsyncLocalStorage } from 'node:async_hooks';
    import { setTimeout as delay } from 'node:timers/promises';
    ${create}
    const server = await app.listen(0, '127.0.0.1');
    ${afterwards}
    console.log(server.address().port);`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onSpecEnd(() => child.kill('SIGKILL'));
  const exit = once(child, 'close');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const printed = (line) => eventually(() => output.includes(line));
  await printed('\n');
  return { child, exit, printed, output: () => output, ...clientFor(parseInt(output)) };
}

const slowApplication = (options = '') => `
  const slow = (request) => (console.log('began'), delay(Number(request.getParameter('ms')), 'done'));
  class Pools { pool() { return { close: () => console.log('destroyed') }; } }
  Reflect.decorate([Bean()], Pools.prototype, 'pool', Object.getOwnPropertyDescriptor(Pools.prototype, 'pool'));
  const app = await WebApplication.create({ components: [...routes({ '/': slow }), Pools], logger: false, ${options} });`;

describe('A signal', () => {
  for (const [signal, code] of [
    ['SIGTERM', 143],
    ['SIGINT', 130],
  ] as const) {
    it(`${signal} lets a request finish, closes the components, and ends a process that a timer would keep`, async () => {
      const server = await start(slowApplication(), 'setInterval(() => {}, 1000);');
      const answer = server.get('/?ms=200');
      await server.printed('began');
      server.child.kill(signal);
      expect((await answer).text).to.equal('done');
      expect(await server.exit).to.eql([code, null]);
      expect(server.output()).to.include('destroyed');
    });
  }

  it('ends the process at once with registerShutdownHook: false', async () => {
    const server = await start(slowApplication('registerShutdownHook: false'));
    const failure = rejectionOf(server.get('/?ms=60000'));
    await server.printed('began');
    server.child.kill('SIGTERM');
    expect(await server.exit).to.eql([null, 'SIGTERM']);
    await failure;
  });

  it("is the program's own business while it listens for it", async () => {
    const server = await start(slowApplication(), `process.once('SIGTERM', () => console.log('mine'));`);
    server.child.kill('SIGTERM');
    await server.printed('mine');
    expect((await server.get('/?ms=1')).text).to.equal('done');
    server.child.kill('SIGTERM');
    expect(await server.exit).to.eql([143, null]);
  });

  it('does not wait for a WebSocket', async () => {
    const upgrade = `server.on('upgrade', (request, socket) => socket.write('HTTP/1.1 101 Switching Protocols\\r\\n\\r\\n'));`;
    const server = await start(slowApplication(), upgrade);
    const socket = connect(server.port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    await once(socket, 'readable');
    server.child.kill('SIGTERM');
    expect(await text(socket)).to.include('101');
    expect(await server.exit).to.eql([143, null]);
  });
});

// In a fresh process, because Node 20 keeps scopes apart only once some AsyncLocalStorage has been used.
describe('AsyncLocalStorage.enterWith for signed-in users only', () => {
  const signIn = `const user = request.getHeader('x-user'); if (user) enter(user);`;
  const direct = signIn.replace('enter(', 'storage.enterWith(');
  const signInFilter = `class SignIn { doFilter(request, response, chain) { ${signIn} return chain.doFilter(request, response); } }`;
  const waitingFilter = `class Waits { async doFilter(request, response, chain) { await delay(20); await chain.doFilter(request, response); } }`;
  const interceptor = `{ addInterceptors: (registry) => registry.addInterceptor({ preHandle(request) { ${signIn} return true; } }) }`;

  for (const [where, components] of [
    ['a filter', signInFilter],
    ['a filter behind one that waits', `${waitingFilter}, ${signInFilter}`],
    [
      'a filter that has waited',
      `class SignIn { async doFilter(request, response, chain) { await delay(20); ${direct} await chain.doFilter(request, response); } }`,
    ],
    ['an interceptor', interceptor],
    ['an interceptor behind a filter that waits', `${waitingFilter}, ${interceptor}`],
  ]) {
    for (const isForm of [false, true]) {
      it(`in ${where} reaches no other request${isForm ? ' that posts a form' : ''}`, async () => {
        const { origin } = await start(`
          const storage = new AsyncLocalStorage();
          const enter = (user) => storage.enterWith(user);
          const who = async () => (await delay(1), storage.getStore() ?? 'nobody');
          const app = await WebApplication.create({ components: [...routes({ '/': who }), ${components}] });`);
        const pool = new Pool(origin, { connections: 20 });
        onSpecEnd(() => pool.destroy());
        const users = Array.from({ length: 60 }, (_, n) => (n % 3 === 1 ? `user${n}` : 'nobody'));
        const seen = users.map(async (user) => {
          const headers = {
            'content-type': 'application/x-www-form-urlencoded',
            ...(user !== 'nobody' && { 'x-user': user }),
          };
          const { body } = await pool.request({
            method: 'POST',
            path: '/',
            headers,
            body: isForm ? 'a=1' : null,
          });
          return body.text();
        });
        expect(await Promise.all(seen)).to.eql(users);
      });
    }
  }
});
