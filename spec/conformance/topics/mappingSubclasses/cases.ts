import { accept, get, head, options, post, send, sequence, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';

const versions = [{}, ...['0', '1', '2', '3', '7'].map((version) => ({ 'X-Version': version }))];
const preflight = { Origin: 'http://other.example', 'Access-Control-Request-Method': 'GET' };

export const suites = [
  suite(
    defaults,
    ['/teas/7', '/teas/new', '/greeting'].flatMap((path) => versions.map((headers) => get(path, headers))),
    post('/teas/7', undefined, undefined, { 'X-Version': '1' }),
    head('/teas/7', { 'X-Version': '3' }),
    options('/teas/7'),
    options('/teas/7', { ...preflight, 'X-Version': '1' }),
    get('/teas/7', { Origin: 'http://other.example', 'X-Version': '1' }),
    [
      '/internal/byConvention',
      '/gone',
      '/loud',
      '/loud?kind=black',
      '/greeting?refuse',
      '/nowhere?refuse',
    ].map((path) => get(path)),
    ['/calls/a%20b;x=1', '/traces', '/traces?quiet'].map((path) => get(path, accept('application/json'))),
    post('/traces', undefined, undefined, accept('application/json')),
    ['true', 'false'].map((fresh) => get(`/orders?count=many&fresh=${fresh}`)),
    ['routes', 'T%23first', 'P%23answer', 'none'].map((name) => get(`/named?name=${name}`)),
    get('/routes'),
    get('/early/bird'),
    sequence(
      get('/late/bird'),
      post('/routes?path=late'),
      get('/late/bird'),
      post('/late/bird'),
      get('/routes'),
      send('DELETE', '/routes?path=late'),
      get('/late/bird'),
      send('DELETE', '/routes?path=never'),
      get('/routes'),
    ),
  ),
];
