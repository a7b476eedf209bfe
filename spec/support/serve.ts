import { WebApplication } from 'dispatcher-servlet';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Client } from 'undici';
import { onSpecEnd } from './hooks.js';

export { onSpecEnd };

/** A logger that keeps what it is told. */
export function recordingLogger() {
  const entries = [];
  const at = (level) => (details, message) => void entries.push({ level, message, ...details });
  return { entries, error: at('error'), warn: at('warn'), info: at('info'), debug: at('debug') };
}

/** Starts an application on loopback until the spec ends. `errors()` is what it has logged at error level. */
export async function serve(components, options = {}) {
  const logger = recordingLogger();
  const app = await WebApplication.create({ components, logger, ...options });
  const server = await app.listen(0, '127.0.0.1');
  onSpecEnd(() => app.close({ timeout: 200 }));
  const errors = () => logger.entries.filter(({ level }) => level === 'error');
  return { app, server, log: logger.entries, errors, ...clientFor(server.address().port) };
}

/** The same for any request listener. */
export async function serveListener(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onSpecEnd(() => {
    server.closeAllConnections();
    server.close();
  });
  return { server, ...clientFor(server.address().port) };
}

export function clientFor(port) {
  const origin = `http://127.0.0.1:${port}`;

  /** The path goes out as written. Each request has a connection of its own. */
  async function send(method, path, { headers = {}, body = undefined, json = undefined } = {}) {
    const client = new Client(origin);
    try {
      const response = await client.request({
        method,
        path,
        headers: json === undefined ? headers : { 'content-type': 'application/json', ...headers },
        body: json === undefined ? body : JSON.stringify(json),
      });
      const bytes = Buffer.from(await response.body.arrayBuffer());
      const answer = {
        status: response.statusCode,
        headers: response.headers,
        bytes,
        text: bytes.toString(),
      };
      // Not enumerable, or printing a failed expectation would parse a body that is no JSON.
      return Object.defineProperty(answer, 'json', { get: () => JSON.parse(answer.text) });
    } finally {
      await client.destroy();
    }
  }

  return {
    port,
    origin,
    send,
    get: (path, headers = {}) => send('GET', path, { headers }),
    html: (path) => send('GET', path, { headers: { accept: 'text/html' } }),
    post: (path, options = {}) => send('POST', path, options),
    form: (path, body, headers = {}) =>
      send('POST', path, {
        body,
        headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      }),
    /** Writes bytes to a socket, and gives all that comes back until the server closes it. */
    raw: (text) =>
      new Promise((resolve, reject) => {
        const chunks = [];
        const socket = connect(port, '127.0.0.1', () => socket.write(text, 'latin1'));
        socket.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        socket.on('close', () => resolve(Buffer.concat(chunks).toString()));
      }),
  };
}

/** A temporary directory with these files, removed when the spec ends. */
export function directoryWith(files) {
  const directory = mkdtempSync(join(tmpdir(), 'dispatcher-spec-'));
  onSpecEnd(() => rmSync(directory, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return directory;
}

/** The error that a promise rejects with. It fails the spec if the promise resolves. */
export async function rejectionOf(promise) {
  let value;
  try {
    value = await promise;
  } catch (error) {
    return error;
  }
  throw new Error(`Expected a rejection, but got ${value}`);
}

/** The error with which start-up fails. */
export function startUpError(components, options = {}) {
  return rejectionOf(WebApplication.create({ components, logger: false, ...options }));
}

/** Waits until something that happens after the response has happened. */
export async function eventually(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5).unref());
}
