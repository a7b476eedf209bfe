import { join } from 'node:path';
import { accept, type Configuration, differs, get, head, post, send, suite } from '../../harness/cases.js';
import { home } from '../../harness/topics.js';
import { staticFiles } from '../../support/staticFiles.js';

const files = staticFiles('porting', {
  'letters.txt': 'abcdefghijklmnopqrstuvwxyz',
  'empty.txt': '',
  'a.png': 'png',
});
const locations = ['application.yml', 'more.properties'].map((name) => join(home, 'topics/porting', name));

const plain: Configuration = {
  name: 'defaults',
  properties: { files },
  options: { properties: { files, 'spring.profiles.active': 'defaults' } },
};

const fromFiles: Configuration = {
  name: 'files',
  properties: { files, 'spring.config.location': locations.map((path) => `file:${path}`).join() },
  options: { properties: { files, 'spring.profiles.active': 'files' }, configLocation: locations },
};

const ENCODED = 'A Location or a file name is encoded, not dropped';
const FORM_BODY = 'A form is a body only for a Map';
const FORM = 'application/x-www-form-urlencoded';

const asking = (path: string, name: string) => (value: string) =>
  get(`${path}?${name}=${encodeURIComponent(value)}`);
const uri = (...steps: string[][]) => post('/uri', 'application/json', JSON.stringify(steps));
const range = (path: string, bytes: string, headers = {}) =>
  get(`/resources/${path}`, { Range: bytes, ...headers });

const text = (charset: string, hex: string) =>
  post('/text', `text/plain;charset=${charset}`, Buffer.from(hex, 'hex'));
const unsupported = (path: string, headers: Record<string, string>) => ({
  status: 415,
  headers: { ...headers, 'content-type': 'application/json' },
  json: { error: 'Unsupported Media Type', path, status: 415, timestamp: '<time>' },
});

const templates = [
  'https://ann:pw@example.com:8443/a/b?x=1&y&z=&x=2#top',
  'HTTP://Example.com',
  'http://[::1]:80/a',
  '//example.com/a',
  'a/b',
  '/a//b/',
  '?q={q}',
  '/teas/{id}',
  '/teas/{id:\\d{1,3}}/x',
  '/teas/{id}?q={q}#{id}',
  'http://{id}.example.com/{q}',
  '/茶/é?茶=é',
  '/a%20b?q=a%20b+c',
  '/a;x=1,2/b:c@d?q=a=b/c?d',
  'mailto:ann@example.com',
  'file:///tmp/a',
  '',
];
const values = [['7', '8', '9'], ['a/b c', 'x&y+z=1', '#?'], ['茶', '50%', '{x};[1]'], []];

const uris = [
  ...templates.flatMap((template) => [
    ...(template.includes('{') ? values : [[]]).flatMap((each) => [
      uri(['from', template], ['values', ...each]),
      uri(['from', template], ['encode'], ['values', ...each]),
    ]),
    uri(['from', template], ['path', '/more'], ['queryParam', 'n', '1'], ['values', '1', '2', '3']),
  ]),
  uri(['path', '/a/'], ['path', '/b'], ['path', 'c']),
  uri(['path', '/a/'], ['pathSegment', 'b/c', '', 'd e'], ['path', 'f/']),
  uri(['pathSegment', '{id}'], ['path', '/'], ['values', 'a/b']),
  uri(['host', 'example.com'], ['path', 'a']),
  uri(
    ['scheme', 'https'],
    ['userInfo', 'a b@c'],
    ['host', 'example.com'],
    ['port', '{id}'],
    ['values', '81'],
  ),
  uri(['from', 'http://example.com:81/a?b=1#c'], ['port'], ['replacePath'], ['replaceQuery'], ['fragment']),
  uri(['from', '/a?b=1&c=2&b=3'], ['replaceQueryParam', 'b', '4', '5']),
  uri(['from', '/a?b=1&c=2'], ['replaceQueryParam', 'b'], ['query', 'd=1&&e']),
  uri(['from', '/a?b=1'], ['replaceQuery', 'c=a b'], ['replacePath', '/x y'], ['fragment', 'a b#']),
  uri(['queryParam', 'a&b', 'c=d', 'e+f', '', '[1]'], ['queryParam', 'flag']),
  uri(['queryParam', 'json', '{"a":1}']),
  uri(['path', '/a b/{}/{ }/{id'], ['encode']),
  uri(['from', '/{id}/{q}'], ['uriVariables', 'id', 'a b/c'], ['values', 'd e']),
  uri(['from', '/{id}'], ['uriVariables', 'id', 'a b/c']),
  uri(['fromUri', 'https://example.com/a%20b?q=%26#f'], ['path', '/c']),
];

