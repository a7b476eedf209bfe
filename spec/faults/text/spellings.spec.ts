import { expect } from 'chai';
import {
  Controller,
  FilterRegistrationBean,
  GetMapping,
  InternalResourceViewResolver,
  ModelAndView,
} from 'dispatcher-servlet';
import fc from 'fast-check';
import { join } from 'node:path';
import { routes } from '../../support/routes.js';
import { directoryWith, serve } from '../../support/serve.js';

const DETOURS = ['', '.', '%2e', ';a', 'open/..', 'open/%2e%2e', 'open/..;a', 'open/.%2E', '..'];
const ENDINGS = ['', '/', '//', '/.', ';a=/', '.json', '.', '%20', '%2f', '%5c', '%00', '?/open', '/../open'];

/** Seeded ways to write a path: encoded letters, other case, matrix content, detours and endings. */
function spellingsOf(path, numRuns) {
  const usually = (usual, ...others) =>
    fc.noBias(fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, fc.constantFrom(...others)));
  const segments = path.split('/').flatMap((name) => {
    const escaped = `%${name.charCodeAt(0).toString(16)}${name.slice(1)}`;
    return [
      usually('', ...DETOURS.map((detour) => `/${detour}`)),
      usually(`/${name}`, `/${escaped}`, `/${name};a=b`, `/${name.toUpperCase()}`, `/${encodeURI(escaped)}`),
    ];
  });
  const spelling = fc.tuple(usually('', 'http://localhost'), ...segments, usually(...ENDINGS));
  return [...new Set(fc.sample(spelling, { seed: 7, numRuns }).map((parts) => parts.join('')))];
}

const ask = (raw, target) => raw(`GET ${target} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`);

describe('No spelling of a URL', () => {
  const refuse = (request, response) => (response.setStatus(401), false);
  const guards = {
    interceptor: () => ({
      addInterceptors: (registry) =>
        void registry.addInterceptor({ preHandle: refuse }).addPathPatterns('/admin/**', '/files/private/**'),
    }),
    'interceptor that excludes the open paths': () => ({
      addInterceptors: (registry) =>
        void registry.addInterceptor({ preHandle: refuse }).excludePathPatterns('/open/**', '/files/open/**'),
    }),
    filter() {
      const registration = new FilterRegistrationBean({ doFilter: (...args) => void refuse(...args) });
      registration.addUrlPatterns('/admin/*', '/files/private/*');
      return registration;
    },
  };

  for (const [what, guard] of Object.entries(guards)) {
    it(`reaches a handler, a view or a file behind its ${what}`, async () => {
      const files = directoryWith({ 'private/key': 'guarded', 'open/note': 'open' });
      const configurer = {
        addResourceHandlers: (registry) =>
          void registry.addResourceHandler('/files/**').addResourceLocations(files),
        addViewControllers: (registry) => void registry.addViewController('/admin/page').setViewName('page'),
      };
      const controllers = routes({ '/admin/users': () => 'guarded', '/admin/any/**': () => 'guarded' });
      const options = { contextPath: '/shop', views: directoryWith({ 'page.hbs': 'guarded' }) };
      const open = await serve([configurer, ...controllers], options);
      const closed = await serve([configurer, ...controllers, guard()], options);

      for (const path of ['admin/users', 'admin/any/thing', 'admin/page', 'files/private/key']) {
        let reaching = 0;
        for (const target of [`/shop/${path}/../../../open`, ...spellingsOf(`shop/${path}`, 80)]) {
          if (!(await ask(open.raw, target)).includes('guarded')) continue;
          reaching++;
          expect(await ask(closed.raw, target), target).to.match(/^HTTP\/1.1 401/);
        }
        expect(reaching, path).to.be.above(3);
      }
    });
  }

  it('gets a separator into a segment, or climbs above the root', async () => {
    const { raw } = await serve(routes({ '/**': () => 'reached' }));
    for (const target of ['/a%2fb', '/a%5Cb', '/a%00', '/..', '/a/%2e%2e/..;x/b'])
      expect(await ask(raw, target), target).to.match(/^HTTP\/1.1 400/);
  });

  @Controller()
  class Nameless {
    @GetMapping('/**') any() {}
  }

  for (const [what, resolvers] of Object.entries({
    templates: () => [],
    forwards: () => [new InternalResourceViewResolver()],
  })) {
    it(`makes a redirect or a forward of a default view name, with ${what}`, async () => {
      const { raw } = await serve([Nameless, ...resolvers(), ...routes({ '/inner': () => 'guarded' })], {
        views: directoryWith({}),
        limits: { forwards: 3 },
      });
      for (const path of ['redirect:/elsewhere', 'forward:/inner'])
        for (const target of [`/${path}`, `/${path.replace(':', '%3a')}`, ...spellingsOf(path, 40)])
          expect(await ask(raw, target), target).not.to.match(/^location:|guarded/im);
    });
  }
});

describe('A view name from a client', () => {
  it('is no way out of the prefix of a resolver that forwards', async () => {
    const { get } = await serve([
      new InternalResourceViewResolver('/pages/'),
      ...routes({
        '/show': (request) => new ModelAndView(request.getParameter('name')),
        '/pages/**': (request) => request.getServletPath(),
      }),
    ]);
    const show = (name) => get(`/show?name=${encodeURIComponent(name)}`);
    expect((await show('tea')).text).to.equal('/pages/tea');
    for (const name of ['../inner', '%2e%2E/inner', '..;a/inner', 'a/../../inner', '..%2finner', '..'])
      expect((await show(name)).status, name).to.equal(500);
  });

  it('finds no member of a prototype as a view, a partial or a property', async () => {
    const views = directoryWith({
      'partial.hbs': '{{> (lookup . "name")}}',
      'property.hbs': '{{lookup tea name}}{{lookup text name}}{{#with (lookup tea name)}}found{{/with}}',
    });
    class Tea {}
    const handle = (request) =>
      new ModelAndView(request.getParameter('view'), {
        name: request.getParameter('name'),
        tea: new Tea(),
        text: 'text',
      });
    const { get } = await serve(routes({ '/': handle }), { views });
    for (const name of ['constructor', '__proto__', 'toString', '__lookupGetter__']) {
      expect((await get(`/?view=${name}`)).status, name).to.equal(500);
      expect((await get(`/?view=partial&name=${name}`)).status, name).to.equal(500);
      expect(await get(`/?view=property&name=${name}`), name).to.include({ status: 200, text: '' });
    }
  });

  it('does not reach a file beside the templates', async () => {
    const root = directoryWith({ 'views/page.hbs': 'page', 'views-private/key.hbs': 'guarded' });
    const { get } = await serve(
      routes({ '/': (request) => new ModelAndView(request.getParameter('name')) }),
      {
        views: join(root, 'views'),
      },
    );
    for (const name of ['../views-private/key', join(root, 'views-private/key')])
      expect((await get(`/?name=${encodeURIComponent(name)}`)).status).to.equal(500);
  });
});
