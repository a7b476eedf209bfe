import { type Case, differs, get, head, options, post, send, sequence } from '../../harness/cases.js';
import { type Fields, FORM, GERMAN, HTML, page, submit, valid } from './requests.js';
import { acceptHeaders, bikeFields, bookingFields, languages, riderFields } from './values.js';

/** One change to a valid form at a time. */
function departures(values: typeof riderFields): Fields[] {
  return Object.entries(values).flatMap(([name, all]) => all.map((value) => ({ [name]: value })));
}

const paths = [
  ...['/', '/puncture', '/nowhere', '/customers/3', '/mechanics'],
  ...['', '/', '/search', '/new', '/1', '/2', '/4', '/5', '/99', '/x', '/0x1', '/1/edit', '/99/edit'].map(
    (rest) => `/riders${rest}`,
  ),
  ...[
    'page=1',
    'page=2',
    'page=9',
    'sort=desc&size=2',
    'lastName=Ad',
    'lastName=+Ad+',
    'lastName=Qu',
    'lastName=%C3%96',
    'lastName=',
    'lastName=%3Cb%3E%7B0%7D',
    'born=x',
  ].map((query) => `/riders?${query}`),
  ...['/riders/1?firstName=Forged', '/riders/new?firstName=Given'],
  ...['1/bikes/new', '1/bikes/2', '1/bikes/3', '99/bikes/new', '1/bikes/x', '1/bikes/1/retire'].map(
    (rest) => `/riders/${rest}`,
  ),
  ...['new', 'new?bikeId=3&dropOff=2090-01-02T03:04', 'new?bikeId=x', 'T-1', 'T-007', 'T-99', 'T-', '7'].map(
    (rest) => `/repairs/${rest}`,
  ),
];

export const browsing = [
  paths.map((path) => page(path)),
  [
    '/',
    '/riders/1',
    '/riders?lastName=Z',
    '/riders/1/edit',
    '/riders/1/bikes/1',
    '/repairs/T-3',
    '/riders/99',
  ].map((path) => page(path, GERMAN)),
  languages.map((language) => page('/', { 'Accept-Language': language })),
  acceptHeaders.flatMap((Accept) => ['/mechanics', '/riders/99'].map((path) => get(path, { Accept }))),
  ['true', 'off', '', 'tiny'].map((value) => page('/repairs/T-1', { Cookie: `compact=${value}` })),
  [head('/riders/1', HTML), options('/riders/new'), send('DELETE', '/riders/1', HTML), get('/puncture')],
].flat();

/** A redirect with a flash message opens a session, of which Boot tells in the URL too. */
const flashing = (request: Case, path: string, language = 'en-US') =>
  differs('A session id never travels in a URL', request, {
    status: 302,
    headers: {
      'content-language': language,
      location: path,
      'set-cookie': ['JSESSIONID=<session>; Path=/; HttpOnly; SameSite=Lax'],
    },
  });

/** Declares a difference in one input of a page that comes back. */
const shownAgain = (entry: string, request: Case, field: string, shown: string) =>
  differs(entry, request, {
    status: 200,
    headers: { 'content-language': 'en-US', 'content-type': 'text/html;charset=UTF-8' },
    text: new RegExp(`<input name="${field}" value="${shown.replaceAll('.', '\\.')}"></p>`),
  });

export const forms = [
  departures(riderFields).map((change, index) =>
    submit('/riders/new', { ...valid.riderForm(index), ...change }),
  ),
  departures(bikeFields).map((change) =>
    sequence(submit('/riders/3/bikes/3', { ...valid.bikeForm, ...change }), page('/riders/3/bikes/3')),
  ),
  departures(bookingFields).map((change) => submit('/repairs/new', { ...valid.bookingForm, ...change })),
  // With the other fields missing, the page comes back and shows how this one was read.
  departures(bookingFields)
    .filter((change) => Object.values(change)[0] !== undefined)
    .map((change) => submit('/repairs/new', change)),
  ['/riders/new', '/riders/2/bikes/new', '/repairs/new'].flatMap((path) => [
    submit(path, {}),
    submit(path, {}, GERMAN),
    post(path, 'application/json', '{}', HTML),
  ]),
  [
    submit('/riders/new', { firstName: 'A', born: 'x', email: 'rider1@clinic.example', phone: '1' }, GERMAN),
    shownAgain(
      'A date is shown again as its input needs it',
      submit('/riders/2/bikes/new', { servicedOn: '2023-12-31' }),
      'servicedOn',
      '2023-12-31',
    ),
    shownAgain('A decimal has no scale', submit('/riders/2/bikes/new', { weight: '9.50' }), 'weight', '9.5'),
    submit('/riders/new', { lastName: 'X' }, { 'First-Name': 'From a header' }),
    post('/riders/new?firstName=Query', FORM, 'firstName=Body', HTML),
    post('/riders/new', FORM, 'firstName=%zz', HTML),
    sequence(
      submit('/riders/2/bikes/new', { ...valid.bikeForm, kind: 'ELECTRIC', batteryWh: '500' }),
      page('/riders/2'),
    ),
    submit('/riders/2/bikes/new', {
      nickname: 'Long john',
      brand: 'Swift & Sons',
      kind: 'CARGO',
      gears: '21',
    }),
    submit('/riders/2/bikes/new', { kind: 'CARGO', gears: '21', weight: '1234.5678' }, GERMAN),
    submit('/riders/2/bikes/new', { nickname: 'Long john', brand: 'Swift & Sons' }),
    submit('/repairs/new', { ...valid.bookingForm, neededBy: '07.05.90' }, GERMAN),
    sequence(submit('/riders/4/edit', { email: 'rider5@clinic.example', born: '1983' }), page('/riders/4')),
    sequence(
      flashing(
        submit('/riders/4/edit', {
          firstName: '<Ro>',
          newsletter: 'on',
          _interests: '1',
          id: '5',
          staffNote: '',
        }),
        '/riders/4',
      ),
      page('/'),
      page('/riders/4'),
      page('/riders/4'),
    ),
    sequence(
      flashing(submit('/riders/4/edit', { _newsletter: 'on', born: '' }, GERMAN), '/riders/4', 'de-DE'),
      page('/riders/4', GERMAN),
    ),
    sequence(
      flashing(submit('/riders/6/bikes/6/retire', { nickname: 'Forged' }), '/riders/6'),
      page('/riders/6'),
      submit('/riders/6/bikes/6/retire', {}),
    ),
    ...['READY', 'BOOKED', 'ready', '3', '', undefined].map((status) =>
      sequence(submit('/repairs/T-2/status', { status }), page('/repairs/T-2')),
    ),
  ],
].flat();

/** For an application with a format of its own for all dates. */
export const dates = ['31.12.2023', '2023-12-31', '12/31/23', '32.1.2023', ''].flatMap((day) => [
  submit('/riders/2/bikes/new', { servicedOn: day, boughtOn: day }),
  submit('/repairs/new', { ...valid.bookingForm, neededBy: day.replace('2023', '2090') }),
]);
