import { expect } from 'chai';
import {
  ExceptionHandler,
  GetMapping,
  HttpSession,
  RequestMappingHandlerAdapter,
  ResponseEntity,
  RestController,
  SseEmitter,
  WebApplication,
} from 'dispatcher-servlet';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { FakeStore } from '../../../servlet/session/support.js';
import { directoryWith, eventually, serve, serveListener } from '../../../support/serve.js';
import { Completions, controllerOf, latch, open, plateauOf, silentClient, timeoutOf } from './support.js';

const BLOCK = Buffer.alloc(64 * 1024, 'x');

/** Each kind of source, from a function that gives the next item or null, and one to call on closing. */
const SOURCES = {
  'A Node stream': (next, closed) =>
    new Readable({
      objectMode: true,
      highWaterMark: 1,
      read() {
        next().then(
          (item) => this.push(item),
          (error) => this.destroy(error),
        );
      },
      destroy(error, done) {
        closed();
        done(error);
      },
    }),
  'A web stream': (next, closed) =>
    new ReadableStream(
      {
        async pull(controller) {
          const item = await next();
          if (item === null) controller.close();
          else controller.enqueue(item);
        },
        cancel: closed,
      },
      { highWaterMark: 0 },
    ),
  'An async iterable': (next, closed) => ({
    [Symbol.asyncIterator]: () => ({
      next: () => next().then((value) => ({ value, done: value === null })),
      return: async () => void closed(),
    }),
  }),
};

for (const [kind, create] of Object.entries(SOURCES)) {
  describe(`${kind} as a body`, () => {
    /** Item `n` is what `itemAt(n)` gives or throws. */
    async function streaming(itemAt, { wrap = (source) => source, components = [] } = {}) {
      const state = { read: 0, closed: 0 };
      const completions = new Completions();
      const source = () =>
        wrap(
          create(
            async () => itemAt(state.read++),
            () => void state.closed++,
          ),
        );
      return { state, completions, ...(await serve([controllerOf(source), completions, ...components])) };
    }
    const never = () => new Promise(() => {});

    it('is sent part by part, with afterCompletion once at the end', async () => {
      const go = latch();
      const server = await streaming((n) => [Buffer.from('a'), go.opened, null][n]);
      const response = await open(server, '/', { accept: 'text/html' });
      expect(response.headers['content-type']).to.equal('application/octet-stream');
      expect([await response.next(), server.completions.errors]).to.eql(['a', []]);
      go.open('é');
      expect(await response.rest()).to.eql({ text: 'é', complete: true });
      expect(server.completions.errors).to.eql([null]);
    });

    it("takes a ResponseEntity's status and headers", async () => {
      const wrap = (source) =>
        ResponseEntity.status(201).contentLength(3).header('Content-Type', 'text/csv').body(source);
      const response = await (await streaming((n) => ['a,b', null][n], { wrap })).get('/');
      expect([response.status, response.text]).to.eql([201, 'a,b']);
      expect(response.headers).to.include({ 'content-type': 'text/csv', 'content-length': '3' });
    });

    it('is read no faster than the client reads, and closed when that leaves', async () => {
      const server = await streaming((n) => (n < 4000 ? BLOCK : null));
      const socket = silentClient(server, '/');
      expect(await plateauOf(() => server.state.read)).to.be.below(1000);
      socket.destroy();
      await eventually(() => server.completions.errors.length > 0);
      expect([server.state.closed, server.completions.errors.length, server.errors()]).to.eql([1, 1, []]);
    });

    it('is closed when the client leaves while it has nothing to give', async () => {
      const server = await streaming((n) => (n === 0 ? 'a' : never()));
      (await open(server, '/')).leave();
      await eventually(() => server.completions.errors.length > 0);
      expect([server.state.closed, server.errors()]).to.eql([1, []]);
    });

    it('is answered as an error if it fails before its first byte', async () => {
      const wrap = (source) => ResponseEntity.ok().header('Content-Disposition', 'attachment').body(source);
      const server = await streaming(() => Promise.reject(new Error('no disk')), { wrap });
      const response = await server.get('/');
      expect([response.json.status, response.headers['content-disposition']]).to.eql([500, undefined]);
      expect(server.log.map(({ err }) => err.message)).to.eql(['no disk']);
    });

    it('breaks the connection if it fails later, and is logged once', async () => {
      const go = latch();
      const failure = Object.assign(new Error('upstream'), { code: 'ECONNRESET' });
      const server = await streaming((n) => (n === 0 ? 'a' : go.opened.then(() => Promise.reject(failure))));
      const response = await open(server, '/');
      go.open();
      expect(await response.rest()).to.eql({ text: 'a', complete: false });
      expect(server.completions.errors).to.eql([failure]);
      expect(server.log.filter(({ level }) => level !== 'debug').map(({ err }) => err)).to.eql([failure]);
    });

    it('is closed on HEAD, whose answer claims no length', async () => {
      const server = await streaming(() => 'endless');
      const { headers } = await server.send('HEAD', '/');
      expect([headers['content-type'], headers['content-length']]).to.eql([
        'text/plain;charset=UTF-8',
        undefined,
      ]);
      expect(server.state.closed).to.equal(1);
    });

    it('is closed unread for a 304', async () => {
      const server = await streaming(() => 'a', {
        wrap: (source) => ResponseEntity.ok().eTag('"1"').body(source),
      });
      expect((await server.get('/', { 'if-none-match': '"1"' })).status).to.equal(304);
      expect(server.state).to.eql({ read: 0, closed: 1 });
    });

    it('times out before its first item', async () => {
      const server = await streaming(never, { components: [timeoutOf(10)] });
      expect([(await server.get('/')).status, server.state.closed]).to.eql([503, 1]);
    });

    it('is ended by app.close() at the deadline', async () => {
      const server = await streaming((n) => (n === 0 ? 'a' : never()));
      const response = await open(server, '/');
      await server.app.close({ timeout: 20 });
      expect([server.state.closed, server.completions.errors.length, server.errors()]).to.eql([1, 1, []]);
      expect((await response.rest()).complete).to.equal(false);
    });
  });
}

