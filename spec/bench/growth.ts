import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'undici';
import { projectRoot, startServer } from '../system/processes.js';

// `npm run bench:growth`. What one request costs the server, at one size and at ten times that size,
// and for how long a valid body of 8 MB holds the event loop. The argument `growth` or `stalls` picks one table,
// and after `stalls` a regular expression picks its rows.

const repeat = (count, make, separator = ',') =>
  Array.from({ length: count }, (_, n) => make(n)).join(separator);
const post = (path, type, body) => ({
  method: 'POST',
  path,
  headers: { 'content-type': `application/${type}` },
  body,
});
const get = (path, headers = {}) => ({ method: 'GET', path, headers });
const records = (count) => `[${repeat(count, (n) => `{"name":"tea","count":${n % 10}}`)}]`;

/** The input, its smaller size, the status, and the request. `round` keeps a header out of the caches. */
const INPUTS = [
  ['JSON records', 10_000, 200, (size) => post('/lines', 'json', records(size))],
  ['JSON records under a schema', 10_000, 200, (size) => post('/valid', 'json', records(size))],
  ['Invalid JSON records', 10_000, 400, (size) => post('/zod', 'json', records(size))],
  [
    'XML records',
    10_000,
    200,
    (size) => post('/lines', 'xml', `<l>${'<i><name>tea</name></i>'.repeat(size)}</l>`),
  ],
  [
    'Bound parameters',
    1000,
    200,
    (size) =>
      post(
        '/tree',
        'x-www-form-urlencoded',
        repeat(size, (n) => `labels[${n}]=a`, '&'),
      ),
  ],
  [
    '`Accept` entries',
    5,
    200,
    (size, round) =>
      get('/files/a', { accept: `${repeat(size - 1, (n) => `text/v${n}r${round};q=0.${(n % 9) + 1}`)},*/*` }),
  ],
  ['Segments against `/files/**`', 700, 200, (size) => get(`/files${'/a'.repeat(size)}`)],
  ['Segments against `/**/last`', 700, 200, (size) => get(`${'/a'.repeat(size)}/last`)],
  ['Causes of an error', 1000, 500, (size) => get(`/causes/${size}`)],
];

const startLimited = () =>
  startServer(projectRoot, '--max-old-space-size=256', 'build/spec/faults/limits/application.js');

/** Processor time is counted, not the clock's, so other work on the machine matters little. */
async function measure(size, status, describe) {
  const server = await startLimited();
  const client = new Client(server.origin);
  const usage = async () => (await client.request(get('/usage'))).body.json();
  let round = 0;
  async function sendFor(milliseconds) {
    const [first, end] = [round, performance.now() + milliseconds];
    while (round < first + 3 || performance.now() < end) {
      const { statusCode, body } = await client.request(describe(size, round++));
      const text = await body.text();
      if (statusCode !== status) throw new Error(`Expected ${status}, but got ${statusCode} ${text}`);
    }
    return round - first;
  }
  try {
    const idle = await usage();
    await sendFor(500);
    const warm = await usage();
    const count = await sendFor(1000);
    const { milliseconds, peakKiB } = await usage();
    return { time: (milliseconds - warm.milliseconds) / count, memory: (peakKiB - idle.peakKiB) / 1024 };
  } finally {
    await client.close();
    await server.stop();
  }
}

