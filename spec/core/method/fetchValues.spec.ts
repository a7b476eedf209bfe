import { expect } from 'chai';
import { Controller, ExceptionHandler, GetMapping, RequestMapping, RestController } from 'dispatcher-servlet';
import { ResponseEntity } from 'dispatcher-servlet';
import { brotliCompressSync, brotliDecompressSync, deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import { Response as UndiciResponse } from 'undici';
import { routes } from '../../support/routes.js';
import { eventually, rejectionOf, serve, serveListener } from '../../support/serve.js';

const returning = (handle) => serve(routes({ '/a': handle }));

function taking(handle, options = {}) {
  @RestController()
  class Taking {
    @RequestMapping('/a') handle(request: Request) {
      return handle(request);
    }
  }
  return serve([Taking], options);
}

describe('A returned Response', () => {
  it('is sent with its status, headers, cookies and length', async () => {
    const headers = [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
    ] as [string, string][];
    const { get } = await returning((_, response) => {
      response.addHeader('Set-Cookie', 'ours=0');
      return Response.json({ a: 1 }, { status: 201, headers });
    });
    const answer = await get('/a', { accept: 'text/html' });
    expect([answer.status, answer.json]).to.eql([201, { a: 1 }]);
    expect(answer.headers).to.deep.include({ 'content-length': '7', 'set-cookie': ['ours=0', 'a=1', 'b=2'] });
  });

  it('needs no @ResponseBody, may come from another package, and may answer an error', async () => {
    @Controller()
    class Pages {
      @GetMapping('/a') redirect() {
        return UndiciResponse.redirect('http://shop.test/b', 307);
      }
      @GetMapping('/b') fail() {
        throw new RangeError();
      }
      @ExceptionHandler(RangeError) answer() {
        return new Response('No', { status: 409 });
      }
    }
    const { get } = await serve([Pages]);
    expect((await get('/a')).headers.location).to.equal('http://shop.test/b');
    expect(await get('/b')).to.include({ status: 409, text: 'No' });
  });

  const text = JSON.stringify(Array.from({ length: 50_000 }, (_, n) => n));
  const codings = {
    gzip: gzipSync,
    deflate: deflateSync,
    br: (data) => brotliCompressSync(data.slice(0, 999)),
  };
  const ways = {
    'as it is': (upstream) => upstream,
    copied: (upstream) => new Response(upstream.body, upstream),
  };
  for (const [coding, encode] of Object.entries(codings)) {
    for (const [way, pass] of Object.entries(ways)) {
      it(`of an upstream, ${way}, loses its hop-by-hop headers and the ${coding} that fetch has undone`, async () => {
        const { origin } = await serveListener((_, response) => {
          const headers = { 'content-encoding': coding, connection: 'x-hop', 'x-hop': '1', 'x-end': '1' };
          response.setHeaders(new Headers(headers)).end(encode(text));
        });
        const { get } = await returning(async () => pass(await fetch(origin)));
        const answer = await get('/a');
        expect(answer.text).to.equal(coding === 'br' ? text.slice(0, 999) : text);
        expect(answer.headers).to.include.keys('x-end').and.not.have.any.keys('x-hop', 'content-encoding');
      });
    }
  }

  it('loses a Content-Encoding of br if its body is plain text', async () => {
    const { get } = await returning(() => new Response('[1,2]', { headers: { 'content-encoding': 'br' } }));
    expect((await get('/a')).headers).not.to.have.property('content-encoding');
  });

  it('keeps the Content-Encoding of a body that is encoded', async () => {
    for (const [coding, body, decode] of [
      ['gzip', gzipSync(text), gunzipSync],
      ['br', brotliCompressSync('Tea'), brotliDecompressSync],
    ] as const) {
      const { get } = await returning(() => new Response(body, { headers: { 'content-encoding': coding } }));
      const answer = await get('/a');
      expect([answer.headers['content-encoding'], decode(answer.bytes)]).to.eql([coding, decode(body)]);
    }
  });

  it('has its body cancelled on HEAD and when the client leaves', async () => {
    let cancelled = 0;
    const headers = { 'content-type': 'text/event-stream' };
    const { send, origin, errors } = await returning(
      () => new Response(new ReadableStream({ cancel: () => void cancelled++ }), { headers }),
    );
    expect((await send('HEAD', '/a')).headers).to.include(headers);
    await (await fetch(`${origin}/a`)).body.cancel();
    await eventually(() => cancelled === 2);
    expect(errors()).to.eql([]);
  });

  it('that fails at once leaves nothing of itself, and later breaks the connection', async () => {
    const { get } = await returning((request) => {
      async function* body() {
        if (request.getParameter('late')) yield Buffer.from('Half');
        await new Promise((resolve) => setTimeout(resolve, 20));
        throw new Error('Reset');
      }
      return new Response(ReadableStream.from(body()), { headers: { 'cache-control': 'max-age=60' } });
    });
    const early = await get('/a');
    expect([early.status, early.headers['cache-control']]).to.eql([500, undefined]);
    await rejectionOf(get('/a?late=1'));
  });

  const used = async (response = new Response('a')) => (await response.text()) && response;
  for (const [advice, handle] of Object.entries({
    'clone()': () => used(),
    'Throw an error': () => Response.error(),
    'Return the Response': () => ResponseEntity.ok(new Response('a')),
  })) {
    it(`that cannot be sent is a 500 whose log says "${advice}"`, async () => {
      const { get, errors } = await returning(handle);
      expect((await get('/a')).status).to.equal(500);
      expect(errors()[0].err.message).to.contain('Route.handle').and.contain(advice);
    });
  }
});

describe('A Request parameter', () => {
  it('has the URL, the headers and the body', async () => {
    const { post, origin } = await taking(async (request) => [
      request.method,
      request.url,
      request.headers.get('x-a'),
      await request.clone().text(),
      await request.json(),
    ]);
    const { json } = await post('/a?b=c', { json: { d: 1 }, headers: { 'x-a': 'b' } });
    expect(json).to.eql(['POST', `${origin}/a?b=c`, 'b', '{"d":1}', { d: 1 }]);
  });

  it('can be passed on to fetch, and streams past limits.bodySize', async () => {
    const { origin } = await serveListener((request, response) => request.pipe(response));
    const { post } = await taking((request) => fetch(origin, request), { limits: { bodySize: 1000 } });
    expect((await post('/a', { body: Buffer.alloc(300_000) })).bytes).to.have.length(300_000);
  });

  it('streams a body in a coding that is unknown here, and refuses only to parse it', async () => {
    const { post } = await taking((request) =>
      request.url.endsWith('?parse') ? request.text() : request.body,
    );
    const sent = { body: 'abc', headers: { 'content-encoding': 'compress' } };
    expect((await post('/a', sent)).text).to.equal('abc');
    expect((await post('/a?parse', sent)).status).to.equal(415);
  });

  it('reads a whole body within the limits, decompressed, and refuses a malformed one', async () => {
    const { post } = await taking((request) => request.json(), { limits: { bodySize: 1000 } });
    expect(
      (await post('/a', { body: gzipSync('[1]'), headers: { 'content-encoding': 'gzip' } })).json,
    ).to.eql([1]);
    expect((await post('/a', { json: 'x'.repeat(1000) })).status).to.equal(413);
    expect((await post('/a', { body: '{' })).status).to.equal(400);
    expect((await post('/a')).status).to.equal(400);
    expect((await post('/a', { json: 1, headers: { host: 'a/b' } })).status).to.equal(400);
  });

  it('gives a form or an upload that has been read for the filters', async () => {
    const { origin } = await taking(async (request) =>
      Array.from(await request.formData(), ([name, value]) => [name, value.name ?? value, value.size]),
    );
    const send = async (body) => (await fetch(`${origin}/a`, { method: 'POST', body })).json();
    expect(await send(new URLSearchParams({ a: 'é' }))).to.eql([['a', 'é', null]]);
    const upload = new FormData();
    upload.set('a', 'é');
    upload.set('file', new Blob([Buffer.alloc(500_000)]), 'thé.bin');
    expect(await send(upload)).to.eql([
      ['a', 'é', null],
      ['file', 'thé.bin', 500_000],
    ]);
  });
});
