import { type Configuration, differs, get, suite } from '../../harness/cases.js';
import { BOOTS_COOKIE } from '../../harness/sessionConfigurations.js';

const session = { cookie: { sameSite: false } } as const;
const FORWARDED = 'server.request.header.forwarded';

const off: Configuration = { name: 'off', concession: BOOTS_COOKIE, options: { session } };

const framework: Configuration = {
  name: 'framework',
  concession: BOOTS_COOKIE,
  properties: { 'server.forward-headers-strategy': 'framework' },
  options: { session, forwardedHeaders: true },
};

const standard: Configuration = {
  name: 'standard',
  needsBoot4: 'the choice of forwarded headers',
  concession: BOOTS_COOKIE,
  properties: { [`${FORWARDED}.strategy`]: 'framework', [`${FORWARDED}.naming`]: 'rfc-7239' },
  options: { session, forwardedHeaders: { naming: 'rfc-7239' } },
};

const prefixed: Configuration = {
  name: 'prefixed',
  concession: BOOTS_COOKIE,
  properties: {
    [`${FORWARDED}.strategy`]: 'framework',
    [`${FORWARDED}.use-prefix`]: 'true',
    'server.servlet.context-path': '/shop',
  },
  options: { session, contextPath: '/shop', forwardedHeaders: { usePrefix: true } },
};

const x = (values: Record<string, string>) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`X-Forwarded-${name}`, value]));

const proxy = x({ Proto: 'https', Host: 'shop.example', For: '203.0.113.7', Prefix: '/edge' });
const rfc = { Forwarded: 'for=198.51.100.1;proto=https;host=rfc.example' };

const everyPath = (base: string, headers: Record<string, string>) =>
  ['/where', '/view', '/forward', '/session', '/fail', '/nowhere'].map((path) => get(base + path, headers));

const redirects = (base: string, headers: Record<string, string>) =>
  ['/a?b=1#c', 'next', '../up', '/a/../b', '//cdn.example/a', 'http://other.example/a', '?q=1', '/a%20b'].map(
    (to) => get(`${base}/deep/send?to=${encodeURIComponent(to)}`, headers),
  );

export const suites = [
  suite(off, everyPath('', { ...proxy, ...rfc })),
  suite(
    framework,
    everyPath('', proxy),
    redirects('', proxy),
    get('/view'),
    get('/view', x({ For: '203.0.113.7' })),
    get('/where', rfc),
    get('/view', rfc),
    get('/where', { ...proxy, ...rfc }),
    [
      { Proto: 'https' },
      { Proto: 'https, http' },
      { Proto: 'HTTPS' },
      { Proto: 'wss' },
      { Proto: '' },
      { Ssl: 'on' },
      { Ssl: 'off' },
      { Proto: 'http', Ssl: 'on' },
      { Host: 'a.example:8443' },
      { Host: 'a.example, b.example' },
      { Host: '[2001:db8::1]:81' },
      { Host: '2001:db8::1' },
      { Host: 'a.example:port' },
      { Host: 'a.example:81', Port: '82' },
      { Proto: 'https', Port: '443' },
      { Proto: 'https', Port: '80' },
      { Port: '8080, 80' },
      { Port: 'eighty' },
      { For: '203.0.113.7, 10.0.0.1' },
      { For: '2001:db8::1' },
      { For: 'unknown' },
      { Server: 'edge-1' },
    ].map((values) => get('/where', x(values))),
  ),
  suite(
    standard,
    everyPath('', rfc),
    get('/where', proxy),
    [
      'for="[2001:db8::1]:4711"',
      'for=192.0.2.43:80, for=198.51.100.17;proto=https',
      'For=_hidden; Proto=https ;Host="a.example:8443"',
      'host=a.example;host=b.example',
      'note="a;b,\\"c";proto=https',
      ';;secret;proto=https',
      'for=2001:db8::1',
      'host="a.example:port"',
    ].map((Forwarded) => get('/where', { Forwarded })),
  ),
  suite(
    prefixed,
    everyPath('/shop', proxy),
    redirects('/shop', proxy),
    ['/', '/edge/', '/a, /b'].map((Prefix) => get('/shop/where', x({ Prefix }))),
    get('/shop/where', x({ Proto: 'https' })),
    differs('A forwarded prefix must be a path', get('/shop/view', x({ Prefix: '//other.example' })), {
      status: 400,
      headers: {},
    }),
  ),
];
