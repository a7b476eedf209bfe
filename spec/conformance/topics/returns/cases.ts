import { accept, get, head, type Headers, send, suite } from '../../harness/cases.js';
import { contextPath, defaults } from '../../harness/configurations.js';

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';
const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));
const accepting = (path: string, ...types: string[]) => types.map((type) => get(path, accept(type)));

const conditions: Headers[] = [
  {},
  { 'If-None-Match': '"v1"' },
  { 'If-None-Match': '"v0", W/"v1"' },
  { 'If-None-Match': '*' },
  { 'If-None-Match': '"v0"', 'If-Modified-Since': 'Tue, 14 Nov 2023 22:13:20 GMT' },
  { 'If-Modified-Since': 'Tue, 14 Nov 2023 22:13:20 GMT' },
  { 'If-Modified-Since': 'Tue, 14 Nov 2023 22:13:19 GMT' },
  { 'If-Modified-Since': 'yesterday' },
  { 'If-Match': '"v0"' },
  { 'If-Unmodified-Since': 'Mon, 13 Nov 2023 00:00:00 GMT' },
];

export const suites = [
  suite(
    defaults,
    each(
      '/',
      'text',
      'empty-text',
      'object',
      'number',
      'boolean',
      'bytes',
      'null',
      'void',
      'later',
      'latin',
      'raw-json',
    ),
    each(
      '/',
      'object-as-csv',
      'created',
      'no-content',
      'reason',
      'problem',
      'problem/404',
      'problem/499',
      'problem/400?q=1',
    ),
    ['/text', '/object', '/problem', '/void'].map((path) => head(path)),

    accepting(
      '/text',
      BROWSER,
      'application/json',
      'text/*',
      'image/png',
      'application/*',
      'text/plain;charset=ISO-8859-1',
    ),
    accepting(
      '/text',
      'text/csv;q=0.3, text/xml;q=0.7',
      'text/plain;q=0',
      '',
      'nonsense',
      'text/plain;format=flowed',
    ),
    accepting(
      '/object',
      BROWSER,
      'application/*',
      'application/vnd.shop+json',
      'application/*+json',
      'text/plain',
      'application/xml',
    ),
    accepting(
      '/object',
      'application/json;charset=UTF-8',
      'application/json;q=0.1, application/problem+json',
      'nonsense',
      'text/html',
    ),
    accepting('/number', 'text/plain'),
    accepting('/bytes', 'image/png', 'application/json'),
    accepting('/null', 'image/png'),
    accepting(
      '/problem',
      'application/json',
      'application/problem+json',
      BROWSER,
      'text/html',
      'application/xml',
      'nonsense',
    ),

    each('/entity/status/', '200', '204', '304', '404', '500', '599'),
    each('/entity/', 'created', 'not-found', 'typed', 'mistyped', 'problem', 'plain', 'outranks', 'headers'),
    accepting('/entity/typed', 'application/json'),
    accepting('/entity/created', 'text/csv'),
    accepting('/entity/status/404', 'nonsense'),

    ['/entity/versioned', '/entity/checked'].flatMap((path) => [
      ...conditions.map((headers) => get(path, headers)),
      head(path, { 'If-None-Match': '"v1"' }),
      send('PUT', path, { 'If-None-Match': '"v1"' }),
      send('PUT', path, { 'If-Match': '"v0"' }),
      send('PUT', path, { 'If-Match': '"v1"' }),
    ]),

    each(
      '/response/writer',
      '',
      '?type=text/plain',
      '?type=application/json',
      '?type=text/html;%20charset=utf-8',
    ),
    each('/response/', 'preset', 'reset', 'flushed'),
    each('/response/redirect?to=', '/text', 'sibling', '../up%3Fa=1', 'http://localhost/away'),
  ),
  suite(contextPath, each('/shop/', 'problem', 'entity/created', 'response/redirect?to=/text')),
];
