import { setTimeout as sleep } from 'node:timers/promises';

/** A client that keeps its session cookie. `through` sends with the same cookie to another server. */
export function browser(server, jar = { cookie: undefined }) {
  async function send(method, path, { headers = {}, body = undefined } = {}) {
    const sent = jar.cookie ? { cookie: jar.cookie, ...headers } : headers;
    const response = await server.send(method, path, { headers: sent, body });
    jar.cookie = sessionCookieOf(response)?.split(';')[0] ?? jar.cookie;
    return response;
  }
  return {
    jar,
    get id() {
      return jar.cookie?.split('=')[1];
    },
    get: (path, headers = {}) => send('GET', path, { headers }),
    post: (path, body = '') =>
      send('POST', path, { body, headers: { 'content-type': 'application/x-www-form-urlencoded' } }),
    through: (other) => browser(other, jar),
  };
}

export function sessionCookieOf(response) {
  return [response.headers['set-cookie'] ?? []].flat().find((each) => each.startsWith('JSESSIONID='));
}

/** A store that keeps JSON text, as a database would, and that a spec can slow down or break. */
export class FakeStore {
  texts = new Map();
  calls = [];
  /** For `get`, `set`, `touch` or `destroy`: a function that is awaited first, and may throw. */
  before: Record<string, () => unknown> = {};

  get(id, done) {
    this.#run('get', done, () => this.record(id));
  }

  set(id, record, done) {
    const text = JSON.stringify(record);
    this.#run('set', done, () => void this.texts.set(id, text));
  }

  touch(_id, _record, done) {
    this.#run('touch', done, () => {});
  }

  destroy(id, done) {
    this.#run('destroy', done, () => void this.texts.delete(id));
  }

  record(id) {
    return JSON.parse(this.texts.get(id) ?? 'null');
  }

  async #run(method, done, work) {
    this.calls.push(method);
    try {
      await (this.before[method]?.() ?? sleep(1));
      done(null, work());
    } catch (error) {
      done(error);
    }
  }
}

/** A promise that the spec settles itself. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

export const refuse = () => Promise.reject(new Error('connection refused'));
export const hang = () => new Promise(() => {});

/** A view resolver whose every page is its model as JSON. */
export class ModelViews {
  resolveViewName(name) {
    return {
      render(model, _request, response) {
        const shown = [...model].filter(([key]) => !key.includes('BindingResult'));
        response.setHeader('X-View', name);
        response.getWriter().write(JSON.stringify(Object.fromEntries(shown)));
      },
    };
  }
}
