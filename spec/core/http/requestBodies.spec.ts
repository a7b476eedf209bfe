import { expect } from 'chai';
import { HttpEntity, PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
import iconv from 'iconv-lite';
import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { serve, startUpError } from '../../support/serve.js';

class Note {
  text = '';
}

@RestController()
class Notes {
  @PostMapping('/note') note(@RequestBody() note: Note) {
    return [note.text];
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return [text];
  }
  @PostMapping('/form') form(@RequestBody() form: URLSearchParams) {
    return [form.get('text')];
  }
  @PostMapping('/plain') plain(@RequestBody() data: object) {
    return { keys: Object.keys(data), isPlain: Object.getPrototypeOf(data) === Object.prototype };
  }
  @PostMapping('/shape') shape(@RequestBody() note: Note) {
    return { keys: Object.keys(note), isNote: Object.getPrototypeOf(note) === Note.prototype };
  }
}

const formats = {
  JSON: { path: '/note', type: 'application/json', wrap: (text) => `{"text":"${text}"}` },
  XML: { path: '/note', type: 'application/xml', wrap: (text) => `<note><text>${text}</text></note>` },
  text: { path: '/text', type: 'text/plain', wrap: (text) => text },
  form: { path: '/form', type: 'application/x-www-form-urlencoded', wrap: (text) => `text=${text}` },
};

const start = (limits = {}) => serve([Notes], { xml: true, limits, error: { includeMessage: 'always' } });

for (const [format, { path, type, wrap }] of Object.entries(formats)) {
  describe(`a body of ${format}`, () => {
    const post = (app, body, headers = {}) =>
      app.post(path, { body, headers: { 'content-type': type, ...headers } });
    const inCharset = (charset) => ({ 'content-type': `${type};charset=${charset}` });

    it('is read in the charset that it declares', async () => {
      const app = await start();
      const samples = {
        GBK: '中文',
        'ISO-8859-1': 'é',
        'windows-1252': '€',
        Shift_JIS: '日本',
        'utf-8': '😀',
      };
      if (format !== 'form')
        Object.assign(samples, { 'UTF-16LE': 'é😀', 'UTF-16BE': 'é😀', 'UTF-16': 'é😀' });
      for (const [charset, text] of Object.entries(samples)) {
        const { json } = await post(app, iconv.encode(wrap(text), charset), inCharset(charset));
        expect(json, charset).to.eql([text]);
      }
    });

    if (format === 'JSON' || format === 'XML') {
      it('is read in the encoding of its byte-order mark', async () => {
        const app = await start();
        for (const charset of ['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE']) {
          const { json } = await post(app, iconv.encode(wrap('é😀'), charset, { addBOM: true }));
          expect(json, charset).to.eql(['é😀']);
        }
      });
    }

    it('takes any letter case and spacing in Content-Type', async () => {
      const headers = { 'content-type': `${type.toUpperCase()} ;  CharSet="utf-8"` };
      expect((await post(await start(), wrap('é'), headers)).json).to.eql(['é']);
    });

    it('is refused, naming the charset, when its bytes are invalid in it', async () => {
      const { status, json } = await post(await start(), Buffer.from(wrap('é'), 'latin1'));
      expect(status).to.equal(400);
      expect(json.message).to.include('invalid in UTF-8');
    });

    it('may arrive in chunks that split a character', async () => {
      const chunks = Array.from(Buffer.from(wrap('é😀')), (byte) => Buffer.of(byte));
      expect((await post(await start(), Readable.from(chunks))).json).to.eql(['é😀']);
    });

    it('may wait for 100 Continue', async () => {
      const { origin } = await start();
      const outgoing = request(origin + path, {
        method: 'POST',
        agent: false,
        headers: { 'content-type': type, expect: '100-continue' },
      });
      await once(outgoing, 'continue');
      const [response] = await once(outgoing.end(wrap('late')), 'response');
      expect((await response.toArray()).join('')).to.equal('["late"]');
    });

    it('is decompressed', async () => {
      const app = await start();
      for (const [encoding, compress] of [
        ['gzip', gzipSync],
        ['X-GZIP', gzipSync],
        ['deflate', deflateSync],
        ['br', brotliCompressSync],
      ]) {
        const { json } = await post(app, compress(wrap('é')), { 'content-encoding': encoding });
        expect(json, encoding).to.eql(['é']);
      }
    });

    it('is refused when its compression is broken or unknown', async () => {
      const app = await start();
      for (const [encoding, body] of [
        ['gzip', gzipSync(wrap('a')).subarray(0, 15)],
        ['deflate', deflateRawSync(wrap('a'))],
      ]) {
        const broken = await post(app, body, { 'content-encoding': encoding });
        expect(broken.status).to.equal(400);
        expect(broken.json.message).to.include('cannot be decompressed');
      }
      const unknown = await post(app, wrap('a'), { 'content-encoding': 'compress' });
      expect(unknown.status).to.equal(415);
      expect(unknown.json.message).to.include("'compress'");
      expect(unknown.headers['accept-encoding']).to.equal('gzip, deflate, br');
    });

    it('may be as large as the limit and no larger', async () => {
      const app = await start({ bodySize: wrap('abc').length });
      expect((await post(app, wrap('abc'))).status).to.equal(200);
      expect((await post(app, wrap('abcd'))).status).to.equal(413);
    });

    it('gets a 413 that can be read when it is far too large, however it is sent', async () => {
      const app = await start({ bodySize: 64 * 1024 });
      const large = Buffer.from(wrap('a'.repeat(4 * 1024 * 1024)));
      for (const [body, headers] of [
        [large],
        [Readable.from([large])],
        [gzipSync(large), { 'content-encoding': 'gzip' }],
      ]) {
        const { status, json } = await post(app, body, headers);
        expect(status).to.equal(413);
        expect(json.message).to.include('limits.bodySize');
      }
      expect((await post(app, wrap('next'))).json).to.eql(['next']);
      expect(app.errors()).to.eql([]);
    });
  });
}

describe('the structure of a body', () => {
  const send = (app, path, type, body) =>
    app.post(path, { body, headers: { 'content-type': `application/${type}` } });
  const nestings = {
    json: (depth) => '['.repeat(depth) + ']'.repeat(depth),
    xml: (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth),
  };

  for (const [type, nest] of Object.entries(nestings)) {
    it(`may nest ${type} up to the limit, which the refusal names`, async () => {
      for (const [limit, app] of [
        [500, await start()],
        [3, await start({ jsonDepth: 3 })],
      ]) {
        expect((await send(app, '/plain', type, nest(limit))).status).to.equal(200);
        for (const depth of [limit + 1, 200_000]) {
          const { status, json } = await send(app, '/plain', type, nest(depth));
          expect(status).to.equal(400);
          expect(json.message).to.include(`limits.jsonDepth is ${limit}`);
        }
      }
    });
  }

  for (const [type, body] of Object.entries({
    json: '{"__proto__":{"admin":1},"constructor":{"prototype":{"admin":1}}}',
    xml: '<a><__proto__ admin="1"/><constructor><prototype admin="1"/></constructor></a>',
  })) {
    it(`reaches no prototype and no undeclared field through ${type}`, async () => {
      const app = await start();
      expect((await send(app, '/shape', type, body)).json).to.eql({ keys: ['text'], isNote: true });
      expect((await send(app, '/plain', type, body)).json).to.eql({
        keys: ['__proto__', 'constructor'],
        isPlain: true,
      });
      expect({}).not.to.have.property('admin');
    });
  }

  it('is checked at start-up only for a class that no other converter reads', async () => {
    class Money {
      constructor(text) {
        this.cents = Number(text.replace('.', ''));
      }
    }
    @RestController()
    class Till {
      @PostMapping('/') pay(@RequestBody({ type: Money }) entity: HttpEntity<Money>) {
        return entity.getBody().cents;
      }
    }
    const converter = {
      canRead: (type) => type === Money,
      canWrite: () => false,
      getSupportedMediaTypes: () => [],
      read: async (_type, message) => new Money(String(message.getBody())),
    };
    expect((await startUpError([Till])).code).to.equal('DS_NOT_BINDABLE');
    expect((await (await serve([Till, converter])).post('/', { body: '1.50' })).json).to.equal(150);
  });

  it('counts the fields of a form against limits.parameters', async () => {
    const { status, json } = await (await start({ parameters: 2 })).form('/form', 'a=1&b=2&c=3');
    expect(status).to.equal(400);
    expect(json.message).to.include('limits.parameters');
  });
});
