import { expect } from 'chai';
import { SseEmitter } from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, serve } from '../../../support/serve.js';
import { Completions, controllerOf, open, plateauOf, silentClient, timeoutOf } from './support.js';

describe('SseEmitter', () => {
  const LARGE = 'x'.repeat(64 * 1024);

  async function emitting({
    timeout = undefined,
    components = [],
    options = {},
    start = (_emitter) => {},
  } = {}) {
    const emitter = new SseEmitter(timeout);
    const calls = [];
    emitter.onTimeout(() => calls.push('timeout'));
    emitter.onError((error) => calls.push(error.name));
    emitter.onCompletion(() => calls.push('completion'));
    void emitter.send('hello');
    const completions = new Completions();
    const handle = () => (setImmediate(start, emitter), emitter);
    const server = await serve([controllerOf(handle), completions, ...components], options);
    return {
      ...server,
      emitter,
      calls,
      completions,
      over: () => eventually(() => calls.includes('completion')),
    };
  }

  it('sends each event at once and as it was, and completes the interceptors at the end', async () => {
    const server = await emitting();
    const response = await open(server, '/');
    expect(await response.next()).to.equal('data: hello\n\n');
    const value = { n: 1 };
    const sending = server.emitter.send(value);
    value.n = 2;
    expect([await sending, await response.next()]).to.eql([true, 'data: {"n":1}\n\n']);
    expect(server.completions.errors).to.eql([]);
    server.emitter.complete();
    expect(await response.rest()).to.eql({ text: '', complete: true });
    await server.over();
    expect([server.calls, server.completions.errors]).to.eql([['completion'], [null]]);
    expect(await server.emitter.send('late')).to.equal(false);
  });

  it('tells its callbacks at once when the client leaves, and logs no error', async () => {
    const server = await emitting();
    (await open(server, '/')).leave();
    await server.over();
    expect(server.calls).to.eql(['ClientAbortException', 'completion']);
    expect([await server.emitter.send('late'), server.completions.errors.length, server.errors()]).to.eql([
      false,
      1,
      [],
    ]);
  });

  it('ends properly at its time-out, after what the callback sends', async () => {
    const server = await emitting({ timeout: 20, components: [timeoutOf(60_000)] });
    server.emitter.onTimeout(() => server.emitter.send('bye'));
    expect((await server.get('/')).text).to.equal('data: hello\n\ndata: bye\n\n');
    await server.over();
    expect([server.calls, server.errors()]).to.eql([['timeout', 'completion'], []]);
  });

  it("outlives the application's time-out when its own is zero", async () => {
    const start = (emitter) => sleep(50).then(() => emitter.complete());
    const server = await emitting({ timeout: 0, components: [timeoutOf(5)], start });
    await server.get('/');
    await server.over();
    expect(server.calls).to.eql(['completion']);
  });

  it('slows a sender that awaits, and stops it when the client leaves', async () => {
    let sent = 0;
    let isStopped = false;
    const server = await emitting({
      async start(emitter) {
        while (sent < 4000 && (await emitter.send(LARGE))) sent++;
        isStopped = true;
      },
    });
    const socket = silentClient(server, '/');
    expect(await plateauOf(() => sent)).to.be.below(1000);
    socket.destroy();
    await eventually(() => isStopped);
    expect(sent).to.be.below(1000);
  });

  it('drops a client that falls too far behind a sender that does not await', async () => {
    const start = (emitter) => Array.from({ length: 10 }, () => emitter.send(LARGE));
    const server = await emitting({ options: { limits: { emitterBacklog: 200_000 } }, start });
    silentClient(server, '/');
    await server.over();
    expect(
      server
        .errors()
        .map(({ message }) => message)
        .join(),
    ).to.include('limits.emitterBacklog');
  });

  it('breaks off for a value that cannot be written, without throwing at the sender', async () => {
    const server = await emitting();
    const response = await open(server, '/');
    const sending = server.emitter.send({
      get bad() {
        throw new Error('getter');
      },
    });
    server.emitter.complete();
    expect([await sending, await response.rest()]).to.eql([
      false,
      { text: 'data: hello\n\n', complete: false },
    ]);
    expect(server.errors()).to.have.length(1);
  });

  it('keeps the order of sends when a converter is async', async () => {
    const converter = {
      canRead: () => false,
      canWrite: (type) => type === Number,
      getSupportedMediaTypes: () => [],
      write: async (delay, _type, output) => output.getBody().write(await sleep(delay, String(delay))),
    };
    const configurer = { extendMessageConverters: (converters) => void converters.unshift(converter) };
    const start = (emitter) => [emitter.send(20), emitter.send(1), emitter.send('end'), emitter.complete()];
    const { text } = await (await emitting({ components: [configurer], start })).get('/');
    expect(text).to.equal('data: hello\n\ndata: 20\n\ndata: 1\n\ndata: end\n\n');
  });

  it('is completed on HEAD', async () => {
    const server = await emitting();
    expect((await server.send('HEAD', '/')).headers['content-type']).to.equal('text/event-stream');
    await server.over();
    expect(server.calls).to.eql(['completion']);
  });

  it('serves one request only, and a second does not disturb the first', async () => {
    const server = await emitting();
    const first = await open(server, '/');
    expect((await server.get('/')).status).to.equal(500);
    server.emitter.complete();
    expect(await first.rest()).to.eql({ text: 'data: hello\n\n', complete: true });
  });

  it('refuses values that would break the format', () => {
    expect(() => SseEmitter.event().id('1\rdata: forged')).to.throw(RangeError, 'line break');
    expect(() => SseEmitter.event().reconnectTime(1.5)).to.throw(RangeError, 'whole number');
    expect(() => new SseEmitter('30s')).to.throw(TypeError, 'milliseconds');
  });
});
