import { expect } from 'chai';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { hardBodies, keptBodies } from '../faults/limits/hardBodies.js';
import { projectRoot, startServer } from './processes.js';

const MiB = 1024 * 1024;
const JSON_TYPE = { 'content-type': 'application/json' };
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };

const list = (item, count) => Buffer.from(`[${`${item},`.repeat(count - 1)}${item}]`);
const part = (disposition, size) =>
  `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${'x'.repeat(size)}\r\n`;
const times = (count, make) => Promise.all(Array.from({ length: count }, make));

describe('One server with a heap of 256 MiB and the default limits', function () {
  this.timeout(600_000);
  let server;
  const sockets = [];

  before(async () => {
    server = await startServer(
      projectRoot,
      '--max-old-space-size=256',
      'build/spec/faults/limits/application.js',
    );
  });
  after(() => server.stop());
  afterEach(function () {
    sockets.splice(0).forEach((socket) => socket.destroy());
    // A client sees only a reset where the server has told why it ended.
    if (this.currentTest.state === 'failed') console.error(server.output());
  });

  async function send(path, headers = {}, body = undefined) {
    const outgoing = request(server.origin + path, { method: body ? 'POST' : 'GET', headers, agent: false });
    const [response] = await once(outgoing.end(body), 'response');
    outgoing.on('error', () => {});
    await once(response.resume(), 'end');
    if (response.statusCode === 503) expect(response.headers['retry-after']).to.equal('1');
    return response.statusCode;
  }

  /** Each is answered as it would be alone, or is asked to come back. */
  async function sendAll(count, path, headers, body, expected = 200) {
    for (const status of await times(count, () => send(path, headers, body)))
      expect(status).to.be.oneOf([expected, 503]);
  }

  /** The client stays until the spec ends, and reads no more than the start of its answer. */
  function stay(head, body: Buffer | string = '') {
    const socket = connect(Number(new URL(server.origin).port), '127.0.0.1').on('error', () => {});
    sockets.push(socket);
    socket.write(head);
    socket.write(body);
    return Promise.race([once(socket, 'readable'), once(socket, 'close')]).catch(() => {});
  }
  const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
  const post = (path, length, more = '') =>
    `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n${more}\r\n`;

  async function neverRead(head, body = undefined) {
    const started = sockets.length;
    await times(30, () => stay(head, body));
    const statuses = sockets
      .slice(started, started + 30)
      .map((socket) => String(socket.read(12) ?? '').slice(9));
    expect(statuses.filter((status) => !['200', '503', ''].includes(status))).to.eql([]);
  }

  const records = list('{"name":"a","count":1}', 410_000);
  const empties = list('{}', 999_999);
  const zipped = gzipSync(list('"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"', 200_000));

  const crowds = {
    '15 bodies of 9 MiB': () => sendAll(15, '/lines', JSON_TYPE, records),
    '30 bodies of 9 MiB whose handlers wait': () => sendAll(30, '/large/slow', JSON_TYPE, records),
    '15 bodies of a million objects whose handlers wait': () =>
      sendAll(15, '/large/slow', JSON_TYPE, empties),
    '300 bodies of 60 kB of objects whose handlers wait': () =>
      sendAll(300, '/large/slow', JSON_TYPE, list('{}', 20_000)),
    '60 gzip bodies that unpack to 9 MB': () =>
      sendAll(60, '/large/slow', { ...JSON_TYPE, 'content-encoding': 'gzip' }, zipped),
    '30 brotli bodies that unpack to a million objects': () => {
      const body = brotliCompressSync(empties, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } });
      return sendAll(30, '/large/slow', { ...JSON_TYPE, 'content-encoding': 'br' }, body);
    },
    '100 gzip bodies that are never finished': async () => {
      for (let n = 0; n < 100; n++)
        void stay(post('/plain', zipped.length, 'Content-Encoding: gzip\r\n'), zipped.subarray(0, -8));
      await delay(1000);
    },
    '60 bodies of 9 MiB that are never finished': async () => {
      for (let n = 0; n < 60; n++) void stay(post('/plain', records.length + 1), records);
      await delay(1000);
    },
    '40 bodies of 9 MB, of three kinds, that each leave a short value in a session': async () => {
      for (const kept of [keptBodies[0], keptBodies[3], keptBodies[5]])
        for (let n = 0; n < 10; n++) await sendHard(kept, 4);
    },
    '30 forms of 10,000 deep paths, with their brackets escaped': () => {
      const path = (n) => `b%5B${n % 100}%5D.b%5B${Math.floor(n / 100)}%5D.${'a.'.repeat(27)}count=1`;
      const body = Array.from({ length: 10_000 }, (_, n) => path(n)).join('&');
      return sendAll(30, '/hard/branch', FORM, body);
    },
    '30 uploads with 9 MiB of text': () =>
      sendAll(30, '/parameters', MULTIPART, Buffer.from(`${part('name="text"', 9 * MiB)}--b--\r\n`)),
    '12 uploads of 1,000 small files': () =>
      sendAll(
        12,
        '/upload',
        MULTIPART,
        Buffer.from(`${part('name="file"; filename="f"', 30_000).repeat(1000)}--b--\r\n`),
      ),
    '30 clients that never read 9 MB': () => neverRead(get('/large/rows')),
    '30 that never read 9 MB from a handler that waits': () => neverRead(get('/large/awaited')),
    '30 that never read 9 MB from an async handler that need not wait': () => neverRead(get('/large/cached')),
    '30 that never read 9 MB from one load that they share': () => neverRead(get('/large/shared')),
    '30 that never read 9 MB from the writer': () => neverRead(get('/large/written')),
    '30 that never read the echo of 9 MiB': () => neverRead(post('/large/echo', records.length), records),
    '60 connections that pipeline 20,000 requests and read nothing': () =>
      times(60, () => stay(get('/large/wait').repeat(20_000))),
  };

  /** Small requests go out one after another until the load is over, and every one must be served. */
  async function withSmallRequests(load) {
    let isOver = false;
    const statuses = new Set();
    const alongside = (async () => {
      do {
        statuses.add(await send('/files/small')).add(await send('/plain', JSON_TYPE, '{"a":1}'));
        await delay(50);
      } while (!isOver);
    })();
    await Promise.all([load().finally(() => (isOver = true)), alongside]);
    expect([...statuses]).to.eql([200]);
  }

  const sendHard = ({ path, type, make, status }, count) =>
    sendAll(count, path, { 'content-type': type }, Buffer.from(make()), status);

  for (const [what, load] of Object.entries(crowds)) it(`outlasts ${what}`, () => withSmallRequests(load));

  for (const { what, path, type, make, status, text } of hardBodies) {
    it(`${status === 200 ? 'takes' : 'turns down'} ${what}`, () =>
      withSmallRequests(async () => {
        const answer = await fetch(server.origin + path, {
          method: 'POST',
          headers: { 'content-type': type },
          body: make(),
        });
        const body = await answer.json();
        expect(answer.status, body.resolved).to.equal(status);
        if (text) expect(body.resolved).to.include(text);
      }));
  }

  it('outlasts 200 connections that pipeline more than there is room for in one turn of the loop', () =>
    withSmallRequests(() =>
      Promise.all([send('/large/rows'), times(200, () => stay(get('/large/wait').repeat(2000)))]),
    ));

  it('outlasts all of them at once', () =>
    withSmallRequests(() =>
      Promise.all([
        ...Object.values(crowds).map((load) => load()),
        ...hardBodies.map((body) => sendHard(body, 1)),
      ]),
    ));

  it('has all its budgets back afterwards', async () => {
    await delay(500);
    expect([await send('/lines', JSON_TYPE, records), await send('/large/rows')]).to.eql([200, 200]);
  });
});
