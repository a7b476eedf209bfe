import { differs, get, post, send, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';

const FORM = 'application/x-www-form-urlencoded';
const json = (path: string, ...bodies: string[]) =>
  bodies.map((body) => post(path, 'application/json', body));
const field = (name: string, ...values: string[]) =>
  json('/order', ...values.map((value) => `{"${name}":${value}}`));

export const suites = [
  suite(
    defaults,
    json('/order', '{}', '[]', '"text"', '7', 'null', '{"unknown":{"a":1}}', '{"NOTE":"x"}'),
    json('/order', '{"__proto__":{"note":"x"},"constructor":1}', '{"note":"a","note":"b"}'),
    field('note', '"é"', '""', '1.50', 'true', 'null', '[]', '["a"]', '{}'),
    field(
      'count',
      '7',
      '"7"',
      '" 7 "',
      '""',
      '"null"',
      '"seven"',
      '7.0',
      '1e2',
      'true',
      '2147483648',
      '[7]',
      '"0x10"',
      '"+7"',
      '"007"',
    ),
    field('price', '1.5', '2', '"1.5"', '1e3', '"1,5"', 'false', '""'),
    field('paid', 'true', '"true"', '"TRUE"', '"yes"', '0', '1', '"1"', '""', '1.0'),
    field('gift', 'true', 'null', '""'),
    field(
      'at',
      '"2024-02-29T10:15:30Z"',
      '"2024-02-29T10:15:30.123+02:00"',
      '"2024-02-29T10:15:30+0200"',
      '"2024-02-29T10:15"',
    ),
    field(
      'at',
      '"2024-02-29"',
      '1700000000123',
      '"1700000000123"',
      '"2024-02-29 10:15:30"',
      '"Thu, 29 Feb 2024 10:15:30 GMT"',
      '""',
      'true',
      '1.5',
    ),
    field('size', '"LARGE"', '"large"', '" LARGE "', '1', '"1"', '2', '""', 'true'),
    field('address', '{"city":"Bern"}', '{}', 'null', '"Bern"', '""', '[]'),
    field(
      'lines',
      '[{"name":"a","count":2},{}]',
      '[]',
      '[null]',
      '{"name":"a"}',
      '[[]]',
      '[{"count":null}]',
      '""',
    ),
    field('tags', '["a"]', '["a","a"]', '[1]', '"a"'),
    field('stock', '{"a":1,"b":"2","c":null}', '{"a":"x"}', '[]', '{"__proto__":1}'),
    field(
      'seal',
      '"AP+A"',
      '"AA=="',
      '"AA"',
      '"A A A A"',
      '"AAAA\\nAAAA"',
      '""',
      '"!!!!"',
      '[0,1,-1]',
      '[0,255]',
      '[256]',
    ),
    json(
      '/id',
      ...[
        '9223372036854775807',
        '-9223372036854775808',
        '"9007199254740993"',
        '9007199254740993',
        '1',
        '1e3',
        '"x"',
      ].map((id) => `{"id":${id}}`),
    ),
    json('/lines', '[{"name":"a"},{"count":3}]', '{}'),
    json('/rush', '{"city":"Bern","hours":2}', '{}'),
    json('/count', '7', '"7"', '{}'),
    json('/size', '"SMALL"', '"HUGE"'),
    json('/date', '"2024-02-29T10:15:30Z"'),

    ['a=1&a=2&b=x+y%21', 'a=%C3%A9', 'a='].map((text) =>
      differs('URLSearchParams are written as a form', post('/form', FORM, text), {
        status: 200,
        headers: { 'content-type': FORM },
        text,
      }),
    ),
    post('/form', FORM, ''),
    differs('A form is read in its declared charset', post('/form', `${FORM};charset=ISO-8859-1`, 'a=%E9'), {
      status: 200,
      headers: { 'content-type': FORM },
      text: 'a=%C3%A9',
    }),
    send('PUT', '/any-method', { 'Content-Type': FORM }, 'name=a'),
    post('/order', FORM, 'note=a'),
    post('/form-and-param', FORM, 'a=1&b=2'),

    json('/entity', '{"name":"a"}', '', '{', 'null'),
    post('/entity', 'application/json', '{}', { 'X-Note': 'hello' }),
    post('/entity', 'text/plain', 'a'),
    get('/entity'),
    post('/request?q=a%20b', 'text/plain', 'é'),
    send('DELETE', '/request'),
    json('/mirror', '[{"name":"a"}]'),
    ['GET', 'DELETE', 'PUT', 'PATCH'].flatMap((method) => [
      send(method, '/any-method', { 'Content-Type': 'application/json' }, '{"name":"a"}'),
      send(method, '/any-method', { 'Content-Type': 'text/csv' }, 'a'),
    ]),
  ),
  suite(problemDetails, field('count', '"seven"'), post('/order', 'text/plain', 'a'), json('/entity', '{')),
];
