import {
  accept,
  type Configuration,
  differs,
  get,
  head,
  options,
  post,
  send,
  suite,
} from '../../harness/cases.js';
import { contextPath, defaults, problemDetails } from '../../harness/configurations.js';
import { modified, staticFiles } from '../../support/staticFiles.js';

const extensions =
  'css js mjs json html HTM svg png jpg ico webp woff2 wasm xml pdf csv mp4 zip gz aac flac wav m4v exe unknown'.split(
    ' ',
  );

export const files = staticFiles('resources', {
  'secret.txt': 'secret',
  'one/a.txt': '0123456789',
  'one/empty.txt': '',
  'one/plain': 'no extension',
  'one/.hidden': 'hidden',
  'one/a b+é.txt': 'odd name',
  'one/100%.txt': 'percent',
  'one/dir/index.html': 'index',
  'one/WEB-INF/web.xml': 'private',
  'one/inside.txt': { linkTo: 'a.txt' },
  'one/outside.txt': { linkTo: '../secret.txt' },
  'one/404.html': '<h1>Lost</h1>',
  'one/type.md': '1',
  'one/type.map': '1',
  ...Object.fromEntries(extensions.map((extension) => [`one/type.${extension}`, '1'])),
  'two/a.txt': 'shadowed',
  'two/b.txt': 'second',
  'root/index.html': '<h1>Welcome</h1>',
  'root/app.css': 'p {}',
  'root/error/404.html': '<h1>404</h1>',
  'root/error/5xx.html': '<h1>5xx</h1>',
});

const withFiles = (configuration: Configuration): Configuration => ({
  ...configuration,
  properties: { ...configuration.properties, files },
});
const root = { name: 'root', properties: { 'spring.web.resources.static-locations': `file:${files}/root/` } };

const [earlier, later] = ['Mon, 01 Jan 2024 00:00:00 GMT', 'Wed, 03 Jan 2024 00:00:00 GMT'];
const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));
const ranges = (...values: string[]) => values.map((Range) => get('/static/a.txt', { Range }));
const html = accept('text/html');

export const suites = [
  suite(
    withFiles(defaults),
    each('/static/', 'a.txt', 'b.txt', 'empty.txt', 'plain', '.hidden', 'a%20b+%C3%A9.txt', '100%25.txt'),
    each('/static/', '', 'dir', 'dir/', 'dir/index.html', 'missing.txt', 'A.TXT', 'a.txt/x', 'x'.repeat(300)),
    each('/static/', 'a.txt/', '/a.txt', './a.txt', 'a.txt;v=1', 'a.txt?v=1', '%61.txt', 'inside.txt'),
    each('/static/', '../secret.txt', '%2e%2e/secret.txt', '%252e%252e/secret.txt', '..;/secret.txt'),
    each('/static/', 'dir/../a.txt', 'dir/..', 'WEB-INF/web.xml', 'file:a.txt'),
    differs('A link cannot lead out of a static directory', get('/static/outside.txt'), {
      status: 404,
      headers: { 'content-type': 'application/json' },
      json: { error: 'Not Found', path: '/static/outside.txt', status: 404, timestamp: '<time>' },
    }),
    each('/static/type.', ...extensions),
    differs('More file extensions have a media type', get('/static/type.md'), {
      status: 200,
      headers: { 'accept-ranges': 'bytes', 'content-type': 'text/markdown', 'last-modified': modified },
      text: '1',
    }),
    differs('More file extensions have a media type', get('/static/type.map'), {
      status: 200,
      headers: { 'accept-ranges': 'bytes', 'content-type': 'application/json', 'last-modified': modified },
      json: 1,
    }),
    each('/', 'static', '404.html', 'only/a.txt', 'only/type.css', 'static/controller.txt', 'forward'),
    each(
      '/',
      'hour/a.txt',
      'never/a.txt',
      'control/a.txt',
      'hour/missing.txt',
      'tagged/a.txt',
      'undated/a.txt',
    ),
    get('/static/a.txt', accept('application/json')),
    head('/static/a.txt'),
    head('/static/missing.txt'),
    options('/static/a.txt'),
    options('/static/missing.txt'),
    post('/static/a.txt'),
    post('/static/missing.txt'),
    post('/forward'),
    send('DELETE', '/static/a.txt'),

    [earlier, modified, later, 'yesterday'].map((date) =>
      get('/static/a.txt', { 'If-Modified-Since': date }),
    ),
    [earlier, modified].map((date) => get('/static/a.txt', { 'If-Unmodified-Since': date })),
    get('/hour/a.txt', { 'If-Modified-Since': modified, 'Cache-Control': 'no-cache' }),
    get('/undated/a.txt', { 'If-Modified-Since': later }),
    get('/static/a.txt', { 'If-None-Match': '"x"', 'If-Modified-Since': modified }),
    ['"a.txt-10"', 'W/"a.txt-10"', '"x", "a.txt-10"', '"x"', '*'].map((tag) =>
      get('/tagged/a.txt', { 'If-None-Match': tag }),
    ),
    get('/tagged/a.txt', { 'If-Match': '"x"' }),

    ranges(
      'bytes=2-5',
      'bytes=7-',
      'bytes=-3',
      'bytes=-30',
      'bytes=0-',
      'bytes=5-99',
      'bytes=9-9',
      'bytes= 1-2,',
    ),
    ranges(
      'bytes=10-',
      'bytes=5-2',
      'bytes=-',
      'bytes=x-y',
      'items=1-2',
      'bytes=',
      'bytes=0-8,1-9',
      'bytes=0-1,20-',
    ),
    get('/static/empty.txt', { Range: 'bytes=0-' }),
    head('/static/a.txt', { Range: 'bytes=2-5' }),
    [modified, later, '"x"'].map((validator) =>
      get('/static/a.txt', { Range: 'bytes=2-5', 'If-Range': validator }),
    ),
    ['"a.txt-10"', 'W/"a.txt-10"'].map((tag) =>
      get('/tagged/a.txt', { Range: 'bytes=2-5', 'If-Range': tag }),
    ),
    get('/static/a.txt', { Range: 'bytes=2-5', 'If-Modified-Since': modified }),
  ),
  suite(withFiles(problemDetails), get('/static/dir/missing.txt'), post('/static/a.txt')),
  suite(withFiles(contextPath), each('/shop/', 'static/a.txt', '404.html', 'static/missing.txt')),
  suite(
    withFiles({ name: 'errorPage' }),
    each('/', 'nowhere', 'static/missing.txt', '404.html', 'fail'),
    post('/nowhere'),
    head('/nowhere'),
    get('/nowhere', { 'If-Modified-Since': modified }),
    differs('A static error page ignores Range', get('/nowhere', { Range: 'bytes=0-3' }), {
      status: 404,
      headers: { 'accept-ranges': 'bytes', 'content-type': 'text/html' },
      text: '<h1>Lost</h1>',
    }),
  ),
  suite(
    withFiles(root),
    each('/', '', 'index.html', 'app.css', 'nowhere'),
    ['/', '/nowhere', '/fail'].map((path) => get(path, html)),
    get('/', accept('application/json')),
    post('/'),
  ),
];
