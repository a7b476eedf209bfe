import { accept, differs, get, head, post, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';
import { lastResort } from '../../harness/differences.js';

const JSON_TYPE = 'application/json';
const FILL = { 'X-Fill': 'yes' };
const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));

export const suites = [
  suite(
    defaults,
    ['/picked/note', '/other/note', '/picked/entity'].flatMap((path) => [
      post(path, JSON_TYPE, '{"text":"$"}'),
      post(path, JSON_TYPE, ''),
      post(path, JSON_TYPE, '', FILL),
    ]),
    post('/picked/note', undefined, undefined, FILL),
    post('/picked/optional', undefined, undefined, FILL),
    post('/picked/optional', JSON_TYPE, '', FILL),
    post('/picked/optional', JSON_TYPE, 'null', FILL),
    post('/picked/note', 'text/plain', '', FILL),
    post('/picked/note', JSON_TYPE, '{}', { 'X-Refuse': 'yes' }),
    post('/picked/text', JSON_TYPE, '$'),

    each(
      '/picked/',
      'object',
      'string',
      'null',
      'null-string',
      'void',
      'void-with-status',
      'void-with-response',
    ),
    each(
      '/picked/',
      'created',
      'not-found',
      'no-content',
      'null-entity',
      'problem',
      'local',
      'global',
      'unhandled',
    ),
    each('/other/', 'object', 'local', 'global'),
    get('/nowhere'),
    head('/picked/object'),
    get('/picked/object', accept('application/vnd.shop+json')),
    ['application/vnd.shop+json', 'image/png'].map((type) => get('/picked/null', accept(type))),
    differs('An empty ResponseEntity has no body type', get('/picked/object', accept('image/png')), {
      status: 406,
      headers: { accept: 'application/*+json, application/json' },
    }),
    ['drop', 'status'].map((action) => get('/other/object', { 'X-Do': action })),
    Object.entries({ '/other/object': 'object', '/other/global': 'onGlobal' }).map(([path, method]) =>
      lastResort(500, get(path, { 'X-Do': 'fail' }), {
        'x-advice': `WriteAll ${method} application/json, WriteAll error application/json`,
      }),
    ),
    get('/other/string', { 'X-Do': 'wrap' }),
  ),
  suite(problemDetails, get('/nowhere'), post('/picked/note', JSON_TYPE, '{')),
];
