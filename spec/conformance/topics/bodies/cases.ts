import { post, suite } from '../../harness/cases.js';
import { defaults, errorDetails, problemDetails } from '../../harness/configurations.js';

const JSON_TYPE = 'application/json';
const json = (path: string, body: string | Buffer | string[]) => post(path, JSON_TYPE, body);

const refusals = [
  json('/json', '{"a":'),
  json('/json', ''),
  json('/map', '[1]'),
  post('/map', 'text/plain', '{}'),
  post('/map', undefined, '{}'),
  post('/map', 'json', '{}'),
  post('/map', `${JSON_TYPE};charset=klingon`, '{}'),
];

export const suites = [
  suite(
    defaults,
    refusals,
    [
      '{"a":[1,2.5,null,true],"b":{"c":"é\\u20ac"}}',
      '[]',
      '"text"',
      '7',
      'false',
      ' {} ',
      '{"a":1,"a":2}',
      '{"__proto__":{"a":1}}',
    ].map((body) => json('/json', body)),
    ['null', ' ', '{} {}', '{a:1}', '[1,]', '01', 'NaN', '"a\nb"'].map((body) => json('/json', body)),
    json('/map', '{"a":1}'),
    json('/map', '"a"'),
    json('/list', '[1,"a"]'),
    json('/list', '{}'),
    json('/json', ['{"chun', 'ked":', '1}']),
    json('/json', '['.repeat(100) + ']'.repeat(100)),
    json('/json', '['.repeat(600) + ']'.repeat(600)),

    ['application/vnd.shop+json', 'Application/JSON ; Charset="UTF-8"', 'text/json', 'application/*'].map(
      (type) => post('/map', type, '{"a":1}'),
    ),
    post('/map', 'application/x-www-form-urlencoded', 'a=1'),
    post('/map'),
    post('/map', 'text/plain', ''),

    json('/json', Buffer.from('\ufeff{"a":"é"}')),
    json('/json', Buffer.from('\ufeff{"a":"é"}', 'utf16le')),
    json('/json', Buffer.from('{"a":"é"}', 'latin1')),
    post('/json', `${JSON_TYPE};charset=UTF-16LE`, Buffer.from('{"a":"é"}', 'utf16le')),
    post('/json', `${JSON_TYPE};charset=ISO-8859-1`, Buffer.from('{"a":"é"}', 'latin1')),
    post('/json', `${JSON_TYPE};charset=GBK`, Buffer.from('22d6d0cec422', 'hex')),

    post('/text', 'text/plain', 'é€'),
    post('/text', undefined, 'no type'),
    post('/text', 'text/plain', ''),
    post('/text', 'text/plain;charset=ISO-8859-1', Buffer.from('é', 'latin1')),
    json('/text', '{"stays": "text"}'),
    post('/text', 'application/x-www-form-urlencoded', 'a=1&b=x+y'),
    post('/bytes', 'application/octet-stream', Buffer.from([0, 255, 128])),
    json('/bytes', '{}'),
    post('/bytes', 'image/png', ''),

    post('/optional'),
    json('/optional', ''),
    json('/optional', 'null'),
    json('/optional', '{"a":1}'),
    post('/optional', 'text/plain', ''),
    post('/optional', 'text/plain', 'x'),
  ),
  suite(problemDetails, refusals),
  suite(errorDetails, refusals),
];
