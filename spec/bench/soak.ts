import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Pool } from 'undici';

// `npm run soak -- [requests]`. Each request carries a mark of its own, which its answer must hold, and no other.

const total = Number(process.argv[2] ?? 1_000_000);
if (!Number.isInteger(total) || total < 1000) throw new Error('Give a number of requests, 1000 or more');

const CONNECTIONS = 32;
const STAGE = 50_000;
const MOST_GROWTH = 5 * 1024 * 1024;
const MARKS = /mark\d+x/g;
const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const UPLOAD_TYPE = 'multipart/form-data; boundary=b';
const HTML = (n) => ({ accept: `text/html,text/v${n};q=0.5` });

const mebibytes = (bytes) => `${(bytes / 1024 / 1024).toFixed(2)} MiB`;
const languageOf = (n) => String.fromCharCode(113, 97 + (n % 19), 97 + (n % 23));
const upload = (mark) =>
  `--b\r\nContent-Disposition: form-data; name="file"; filename="f"\r\n\r\n${mark.padEnd(40_000)}`;
const post = (path, headers, body) => ({ method: 'POST', path, headers, body });

/** How many in a hundred, the status, the request, and a text that the answer holds beside the mark. */
const EXCHANGES = [
  [28, 200, (mark) => ({ path: `/items/${mark}` }), (n) => `"language":"${languageOf(n)}"`],
  [
    12,
    200,
    (mark, n) => post('/notes', JSON_TYPE, `{"text":"${mark}","count":${n + 1}}`),
    (n) => `"count":${n + 1}}`,
  ],
  [
    8,
    200,
    (mark, n) => post('/forms', FORM_TYPE, `text=${mark}&count=${n}&other${n}=1`),
    (n) => `"count":${n}}`,
  ],
  [8, 200, (mark, n) => ({ path: `/pages/${mark}`, headers: HTML(n) }), () => '<p>'],
  [4, 200, (mark) => ({ path: `/forwards/${mark}` })],
  [4, 200, (mark) => ({ path: `/sessions/${mark}` })],
  [1, 200, (mark) => post('/uploads', { 'content-type': UPLOAD_TYPE }, `${upload(mark)}\r\n--b--`)],
  [9, 404, (mark) => ({ path: `/missing/${mark}` }), () => '"detail"'],
  [5, 404, (mark) => ({ path: `/nowhere/${mark}` })],
  [4, 500, (mark) => ({ path: `/broken/${mark}` })],
  [2, 500, (mark, n) => ({ path: `/broken/${mark}`, headers: HTML(n) }), () => '<html'],
  [4, 400, (mark) => ({ path: `/numbers?value=${mark}` })],
  [3, 400, (mark) => post(`/notes;${mark}`, JSON_TYPE, `{"text":"${mark}","count":0}`)],
  [2, 400, (mark) => post(`/notes;${mark}`, JSON_TYPE, `{"text":"${mark}`)],
  [2, 405, (mark) => ({ method: 'DELETE', path: `/items/${mark}` })],
  [2, 415, (mark) => post('/notes', { 'content-type': `text/${mark}` }, 'a')],
].flatMap(([share, ...exchange]) => Array(share).fill(exchange));

/** The other two in a hundred: a client that leaves during a body, an upload, a handler or a stream. */
const DEPARTURES = [
  (mark) =>
    `POST /notes HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"text":"${mark}`,
  (mark) =>
    `POST /uploads HTTP/1.1\r\nHost: a\r\nContent-Type: ${UPLOAD_TYPE}\r\nContent-Length: 99999\r\n\r\n${upload(mark)}`,
  (mark) => `GET /slow?${mark} HTTP/1.1\r\nHost: a\r\n\r\n`,
  (mark) => `GET /endless?${mark} HTTP/1.1\r\nHost: a\r\n\r\n`,
];

const directory = mkdtempSync(join(tmpdir(), 'soak-'));
process.on('exit', () => rmSync(directory, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
for (const name of ['views', 'uploads']) mkdirSync(join(directory, name));
writeFileSync(join(directory, 'views/page.hbs'), '<p>{{mark}}</p>');

const server = fork(new URL('soakServer.js', import.meta.url), [directory], {
  execArgv: ['--expose-gc', '--max-old-space-size=256'],
});
server.on('exit', (code) => {
  if (code !== 0) throw new Error('The server ended');
});
const [port] = await once(server, 'message');
const pool = new Pool(`http://127.0.0.1:${port}`, { connections: CONNECTIONS, headersTimeout: 30_000 });
const counts = { failing: 0, serverErrors: 0, aborted: 0, wrong: 0, foreign: 0 };

async function exchange(n, [status, describe, expected]) {
  const mark = `mark${n}x`;
  const { headers, ...request } = describe(mark, n);
  const changing = {
    accept: `application/json,application/v${n};q=0.5`,
    'accept-language': `${languageOf(n)}-${100 + (n % 900)}`,
  };
  if (status >= 400) counts.failing++;
  if (status >= 500) counts.serverErrors++;
  try {
    const answer = await pool.request({ method: 'GET', ...request, headers: { ...changing, ...headers } });
    const text = await answer.body.text();
    const marks = (text + JSON.stringify(answer.headers)).match(MARKS) ?? [];
    if (marks.some((found) => found !== mark)) counts.foreign++;
    if (answer.statusCode !== status || !marks.includes(mark) || !text.includes(expected?.(n) ?? ''))
      throw new Error(`${answer.statusCode} ${text.slice(0, 200)}`);
  } catch (error) {
    if (++counts.wrong <= 10) console.error(`${request.path} should give ${status}: ${error.message}`);
  }
}

async function depart(n) {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  socket.resume().write(DEPARTURES[counts.aborted++ % DEPARTURES.length](`mark${n}x`));
  await setTimeout(n % 13);
  socket.resetAndDestroy();
}

/** Sends the requests numbered `next` to `end`, and gives the server's state once it is at rest. */
async function run(next, end) {
  const work = async () => {
    while (next < end) {
      const n = next++;
      // 37 is coprime to 100, so each hundred holds every slot once, well mixed.
      const slot = EXCHANGES[(n * 37) % 100];
      await (slot ? exchange(n, slot) : depart(n));
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, work));
  server.send('report');
  return (await once(server, 'message'))[0];
}

const started = performance.now();
const warmUp = Math.min(STAGE, Math.floor(total / 2));
const before = await run(0, warmUp);
let after = before;
for (let done = warmUp; done < total; done += STAGE) {
  const end = Math.min(done + STAGE, total);
  after = await run(done, end);
  console.error(`${end} requests, ${counts.wrong} wrong, heap ${mebibytes(after.heap)}`);
}
await pool.close();
server.disconnect();

const growth = after.heap - before.heap;
console.log(`Requests: ${total} (${counts.failing} failing, ${counts.aborted} aborted) in ${Math.round((performance.now() - started) / 1000)} s
Wrong answers: ${counts.wrong}
Answers with another request's data: ${counts.foreign}
Errors logged: ${after.loggedErrors}, for ${counts.serverErrors} answers of 500
Temporary files left: ${after.files}
Heap growth after ${warmUp} requests: ${mebibytes(growth)} (${mebibytes(before.heap)} to ${mebibytes(after.heap)})`);
const isClean =
  counts.wrong + counts.foreign + after.files === 0 && after.loggedErrors === counts.serverErrors;
process.exitCode = isClean && growth < MOST_GROWTH ? 0 : 1;
