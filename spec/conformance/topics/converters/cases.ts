import { accept, get, post, suite } from '../../harness/cases.js';

const points = [
  post('/point', 'text/csv', '1,2'),
  post('/point', 'application/json', '{"x":1,"y":2}'),
  post('/point', 'text/csv', '1,2', accept('application/x-point')),
  post('/point', 'text/csv', '1,2', accept('image/png')),
  post('/point', 'image/png', '1,2'),
  get('/text'),
  get('/map'),
];

export const suites = [
  suite(
    { name: 'bean' },
    points,
    ['one', 'crash', '13,0', ''].map((body) => post('/point', 'text/csv', body)),
    post('/point', 'text/csv', '1,2', accept('text/csv;q=0.5, application/json')),
    get('/map', accept('text/csv')),
  ),
  suite({ name: 'appended' }, points),
  suite({ name: 'withoutText' }, get('/text'), get('/text', accept('text/plain'))),
  suite({ name: 'configured' }, points),
];