async function printGrowth() {
  console.log(
    '| Input | Sizes | Processor time, ms | Ratio | Rise of peak memory, MiB |\n| --- | --- | --- | --- | --- |',
  );
  for (const [name, size, status, describe] of INPUTS) {
    const both = [await measure(size, status, describe), await measure(size * 10, status, describe)];
    const cells = [
      name,
      [size, size * 10].map((each) => each.toLocaleString('en')).join(' → '),
      both.map(({ time }) => time.toFixed(time < 10 ? 2 : 0)).join(' → '),
      (both[1].time / both[0].time).toFixed(1),
      both.map(({ memory }) => memory.toFixed(0)).join(' → '),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

const EIGHT_MB = 8_000_000;
const listOf = (item) => `[${Array(Math.floor(EIGHT_MB / (item.length + 1))).fill(item)}]`;
const keys = (count) => repeat(count, (n) => `"k${n.toString(36)}":1`);

/** The body, its route, and its text. */
const VALID_BODIES = [
  ['Records', '/lines', () => listOf('{"name":"tea","count":1}')],
  ['Records under zod', '/valid', () => listOf('{"name":"tea","count":1}')],
  ['Unions under zod', '/hard/zod/unions', () => listOf('{"name":"tea","count":1}')],
  ['Unions under valibot', '/hard/valibot/unions', () => listOf('{"name":"tea","count":1}')],
  ['Records under class-validator', '/hard/basket', () => `{"items":${listOf('{"name":"tea","count":1}')}}`],
  ['Records under constraints', '/hard/order', () => `{"items":${listOf('{"name":"tea","count":1}')}}`],
  ['`Instant`s of a polyfill', '/hard/instants', () => listOf('"2030-12-31T18:45:00.123456789Z"')],
  ['`Duration`s of a polyfill', '/hard/durations', () => listOf('"PT1234567890H15M16.123456789S"')],
  [
    '`ZonedDateTime`s of a polyfill',
    '/hard/zoned',
    () => listOf('"2030-12-31T18:45:00+01:00[Europe/Paris]"'),
  ],
  ['`Date`s as text', '/hard/dates', () => listOf('"2030-12-31T18:45:00.000Z"')],
  ['`Date`s as numbers', '/hard/dates', () => listOf('1924973100000')],
  ['`URL`s', '/hard/urls', () => listOf('"https://example.com/orders/12345"')],
  ['Enum constants', '/hard/sizes', () => listOf('"M"')],
  ['Digits as `bigint`s', '/hard/bigints', () => listOf('1')],
  ['Decimals as strings', '/hard/strings', () => listOf('1.0')],
  ['One Base64 text', '/hard/bytes', () => `["${'dGVh'.repeat(EIGHT_MB / 4)}"]`],
  ['Big integers', '/plain', () => listOf('12345678901234567890')],
  ['750,000 keys and one big integer', '/plain', () => `{${keys(750_000)},"id":12345678901234567890}`],
  ['750,000 keys as a `Map`', '/hard/scores', () => `{"scores":{${keys(750_000)}}}`],
  ['Subtypes by name', '/hard/pets', () => listOf('{"kind":"cat","name":"tom"}')],
  ['Records for a creator', '/hard/points', () => listOf('{"x":12345}')],
  ['Many values for a deserializer', '/hard/routes', () => listOf('{"points":[{"x":12345},{"x":67890}]}')],
  ['One value for a deserializer', '/hard/routes', () => `[{"points":${listOf('{"x":12345}')}}]`],
  ['A form with a list of words', '/hard/branch', () => `tags=${'ab%2C'.repeat(EIGHT_MB / 5)}ab`],
  ['A form with a list of `Date`s', '/hard/branch', () => `dates=${repeat(720_000, () => '2030-01-01')}`],
  [
    'A form of 10,000 deep paths',
    '/hard/branch',
    () =>
      repeat(
        10_000,
        (n) => `b[${n % 100}].b[${Math.floor(n / 100)}].${'b[0].'.repeat(13)}tags=${'a'.repeat(700)}`,
        '&',
      ),
  ],
  ['XML records', '/lines', () => `<l>${'<i><name>tea</name><count>1</count></i>'.repeat(200_000)}</l>`],
];

async function measureStall(path, body) {
  const server = await startLimited();
  const client = new Client(server.origin);
  async function ask(request) {
    const { statusCode, body } = await client.request(request);
    const answer = await body.json();
    if (statusCode !== 200) throw new Error(`Got ${statusCode} ${JSON.stringify(answer)}`);
    return answer;
  }
  async function medianOf(measureOnce) {
    const times = [];
    while (times.length < 5) times.push(await measureOnce());
    return times.sort((a, b) => a - b)[2];
  }
  const type = { '<': 'xml', '[': 'json', '{': 'json' }[body[0]] ?? 'x-www-form-urlencoded';
  const isJson = type === 'json';
  try {
    const parse = isJson ? await medianOf(() => ask(post('/stall/parse', 'octet-stream', body))) : undefined;
    const stall = await medianOf(async () => {
      await ask(get('/stall'));
      await ask(post(path, type, body));
      await sleep(10);
      return ask(get('/stall'));
    });
    return { parse, stall };
  } finally {
    await client.close();
    await server.stop();
  }
}

async function printStalls() {
  console.log(
    '| Valid body of 8 MB | `JSON.parse`, ms | Longest stall, ms | Ratio |\n| --- | --- | --- | --- |',
  );
  for (const [name, path, make] of VALID_BODIES) {
    if (!new RegExp(process.argv[3] ?? '').test(name)) continue;
    const { parse, stall } = await measureStall(path, make());
    console.log(
      `| ${name} | ${parse?.toFixed(0) ?? ''} | ${stall.toFixed(0)} | ${parse ? (stall / parse).toFixed(1) : ''} |`,
    );
  }
}

if (process.argv[2] !== 'stalls') await printGrowth();
if (process.argv[2] === undefined) console.log();
if (process.argv[2] !== 'growth') await printStalls();
