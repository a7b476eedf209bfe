import { expect } from 'chai';
import compression from 'compression';
import {
  ConnectMiddlewareFilter,
  FilterRegistrationBean,
  GetMapping,
  RestController,
  SseEmitter,
} from 'dispatcher-servlet';
import express from 'express';
import helmet from 'helmet';
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { Readable } from 'node:stream';
import { createGunzip, gunzipSync } from 'node:zlib';
import { eventually, serve, startUpError } from '../../support/serve.js';
import { Api } from './support.js';

const behind = (...middleware) => serve([Api, new ConnectMiddlewareFilter(...middleware)]);
const gzip = { 'accept-encoding': 'gzip' };

describe('Connect middleware as a filter', () => {
  it("puts helmet's headers on answers and on error pages", async () => {
    const { get } = await behind(helmet());
    for (const path of ['/', '/fail', '/nowhere']) {
      expect((await get(path)).headers).to.include({ 'x-frame-options': 'SAMEORIGIN' });
    }
  });

  it('lets compression encode answers and error pages, for clients that accept it', async () => {
    const { get } = await behind(helmet(), compression({ threshold: 0 }));
    const { bytes, headers } = await get('/users/7', gzip);
    expect(String(gunzipSync(bytes))).to.equal('{"id":"7"}');
    expect(headers)
      .to.include({ 'content-encoding': 'gzip', vary: 'Accept-Encoding' })
      .and.not.have.property('content-length');
    expect(JSON.parse(String(gunzipSync((await get('/fail', gzip)).bytes))).status).to.equal(500);
    expect((await get('/users/7')).json).to.eql({ id: '7' });
  });

  it('compresses a long stream, and lets each event through at once', async () => {
    const pieces = Array.from({ length: 32 }, () => randomBytes(65536));
    const emitter = new SseEmitter();
    @RestController()
    class Streams {
      @GetMapping('/long')
      long() {
        return Readable.from(pieces);
      }

      @GetMapping('/events')
      events() {
        void emitter.send('first');
        return emitter;
      }
    }
    const { get, origin } = await serve([
      Streams,
      new ConnectMiddlewareFilter(compression({ filter: () => true })),
    ]);
    expect(gunzipSync((await get('/long', gzip)).bytes).equals(Buffer.concat(pieces))).to.be.true;

    const [response] = await once(httpGet(`${origin}/events`, { headers: gzip, agent: false }), 'response');
    const [event] = await once(response.pipe(createGunzip()), 'data');
    expect(String(event)).to.contain('first');
    emitter.complete();
    await once(response, 'end');
  });

  for (const [how, middleware] of Object.entries({
    'next(error)': (_req, _res, next) => setImmediate(next, new Error('refused')),
    'a throw': () => {
      throw new Error('refused');
    },
    'a rejection': async () => {
      throw new Error('refused');
    },
    'next(text)': (_req, _res, next) => next('refused'),
  })) {
    it(`sends ${how} to the error page, and logs it once`, async () => {
      const { get, errors } = await behind(middleware);
      expect((await get('/users/7')).json).to.include({ status: 500, path: '/users/7' });
      expect(errors()).to.have.length(1);
      expect(errors()[0].message).to.contain('refused');
    });
  }

  it('stops at middleware that answers by itself, and returns to the filters before it', async () => {
    const events = [];
    class Outer {
      async doFilter(request, response, chain) {
        response.setHeader('X-Outer', 'yes');
        await chain.doFilter(request, response);
        events.push(`back with ${response.getStatus()}`);
      }
    }
    const deny = (_req, res) => setImmediate(() => res.writeHead(429).end('slow down'));
    const { get, errors } = await serve([
      Api,
      new Outer(),
      new ConnectMiddlewareFilter(deny, () => events.push('later')),
    ]);
    const { status, text, headers } = await get('/fail');
    expect([status, text, headers['x-outer']]).to.eql([429, 'slow down', 'yes']);
    await eventually(() => events.length > 0);
    expect(events).to.eql(['back with 429']);
    expect(errors()).to.eql([]);
  });

  it('runs the handler once if next is called twice, and not at all after the response has ended', async () => {
    let calls = 0;
    @RestController()
    class Counter {
      @GetMapping('/{any}')
      count() {
        return ++calls;
      }
    }
    const careless = (req, res, next) => {
      if (req.url === '/ended') res.end('ended');
      next();
      next();
    };
    const { get } = await serve([Counter, new ConnectMiddlewareFilter(careless)]);
    expect([(await get('/ended')).text, (await get('/twice')).text, calls]).to.eql(['ended', '1', 1]);
  });

  it('carries an AsyncLocalStorage from the middleware to the handler', async () => {
    const storage = new AsyncLocalStorage();
    @RestController()
    class Reader {
      @GetMapping('/')
      read() {
        return storage.getStore();
      }
    }
    const { get } = await serve([
      Reader,
      new ConnectMiddlewareFilter((_req, _res, next) => storage.run('stored', next)),
    ]);
    expect((await get('/')).text).to.equal('stored');
  });

  it('can be limited to some URLs, and can be a body parser', async () => {
    const registration = new FilterRegistrationBean(new ConnectMiddlewareFilter(helmet(), express.json()));
    registration.addUrlPatterns('/json');
    const { get, post } = await serve([Api, registration]);
    const { json, headers } = await post('/json', { json: { a: 1 } });
    expect([json, headers['x-frame-options']]).to.eql([{ body: { a: 1 } }, 'SAMEORIGIN']);
    expect((await get('/')).headers).not.to.have.property('x-frame-options');
  });

  it('refuses error middleware, and what is no function', () => {
    expect(() => new ConnectMiddlewareFilter((_error, _req, _res, _next) => {})).to.throw(
      'DS_INVALID_FILTER',
    );
    expect(() => new ConnectMiddlewareFilter(undefined)).to.throw('DS_INVALID_FILTER');
  });
});

describe('Forwarded headers', () => {
  const proxy = {
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'shop.example',
    'x-forwarded-prefix': '/edge',
  };

  it('count only when switched on, and the prefix only when asked for', async () => {
    const urlWith = async (forwardedHeaders) =>
      (await (await serve([Api], { forwardedHeaders })).get('/where', proxy)).json.url;
    expect(await urlWith(undefined)).to.match(/^http:\/\/127.0.0.1:\d+\/where$/);
    expect(await urlWith(true)).to.equal('https://shop.example/where');
    expect(await urlWith({ usePrefix: true })).to.equal('https://shop.example/edge/where');
  });

  it('fail start-up on an option that means nothing', async () => {
    expect(await startUpError([], { forwardedHeaders: 'framework' })).to.include({
      code: 'DS_INVALID_OPTION',
    });
    expect(await startUpError([], { forwardedHeaders: { naming: 'standard' } })).to.include({
      code: 'DS_INVALID_OPTION',
    });
    expect(await startUpError([], { forwardedHeaders: { prefix: true } })).to.include({
      code: 'DS_UNKNOWN_OPTION',
    });
  });
});
