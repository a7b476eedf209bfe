import { get, head, type Headers, options, send, suite } from '../../harness/cases.js';
import { contextPath, defaults } from '../../harness/configurations.js';
import { staticFiles } from '../../support/staticFiles.js';

export const files = staticFiles('cors', { 'font.txt': 'font' });

const [a, b, stranger] = ['https://a.example', 'https://b.example', 'https://stranger.example'];
const from = (Origin: string, path: string, method = 'GET') => send(method, path, { Origin });
const preflight = (Origin: string, path: string, method: string, more: Headers = {}) =>
  options(path, { Origin, 'Access-Control-Request-Method': method, ...more });
const asking = (headers: string) => ({ 'Access-Control-Request-Headers': headers });
const privateNetwork = { 'Access-Control-Request-Private-Network': 'true' };

/** What a policy for everything, wherever it is applied, does to answers of each kind. */
const everywhere = [
  ['/plain', '/fail', '/nowhere', '/named', '/page', '/static/font.txt'].flatMap((path) => [
    from(a, path),
    from(stranger, path),
    preflight(a, path, 'GET'),
  ]),
  get('/plain'),
  from(a, '/plain', 'POST'),
  from(a, '/plain', 'OPTIONS'),
  from(b, '/named'),
  preflight(a, '/plain', 'PUT'),
  preflight(a, '/plain', 'DELETE'),
  preflight(stranger, '/plain', 'GET'),
].flat();

export const suites = [
  suite(
    defaults,
    [get('/plain'), from(a, '/plain'), preflight(a, '/plain', 'GET'), preflight(a, '/nowhere', 'GET')],
    [
      get('/open'),
      head('/open', { Origin: a }),
      options('/open'),
      from(a, '/open', 'OPTIONS'),
      from(a, '/open', 'POST'),
    ],
    [a, 'null', 'http://localhost', 'http://localhost:80', 'http://localhost:81', 'https://localhost'].map(
      (origin) => from(origin, '/open'),
    ),
    ['http://LOCALHOST', 'http://a b', 'http://a.example:port', 'localhost', ''].map((origin) =>
      from(origin, '/open'),
    ),
    ['GET', 'HEAD', 'POST', 'get', 'BREW'].map((method) => preflight(a, '/open', method)),
    preflight(a, '/open', 'GET', asking('X-One,x-two')),
    preflight('http://localhost', '/open', 'GET'),
    options('/open', { 'Access-Control-Request-Method': 'GET' }),
    ['GET', 'POST', 'PUT'].flatMap((method) => [from(a, '/any', method), preflight(a, '/any', method)]),
    [a, b, `${a}/`, 'HTTPS://A.EXAMPLE', `${a}:443`, `${a}.evil.example`, stranger, 'null'].map((origin) =>
      from(origin, '/named'),
    ),
    ['x-one', 'X-One, X-Other', 'X-Other'].map((headers) => preflight(a, '/named', 'GET', asking(headers))),
    [
      preflight(stranger, '/named', 'GET'),
      preflight(a, '/named', 'GET', privateNetwork),
      preflight(a, '/open', 'GET', privateNetwork),
    ],
    ['https://x.a.example', 'https://x.y.a.example', a, 'https://x.a.example:8', 'https://xxa.example'].map(
      (origin) => from(origin, '/patterns'),
    ),
    ['b.example:81', 'b.example:83', 'b.example', 'c.example', 'c.example:9'].map((host) =>
      from(`http://${host}`, '/patterns'),
    ),
    [a, b, stranger].flatMap((origin) => [
      from(origin, '/class/both'),
      preflight(origin, '/class/both', 'PUT'),
    ]),
    preflight(a, '/class/inherits', 'DELETE'),
    ['/json', '/params', '/params?q=1', '/header', '/rivals', '/mixed', '/class/7'].map((path) =>
      preflight(a, path, 'POST'),
    ),
    preflight(stranger, '/rivals', 'POST', asking('X-Any')),
    ['/broken', '/handled', '/refused', '/open?stop', '/forward'].map((path) => from(a, path)),
    [preflight(a, '/open?stop', 'GET'), preflight(stranger, '/named?stop', 'GET'), from(a, '/json', 'POST')],
  ),
  suite(
    { name: 'global', properties: { files } },
    everywhere,
    from(a, '/open'),
    from(stranger, '/open'),
    from(stranger, '/patterns'),
    from('https://x.a.example', '/patterns'),
    preflight(a, '/named', 'GET', asking('X-One, X-Other')),
    preflight(stranger, '/class/7', 'PUT'),
    preflight(stranger, '/any', 'PATCH'),
  ),
  suite({ name: 'filter', properties: { files } }, everywhere),
  suite(contextPath, from(a, '/shop/open'), preflight(a, '/shop/open', 'GET')),
];
