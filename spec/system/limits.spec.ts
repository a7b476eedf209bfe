import { expect } from 'chai';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { keptBodies } from '../faults/limits/hardBodies.js';
import { projectRoot, startServer } from './processes.js';

const MiB = 1024 * 1024;
const BODY = 10 * MiB;
const JSON_TYPE = 'application/json';
const XML = 'application/xml';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';

/** As many of `unit` as fit the largest body. */
const fitting = (unit) => Math.floor((BODY - 64) / Buffer.byteLength(unit));
const fill = (unit) => unit.repeat(fitting(unit));
const list = (item, count = fitting(`${item},`)) => `[${`${item},`.repeat(count - 1)}${item}]`;
const numbered = (count, make, separator = '') =>
  Array.from({ length: count }, (_, n) => make(n)).join(separator);
const FILE_HEAD = '--b\r\nContent-Disposition: form-data; name="file"; filename="f"\r\n\r\n';
const files = (count, size) => Buffer.from(`${FILE_HEAD}${'x'.repeat(size)}\r\n`.repeat(count) + '--b--\r\n');

describe('With the default limits and a heap of 256 MiB', function () {
  this.timeout(120_000);
  let server;
  beforeEach(async () => {
    server = await startServer(
      projectRoot,
      '--max-old-space-size=256',
      'build/spec/faults/limits/application.js',
    );
  });
  afterEach(() => server.stop());

  const open = (path, headers, method = 'POST') =>
    request(server.origin + path, { method, headers, agent: false });
  async function answerTo(outgoing) {
    const [response] = await once(outgoing, 'response');
    return {
      status: response.statusCode,
      body: JSON.parse((await response.toArray()).join('')),
      headers: response.headers,
    };
  }
  const post = (path, type, body, headers = {}) =>
    answerTo(open(path, { 'content-type': type, connection: 'keep-alive', ...headers }).end(body));
  const get = (path, headers = {}) => answerTo(open(path, headers, 'GET').end());

  function expectRefusal({ status, body }, expected, text) {
    expect(body.resolved).to.include(text);
    expect(status).to.equal(expected);
  }

  for (const [what, path, type, make, expected] of [
    ['10 MiB of text', '/text', 'text/plain', () => 'a'.repeat(BODY), BODY],
    [
      '10 MiB of JSON records',
      '/lines',
      JSON_TYPE,
      () => list('{"name":"a","count":1}'),
      fitting('{"name":"a","count":1},'),
    ],
    [
      '10 MiB of JSON records under a schema',
      '/valid',
      JSON_TYPE,
      () => list('{"count":1}'),
      fitting('{"count":1},'),
    ],
    ['a million empty JSON objects', '/lines', JSON_TYPE, () => list('{}', 999_999), 999_999],
    [
      'a million JSON objects and a number that needs a bigint',
      '/plain',
      JSON_TYPE,
      () => `[${list('{}', 999_998)},12345678901234567890]`,
      2,
    ],
    [
      '10 MiB of digits and a number that needs a bigint',
      '/plain',
      JSON_TYPE,
      () => `[${fill('1,')}12345678901234567890]`,
      fitting('1,') + 1,
    ],
    ['10 MiB of digits that are read as strings', '/strings', JSON_TYPE, () => list('1'), fitting('1,')],
    [
      'a JSON object of 900,000 keys',
      '/plain',
      JSON_TYPE,
      () => `{${numbered(900_000, (n) => `"k${n.toString(36)}":1`, ',')}}`,
      900_000,
    ],
    ['JSON that is 500 deep', '/plain', JSON_TYPE, () => '['.repeat(500) + ']'.repeat(500), 1],
    [
      '10 MiB of XML records',
      '/lines',
      XML,
      () => `<l>${fill('<i><name>tea</name><count>1</count></i>')}</l>`,
      fitting('<i><name>tea</name><count>1</count></i>'),
    ],
    ['a million empty XML elements', '/lines', XML, () => `<l>${'<i/>'.repeat(999_999)}</l>`, 999_999],
    ['a million XML elements between texts', '/plain', XML, () => `<l>${'ab<id/>'.repeat(999_999)}</l>`, 2],
    [
      'XML elements of 900,000 names',
      '/plain',
      XML,
      () => `<l>${numbered(900_000, (n) => `<k${n.toString(36)}/>`)}</l>`,
      900_000,
    ],
    [
      'XML elements that each have an attribute',
      '/plain',
      XML,
      () => `<l>${'<i a="1"/>'.repeat(499_999)}</l>`,
      1,
    ],
    [
      'a million XML elements in deep nests',
      '/plain',
      XML,
      () => `<l>${('<a>'.repeat(400) + '</a>'.repeat(400)).repeat(2499)}</l>`,
      1,
    ],
    ['10 MiB of XML entities', '/plain', XML, () => `<l><a>😀${fill('a&lt;')}</a></l>`, 1],
    ['10 MiB of XML line ends', '/plain', XML, () => `<l><a>${fill('a\r')}</a></l>`, 1],
    ['10 MiB of line ends in an XML attribute', '/plain', XML, () => `<l a="${fill('\n')}"/>`, 1],
    ['10 MiB of brackets in CDATA', '/plain', XML, () => `<l><a><![CDATA[${fill(']a')}]]></a></l>`, 1],
    ['a form of 10 MiB of spaces', '/parameters', FORM, () => `a=${fill('+')}`, 1],
    ['a form of 10 MiB of escapes', '/parameters', FORM, () => `a=${fill('%C3%A9')}`, 1],
    ['a form of 10 MiB of separators', '/parameters', FORM, () => fill('&'), 0],
    ['a form whose list is 10 MiB of commas', '/tree', FORM, () => `tags=${fill('a,')}a`, fitting('a,') + 1],
    [
      '10,000 parameters',
      '/tree',
      FORM,
      () => numbered(10_000, (n) => `labels[${n}]=${'a'.repeat(1000)}`, '&'),
      10_000,
    ],
    ['a list index of 255', '/tree', FORM, () => 'children[255].name=a', 256],
    ['a path of 32 steps', '/tree', FORM, () => `${'parent.'.repeat(31)}name=a`, 0],
    ['a file of 32 MiB', '/upload', MULTIPART, () => files(1, 32 * MiB), 32 * MiB],
    ['1,000 files of nearly 128 MiB together', '/upload', MULTIPART, () => files(1000, 134_000), 134_000_000],
  ]) {
    it(`reads ${what}`, async () => {
      expect(await post(path, type, make())).to.include({ status: 200, body: expected });
    });
  }

  for (const [what, path, type, make, status, text] of [
    ['10 MiB of empty JSON objects', '/lines', JSON_TYPE, () => list('{}'), 400, 'limits.bodyNodes'],
    ['10 MiB of empty XML elements', '/lines', XML, () => `<l>${fill('<i/>')}</l>`, 400, 'limits.bodyNodes'],
    [
      'an XML element of 900,000 attributes',
      '/plain',
      XML,
      () => `<l ${numbered(900_000, (n) => `k${n.toString(36)}=""`, ' ')}/>`,
      400,
      '1000 attributes',
    ],
    ['10 MiB of JSON brackets', '/plain', JSON_TYPE, () => fill('['), 400, 'limits.jsonDepth'],
    ['10 MiB of XML start tags', '/plain', XML, () => fill('<a>'), 400, 'limits.jsonDepth'],
    ['10 MiB of XML on one line that breaks off', '/plain', XML, () => `<a>${fill('a')}`, 400, 'line 1'],
    [
      'a million JSON objects that each lack ten fields, by zod',
      '/zod',
      JSON_TYPE,
      () => list('{}', 999_999),
      400,
      '10000 errors',
    ],
    [
      'the same by valibot',
      '/valibot',
      JSON_TYPE,
      () => `{"lines":${list('{}', 999_998)}}`,
      400,
      '10000 errors',
    ],
    ['the same in XML', '/zod', XML, () => `<l>${'<i/>'.repeat(999_999)}</l>`, 400, '10000 errors'],
    ['10 MiB of strings that are too short', '/names', JSON_TYPE, () => list('""'), 400, '10000 errors'],
    ['10 MiB of parameters', '/parameters', FORM, () => fill('a&'), 400, 'limits.parameters'],
    [
      'a list index of a billion',
      '/tree',
      FORM,
      () => 'children[1000000000].name=a',
      400,
      'limits.listIndex',
    ],
    ['a path of 10 MiB', '/tree', FORM, () => `${fill('parent.')}name=a`, 400, 'limits.pathDepth'],
    [
      'an index of 10 MiB that is no number',
      '/tree',
      FORM,
      () => `${'children[0].'.repeat(15)}children[${'x'.repeat(BODY - 300)}]=a`,
      400,
      '1 errors',
    ],
  ]) {
    it(`refuses ${what}`, async () => {
      expectRefusal(await post(path, type, make()), status, text);
    });
  }

  for (const [what, path, type, head, unit, limit, headers] of [
    ['JSON', '/plain', JSON_TYPE, '', ' ', 'bodySize'],
    ['text', '/text', 'text/plain', '', 'a', 'bodySize'],
    ['a form', '/parameters', FORM, '', 'a', 'bodySize'],
    [
      'compressed data that yields nothing',
      '/text',
      'text/plain',
      '\x78\x9c',
      '\0\0\0\xff\xff',
      'bodySize',
      { 'content-encoding': 'deflate' },
    ],
    ['a file', '/upload', MULTIPART, FILE_HEAD, 'x', 'fileSize'],
    ['files', '/upload', MULTIPART, '', `${FILE_HEAD}${'x'.repeat(MiB)}\r\n`, 'multipartSize'],
    ['parts', '/upload', MULTIPART, '', `${FILE_HEAD}\r\n`, 'parts'],
  ]) {
    it(`answers ${what} without end with a 413, while it is still being sent`, async () => {
      const outgoing = open(path, { 'content-type': type, connection: 'keep-alive', ...headers });
      const chunk = Buffer.from(unit.repeat(Math.ceil(MiB / unit.length)), 'latin1');
      let chunksLeft = 256;
      outgoing.on('drain', () => chunksLeft-- > 0 && outgoing.write(chunk));
      outgoing.write(Buffer.concat([Buffer.from(head, 'latin1'), chunk]));
      expectRefusal(await answerTo(outgoing), 413, `limits.${limit}`);
      outgoing.destroy();
    });
  }

  for (const { what, path, type, make } of keptBodies) {
    it(`keeps a short value from ${what} in 40 sessions without the body around it`, async () => {
      const body = Buffer.from(make());
      for (let round = 0; round < 40; round++)
        expect(await post(path, type, body)).to.include({ status: 200, body: 20 });
    });
  }

  it('refuses a gigabyte that is compressed to little', async () => {
    const zeros = Buffer.alloc(64 * MiB);
    for (const [encoding, body] of [
      ['gzip', Buffer.concat(Array(16).fill(gzipSync(zeros)))],
      [
        'br',
        brotliCompressSync(Buffer.alloc(1024 * MiB), { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } }),
      ],
    ]) {
      expectRefusal(
        await post('/text', 'text/plain', body, { 'content-encoding': encoding }),
        413,
        'limits.bodySize',
      );
    }
  });

  it('reads a body that comes in three million chunks', async () => {
    const socket = connect(new URL(server.origin).port, '127.0.0.1');
    socket.write('POST /text HTTP/1.1\r\nHost: a\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n');
    socket.write(`${'1\r\na\r\n'.repeat(3_000_000)}0\r\n\r\n`);
    expect((await socket.toArray()).join('')).to.match(/^HTTP\/1.1 200 .*\b3000000\b/s);
  });

  it('forwards 16 times and no more', async () => {
    expect((await get('/forward/16')).status).to.equal(200);
    expectRefusal(await get('/forward/17'), 500, 'limits.forwards');
  });

  it('keeps 100,000 sessions, and then drops the oldest', async () => {
    const begin = async () => ({ cookie: (await get('/session')).headers['set-cookie'][0].split(';')[0] });
    const [first, second] = [await begin(), await begin()];
    const socket = connect(new URL(server.origin).port, '127.0.0.1').resume();
    const head = 'GET /session HTTP/1.1\r\nHost: a\r\n';
    socket.write(`${`${head}\r\n`.repeat(99_998)}${head}Connection: close\r\n\r\n`);
    await once(socket, 'close');
    expect((await get('/session', second)).body).to.equal(2);
    expect((await get('/session', first)).body).to.equal(1);
  });
});
