import { expect } from 'chai';
import { GetMapping, HttpServletResponse, ResponseEntity, RestController } from 'dispatcher-servlet';
import { ServerResponse } from 'node:http';
import { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '../../support/routes.js';
import { eventually, serve } from '../../support/serve.js';

const returning = (handle, options = {}) => serve(routes({ '/a': handle }), options);
const timeout = (milliseconds) => ({ properties: { 'spring.mvc.async.request-timeout': milliseconds } });

function* yielding(...items) {
  yield* items;
}

describe('A returned value', () => {
  const bytes = () => Uint8Array.from([97, 98, 99, 100]).buffer;
  const [JSON_TYPE, BYTES] = ['application/json', 'application/octet-stream'];
  const csv = (body) => ResponseEntity.ok().header('Content-Type', 'text/csv').body(body);
  const cases = {
    'an ArrayBuffer': [bytes, BYTES, 'abcd'],
    'a DataView': [() => new DataView(bytes(), 1, 2), BYTES, 'bc'],
    'a typed array': [() => new Uint16Array(bytes(), 2), BYTES, 'cd'],
    'a Blob': [() => new Blob(['a,b'], { type: 'text/csv' }), 'text/csv', 'a,b'],
    'a File without a type': [() => new File(['a{}'], 'a.css'), 'text/css', 'a{}'],
    'a Blob in an entity with a type': [() => csv(new Blob(['a'], { type: 'text/plain' })), 'text/csv', 'a'],
    'a stream of ArrayBuffers': [() => ReadableStream.from([bytes(), bytes()]), BYTES, 'abcdabcd'],
    'a generator': [() => yielding({ a: 1 }, Promise.resolve(2)), JSON_TYPE, '[{"a":1},2]'],
    'an iterator of strings': [() => new Set(['a', 'b']).values(), JSON_TYPE, '["a","b"]'],
    'an empty iterator': [() => new Map().keys(), JSON_TYPE, '[]'],
    'a generator of lines': [() => csv(yielding('a\n', 'b\n')), 'text/csv', 'a\nb\n'],
    'a promise in an entity': [() => ResponseEntity.ok(Promise.resolve([1])), JSON_TYPE, '[1]'],
    'a promise of a stream in an entity': [() => csv(Promise.resolve(Readable.from(['a']))), 'text/csv', 'a'],
  };
  for (const [name, [handle, type, text]] of Object.entries(cases)) {
    it(`is written when it is ${name}`, async () => {
      const answer = await (await returning(handle)).get('/a');
      expect([answer.status, answer.headers['content-type'], answer.text]).to.eql([200, type, text]);
    });
  }

  it('that is a Blob serves ranges, and never takes its type from Accept', async () => {
    const { get } = await returning(() => new Blob(['<script>']));
    const answer = await get('/a', { accept: 'text/html', range: 'bytes=1-6' });
    expect([answer.status, answer.headers['content-type'], answer.text]).to.eql([206, BYTES, 'script']);
  });

  it('that is an endless generator is closed when the client leaves', async () => {
    let isClosed = false;
    const { origin } = await returning(function* () {
      try {
        for (;;) yield 'x'.repeat(1000);
      } finally {
        isClosed = true;
      }
    });
    await (await fetch(`${origin}/a`)).body.cancel();
    await eventually(() => isClosed);
  });

  it("that is an entity's promise fails and times out as the method's own would", async () => {
    const created = (body) => ResponseEntity.status(201).header('X-A', 'b').body(body);
    const failed = await (await returning(() => created(Promise.reject(new Error('No'))))).get('/a');
    expect([failed.status, failed.headers['x-a']]).to.eql([500, undefined]);
    const { get } = await returning(() => created(new Promise(() => {})), timeout(20));
    expect((await get('/a')).status).to.equal(503);
  });

  it("that comes after the time-out has its entity's promise settled and its stream closed", async () => {
    const stream = Readable.from(['a']);
    const bodies = [() => Promise.reject(new Error('No')), () => Promise.resolve(stream)];
    const { get } = await returning(
      () => sleep(60).then(() => ResponseEntity.ok(bodies.shift()())),
      timeout(10),
    );
    expect([(await get('/a')).status, (await get('/a')).status]).to.eql([503, 503]);
    await eventually(() => stream.destroyed);
  });

  it('that is an Error, bare or in an entity, is a 500 whose log says to throw it', async () => {
    for (const wrap of [(error) => error, (error) => ResponseEntity.badRequest().body(error)]) {
      const { get, errors } = await returning(() => wrap(new Error('No')));
      expect((await get('/a')).status).to.equal(500);
      expect(errors()[0].err.message).to.contain('Throw it');
    }
  });

  it('that is some other Writable is a 500 whose log says what to change', async () => {
    const { get, errors } = await returning(() => new Writable());
    expect((await get('/a')).status).to.equal(500);
    expect(errors()[0].err.message).to.contain('Return a Readable');
  });
});

describe('A handler that writes as in Node', () => {
  const source = () => Readable.from(['a', 'b']);
  const ways = {
    'source.pipe(response.raw)': (_, response) => source().pipe(response.raw),
    'source.pipe(response.getOutputStream())': (_, response) => source().pipe(response.getOutputStream()),
    'response.raw.end()': (_, response) => response.raw.end('ab'),
    'response.getWriter().append()': (_, response) => response.getWriter().append('ab'),
  };
  for (const [name, handle] of Object.entries(ways)) {
    it(`may return ${name}, with or without a time-out`, async () => {
      for (const options of [{}, timeout(60_000)]) {
        const { get, errors } = await returning(handle, options);
        expect(await get('/a')).to.include({ status: 200, text: 'ab' });
        expect(errors()).to.eql([]);
      }
    });
  }

  const endLater = (res) => void setTimeout(() => res.end('Late'), 5);

  @RestController()
  class Late {
    @GetMapping('/parameter') parameter(res: ServerResponse) {
      setTimeout(() => res.end('Late'), 5);
    }
    @GetMapping('/raw') raw(response: HttpServletResponse) {
      setTimeout(() => response.raw.writeHead(200).end('Late'), 5);
    }
    @GetMapping('/variable') async variable(response: HttpServletResponse) {
      const { raw: res } = response;
      res.write('La');
      void Promise.resolve().then(() => setTimeout(() => res.end('te'), 5));
    }
    @GetMapping('/stream') stream(response: HttpServletResponse) {
      const out = response.getOutputStream();
      setTimeout(() => out.end('Late'), 5);
    }
    @GetMapping('/refused') refused(response: HttpServletResponse) {
      if (!response.containsHeader('X-Allowed')) return response.setStatus(403);
      setTimeout(() => response.raw.end('Late'), 5);
    }
    @GetMapping('/mishap') mishap(res: ServerResponse) {
      res.req.on('error', () => res.end());
    }
    @GetMapping('/never') never(res: ServerResponse) {
      res.on('never', () => res.end());
    }
    @GetMapping('/elsewhere') elsewhere(res: ServerResponse) {
      endLater(res);
    }
  }

  it('is waited for if its own code ends the response in a callback', async () => {
    const { get, errors } = await serve([Late]);
    for (const path of ['/parameter', '/raw', '/variable', '/stream'])
      expect(await get(path), path).to.include({ status: 200, text: 'Late' });
    expect(errors()).to.eql([]);
  });

  it('is not waited for if it has answered otherwise, nor past the time-out', async () => {
    const { get } = await serve([Late], timeout(100));
    expect((await get('/refused')).status).to.equal(403);
    expect((await get('/mishap')).status).to.equal(200);
    expect((await get('/never')).status).to.equal(503);
  });

  it('is told in the log of bytes that came too late', async () => {
    const { get, errors } = await serve([Late]);
    await get('/elsewhere');
    await eventually(() => errors().length > 0);
    expect(errors()[0].message).to.contain('GET /elsewhere').and.contain('return a promise');
  });
});
