import { differs, get, post, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';
import { documentTexts, formTexts, parameterTexts } from './generated.js';

export const mavenProfile = 'xml';
export const generatedCases = formTexts.length + parameterTexts.length + documentTexts.length;

const JSON_TYPE = 'application/json';
const XML = 'application/xml';
const field = (name: string, text: string, language = 'en-US') =>
  get(`/form/${name}?${new URLSearchParams({ [name]: text })}`, {
    Accept: JSON_TYPE,
    'Accept-Language': language,
  });
const form = (name: string, ...texts: string[]) => texts.map((text) => field(name, text));
const json = (name: string, ...values: string[]) =>
  values.map((value) => post('/document', JSON_TYPE, `{"${name}":${value}}`, { Accept: JSON_TYPE }));
const xml = (name: string, ...texts: string[]) =>
  texts.map((text) => post('/document', XML, `<d><${name}>${text}</${name}></d>`, { Accept: XML }));
const ask = (...targets: string[]) => targets.map((target) => get(target, { Accept: JSON_TYPE }));

const ID = '123E4567-e89b-12d3-a456-426614174000';

const written = [
  form('date', '', ' 2020-02-29 ', '2/31/20', '20200229', '2020-02-29[u-ca=hebrew]', '+002020-02-29'),
  form('time', '10:15', '12:00 AM', '23:59:60', '1015', '10'),
  form('dateTime', '2020-02-29T10:15', '2/29/20, 1:05 PM', '2020-02-29'),
  form('instant', '1582971330500', '-1', 'Sat, 29 Feb 2020 10:15:30 GMT', 'Sat, 29 Feb 2020 10:15 +0100'),
  form('instant', '2016-12-31T23:59:60Z', '2020-02-29T24:00:00Z', '2020-02-29T10:15Z'),
  form(
    'isoZoned',
    '2020-07-01T10:00+01:00[Europe/Paris]',
    '2020-07-01T10:00Z[europe/paris]',
    '2020-07-01T10:00[Europe/Paris]',
  ),
  form(
    'region',
    '2021-03-28 02:30 Europe/Paris',
    '2021-10-31 02:30 Europe/Paris',
    '2021-10-31 02:30 +01:00',
    '2021-10-31 02:30 Z',
  ),
  form('duration', 'P1D', 'PT90M', 'PT-0.5S', 'P1M', 'P1W', 'PT1.5H', '10s', '500'),
  form('duration', ' PT1S'),
  form('month', ' 2020-02'),
  form('instant', ' 1'),
  form('price', ' 1.5 '),
  differs('Dates are strict, and in UTC', field('stamp', '2020-02-29 10:15:30+0100'), {
    status: 200,
    headers: { 'content-type': JSON_TYPE },
    json: ['2020-02-29T09:15:30Z', '2020-02-29 09:15:30+0000'],
  }),
  form('dayOfIso', '2020-02-30T10:15:30Z'),
  form('dotted', '1.2.2020', '01.02.20', ' 01.02.2020 ', ''),
  form('named', 'Sat, 29 Feb 2020', 'Mon, 29 Feb 2020', 'sat, 29 feb 2020', 'Sat, 29 February 2020'),
  form('spelt', 'Saturday 29 February 2020'),
  ['de', 'fr', 'es', 'ru', 'ja'].flatMap((language) => [
    field('spelt', '2020-02-09', language),
    field('date', '2020-02-09', language),
    field('time', '09:05', language),
  ]),
  field('spelt', 'Samstag 29 Februar 2020', 'de'),
  field('date', '29.02.20', 'de'),
  field('date', '29/02/2020', 'en-GB'),
  field('dateTime', '29.02.20, 13:05', 'de'),
  form(
    'count',
    '9223372036854775807',
    '9223372036854775808',
    '-9223372036854775808',
    '0x1F',
    '+5',
    '1.0',
    '',
  ),
  form('id', ID, ` ${ID} `, '1-2-3-4-5', ID.replaceAll('-', ''), `{${ID}}`, `${ID}0`, 'g-2-3-4-5', ''),
  form('price', '0.1', '+1.5', '.5', '-12345678901234567890.123456789', '1,5', '0x10', 'NaN', ''),

  json(
    'date',
    '""',
    '" 2020-02-29 "',
    '18321',
    '1.5',
    '"18321"',
    'true',
    '{}',
    '[]',
    '[2020,2,29]',
    '[2020,2,30]',
    '[2020,2]',
  ),
  json('date', '"2020-02-29T23:00:00.000Z"', '"2/29/20"', 'null', '"null"'),
  json('time', '[10,15]', '[10,15,30,5]', '[24,0]', '[10]', '36000', '""'),
  json(
    'dateTime',
    '[2020,2,29,10,15]',
    '[2020,2,29,10,15,30,123000000]',
    '1582971330',
    '"2020-02-29T10:15:30.000Z"',
  ),
  json(
    'instant',
    '1582971330',
    '1582971330.123456789',
    '"1582971330.5"',
    '-1.5',
    '1e9',
    '""',
    '[]',
    '"2020-02-29T10:15:30+0000"',
    '"2020-02-29T10:15:30+00"',
  ),
  json('zoned', '1582971330', '"2020-02-29T10:15:30+0100"', '"2020-02-29T10:15:30+01:00[Europe/Paris]"'),
  json('month', '[2020,2]', '[2020,13]', '202002', '""'),
  json('duration', '90', '1.5', '-0.000000001', '"90"', '"P2D"', '""'),
  json('count', '9223372036854775807', '9223372036854775808', '"-9223372036854775808"', '""', 'true'),
  json('id', `"${ID}"`, '"1-2-3-4-5"', '"Ej5FZ+ibEtOkVkJmFBdAAA=="', '5', '""'),
  json('price', '0.1', '"0.1"', '""', '"x"', 'true', '[1]'),
  ['0.1234567890123456789012345', '12345678901234567890123.5', '"1e3"', '1e-30'].map((price) =>
    post('/price', JSON_TYPE, price, { Accept: JSON_TYPE }),
  ),
  ['"2020-02-29"', '[2020,2,29]', '"x"'].map((day) => post('/day', JSON_TYPE, day, { Accept: JSON_TYPE })),

  xml('date', '2020-02-29', ' 2020-02-29 ', ''),
  xml('time', '10:15'),
  xml('dateTime', '2020-02-29T10:15:30.120'),
  xml('instant', '2020-02-29T10:15:30.5+01:00', '1582971330'),
  xml('zoned', '2020-02-29T10:15:30+01:00[Europe/Paris]'),
  xml('month', '2020-02'),
  xml('duration', 'P1DT0.5S'),
  xml('count', '9223372036854775807'),
  xml('id', ID),
  xml('price', '12345678901234567890.123456789'),
  post('/day', JSON_TYPE, '"2020-02-29"', { Accept: XML }),

  ask('/day/2020-02-29', '/day/2020-02-30', '/days?v=01.02.2020,02.02.2020', '/days?v=01.02.2020&v=2.2.2020'),
  ask('/plain', `/plain?day=2020-02-29&count=7&id=${ID}&price=0.1`, '/plain?id=7'),
  get('/since', { Accept: JSON_TYPE, 'X-Since': 'Sat, 29 Feb 2020 10:15:30 GMT' }),
];

export const suites = [
  suite(
    { ...defaults, options: { xml: true } },
    ...written,
    formTexts.map(([name, text]) => field(name, text)),
    parameterTexts.flatMap(([name, v]) => ask(`/${name}?${new URLSearchParams({ v })}`)),
    documentTexts.flatMap(([name, text]) => json(name, JSON.stringify(text))),
  ),
];
