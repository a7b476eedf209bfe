import { accept, get, head, options, send, suite } from '../../harness/cases.js';
import { defaults, errorDetails, problemDetails } from '../../harness/configurations.js';

const thrown = [
  'plain',
  'annotated',
  'inherited',
  'reason',
  'unspecified',
  'success',
  'annotated-cause',
  'annotated-framework',
  'annotated-status',
  'status',
  'status-reason',
  'status-unknown',
  'status-cause',
  'error-response',
  'framework-cause',
  'binding',
  'method',
  'not-acceptable',
  'not-writable',
  'no-handler',
].map((kind) => get(`/throw/${kind}`));

const raised = [get('/nowhere'), get('/no/where/'), get('/'), get('/param'), send('DELETE', '/param')];

const negotiated = ['text/html', 'application/json', 'application/xml', 'nonsense'].flatMap((type) => [
  get('/throw/status-reason', accept(type)),
  get('/nowhere', accept(type)),
]);

const bodiless = [head('/throw/status'), head('/throw/plain'), head('/nowhere'), options('/throw/plain')];

export const suites = [
  suite(defaults, thrown, raised, negotiated, bodiless),
  suite(errorDetails, thrown, raised),
  suite(problemDetails, thrown, raised, negotiated, bodiless),
  suite(
    { ...problemDetails, name: 'ownProblems' },
    ['plain', 'inherited', 'status-reason', 'error-response', 'not-writable'].map((kind) =>
      get(`/throw/${kind}`),
    ),
    raised,
  ),
];
