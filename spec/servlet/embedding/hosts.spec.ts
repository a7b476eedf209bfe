import { bodyParser } from '@koa/bodyparser';
import { expect } from 'chai';
import {
  CrossOrigin,
  DispatcherServlet,
  fastifyPlugin,
  GetMapping,
  koaMiddleware,
  RestController,
  ServletContainer,
  SimpleUrlHandlerMapping,
} from 'dispatcher-servlet';
import express from 'express';
import Fastify from 'fastify';
import Koa from 'koa';
import mount from 'koa-mount';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import {
  clientFor,
  directoryWith,
  eventually,
  onSpecEnd,
  rejectionOf,
  serveListener,
} from '../../support/serve.js';
import { guest, typed, upload } from './support.js';

async function listen(fastify) {
  await fastify.listen({ port: 0, host: '127.0.0.1' });
  onSpecEnd(() => fastify.close());
  return clientFor(fastify.server.address().port);
}

/** Each sets a header before the application, and answers whatever is left with its URL and its body. */
const hosts = {
  Express(app, prefix) {
    const host = express();
    host.use((_req, res, next) => next(void res.set('X-Host', 'yes')));
    host.use(prefix || '/', app.listener);
    host.use(async (req, res) => res.send(`host ${req.url} ${await text(req)}`));
    return serveListener(host);
  },
  Fastify(app, prefix) {
    const host = Fastify({ forceCloseConnections: true });
    host.register(fastifyPlugin(app), { prefix });
    host.after(() =>
      host.addHook('onRequest', async (_request, reply) => void reply.header('X-Host', 'yes')),
    );
    host.all('/*', async ({ url, body }) => `host ${url} ${body ?? ''}`);
    return listen(host);
  },
  Koa(app, prefix) {
    const host = new Koa();
    host.use((ctx, next) => (ctx.set('X-Host', 'yes'), next()));
    host.use(mount(prefix || '/', koaMiddleware(app)));
    host.use(async (ctx) => (ctx.body = `host ${ctx.url} ${await text(ctx.req)}`));
    return serveListener(host.callback());
  },
};

