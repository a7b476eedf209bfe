import { differs, get, head, options, post, send, sequence } from '../../harness/cases.js';
import { encode, GERMAN, json, type Members, object, repairId, valid } from './requests.js';
import * as values from './values.js';

/** One change to a valid object at a time. */
function departures(members: typeof values.riderMembers): Members[] {
  return Object.entries(members).flatMap(([name, all]) => all.map((value) => ({ [name]: value })));
}

const queries = (path: string, parameters: typeof values.pagingParameters) =>
  Object.entries(parameters).flatMap(([name, all]) =>
    all.map((value) => get(`${path}?${encode({ [name]: value })}`)),
  );
const under = (prefix: string, ...rests: string[]) => rests.map((rest) => get(prefix + rest));
const repair = (number: number) => `/api/repairs/${repairId(number)}`;
const charges = (body: string) => json('PUT', `${repair(2)}/charges`, body);

export const reading = [
  under(
    '/api/riders',
    '',
    '/',
    '/1',
    '/5',
    '/99',
    '/-1',
    '/x',
    '/1.0',
    '/%201',
    '/9223372036854775808',
    '/1;v=2',
  ),
  under('/api/riders?lastName=', 'Ad', 'A&size=1&x=a%20b', '%C3%96', 'Nobody', 'abcdefghijk'),
  under('/api/riders/names', '', '?id=', '?id=1', '?id=1,4', '?id=1&id=5', '?id=1,2,3,4', '?id=1,x'),
  queries('/api/riders', values.pagingParameters),
  queries('/api/bikes', values.bikeParameters),
  under('/api/bikes', '', '?kind=x&minGears=-1&brand=y', '?kind=CITY&minGears=4&sort=desc'),
  under('/api/frames/', 'HE000003', 'HE999999', 'he000003', '%E8%8C%B6'),
  under(
    '/api/repairs',
    '',
    '?status=BOOKED',
    '?status=READY,BOOKED',
    '?status=READY&status=COLLECTED',
    '?status=',
    '?status=0',
    '?status=LOST',
  ),
  under('/api/repairs/', repairId(1), repairId(1).toUpperCase(), repairId(99), 'T-1', `${repairId(1)}0`),
  under(repair(1), '/status', '/invoice'),
  values.sinceHeaders.map((since) => get('/api/repairs?size=1', { 'X-Booked-Since': since })),
  ['"v1"', 'W/"v1"', '"v0", "v1"', '"v2"', '*'].map((tag) => get(repair(1), { 'If-None-Match': tag })),
  ['bytes=0-3', 'bytes=-4', 'bytes=99-'].map((Range) => get(`${repair(1)}/invoice`, { Range })),
  values.acceptHeaders.flatMap((Accept) =>
    ['/api/riders/2', '/api/riders/99', '/api/frames/x', `${repair(1)}/status`].map((path) =>
      get(path, { Accept }),
    ),
  ),
  under(
    '/mechanics',
    '',
    '?skill=MOTORS',
    '?skill=',
    '?skill=2',
    '/1/week;day=mon,tue',
    '/2/week;day=tue;day=wed',
    '/1/week',
    '/9/week;day=mon',
  ),
  [
    '/api/riders/99',
    '/api/frames/x',
    '/api/bikes?minGears=-1&boughtAfter=x',
    '/api/bikes?boughtAfter=01.01.18',
  ].map((path) => get(path, GERMAN)),
  [head('/api/riders/1'), options('/api/riders/1'), options(repair(1)), send('PATCH', '/api/riders/1')],
].flat();

export const writing = [
  departures(values.riderMembers).map((change, index) =>
    json('POST', '/api/riders', { ...valid.rider(index), ...change }),
  ),
  departures(values.bikeMembers).map((change) =>
    json('POST', '/api/riders/2/bikes', { ...valid.bike, ...change }),
  ),
  departures(values.bookingMembers).map((change) =>
    json('POST', '/api/repairs', { ...valid.booking, ...change }),
  ),
  departures(values.materialMembers).map((change) =>
    charges(`[${object({ ...valid.material, ...change })}]`),
  ),
  departures(values.labourMembers).map((change) => charges(`[${object({ ...valid.labour, ...change })}]`)),
  [
    '[]',
    '{}',
    '[{}]',
    '["labour"]',
    `[${Array(5).fill(object(valid.labour))}]`,
    '[{"time":"PT1M","type":"labour"}]',
  ].map(charges),
  ['', 'null', '{}', '[]', '"x"', '{', '{"a":1,}', '{} {}', "{'a':1}", '\ufeff{}'].flatMap((body) =>
    ['/api/riders', '/api/repairs', '/api/riders/1/bikes'].map((path) => json('POST', path, body)),
  ),
  [
    undefined,
    'text/plain',
    'application/xml',
    'application/vnd.clinic+json',
    'APPLICATION/JSON; charset=utf-8',
  ].flatMap((type) => ['/api/riders', '/api/riders/1/bikes'].map((path) => post(path, type, '{}'))),
  ['0', '99', 'x'].flatMap((id) =>
    [valid.bike, {}].map((body) => json('POST', `/api/riders/${id}/bikes`, body)),
  ),
  ['/api/riders', '/api/repairs', '/api/riders/0/bikes'].map((path) =>
    json('POST', path, '{"id":1,"gears":0}', GERMAN),
  ),
  [undefined, 'null', '3', '4', '"3"'].map((id) =>
    json('PUT', '/api/riders/3', { ...valid.rider('put'), id }),
  ),
  ['5', '5?again', '0', 'x'].map((id) => send('DELETE', `/api/riders/${id}`)),
  [
    '{"status":"ON_THE_STAND"}',
    '{"status":"READY","tag":"T-3"}',
    '{"status":"READY","tag":"T-4"}',
    '{"status":"READY","ticket":"T-4"}',
    '{"status":"READY","tag":"3"}',
    '{"status":"READY","tag":{"number":3}}',
    '{"status":"READY","tag":null}',
    '{"status":"BOOKED"}',
    '{"status":"LOST"}',
    '{"status":null}',
    '{}',
  ].map((body) => json('PATCH', repair(3), body)),
  [
    json('PATCH', repair(3), '{"status":"BOOKED"}', GERMAN),
    differs(
      'A converter also reads JSON',
      json('POST', '/api/riders/99/bikes', { ...valid.bike, brand: '"Heron"' }),
      {
        status: 404,
        headers: { 'content-type': 'application/problem+json' },
        json: {
          type: 'https://clinic.example/problems/not-found',
          title: 'Unknown to the clinic',
          status: 404,
          detail: 'No rider 99',
          entity: 'rider',
        },
      },
    ),
    differs('Conversion loses nothing', json('POST', '/api/repairs', { termsAccepted: '-7' }), {
      status: 400,
      headers: { 'content-type': 'application/problem+json' },
      json: { title: 'Bad Request', status: 400, detail: 'Failed to read request' },
    }),
    json('PUT', '/api/riders/99', { ...valid.rider('gone'), id: '99' }),
    sequence(
      charges(`[${object(valid.material)},${object(valid.labour)}]`),
      get(`${repair(2)}/invoice`),
      get(repair(2), { 'If-None-Match': '"v1"' }),
    ),
  ],
].flat();
