import { accept, differs, get, head, options, send, suite } from '../../harness/cases.js';
import { contextPath, defaults, errorDetails } from '../../harness/configurations.js';

const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));

export const suites = [
  suite(
    defaults,
    each(
      '/',
      'user',
      'api',
      'api/user',
      'apiary',
      'user.csv',
      'forward',
      'fail',
      'nowhere',
      'fail?gate=catch',
    ),
    each('/', '%61pi/user', 'api;x=1/user', '/api/user', 'x/../api/user'),
    differs('No spelling of a URL gets past a filter', get('/api/../user'), {
      status: 404,
      headers: {
        'content-type': 'application/json',
        'x-filters': 'everywhere:REQUEST, gate, api:REQUEST, everywhere:ERROR',
      },
      json: { timestamp: '<time>', status: 404, error: 'Not Found', path: '/api/../user' },
    }),
    each('/user?gate=', 'stop', 'deny', 'throw', 'status', 'forward'),
    send('POST', '/api/user'),
    options('/api/user'),
    head('/user?gate=throw'),
    get('/user?gate=deny', accept('text/html')),
  ),
  suite(
    { name: 'once' },
    each(
      '/',
      'user',
      'user?skip=REQUEST',
      'forward',
      'forward?skip=REQUEST',
      'fail',
      'nowhere',
      'nowhere?skip=ERROR',
      'user?gate=deny',
    ),
  ),
  suite(errorDetails, each('/user?gate=', 'deny', 'throw', 'status')),
  suite(contextPath, each('/shop/', 'api/user', 'user?gate=forward', 'user?gate=throw')),
];
