import { expect } from 'chai';
import { createHash, randomBytes } from 'node:crypto';
import { connect } from 'node:net';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { request } from 'undici';
import { clientFor, rejectionOf, serveListener } from '../../support/serve.js';
import { tool } from '../installedPackage.js';
import { projectRoot, startServerOn } from '../processes.js';

const program = [fileURLToPath(new URL('application.js', import.meta.url)), tool('')];
const node = [process.execPath, ...program];
const bun = [tool('.bin/bun'), ...program];
const deno = [tool('.bin/deno'), 'run', '-A', '--no-lock', ...program];

const hosts = {
  'Hono on Node': [...node, 'plain'],
  'Bun.serve': bun,
  'Deno.serve': deno,
  'Hono on Bun': [...bun, 'context'],
  'Hono on Deno': [...deno, 'context'],
};

for (const [name, [runtime, ...args]] of Object.entries(hosts)) {
  describe(`An application under ${name}`, () => {
    const prefix = name.startsWith('Hono') ? '/api' : '';
    let server;
    let client;
    const url = (path) => server.origin + prefix + path;
    const get = (path, headers = {}) => client.get(prefix + path, headers);
    const state = async () => (await get('/state')).json;
    const until = async (event) => {
      for (let tries = 0; tries < 500 && !(await state()).events.includes(event); tries++) await sleep(20);
      expect((await state()).events).to.include(event);
    };

    before(async () => {
      server = await startServerOn(runtime, projectRoot, ...args);
      client = clientFor(new URL(server.origin).port);
    });
    after(() => server?.stop());

    it("binds arguments, and knows its URL and the client's address", async () => {
      expect((await get('/teas/7')).json).to.eql({ id: 7, address: '127.0.0.1', url: url('/teas/7') });
      expect((await get('/teas/seven')).json).to.include({ status: 400, path: `${prefix}/teas/seven` });
      expect((await get('/names/a%5B1%5D%7C%c3%a9%2541')).json).to.eql(['a[1]|é%41']);
      expect((await get('/old')).headers.location).to.equal(`${prefix}/teas/1`);
      expect((await client.post(`${prefix}/json`, { json: { a: 'é' } })).json).to.eql({ a: 'é' });
    });

    it('answers HEAD, a 204 and a range', async () => {
      const head = await client.send('HEAD', `${prefix}/blob`);
      expect([head.headers['content-length'], head.text]).to.eql(['3', '']);
      expect(await get('/nothing')).to.include({ status: 204, text: '' });
      expect(await get('/blob', { range: 'bytes=2-' })).to.include({ status: 206, text: 'b' });
    });

    it('keeps a session, beside another cookie', async () => {
      const cookies = (await get('/visits')).headers['set-cookie'];
      expect(cookies).to.be.an('array').with.length(2);
      const cookie = cookies.map((each) => each.split(';')[0]).join('; ');
      expect((await get('/visits', { cookie })).json).to.equal(2);
    });

    it('takes an upload, and lets the client read a 413', async () => {
      const bytes = randomBytes(3_000_000);
      const body = new FormData();
      body.set('file', new Blob([bytes]), 'a.bin');
      const answer = await fetch(url('/upload'), { method: 'POST', body });
      expect(await answer.text()).to.equal(createHash('sha256').update(bytes).digest('hex'));

      const unannounced = new PassThrough().end(JSON.stringify('x'.repeat(300_000)));
      const headers = { 'content-type': 'application/json' };
      expect((await client.post(`${prefix}/json`, { body: unannounced, headers })).status).to.equal(413);
    });

    it('streams both ways at once', async () => {
      const body = new PassThrough();
      body.write('one');
      const chunks = (await request(url('/echo'), { method: 'POST', body })).body[Symbol.asyncIterator]();
      expect(String((await chunks.next()).value)).to.equal('one');
      body.end('two');
      expect(String((await chunks.next()).value)).to.equal('two');
      expect((await chunks.next()).done).to.equal(true);
    });

    it('waits for a client that does not read, and closes the source when it leaves', async () => {
      const { body } = await request(url('/endless'));
      await sleep(500);
      expect((await state()).made).to.be.below(32 * 2 ** 20);
      body.on('error', () => {}).destroy();
      await until('closed');
    });

    it('sends events until the client leaves', async () => {
      let text = '';
      for await (const chunk of (await request(url('/events'))).body)
        if ((text += chunk).includes('two')) break;
      expect(text).to.match(/one\n\n.*two\n\n/);
      await until('completed');
    });

    it('aborts a handler whose client has left', async () => {
      const controller = new AbortController();
      const failure = rejectionOf(request(url('/slow'), { signal: controller.signal }));
      await until('waiting');
      controller.abort();
      await failure;
      await until('aborted');
    });

    it('does not take half a body for a whole one', async () => {
      const socket = connect(client.port, '127.0.0.1');
      socket.write(`POST ${prefix}/sink HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\nHalf`);
      await until('reading');
      socket.destroy();
      await until('half');
    });

    it("passes on an upstream's compressed answer", async () => {
      const upstream = await serveListener((_, response) =>
        response.setHeader('content-encoding', 'gzip').end(gzipSync('Tea'.repeat(100_000))),
      );
      const answer = await fetch(url(`/proxy?to=${upstream.origin}`));
      expect(await answer.text()).to.equal('Tea'.repeat(100_000));
    });

    it('has logged no error so far, nor has the host', async () => {
      expect((await state()).errors).to.eql([]);
      expect(server.output()).not.to.match(/error/i);
    });

    it('never ends an answer properly that has failed halfway', async () => {
      for (const after of [0, 30]) {
        const outcome = await get(`/broken?after=${after}`).catch(() => 'broken off');
        expect(outcome.status ?? outcome, `after ${after} ms`).to.be.oneOf(['broken off', 500]);
      }
    });

    if (!prefix) return;
    it("lets no spelling of a path past the host's guard", async () => {
      const starts = ['/api', '/%61pi', '//api', '/x/../api', '/api;x', 'http://localhost/api'];
      const joints = [
        '/',
        '//',
        '/./',
        '/%2e/',
        '/x/../',
        '/x/%2e%2E/',
        '/x/..;/',
        '/;/',
        '\\',
        '%2f',
        '/%09',
      ];
      const admins = [
        'admin',
        '%61dmin',
        '%2561dmin',
        'admin;x',
        'admin%3bx',
        'Admin',
        'admin%00',
        'admin#/..',
      ];
      const served = [];
      for (const path of starts.flatMap((a) =>
        joints.flatMap((b) => admins.map((c) => `${a}${b}${c}/secret`)),
      )) {
        const answer = await client.raw(
          `GET ${path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`,
        );
        if (answer.includes('Secret')) served.push(path);
      }
      expect(served).to.eql([]);
      expect((await get('/admin/secret')).status).to.equal(401);
    });
  });
}