export const suites = [
  suite(
    plain,
    uris,
    ['/links', '/links/a.json?page=1&q=a%20b&flag', '/links/a.b/caf%C3%A9;v=1'].map((path) => get(path)),
    get('/links/', { Host: 'example.com:8080' }),
    get('/links/', { Host: '[::1]:80', 'X-Forwarded-Host': 'other.example' }),
    ['7', 'a b', '茶', 'a?b#c', '50%'].map((name) => post(`/teas?name=${encodeURIComponent(name)}`)),
    ['/wiki/茶', '/café?q=é#é', '/e\u0301', '/a%20b/🍵', 'https://example.com/茶'].map(
      asking('/created', 'at'),
    ),
    asking('/sendRedirect', 'to')('/café'),
    asking('/redirectView', 'to')('/café'),
    differs(ENCODED, asking('/sendRedirect', 'to')('/wiki/茶'), {
      status: 302,
      headers: { location: '/wiki/%E8%8C%B6' },
    }),
    differs(ENCODED, asking('/redirectView', 'to')('/wiki/茶'), {
      status: 302,
      headers: { 'content-language': 'en-US', location: '/wiki/%E8%8C%B6' },
    }),

    ['a.txt', 'a b;c.txt', 'a"b\\c.txt', 'naïve.txt', '茶 1.txt', "a'(b)*%_=?.txt", 'Größe€.txt'].map(
      asking('/disposition', 'name'),
    ),
    [
      'inline',
      'ATTACHMENT; FILENAME=a.txt',
      'form-data; name="f"; filename="a \\"b\\";c.txt"',
      'attachment; filename="x"; filename*=UTF-8\'\'%E8%8C%B6.txt',
      "attachment; filename*=ISO-8859-1'en'caf%E9",
      'attachment; filename="=?UTF-8?B?6Iy2?="',
      'attachment; filename="=?UTF-8?Q?a_=E8=8C=B6?="',
      '',
    ].map(asking('/disposition/parse', 'header')),

    ['file', 'bytes', 'stream', 'download'].flatMap((path) => [
      get(`/resources/${path}`),
      head(`/resources/${path}`),
      get(`/resources/${path}`, accept('application/octet-stream')),
      get(`/resources/${path}`, accept('text/csv')),
      ...['bytes=2-5', 'bytes=-3', 'bytes=8-99', 'bytes=99-', 'lines=1-2'].map((bytes) => range(path, bytes)),
    ]),
    differs(
      'A range does not narrow what a client may accept',
      range('file', 'bytes=2-5', accept('text/csv')),
      {
        status: 206,
        headers: { 'accept-ranges': 'bytes', 'content-range': 'bytes 2-5/26', 'content-type': 'text/csv' },
        text: 'cdef',
      },
    ),
    range('download?status=201', 'bytes=2-5'),
    range('download', 'bytes=2-5', { 'If-Range': '"v1"' }),
    range('download', 'bytes=2-5', { 'If-Range': '"v0"' }),
    get('/resources/download', { 'If-None-Match': '"v1"' }),
    ['empty.txt', 'a.png', 'missing.txt'].map((name) =>
      get(`/resources/file?name=${name}`, accept('application/*')),
    ),
    get('/resources/file?name=a.png', accept('application/octet-stream')),
    post('/resources/echo', 'image/png', 'bytes', accept('image/png')),

    get('/till'),
    get('/settings'),

    ['a=1&a=2&b=3', 'a&b=', '{"a":1}'].map((body) => post('/map', FORM, body)),
    post('/map?q=1', FORM, 'a=1'),
    differs(FORM_BODY, send('PUT', '/map', { 'Content-Type': FORM }, 'a=1'), {
      status: 200,
      headers: { 'content-type': 'application/json' },
      json: { a: '1' },
    }),
    differs(
      FORM_BODY,
      post('/record', FORM, 'a=1'),
      unsupported('/record', { accept: 'application/*+json, application/json' }),
    ),
    ['UTF-8', 'none'].map((coding) => post('/text', 'text/plain', 'é', { 'Content-Encoding': coding })),
    differs(
      'A compressed body is decompressed or refused',
      post('/text', 'text/plain', 'é', { 'Content-Encoding': 'compress' }),
      unsupported('/text', { 'accept-encoding': 'gzip, deflate, br' }),
    ),
    ['IBM437', 'cp850', 'IBM852', 'x-MacRoman'].map((charset) => text(charset, '618285')),
    text('ISO-2022-JP', '1b244243631b2842'),
    differs(
      'Some charsets are not read',
      text('IBM037', '618285'),
      unsupported('/text', { accept: '*/*, application/*+json, application/json, text/plain' }),
    ),
  ),
  suite(
    fromFiles,
    ['till', 'settings', 'session', 'links/a?b=1', 'nowhere'].map((path) => get(`/shop/${path}`)),
    ['shop.page-size', 'shop.title', 'shop.tags[0]', 'shop.tags', 'nothing', 'shop.main.name'].map(
      asking('/shop/property', 'name'),
    ),
    [
      ...['1;q=2', '1;r=3;q=2;', '1', '1;q=', '1;q', '1;q=x', '1;q=2,3', '1;%71=%32', '1;Q=2'].map(
        (rest) => `one/${rest}`,
      ),
      'one;q=2/1',
      ...['1', '1;c=a,b', '1;c=a;c=b,c', '1;c=a%2Cb', '1;c=a%2Cb,c', '1;c=a+b%3B,,'].map(
        (rest) => `list/${rest}`,
      ),
      ...['1;q=a/2;q=b;r=c,d', '1/2;q=b', '1;r=a/2;r=b', '1/2'].map((rest) => `two/${rest}`),
      ...['all/1;a=1,2/2;a=3;b;=4', 'rest/x;a=1/y;a=2;b=3', 'file/a.txt;v=1', 'plain;a=1'],
    ].map((path) => get(`/shop/matrix/${path}`)),
  ),
];
