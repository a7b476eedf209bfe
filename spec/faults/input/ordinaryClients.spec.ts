import { expect } from 'chai';
import {
  Controller,
  GetMapping,
  ModelAndView,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
} from 'dispatcher-servlet';
import iconv from 'iconv-lite';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { directoryWith, serve, startUpError } from '../../support/serve.js';

const FORM = 'application/x-www-form-urlencoded';

@RestController()
class Echo {
  @PostMapping('/json') json(@RequestBody() data: object) {
    return data;
  }
  @PostMapping('/form') form(@RequestParam() text: string) {
    return [text];
  }
  @GetMapping(['/', '/echo/{name}']) echo(
    @PathVariable({ required: false }) name?: string,
    @RequestParam({ required: false }) text?: string,
  ) {
    return { name, text };
  }
}

@Controller()
class Pages {
  @GetMapping('/page') page() {
    return new ModelAndView('page', { shown: true });
  }
}

const start = () => serve([Echo], { error: { includeMessage: 'always' } });

describe('What ordinary clients send', () => {
  it('is read as JSON under any +json type', async () => {
    const app = await start();
    for (const type of ['application/merge-patch+json', 'Application/VND.API+JSON; ext=bulk'])
      expect((await app.post('/json', { body: '[1]', headers: { 'content-type': type } })).json).to.eql([1]);
  });

  it('is read as JSON in UTF-16 that has neither a mark nor a declaration', async () => {
    const app = await start();
    for (const charset of ['UTF-16LE', 'UTF-16BE']) {
      const options = {
        body: iconv.encode('["é"]', charset),
        headers: { 'content-type': 'application/json' },
      };
      expect((await app.post('/json', options)).json, charset).to.eql(['é']);
    }
  });

  for (const [what, body, headers] of [
    ['with escapes in GBK', 'text=%D6%D0+1%2B1', { 'content-type': `${FORM}; charset=GBK` }],
    [
      'under a Content-Type in capitals',
      'text=%D6%D0+1%2B1',
      { 'content-type': `${FORM.toUpperCase()} ; CHARSET="gbk"` },
    ],
    ['with a byte-order mark', '\uFEFFtext=中+1%2B1'],
    ['in UTF-16 with a byte-order mark', iconv.encode('text=中+1%2B1', 'UTF-16LE', { addBOM: true })],
    [
      'in big-endian UTF-16 with escapes in UTF-8',
      iconv.encode('text=%E4%B8%AD+1%2B1', 'UTF-16BE', { addBOM: true }),
    ],
    ['that is compressed', gzipSync('text=中+1%2B1'), { 'content-encoding': 'gzip' }],
  ]) {
    it(`gives the parameters of a form ${what}`, async () => {
      expect((await (await start()).form('/form', body, headers)).json).to.eql(['中 1+1']);
    });
  }

  it('is put together in order from thousands of chunks', async () => {
    const numbers = Array.from({ length: 1500 }, (_, n) => n);
    const options = {
      body: Readable.from([...JSON.stringify(numbers)]),
      headers: { 'content-type': 'application/json' },
    };
    expect((await (await start()).post('/json', options)).json).to.eql(numbers);
  });

  it('may have a whole URL as its target', async () => {
    const app = await start();
    for (const [target, expected] of [
      [`${app.origin}/echo/a+b?text=c`, '{"name":"a+b","text":"c"}'],
      [`${app.origin.toUpperCase()}?text=c`, '{"text":"c"}'],
    ]) {
      const answer = await app.raw(
        `GET ${target} HTTP/1.1\r\nHost: 127.0.0.1:${app.port}\r\nConnection: close\r\n\r\n`,
      );
      expect(answer)
        .to.match(/^HTTP\/1.1 200/)
        .and.include(expected);
    }
  });

  for (const [client, accept] of Object.entries({
    Chrome:
      'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8,application/signed-exchange;v=b3;q=0.7',
    HttpURLConnection: 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2',
    'a client that leaves the header empty': '',
  })) {
    it(`gets JSON for the Accept header of ${client}`, async () => {
      expect((await (await start()).get('/echo/a', { accept })).json).to.eql({ name: 'a' });
    });
  }

  for (const [encoded, cause] of [
    ['100%', 'two hexadecimal digits'],
    ['%zz', 'two hexadecimal digits'],
    ['caf%E9', 'invalid in UTF-8'],
  ]) {
    it(`gets a 400 that names the cause for ${encoded} in a path, a query or a form`, async () => {
      const app = await start();
      for (const { status, text } of [
        await app.get(`/echo/${encoded}`),
        await app.get(`/?text=${encoded}`),
        await app.form('/form', `text=${encoded}`),
      ]) {
        expect(status).to.equal(400);
        expect(text).to.include(cause);
      }
    });
  }

  it('gets a 400 that names the charset for bytes that are invalid in it', async () => {
    const app = await start();
    for (const [charset, body] of [
      ['GBK', Buffer.from('["\x81"]', 'latin1')],
      ['US-ASCII', Buffer.from('["é"]')],
      ['UTF-16LE', Buffer.from('["\uD800"]', 'utf16le')],
    ]) {
      const { status, json } = await app.post('/json', {
        body,
        headers: { 'content-type': `application/json;charset=${charset}` },
      });
      expect(status, charset).to.equal(400);
      expect(json.message).to.include(`invalid in ${charset}`);
    }
  });
});

describe('A template that a Windows editor saved', () => {
  const template = '{{#if shown}}\r\n{{> word}}\r\n{{/if}}\r\n';

  for (const charset of ['UTF-8', 'UTF-16LE', 'UTF-16BE']) {
    it(`is read in ${charset} with a byte-order mark and CRLF, and so are its partials`, async () => {
      const save = (text) => iconv.encode(text, charset, { addBOM: true });
      const views = directoryWith({ 'page.hbs': save(template), 'partials/word.hbs': save('café\r\n') });
      expect((await (await serve([Pages], { views })).html('/page')).text).to.equal('café\r\n');
    });
  }

  it('fails the start-up, by name, if it is in a code page', async () => {
    const views = directoryWith({ 'page.hbs': Buffer.from('café', 'latin1') });
    expect((await startUpError([Pages], { views })).message)
      .to.include('page.hbs')
      .and.include('invalid in UTF-8');
  });
});
