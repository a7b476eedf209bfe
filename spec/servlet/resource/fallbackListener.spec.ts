import { expect } from 'chai';
import {
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  PostMapping,
  RequestParam,
  ResponseBody,
  ResponseEntity,
} from 'dispatcher-servlet';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { directoryWith, eventually, rejectionOf, serve, startUpError } from '../../support/serve.js';

@Controller()
class Own {
  @GetMapping('/own') @ResponseBody() own() {
    return 'own';
  }
  @GetMapping('/onward') onward() {
    return 'forward:/legacy?from=onward';
  }
  @PostMapping({ path: '/upload', params: 'a' }) @ResponseBody() upload(@RequestParam() a: string) {
    return `own ${a}`;
  }
}

const fallback = (listener) => ({
  configureDefaultServletHandling: (configurer) => configurer.enable(listener),
});
const echo = fallback(async (request, response) => {
  const body = await text(request);
  response
    .writeHead(201)
    .end(JSON.stringify({ method: request.method, url: request.url, headers: request.headers, body }));
});
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const UPLOAD = {
  headers: { 'content-type': 'multipart/form-data; boundary=b' },
  body: '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--b--\r\n',
};

describe('a fallback listener', () => {
  it('gets only the requests that no mapping knows', async () => {
    const { get, post } = await serve([Own, echo]);
    expect((await get('/own')).text).to.equal('own');
    expect((await post('/own')).status).to.equal(405);
    const answer = await get('/legacy/a%20b?q=1');
    expect(answer.status).to.equal(201);
    expect(answer.json).to.include({ method: 'GET', url: '/legacy/a%20b?q=1' });
  });

  it('gets a JSON body, a form and an upload as they were sent', async () => {
    const { post } = await serve([Own, echo]);
    for (const request of [
      { headers: { 'content-type': 'application/json' }, body: '{ "a":' },
      { headers: FORM, body: 'a=%zz&b=é' },
      UPLOAD,
    ])
      expect((await post('/legacy', request)).json.body).to.equal(request.body);
    expect((await post('/upload', UPLOAD)).text).to.equal('own 1');
  });

  it('gets a compressed form with headers that agree with its body', async () => {
    const { post } = await serve([echo]);
    const { json } = await post('/legacy', {
      headers: { ...FORM, 'content-encoding': 'gzip' },
      body: gzipSync('a=1'),
    });
    expect(json.body).to.equal('a=1');
    expect(json.headers).to.include({ 'content-length': '3' }).and.not.have.property('content-encoding');
  });

  it('gets a body that a filter has read, and the headers that the filter has set', async () => {
    const filter = {
      async doFilter(request, response, chain) {
        response.setHeader('X-Length', (await request.readAllBytes()).length);
        await chain.doFilter(request, response);
      },
    };
    const { headers, json } = await (await serve([filter, echo])).post('/legacy', { json: [1] });
    expect([headers['x-length'], json.body]).to.eql(['3', '[1]']);
  });

  it("is not held to the application's limit by a body that states its length", async () => {
    const { form } = await serve([echo], { limits: { bodySize: 10 } });
    expect((await form('/legacy', 'a=01234567890123456789')).json.body).to.equal('a=01234567890123456789');
  });

  it('leaves the connection fit for the next request after a form', async () => {
    const { raw } = await serve([Own, echo]);
    const answers = await raw(
      `POST /legacy HTTP/1.1\r\nHost: x\r\nContent-Type: ${FORM['content-type']}\r\nTransfer-Encoding: chunked\r\n\r\n3\r\na=1\r\n0\r\n\r\n` +
        'GET /own HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n',
    );
    expect(answers).to.include('"body":"a=1"').and.match(/own$/);
  });

  it('sees the target of a forward', async () => {
    const { get } = await serve([Own, echo]);
    expect((await get('/onward')).json.url).to.equal('/legacy?from=onward');
  });

  it('comes after the files that are mapped to /**', async () => {
    const directory = directoryWith({ 'a.txt': 'file' });
    const root = {
      addResourceHandlers: (registry) =>
        void registry.addResourceHandler('/**').addResourceLocations(directory),
    };
    const { get, post } = await serve([root, echo]);
    expect((await get('/a.txt')).text).to.equal('file');
    expect((await post('/b.txt', UPLOAD)).json.body).to.equal(UPLOAD.body);
  });

  it("passes a request back for the application's 404 by calling next", async () => {
    const { get } = await serve([fallback((_request, _response, next) => setImmediate(next))]);
    expect((await get('/legacy')).json).to.include({ status: 404, path: '/legacy' });
  });

  it('has its errors resolved, whether thrown, rejected or passed to next', async () => {
    @ControllerAdvice()
    class Advice {
      @ExceptionHandler() handle(ex: RangeError) {
        return ResponseEntity.status(502).body(ex.message);
      }
    }
    const error = new RangeError('down');
    for (const listener of [
      () => {
        throw error;
      },
      () => Promise.reject(error),
      (_request, _response, next) => next(error),
    ])
      expect(await (await serve([Advice, fallback(listener)])).get('/legacy')).to.include({
        status: 502,
        text: 'down',
      });
  });

  it('has its connection broken when it fails halfway', async () => {
    const { get, errors } = await serve([
      fallback((_request, response, next) => response.write('half', () => next(new Error('down')))),
    ]);
    expect(await rejectionOf(get('/legacy'))).to.be.an('error');
    expect(errors()).to.have.length(1);
  });

  it('has a failure logged that comes after its answer', async () => {
    const late = fallback((_request, response, next) =>
      response.end('done').on('close', () => setImmediate(next, new Error('late'))),
    );
    const { get, errors } = await serve([late]);
    expect((await get('/legacy')).text).to.equal('done');
    await eventually(() => errors().length === 1);
    expect(errors()[0].err.message).to.equal('late');
  });

  it('is given up on when the client leaves', async () => {
    const events = [];
    const { port, errors } = await serve([
      fallback(() => events.push('called')),
      { afterCompletion: () => void events.push('completed') },
    ]);
    const socket = connect(port, '127.0.0.1', () => socket.write('GET /legacy HTTP/1.1\r\nHost: x\r\n\r\n'));
    await eventually(() => events.length === 1);
    socket.destroy();
    await eventually(() => events.length === 2);
    expect([events, errors()]).to.eql([['called', 'completed'], []]);
  });

  it('must be a function, and the only one', async () => {
    expect((await startUpError([fallback(undefined)])).code).to.equal('DS_INVALID_OPTION');
    expect((await startUpError([echo, fallback(() => {})])).code).to.equal('DS_AMBIGUOUS_STRATEGY');
  });
});