for (const [name, start] of Object.entries(hosts)) {
  for (const prefix of ['', '/api']) {
    describe(`In ${name}${prefix && ', under a prefix'}`, () => {
      async function hosted(components = [], options = {}) {
        const application = await guest(components, options);
        return { ...application, ...(await start(application.app, prefix)) };
      }

      it('answers its own routes, with the headers that the host has set', async () => {
        const { get } = await hosted();
        const { json, headers } = await get(`${prefix}/users/7`);
        expect(json).to.eql({ id: '7' });
        expect(headers).to.include({ 'x-host': 'yes', 'x-guest': 'yes' });
        expect((await get(prefix || '/')).text).to.equal('root');
        expect(await get(`${prefix}/raw`)).to.include({ status: 200, text: 'raw' });
      });

      it('passes on what no mapping claims, with its body unread, no filter run and no header set', async () => {
        const { post, get, filtered } = await hosted();
        for (const path of [`${prefix}/theirs?a=1`, '/apiary/json', `${prefix}/error`]) {
          const { text, headers } = await post(path, typed('text/plain', 'body'));
          expect(text).to.equal(`host ${path} body`);
          expect(headers).not.to.have.property('x-guest');
        }
        expect((await get(`${prefix}/theirs`)).text).to.match(/^host/);
        expect(filtered).to.eql([]);
      });

      it('claims a request that it answers with 405 or 415', async () => {
        const { post } = await hosted();
        expect((await post(`${prefix}/users/7`)).status).to.equal(405);
        expect((await post(`${prefix}/json`, typed('text/csv', 'a'))).status).to.equal(415);
      });

      it('applies its URL rules to its own routes only', async () => {
        const { get } = await hosted();
        for (const rest of ['/a%2Fb', '/7?a[]=1', '/a|b']) {
          expect((await get(`${prefix}/theirs${rest}`)).text).to.equal(`host ${prefix}/theirs${rest} `);
          expect((await get(`${prefix}/users${rest}`)).status).to.equal(400);
        }
      });

      it('reads JSON, forms and uploads itself', async () => {
        const { post, form } = await hosted();
        expect((await post(`${prefix}/json`, { json: { a: 1 } })).json).to.eql({ body: { a: 1 } });
        expect((await form(`${prefix}/save`, 'draft=1')).text).to.equal('draft');
        expect((await post(`${prefix}/upload`, upload)).text).to.equal('hello');
      });

      for (const contextPath of ['', '/shop']) {
        it(`keeps ${prefix + contextPath || 'the root'} in paths, redirects, links, cookies and errors`, async () => {
          const { get, origin } = await hosted([], { contextPath });
          const base = prefix + contextPath;
          const where = {
            context: base,
            uri: `${base}/where`,
            url: `${origin}${base}/where`,
            path: '/where',
          };
          expect((await get(`${base}/where`)).json).to.eql(where);
          expect((await get(`${base}/inner`)).json).to.eql(where);
          expect((await get(`${base}/fail`)).json).to.include({ status: 500, path: `${base}/fail` });

          const { headers } = await get(`${base}/go`);
          expect(headers.location).to.equal(`${base}/page`);
          expect(headers['set-cookie']).to.contain(`Path=${base || '/'};`);
          const cookie = headers['set-cookie'].split(';')[0];
          expect((await get(headers.location, { cookie })).text).to.equal(`${base}/users/7 saved`);
        });
      }

      it('leaves what is outside its context path to the host', async () => {
        const { get } = await hosted([], { contextPath: '/shop' });
        expect((await get(`${prefix}/where`)).text).to.match(/^host/);
        expect((await get(`${prefix}/shop`)).headers.location).to.equal(`${prefix}/shop/`);
      });
    });
  }
}

describe('What an application claims', () => {
  const inExpress = async (components, options = {}) =>
    hosts.Express((await guest(components, options)).app, '');

  it('claims a static file at /** only if it exists, and all of a narrower pattern', async () => {
    const directory = directoryWith({ 'a.txt': 'file' });
    class Files {
      addResourceHandlers(registry) {
        registry.addResourceHandler('/**', '/assets/**').addResourceLocations(directory);
      }
    }
    const { get } = await inExpress([new Files()]);
    expect((await get('/a.txt')).text).to.equal('file');
    expect((await get('/b.txt')).text).to.match(/^host/);
    expect((await get('/assets/b.txt')).status).to.equal(404);
  });

  it('claims the preflights of its own routes only', async () => {
    @RestController()
    @CrossOrigin()
    class Open {
      @GetMapping('/open')
      open() {
        return 'open';
      }
    }
    const { send } = await inExpress([Open]);
    const headers = { origin: 'https://a.example', 'access-control-request-method': 'GET' };
    expect((await send('OPTIONS', '/open', { headers })).headers['access-control-allow-origin']).to.equal(
      '*',
    );
    expect((await send('OPTIONS', '/theirs', { headers })).text).to.match(/^host/);
  });

  it("claims everything for a controller's own /**", async () => {
    @RestController()
    class All {
      @GetMapping('/**')
      all() {
        return 'all';
      }
    }
    expect((await (await inExpress([All])).get('/theirs')).text).to.equal('all');
  });

  it("is not led to claim the host's malformed query by a mapping that reads parameters", async () => {
    class ByParameter {
      getHandler(request) {
        return void request.getParameter('command');
      }
    }
    const { get } = await inExpress([new ByParameter()]);
    expect((await get('/theirs?discount=10%')).text).to.match(/^host/);
    expect((await get('/theirs/%zz/../../../..')).text).to.match(/^host/);
  });

  it('lets two applications share a host, one of them built by hand', async () => {
    const handler = { handleRequest: (_request, response) => response.getWriter().write('by hand') };
    const dispatcher = new DispatcherServlet({
      handlerMappings: [new SimpleUrlHandlerMapping({ '/hand': handler })],
    });
    const { get } = await serveListener(
      express().use((await guest()).app.listener, new ServletContainer(dispatcher).listener),
    );
    expect((await get('/hand')).text).to.equal('by hand');
    expect((await get('/')).text).to.equal('root');
  });

  it('passes on to a plain function, and survives its failure', async () => {
    const { app, errors } = await guest();
    const { get } = await serveListener((req, res) =>
      app.listener(req, res, () => {
        if (req.url === '/throw') throw new Error('host');
        res.end(`headers: ${res.getHeaderNames()}`);
      }),
    );
    expect((await get('/theirs')).text).to.equal('headers: ');
    expect((await get('/throw')).status).to.equal(500);
    expect(errors()).to.have.length(1);
  });
});

