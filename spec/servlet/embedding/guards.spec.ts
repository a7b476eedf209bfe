import { expect } from 'chai';
import { fastifyPlugin, GetMapping, koaMiddleware, PathVariable, RestController } from 'dispatcher-servlet';
import express from 'express';
import fc from 'fast-check';
import Fastify from 'fastify';
import Koa from 'koa';
import mount from 'koa-mount';
import { clientFor, directoryWith, onSpecEnd, serveListener } from '../../support/serve.js';
import { guest } from './support.js';

@RestController()
class Secrets {
  @GetMapping(['/admin/secret', '/@me/secret', '/café/secret', '/teams/{team}/secret', '/**/a:b'])
  secret() {
    return 'SECRET';
  }
  @GetMapping('/@open/{name}')
  open(@PathVariable() name: string) {
    return name;
  }
}

const files = {
  addResourceHandlers(registry) {
    const secrets = ['private/a.txt', '@inner/a.txt', 'k@y.txt', 'é.txt'].map((name) => [name, 'SECRET']);
    const directory = directoryWith({ ...Object.fromEntries(secrets), 'logo@2x ü.txt': 'logo' });
    registry.addResourceHandler('/files/**').addResourceLocations(directory);
  },
};

/** Each guarded path, and a secret below it. */
const GUARDED = {
  '/admin': '/secret',
  '/@me': '/secret',
  '/caf%C3%A9': '/secret',
  '/teams/red': '/secret',
  '/x/y/a:b': '',
  '/files/private': '/a.txt',
  '/files/@inner': '/a.txt',
  '/files/k@y.txt': '',
  '/files/%C3%A9.txt': '',
};

/** As strict as a guard gets written: a file is guarded by its exact path. */
const denies = (base, path) =>
  Object.entries(GUARDED).some(([guarded, below]) =>
    below ? path.startsWith(`${base}${guarded}/`) : path === base + guarded,
  );

const hosts = {
  Express(app, prefix, base) {
    const host = express();
    for (const path of Object.keys(GUARDED))
      host.use(base + path.replace(':', '\\:'), (_req, res) => res.sendStatus(403));
    return serveListener(host.use(prefix || '/', app.listener));
  },
  Koa(app, prefix, base) {
    const host = new Koa();
    host.use((ctx, next) => (denies(base, ctx.path) ? (ctx.status = 403) : next()));
    return serveListener(host.use(mount(`${prefix}/`, koaMiddleware(app))).callback());
  },
  async Fastify(app, prefix, base) {
    const host = Fastify({ forceCloseConnections: true });
    host.addHook('onRequest', async ({ url }, reply) => {
      if (denies(base, url.split('?')[0])) await reply.code(403).send();
    });
    await host.register(fastifyPlugin(app), { prefix });
    await host.listen({ port: 0, host: '127.0.0.1' });
    onSpecEnd(() => host.close());
    return clientFor((host.server.address() as { port: number }).port);
  },
};

const escaped = (character) => `%${character.charCodeAt(0).toString(16)}`;
const atSlash = (text) => (path, at) => {
  const segments = path.split('/');
  return segments.with(at % segments.length, segments[at % segments.length] + text).join('/');
};
const atCharacter = (change) => (path, at) =>
  path.slice(0, at % path.length) + change(path[at % path.length]) + path.slice((at % path.length) + 1);
const DISGUISES = [
  ...[
    ';',
    ';x=1',
    '%3Bx',
    '/',
    '/.',
    '/%2e',
    '/x/..',
    '/x/%2E%2e',
    '/x/..;',
    '/;',
    '\\',
    '%5C',
    '%2F',
    '%00',
    '%20',
    '.',
    '#',
  ].map(atSlash),
  ...[escaped, escaped, (each) => escaped(each).toUpperCase(), (each) => each.toUpperCase()].map(atCharacter),
  (path) => path.replace(/[@:]/, escaped),
  (path) => path.toLowerCase(),
  (path) => path.replace('%', '%25'),
  (path) => `http://localhost${path}`,
];

for (const [name, start] of Object.entries(hosts)) {
  for (const [prefix, contextPath] of [
    ['', ''],
    ['/api', '/@shop'],
  ]) {
    const base = prefix + contextPath;
    describe(`A guard of ${name}'s${base && `, with the application at ${base}`}`, () => {
      async function hosted(options = {}) {
        const forwardedHeaders = { usePrefix: true };
        const { app } = await guest([Secrets, files], { contextPath, forwardedHeaders, ...options });
        return start(app, prefix, base);
      }

      it('is passed by no spelling of a path', async () => {
        const { raw } = await hosted();
        const ask = (target, header = '') =>
          raw(`GET ${target} HTTP/1.1\r\nHost: localhost\r\n${header}Connection: close\r\n\r\n`);
        const secrets = Object.entries(GUARDED).map(([path, below]) => base + path + below);
        for (const path of secrets) expect(await ask(path), path).to.match(/^HTTP\/1.1 403/);

        const changes = fc.array(fc.tuple(fc.constantFrom(...DISGUISES), fc.nat(1000)), {
          minLength: 1,
          maxLength: 2,
        });
        const header = fc.constantFrom('', 'X-Forwarded-Prefix: /open\r\n');
        const property = fc.asyncProperty(
          fc.constantFrom(...secrets),
          changes,
          header,
          async (path, steps, extra) => {
            const target = steps.reduce((changed, [change, at]) => change(changed, at), path);
            // With another value in a variable, it is another resource.
            fc.pre(!/teams|a:b$/.test(path) || /\/teams\/red[/;]|\/x\/y\/a/.test(decodeLeniently(target)));
            expect(await ask(target, extra), target).not.to.contain('SECRET');
          },
        );
        await fc.assert(property, { seed: 13, numRuns: 200 });
      });

      it('is passed by them under relaxedHostPaths, and by default they get a 400', async () => {
        const [strict, relaxed] = [await hosted(), await hosted({ relaxedHostPaths: true })];
        for (const path of [
          '/admin;x/secret',
          '/%61dmin/secret',
          '/%40me/secret',
          '/files//private/a.txt',
          '/files/%40inner/a.txt',
        ]) {
          expect((await strict.get(base + path)).status, path).to.equal(400);
          expect((await relaxed.get(base + path)).text, path).to.equal('SECRET');
        }
      });

      it('leaves ordinary URLs alone', async () => {
        const { get } = await hosted();
        for (const value of ['a b', 'Zoë 東京', 'ann@example.com', 'a;b:c+d,e', '50%', 'v1.2~x'])
          expect((await get(`${base}/@open/${encodeURIComponent(value)}?q=%61;//`)).text).to.equal(value);
        expect((await get(`${base}/@open/zo%c3%ab`)).text).to.equal('zoë');
        expect((await get(`${base}/files/logo@2x%20%C3%BC.txt`)).text).to.equal('logo');
        const { status, headers } = await get(`${base}/files/logo%402x%20%c3%bc.txt?v=1`);
        expect([status, headers.location]).to.eql([308, './logo@2x%20%C3%BC.txt?v=1']);
      });
    });
  }
}

function decodeLeniently(path) {
  return path.replace(/%[46][1-9a-f]|%[57][\da]/gi, decodeURIComponent);
}
