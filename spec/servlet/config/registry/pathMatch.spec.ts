import { expect } from 'chai';
import { GetMapping, HandlerTypePredicate, Package, PathVariable, RestController } from 'dispatcher-servlet';
import { serve, startUpError } from '../../../support/serve.js';

@RestController()
class Routes {
  @GetMapping('/admin') admin() {
    return 'admin';
  }
  @GetMapping('/both') bare() {
    return 'bare';
  }
  @GetMapping('/both/') slashed() {
    return 'slashed';
  }
  @GetMapping('/both.txt') suffixed() {
    return 'suffixed';
  }
  @GetMapping('/users/{name}') user(@PathVariable() name: string) {
    return name;
  }
  @GetMapping('/hosts/{name:.+}') host(@PathVariable() name: string) {
    return name;
  }
  @GetMapping('/files/{*path}') file(@PathVariable() path: string) {
    return path;
  }
  @GetMapping({ path: '/report', produces: 'application/json' }) json() {
    return [1];
  }
  @GetMapping({ path: '/report', produces: 'text/csv' }) csv() {
    return 'csv';
  }
}

const paths = (configure) => ({ configurePathMatch: (configurer) => void configure(configurer) });
const trailingSlash = paths((configurer) => configurer.setUseTrailingSlashMatch(true));
const suffixes = paths((configurer) => configurer.setUseSuffixPatternMatch(true));

/** Checks the body, or else the status, that each path gets. */
async function expectAnswers(components, expected) {
  const { get } = await serve([Routes, ...components]);
  const actual = {};
  for (const path of Object.keys(expected)) {
    const { status, text } = await get(path);
    actual[path] = status === 200 ? text : status;
  }
  expect(actual).to.eql(expected);
}

describe('configurePathMatch', () => {
  it('matches a path only as written until told otherwise', () =>
    expectAnswers([], { '/admin/': 404, '/admin.json': 404, '/users/a.b': 'a.b' }));

  it('overlooks one trailing slash, and still prefers the route that has it', () =>
    expectAnswers([trailingSlash], {
      '/admin/': 'admin',
      '/admin//': 404,
      '/admin.json': 404,
      '/users/a/': 'a',
      '/both': 'bare',
      '/both/': 'slashed',
      '/files/a/': '/a/',
    }));

  it('overlooks an extension, and still prefers the route that has it', () =>
    expectAnswers([suffixes], {
      '/admin.json': 'admin',
      '/admin/': 404,
      '/both.txt': 'suffixed',
      '/both.csv': 'bare',
      '/users/a.b.c': 'a.b',
      '/users/.a': '.a',
    }));

  it('leaves the extension to a pattern with a dot, and to a catch-all', () =>
    expectAnswers([suffixes], { '/hosts/a.example': 'a.example', '/files/a/b.txt': '/a/b.txt' }));

  it('can overlook only registered extensions, which then choose the media type', () =>
    expectAnswers(
      [
        paths((configurer) => configurer.setUseRegisteredSuffixPatternMatch(true)),
        {
          configureContentNegotiation: (configurer) =>
            void configurer.favorPathExtension(true).mediaType('csv', 'text/csv'),
        },
      ],
      {
        '/report.csv': 'csv',
        '/report.json': '[1]',
        '/report.pdf': 404,
        '/users/a.b': 'a.b',
        '/users/a.csv': 'a',
      },
    ));

  it('answers 405 for the other spellings too', async () => {
    const { post } = await serve([Routes, trailingSlash, suffixes]);
    for (const path of ['/admin/', '/admin.json']) expect((await post(path)).status).to.equal(405);
  });

  describe('with interceptors', () => {
    const guard = { preHandle: (_request, response) => (response.setStatus(401), false) };
    const guarded = (narrow) => [
      trailingSlash,
      suffixes,
      { addInterceptors: (registry) => void narrow(registry.addInterceptor(guard)) },
    ];

    it('covers every spelling that reaches a guarded handler', () =>
      expectAnswers(
        guarded((registration) => registration.addPathPatterns('/admin', '/users/root')),
        {
          ...Object.fromEntries(
            [
              '/admin',
              '/admin/',
              '/admin.json',
              '/admin.',
              '/admin%2ex',
              '/admin;a/',
              '/users/root.x',
              '/users/root/',
            ].map((path) => [path, 401]),
          ),
          '/users/guest.x': 'guest',
        },
      ));

    it('lets no added extension or slash slip into an exclusion', () =>
      expectAnswers(
        guarded((registration) => registration.excludePathPatterns('/*.css', '/*/', '/both', '/error')),
        { '/admin.css': 401, '/admin/': 401, '/both': 'bare', '/site.css': 404 },
      ));
  });

  describe('path prefixes', () => {
    @RestController()
    @Package('shop.api.v1')
    class Versioned {
      @GetMapping('/version') version() {
        return 'v1';
      }
    }

    it('picks controllers by package', () =>
      expectAnswers(
        [
          Versioned,
          paths((configurer) =>
            configurer.addPathPrefix('/v1', HandlerTypePredicate.forBasePackage('shop.api')),
          ),
        ],
        { '/v1/version': 'v1', '/version': 404, '/admin': 'admin' },
      ));

    it('takes a function and a placeholder, and leaves the error page where it is', async () => {
      const prefix = paths((configurer) => configurer.addPathPrefix('${api.root}', () => true));
      const { get } = await serve([Routes, prefix], { properties: { 'api.root': '/api' } });
      expect((await get('/api/admin')).text).to.equal('admin');
      expect((await get('/admin')).json).to.include({ status: 404, path: '/admin' });
    });

    it('refuses a prefix without a predicate', async () => {
      expect((await startUpError([paths((configurer) => configurer.addPathPrefix('/api'))])).code).to.equal(
        'DS_INVALID_MAPPING',
      );
    });
  });
});
