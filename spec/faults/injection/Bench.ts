import { WebApplication } from 'dispatcher-servlet';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { directoryWith, onSpecEnd, serveListener } from '../../support/serve.js';
import { componentsWith, storeWith } from './application.js';

export const MODES = ['throw', 'reject', 'non-error', 'drop'];
export const SECRET = 'injected-fault';

const AT_ONCE = 8;

/** One request, the faults that it is to meet, and all that became of it. */
export class Trial {
  reached = [];
  fired = [];
  passed = [];
  completed = [];
  log = [];
  received = '';

  constructor(request, answeredBy, faults = {}) {
    Object.assign(this, { request, answeredBy, faults });
  }

  get wasDropped() {
    return this.fired.some(({ mode }) => mode === 'drop');
  }

  toString() {
    return `${this.request.path}, errors answered by ${this.answeredBy}, ${JSON.stringify(this.faults)}`;
  }

  /** A fault comes each time that its point is reached, so the error page may meet it again. */
  at(point) {
    this.reached.push(point);
    const mode = this.faults[point];
    if (!mode) return undefined;
    const id = `${SECRET}-${this.fired.length}!`;
    this.fired.push({ point, mode, id, wasCommitted: this.rawResponse.headersSent });
    if (mode === 'throw') throw new Error(id);
    if (mode === 'non-error') throw this.fired.length % 2 ? id : { status: 200, id };
    if (mode === 'reject') return new Promise((_, reject) => setImmediate(reject, new Error(id)));
    this.client.destroy();
    return this.serverSocketClosed;
  }
}

/** Runs trials against a new application, closes it, and tells what was left behind. */
export async function run(trials) {
  const current = new AsyncLocalStorage();
  onSpecEnd(() => current.disable());
  const trial = () => current.getStore();
  const at = (point) => trial().at(point);
  const logAt = (level) => (details, message) => void trial()?.log.push({ level, message, ...details });

  const location = directoryWith({});
  const app = await WebApplication.create({
    components: componentsWith(at, trial),
    multipart: { location, fileSizeThreshold: 0 },
    session: { store: storeWith(at), storeTimeoutMillis: 60_000 },
    logger: { error: logAt('error'), warn: logAt('warn'), info() {}, debug: logAt('debug') },
  });

  const all = [new Trial(trials[0].request, 'page'), ...trials];
  const { server, port } = await serveListener((request, response) => {
    const each = all[request.headers['x-trial']];
    each.rawResponse = response;
    each.serverSocketClosed = new Promise((resolve) => request.socket.once('close', () => resolve()));
    current.run(each, app.listener, request, response);
  });

  async function send(index) {
    const each = all[index];
    const { path, type, body } = each.request;
    const head = [
      `POST ${path} HTTP/1.1`,
      'Host: localhost',
      'Connection: close',
      `X-Trial: ${index}`,
      `Cookie: JSESSIONID=${String(index).padStart(32, '0')}`,
      `Content-Type: ${type}`,
      `Content-Length: ${body.length}`,
    ];
    each.client = connect(port, '127.0.0.1').setEncoding('latin1');
    each.client.on('data', (text) => (each.received += text)).write(`${head.join('\r\n')}\r\n\r\n${body}`);
    each.client.setTimeout(10_000, () => ((each.hung = true), each.client.destroy()));
    await once(each.client, 'close').catch(() => {});
  }

  await send(0);
  let next = 1;
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      while (next < all.length) await send(next++);
    }),
  );
  await app.close({ timeout: 5000 });

  const leftovers = async () => ({
    files: readdirSync(location).length,
    sockets: await new Promise((resolve) => server.getConnections((_, count) => resolve(count))),
  });
  for (let tries = 0; tries < 500 && Object.values(await leftovers()).some(Boolean); tries++) await sleep(10);
  return leftovers();
}