describe('A stream of values', () => {
  async function* streamOf(...items) {
    yield* items;
  }
  const answer = async (items, accept, produces = undefined) => {
    const server = await serve([controllerOf(() => streamOf(...items), { produces })]);
    const { status, headers, text } = await server.get('/', { accept });
    return status === 200 ? [headers['content-type'], text] : status;
  };
  const items = [{ n: 1 }, 'two', null, new Map([['a', 'b']])];

  for (const [title, given, accept, produces, expected] of [
    [
      'is a JSON array by default',
      items,
      '*/*',
      undefined,
      ['application/json', '[{"n":1},"two",null,{"a":"b"}]'],
    ],
    ['is an empty array when it has none', [], '*/*', undefined, ['application/json', '[]']],
    [
      'is NDJSON for a client that prefers it',
      items,
      'application/json;q=0.5, application/x-ndjson',
      undefined,
      ['application/x-ndjson', '{"n":1}\n"two"\nnull\n{"a":"b"}\n'],
    ],
    [
      'is events for an EventSource',
      [{ n: 1 }, 'a\nb'],
      'text/event-stream',
      undefined,
      ['text/event-stream', 'data: {"n":1}\n\ndata: a\ndata: b\n\n'],
    ],
    [
      'is events when it holds built ones',
      [SseEmitter.event().id(1).data(2)],
      '*/*',
      undefined,
      ['text/event-stream', 'id:1\ndata: 2\n\n'],
    ],
    ['follows the mapping', [1], '*/*', 'application/x-ndjson', ['application/x-ndjson', '1\n']],
    [
      "takes the client's choice among the mapping's types",
      [1],
      'text/event-stream',
      ['application/json', 'text/event-stream'],
      ['text/event-stream', 'data: 1\n\n'],
    ],
    [
      'passes bytes on unframed',
      [Buffer.from('data: x\n\n')],
      '*/*',
      'text/event-stream',
      ['text/event-stream', 'data: x\n\n'],
    ],
    [
      'is plain text for strings, even to a browser',
      ['<b>', 'é'],
      'text/html,*/*;q=0.8',
      undefined,
      ['text/plain;charset=UTF-8', '<b>é'],
    ],
    ['is a 406 for a client that takes none of its forms', [1], 'image/png', undefined, 406],
    ['is a 500 when the declared type cannot hold objects', [{}], '*/*', 'text/csv', 500],
  ]) {
    it(title, async () => expect(await answer(given, accept, produces)).to.eql(expected));
  }

  it('encodes text in the declared charset', async () => {
    const server = await serve([
      controllerOf(() => streamOf('é'), { produces: 'text/plain;charset=ISO-8859-1' }),
    ]);
    expect([...(await server.get('/')).bytes]).to.eql([0xe9]);
  });

  it("never closes the array after an item that cannot be written, and runs the generator's finally", async () => {
    let isClosed = false;
    const cycle = {};
    cycle.self = cycle;
    async function* broken() {
      try {
        yield* [1, cycle, 3];
      } finally {
        isClosed = true;
      }
    }
    const response = await open(await serve([controllerOf(broken)]), '/');
    expect([await response.rest(), isClosed]).to.eql([{ text: '[1', complete: false }, true]);
  });

  it('keeps each item whole when an async converter indents', async () => {
    const converter = {
      canRead: () => false,
      canWrite: (type) => type === Object,
      getSupportedMediaTypes: () => [],
      write: async (value, _type, output) => output.getBody().write(JSON.stringify(await value, null, 1)),
    };
    const configurer = { extendMessageConverters: (converters) => void converters.unshift(converter) };
    const server = await serve([controllerOf(() => streamOf({ a: 1 })), configurer]);
    expect((await server.get('/', { accept: 'application/x-ndjson' })).text).to.equal('{ "a": 1}\n');
    expect((await server.get('/', { accept: 'text/event-stream' })).text).to.equal(
      'data: {\ndata:  "a": 1\ndata: }\n\n',
    );
  });

  it('has no time-out between items, nor before the first event', async () => {
    async function* slow() {
      yield await sleep(40, 1);
      yield await sleep(40, 2);
    }
    const server = await serve([controllerOf(slow), timeoutOf(10)]);
    expect((await server.get('/', { accept: 'application/x-ndjson' })).text).to.equal('1\n2\n');
  });
});

