import { GetMapping, RestController } from 'dispatcher-servlet';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onSpecEnd } from '../../../support/serve.js';

/** A configurer that sets the default time-out. */
export const timeoutOf = (milliseconds) => ({
  configureAsyncSupport: (configurer) => void configurer.setDefaultTimeout(milliseconds),
});

/** An interceptor that keeps what each `afterCompletion` outside the error page was given. */
export class Completions {
  errors = [];

  afterCompletion(request, _response, _handler, ex) {
    if (request.getDispatcherType() === 'REQUEST') this.errors.push(ex);
  }
}

/** A promise with the function that resolves it. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

/** Sends a request and resolves with the head. The body is read only on demand. */
export async function open(server, path, headers = {}) {
  const sent = request({ host: '127.0.0.1', port: server.port, path, headers, agent: false }).end();
  onSpecEnd(() => sent.destroy());
  const [response] = await once(sent, 'response');
  const chunks = response.on('error', () => {})[Symbol.asyncIterator]();
  return {
    status: response.statusCode,
    headers: response.headers,
    leave: () => sent.destroy(),
    next: async () => String((await chunks.next()).value),
    /** What is left of the body, and whether it ended properly. */
    async rest() {
      let text = '';
      try {
        for await (const chunk of chunks) text += chunk;
        return { text, complete: true };
      } catch {
        return { text, complete: false };
      }
    },
  };
}

/** A connection that has sent these requests and reads nothing. */
export function silentClient(server, ...paths) {
  const socket = connect(server.port, '127.0.0.1').on('error', () => {});
  socket.write(paths.map((path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`).join(''));
  onSpecEnd(() => socket.destroy());
  return socket;
}

/** The value of a counter once it has stopped growing. */
export async function plateauOf(read) {
  for (let last = -1; read() === 0 || read() !== last; await sleep(60)) last = read();
  return read();
}

/** A controller that answers `/` with what a function returns. */
export function controllerOf(handle, mapping = {}) {
  @RestController()
  class Root {
    @GetMapping({ path: '/', ...mapping }) root() {
      return handle();
    }
  }
  return Root;
}
