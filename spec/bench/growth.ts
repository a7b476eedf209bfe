import { Client } from 'undici';
import { projectRoot, startServer } from '../system/processes.js';

// `npm run bench:growth`. What one request costs the server, at one size and at ten times that size.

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

/** Processor time is counted, not the clock's, so other work on the machine matters little. */
async function measure(size, status, describe) {
  const server = await startServer(
    projectRoot,
    '--max-old-space-size=256',
    'build/spec/faults/limits/application.js',
  );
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