describe('A streamed response', () => {
  it("is an exception handler's to answer when its file is missing, and empty when that is empty", async () => {
    const directory = directoryWith({ empty: '' });
    @RestController()
    class Files {
      @GetMapping('/missing') missing() {
        return createReadStream(join(directory, 'missing'));
      }
      @GetMapping('/empty') empty() {
        return createReadStream(join(directory, 'empty'));
      }
      @ExceptionHandler({ code: 'ENOENT' }) absent() {
        return ResponseEntity.status(404).body(Readable.from(['no ', 'file']));
      }
    }
    const server = await serve([Files]);
    expect(await server.get('/missing')).to.include({ status: 404, text: 'no file' });
    expect(await server.get('/empty')).to.include({ status: 200, text: '' });
  });

  it('is ended by app.close() on a server that the application did not start', async () => {
    const app = await WebApplication.create({ components: [controllerOf(ticking)], logger: false });
    const response = await open(await serveListener(app.listener), '/');
    await app.close({ timeout: 10 });
    expect((await response.rest()).complete).to.equal(false);
  });

  it('may finish while app.close() waits', async () => {
    const emitter = ticking();
    const server = await serve([controllerOf(() => emitter)]);
    const response = await open(server, '/');
    const closing = server.app.close({ timeout: 60_000 });
    emitter.complete();
    expect((await response.rest()).complete).to.equal(true);
    await closing;
  });

  it('stops a StreamingResponseBody on HEAD and when the client leaves', async () => {
    const sources = [];
    const endless = () => (out) => {
      sources.push(
        new Readable({
          read() {
            this.push(BLOCK);
          },
        }),
      );
      return pipeline(sources.at(-1), out);
    };
    const server = await serve([controllerOf(endless)]);
    expect((await server.send('HEAD', '/')).status).to.equal(200);
    (await open(server, '/')).leave();
    await eventually(() => sources.every(({ destroyed }) => destroyed));
    expect([sources.length, server.errors()]).to.eql([2, []]);
  });

  it('is not made from a function that takes no stream', async () => {
    const server = await serve([controllerOf(() => () => 'a Callable')]);
    expect((await server.get('/')).status).to.equal(500);
    expect(server.errors()[0].message).to.include('return a promise');
  });

  describe('with a session', () => {
    const bodies = {
      'a stream': () => Readable.from([BLOCK, BLOCK]),
      'an emitter': () => {
        const emitter = ticking();
        emitter.complete();
        return emitter;
      },
      'a StreamingResponseBody': () => (out) => pipeline([BLOCK, BLOCK], out),
    };
    function signingIn(body) {
      @RestController()
      class SignIn {
        @GetMapping('/') signIn(session: HttpSession) {
          session.setAttribute('user', 'ann');
          return body();
        }
        @GetMapping('/user') user(session: HttpSession) {
          return session.getAttribute('user');
        }
      }
      return SignIn;
    }

    for (const [name, body] of Object.entries(bodies)) {
      it(`saves it before the head of ${name} is sent`, async () => {
        const store = new FakeStore();
        store.before.set = () => sleep(30);
        const response = await open(await serve([signingIn(body)], { session: { store } }), '/');
        expect([...store.texts.values()].join()).to.include('ann');
        expect(response.headers['set-cookie'][0]).to.match(/^JSESSIONID=/);
        expect((await response.rest()).complete).to.equal(true);
      });

      it(`sends nothing of ${name} when the save fails, and logs why`, async () => {
        const store = new FakeStore();
        store.before.set = () => Promise.reject(new Error('store down'));
        const server = await serve([signingIn(body)], { session: { store } });
        expect(await server.raw('GET / HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n')).not.to.include(
          ' 200 ',
        );
        await sleep(20);
        expect(server.errors()).to.have.length(1);
      });
    }

    it('does not hold its lock while the stream is open', async () => {
      const server = await serve([signingIn(ticking)]);
      server.app.context.getBean(RequestMappingHandlerAdapter).setSynchronizeOnSession(true);
      const cookie = (await open(server, '/')).headers['set-cookie'][0].split(';')[0];
      await open(server, '/', { cookie });
      expect((await server.get('/user', { cookie })).text).to.equal('ann');
    });
  });
});

/** An emitter that has sent one event and stays open. */
function ticking() {
  const emitter = new SseEmitter();
  void emitter.send('tick');
  return emitter;
}
