import { accept, get, head, options, send, suite } from '../../harness/cases.js';
import { contextPath, defaults, errorDetails } from '../../harness/configurations.js';

const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));
const accepting = (path: string, ...types: string[]) => types.map((type) => get(path, accept(type)));

export const suites = [
  suite(
    defaults,
    each(
      '/returns?as=',
      'name',
      'redirect',
      'forward',
      'model-and-view',
      'model',
      'map',
      'view',
      'entity',
      'http-entity',
    ),
    each('/returns?as=', 'problem', 'error-response', 'rethrow', 'throw', 'null'),
    each(
      '/returns/',
      'wrapped?as=name',
      'wrapped?as=rethrow',
      'csv?as=problem',
      'half-done?as=problem',
      'half-done?as=redirect',
    ),
    each('/body', '', '/wrapped', '/gone', '/status', '/later', '/csv', '/half-done'),
    each('/void', '', '/gone', '/wrapped', '/status', '/param'),
    each('/arguments', '', '/wrapped', '/gone', '/param'),
    each('/heir', '', '/gone', '/wrapped', '/status'),
    each('/unhandled', '', '/later', '/csv', '/half-done'),

    // Never */*: Spring then picks whichever method reflection lists first, which changes from run to run.
    accepting(
      '/negotiated',
      'application/json',
      'text/html',
      'text/*',
      'text/html;q=0.5, application/json;q=0.6',
    ),
    accepting('/negotiated', 'image/png, text/html;q=0.1', 'image/png', 'application/problem+json'),
    accepting('/negotiated/wrapped', 'text/html'),

    // The handler's own answer cannot be negotiated.
    accepting('/body', 'text/html', 'application/xml', 'nonsense'),
    accepting('/body/csv', 'text/csv'),
    accepting('/returns?as=problem', 'text/html', 'image/png'),
    accepting('/returns?as=entity', 'text/html'),

    ['/body', '/returns?as=problem', '/returns?as=name', '/void'].map((path) => head(path)),
    options('/body'),
  ),
  suite(
    errorDetails,
    each('/void', '', '/wrapped'),
    each('/returns', '?as=throw', '/wrapped?as=rethrow'),
    get('/arguments/gone'),
  ),
  suite(contextPath, each('/shop/returns?as=', 'redirect', 'problem', 'map'), get('/shop/arguments/wrapped')),
  suite(
    { name: 'catchAll' },
    each('/unhandled', '', '/wrapped', '/gone', '/status', '/param'),
    each(
      '/',
      'nowhere',
      'body',
      'body/status',
      'returns?as=rethrow',
      'returns?as=throw',
      'arguments/gone',
      'arguments/param',
    ),
    send('POST', '/body'),
    head('/nowhere'),
    options('/nowhere'),
    accepting('/body/csv', 'application/json'),
    accepting('/negotiated', 'application/problem+json'),
    accepting('/unhandled', 'text/html', 'image/png'),
    accepting('/nowhere', 'text/html'),
  ),
  suite(
    { name: 'scoped' },
    each('/', 'unhandled', 'unhandled/param', 'body/param', 'nowhere'),
    send('POST', '/unhandled'),
  ),
];