describe('An Express prefix', () => {
  it('may be nested and hold a parameter', async () => {
    const router = express.Router().use('/:tenant', (await guest()).app.listener);
    const { get } = await serveListener(express().use('/t', router));
    expect((await get('/t/acme/go')).headers.location).to.equal('/t/acme/page');
  });

  it('cannot turn a redirect to another site, or add to the cookie', async () => {
    const { get } = await serveListener(express().use('/:tenant', (await guest()).app.listener));
    expect((await get('/\\other.example/go')).status).to.equal(400);
    expect((await get('/a;Domain=example/go')).headers['set-cookie']).to.contain('Path=/a%3BDomain=example;');
  });
});

describe('A body that the host has parsed', () => {
  async function behind(parsers, options = {}) {
    const application = await guest([], options);
    return { ...application, ...(await serveListener(express().use(parsers, application.app.listener))) };
  }
  const usual = () => [express.json(), express.urlencoded({ extended: true }), express.text(), express.raw()];

  it('is used as JSON, a form, text, bytes or a stream', async () => {
    const { post, form } = await behind(usual());
    expect((await post('/json', { json: { a: ['é', null] } })).json).to.eql({ body: { a: ['é', null] } });
    expect((await form('/form?q=0', 'a=1&a=%C3%A9+%26&b[c]=2&e=')).json).to.eql({
      q: ['0'],
      a: ['1', 'é &'],
      'b[c]': ['2'],
      e: [''],
    });
    expect((await post('/text', typed('text/plain', 'é'))).json).to.eql({ body: 'é' });
    expect((await post('/bytes', typed('application/octet-stream', Buffer.from([0, 255])))).text).to.equal(
      '00ff',
    );
    expect((await post('/stream', typed('text/plain', 'flow'))).text).to.equal('flow');
  });

  it('is not decompressed or decoded a second time', async () => {
    const { post } = await behind(usual());
    const zipped = typed('application/json', gzipSync('{"a":1}'), { 'content-encoding': 'gzip' });
    expect((await post('/json', zipped)).json).to.eql({ body: { a: 1 } });
    expect((await post('/text', typed('text/plain; charset=iso-8859-1', Buffer.from([0xe9])))).json).to.eql({
      body: 'é',
    });
    const latin = typed('application/x-www-form-urlencoded; charset=iso-8859-1', 'a=%E9');
    expect((await post('/form', latin)).json).to.eql({ a: ['é'] });
  });

  it('tells JSON that was kept as text from a JSON string', async () => {
    const asText = await behind([express.text({ type: '*/*' })]);
    expect((await asText.post('/json', { json: { a: 1 } })).json).to.eql({ body: { a: 1 } });
    const asJson = await behind([express.json({ strict: false })]);
    for (const value of ['12', '{"a":1}'])
      expect((await asJson.post('/text', { json: value })).json).to.eql({ body: JSON.stringify(value) });
  });

  it('is taken byte for byte from req.rawBody, and an upload from a raw parser', async () => {
    const keep = (req, _res, bytes) => void (req.rawBody = bytes);
    const { post } = await behind([express.json({ verify: keep }), express.raw({ type: 'multipart/*' })]);
    const body = '{ "id": 9007199254740993 }';
    expect((await post('/text', typed('application/json', body))).json).to.eql({ body });
    expect((await post('/upload', upload)).text).to.equal('hello');
  });

  it('is still held to the limit', async () => {
    const { post } = await behind(usual(), { limits: { bodySize: 10 } });
    expect((await post('/json', { json: { a: 'x'.repeat(20) } })).status).to.equal(413);
  });

  it('is not waited for when it was empty', async () => {
    const { raw } = await behind(usual());
    const head =
      'POST /form HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Type: application/x-www-form-urlencoded\r\n';
    expect(await raw(`${head}Transfer-Encoding: chunked\r\n\r\n0\r\n\r\n`)).to.match(
      /^HTTP\/1.1 200[^]*\{\}$/,
    );
  });

  it('gives a 500 that says what to do when nothing is left of it', async () => {
    const { post, form, errors } = await behind([(req, _res, next) => req.resume().on('end', next)]);
    const answers = [
      await post('/json', { json: {} }),
      await form('/form', 'a=1'),
      await post('/stream', typed('text/plain', 'a')),
      await post('/upload', upload),
    ];
    expect(answers.map(({ status }) => status)).to.eql([500, 500, 500, 500]);
    expect(errors()).to.have.length(4);
    for (const { err } of errors())
      expect((err.cause ?? err).message).to.contain('Mount the application before whatever reads it');
  });

  it("is used from Koa's body parser", async () => {
    const koa = new Koa().use(bodyParser()).use(koaMiddleware((await guest()).app));
    const { post, form } = await serveListener(koa.callback());
    expect((await post('/json', { json: { a: 'é' } })).json).to.eql({ body: { a: 'é' } });
    expect((await form('/form', 'a.b=1&c[0].d=2')).json).to.eql({ 'a.b': ['1'], 'c[0].d': ['2'] });
  });
});

