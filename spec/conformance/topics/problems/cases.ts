import { accept, get, post, send, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';

const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));
const withProblemDetails = (name: string) => ({ ...problemDetails, name });

/** At least one for each overridable method. */
const failures = [
  ...each(
    '/throw/',
    'overdrawn',
    'own',
    'part',
    'no-handler',
    'timeout',
    'upload',
    'conversion',
    'not-writable',
    'mine',
  ),
  ...each('/', 'variable', 'page', 'page?page=x', 'page?page=0', 'header', 'nowhere'),
  send('DELETE', '/user'),
  post('/user', 'text/plain', 'a'),
  post('/user', 'application/json', '{'),
  post('/user', 'application/json', '{"name":"a"}'),
  get('/json', accept('text/csv')),
];

const contested = each('/', 'nowhere', 'page', 'throw/mine', 'throw/overdrawn');

export const suites = [
  suite(
    defaults,
    each('/return/', 'subclass', 'created', 'built', 'built-from-problem', 'exception', 'own'),
    each('/return/', 'other-status', 'as-json', 'nested', 'blank', 'properties'),
    get('/translated'),
    failures,
  ),
  suite(problemDetails, failures),
  suite({ name: 'overrides' }, failures, each('/page?', 'null', 'rethrow')),
  suite(withProblemDetails('unordered'), contested),
  suite(withProblemDetails('ahead'), contested),
  suite(withProblemDetails('narrow'), contested),
  suite(
    withProblemDetails('intercepted'),
    contested,
    each('/return/', 'created', 'subclass', 'other-status', 'nested'),
  ),
];
