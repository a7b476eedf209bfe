// Measures how much resident memory a large download and a large upload add to a server. Each run has a fresh server
// process on loopback, and this process is the client.
import {
  GetMapping,
  MultipartFile,
  PostMapping,
  RequestParam,
  RestController,
  WebApplication,
} from 'dispatcher-servlet';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const MiB = 1024 * 1024;
const BLOCK = 64 * 1024;
const TARGET = 64 * MiB;
const CLIENT_BYTES_PER_SECOND = 100 * MiB;
const RUNS = 3;

/** Each block is newly allocated, as those read from a file or a socket are. */
function* blocks(size: number): Generator<Buffer> {
  for (let left = size; left > 0; left -= BLOCK) yield Buffer.alloc(Math.min(left, BLOCK), 'x');
}

@RestController()
class Files {
  @GetMapping('/')
  download(@RequestParam() size: number) {
    return Readable.from(blocks(size), { objectMode: false });
  }

  @PostMapping('/')
  upload(@RequestParam() file: MultipartFile) {
    return file.getSize();
  }
}

async function runServer(): Promise<void> {
  const app = await WebApplication.create({ components: [Files], limits: { fileSize: 128 * MiB } });
  const server = await app.listen(0, '127.0.0.1');
  // The kernel keeps the peak, so no spike can fall between two samples.
  const report = () =>
    process.send!({ now: process.memoryUsage.rss(), peak: process.resourceUsage().maxRSS * 1024 });
  process.on('message', report).on('disconnect', () => void app.close({ timeout: 0 }));
  process.send!((server.address() as AddressInfo).port);
}

/** Stalls for a second, and then reads at a fixed rate. Returns how many bytes arrived. */
async function download(port: number, size: number): Promise<number> {
  const sent = request({ host: '127.0.0.1', port, path: `/?size=${size}` }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  if (size > MiB) await sleep(1000);
  const start = performance.now();
  let received = 0;
  for await (const chunk of response) {
    received += chunk.length;
    const ahead = (received / CLIENT_BYTES_PER_SECOND) * 1000 - (performance.now() - start);
    if (ahead > 1) await sleep(ahead);
  }
  return received;
}

/** Sends as fast as the server takes. Returns the size that the handler saw. */
async function upload(port: number, size: number): Promise<number> {
  const headers = { 'content-type': 'multipart/form-data; boundary=edge' };
  const sent = request({ host: '127.0.0.1', port, method: 'POST', headers });
  function* body() {
    yield '--edge\r\nContent-Disposition: form-data; name="file"; filename="large.bin"\r\n\r\n';
    yield* blocks(size);
    yield '\r\n--edge--\r\n';
  }
  const [[response]] = await Promise.all([once(sent, 'response'), pipeline(body, sent)]);
  return Number(await text(response));
}

/** The server's peak, less what it held after one small transfer of the same kind. */
async function addedPeakOf(transfer: typeof download, size: number): Promise<number> {
  // It is killed, perhaps before it has deleted the upload.
  const TMPDIR = mkdtempSync(join(tmpdir(), 'dispatcher-bench-'));
  const server = fork(fileURLToPath(import.meta.url), ['server'], { env: { ...process.env, TMPDIR } });
  const nextMessage = async () => (await once(server, 'message', { signal: AbortSignal.timeout(10_000) }))[0];
  try {
    const port = await nextMessage();
    await transfer(port, 1024);
    server.send('report');
    const before = await nextMessage();
    const transferred = await transfer(port, size);
    if (transferred !== size) throw new Error(`${transferred} bytes arrived in place of ${size}`);
    server.send('report');
    return (await nextMessage()).peak - before.now;
  } finally {
    server.kill();
    rmSync(TMPDIR, { recursive: true, force: true });
  }
}

async function runClient(): Promise<void> {
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / MiB / 1024)} GiB`;
  console.log(`Node ${process.version} on ${process.platform}, ${machine}`);
  for (const [name, transfer, size] of [
    ['1 GiB to a slow client', download, 1024 * MiB],
    ['100 MiB multipart upload', upload, 100 * MiB],
  ] as const) {
    const added: number[] = [];
    for (let run = 0; run < RUNS; run++) added.push(await addedPeakOf(transfer, size));
    const verdict = Math.max(...added) < TARGET ? 'under' : 'NOT under';
    const figures = added.map((bytes) => (bytes / MiB).toFixed(1)).join(', ');
    console.log(`${name}: added ${figures} MiB, ${verdict} the target of ${TARGET / MiB} MiB`);
  }
}

await (process.argv[2] === 'server' ? runServer() : runClient());