describe('The adapters', () => {
  it('let Koa middleware further up see the status', async () => {
    const seen = [];
    const koa = new Koa()
      .use((ctx, next) => next().then(() => seen.push(ctx.status)))
      .use(koaMiddleware((await guest()).app));
    await (await serveListener(koa.callback())).get('/fail');
    await eventually(() => seen.length > 0);
    expect(seen).to.eql([500]);
  });

  it('work in a Fastify that has no route, behind its onRequest hooks and before its onResponse hooks', async () => {
    const seen = [];
    const fastify = Fastify({ forceCloseConnections: true });
    await fastify.register(fastifyPlugin((await guest()).app));
    fastify.addHook('onRequest', async ({ headers }, reply) =>
      headers.authorization ? undefined : reply.code(401).send(),
    );
    fastify.addHook('onResponse', async (_request, reply) => void seen.push(reply.statusCode));
    const { get, post } = await listen(fastify);
    const headers = { authorization: 'a' };
    expect((await get('/users/7')).status).to.equal(401);
    expect((await post('/json', { json: { a: 1 }, headers })).json).to.eql({ body: { a: 1 } });
    expect((await get('/theirs', headers)).json.message).to.equal('Route GET:/theirs not found');
    await eventually(() => seen.length === 3);
    expect(seen).to.eql([401, 200, 404]);
  });

  it('refuse a Fastify scope in which the application would never be asked', async () => {
    const { app } = await guest();
    const fastify = Fastify().register(async (scope) => void scope.register(fastifyPlugin(app)));
    expect(await rejectionOf(fastify.ready())).to.include({ code: 'DS_INVALID_HOST' });
  });

  it('refuse what is not an application', async () => {
    const { app } = await guest();
    expect(() => koaMiddleware(app.listener)).to.throw(/DS_INVALID_HOST.*await WebApplication.create/);
  });
});
