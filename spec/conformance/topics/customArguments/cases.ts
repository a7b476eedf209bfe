import { get, post, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';

const known = { 'X-Caller': 'ann', 'X-Tenant': 'acme' };

export const suites = [
  suite(
    defaults,
    ['/caller?name=query', '/tenant?tenant=query', '/fail', '/prepared?name=query'].flatMap((path) => [
      get(path),
      get(path, known),
    ]),
    post('/caller', 'application/json', '{"name":"body"}', known),
    get('/prepared?name=query', { 'X-Tenant': 'strict' }),
    ['/csv?line=a,b', '/csv?line=', '/csv-created', '/csv-body', '/page', '/name'].map((path) => get(path)),
  ),
];
