import { differs, get, post, send, suite } from '../../harness/cases.js';
import { defaults, errorDetails, problemDetails } from '../../harness/configurations.js';

const FORM = 'application/x-www-form-urlencoded';
const each = (prefix: string, ...values: string[]) => values.map((value) => get(prefix + value));

const refusals = [
  get('/path/int/seven'),
  get('/path/missing'),
  get('/param/text'),
  get('/param/int?n='),
  get('/param/int?n=1.5'),
  get('/param/boolean?on=maybe'),
  get('/param/enum?size=small'),
  get('/param/ints?v=1,x'),
  get('/param/texts'),
  get('/unannotated?age=old'),
  get('/header/text'),
  get('/header/int', { 'X-Count': 'many' }),
  get('/cookie/text'),
  get('/cookie/int', { Cookie: 'visits=many' }),
  get('/attribute/missing'),
];

export const suites = [
  suite(
    defaults,
    refusals,
    each('/path/int/', '7', '-7', '007', '%207', '2147483647', '2147483648'),
    each('/path/', 'named/ann', 'optional', 'optional/7'),

    each('/param/text', '?q=a', '?q=', '?q', '?q=a&q=b', '?q=%20a%20', '?Q=a'),
    each('/param/int?n=', '%2B5', '-0', '0x1F', '1e3', '1&n=2', '1,2', '%20', '-2147483649'),
    differs('Conversion loses nothing', get('/param/int?n=1%202'), {
      status: 400,
      headers: { 'content-type': 'application/json' },
      json: { timestamp: '<time>', status: 400, error: 'Bad Request', path: '/param/int' },
    }),
    each('/param/decimal?n=', '1.5', '-.5', '1e3', '1,5', 'abc'),
    each('/param/long?n=', '9007199254740993', '1.0'),
    each('/param/boolean?on=', 'true', 'FALSE', 'on', 'off', 'yes', 'no', '1', '0', '2', ''),
    each('/param/enum?size=', 'SMALL', '%20LARGE', '0', '', 'constructor'),
    each('/param/optional', '', '?n=', '?n=3'),
    each('/param/default', '', '?p=&sort=', '?p=2&sort=price', '?page=2'),
    each('/param/texts?', 'v=a&v=b', 'v=a,b', 'v=a,%20b', 'v=a,b&v=c', 'v=', 'v=a,,b', 'v%5B%5D=a&v%5B%5D=b'),
    each('/param/ints?', 'v=1,2', 'v=1&v=2', 'v=1,,2'),
    // Not among the refusals: as a problem detail, Spring prints the address of a Java array.
    get('/param/ints?v=1&v=x'),
    each('/param/map', '', '?a=1&b=2&a=3'),
    each('/unannotated', '', '?name=Ann&age=30', '?name=&age='),

    // A form's fields are parameters too.
    post('/param/text', FORM, 'q=a+b%C3%A9'),
    post('/param/text?q=query', FORM, 'q=form'),
    differs(
      'A form is read in its declared charset',
      post('/param/text', `${FORM};charset=ISO-8859-1`, 'q=%E9'),
      {
        status: 200,
        headers: { 'content-type': 'application/json' },
        json: ['é'],
      },
    ),
    post('/param/text', 'text/plain', 'q=a'),
    post('/param/text', FORM, ['q=chun', 'ked']),
    post('/param/text', FORM, 'q=%zz'),
    ['PUT', 'PATCH', 'DELETE', 'GET'].map((method) =>
      send(method, '/param/text', { 'Content-Type': FORM }, 'q=a'),
    ),

    ['abc', '', 'a, b', ['a', 'b']].map((value) => get('/header/text', { 'x-token': value })),
    get('/header/int'),
    get('/header/int', { 'X-Count': '9' }),
    get('/header/int', { 'X-Count': '' }),
    get('/header/list', { 'X-Tag': 'a, b' }),
    get('/header/list', { 'X-Tag': ['a, b', 'c'] }),
    get('/header/all'),
    get('/header/all', { 'X-Tag': ['a', 'b'] }),

    [
      'theme=dark',
      'a=1; theme=dark;b=2',
      'theme=',
      'theme=a%20b+c',
      'theme="dark"',
      'theme=a; theme=b',
      'Theme=dark',
      'theme=a=b',
    ].map((cookies) => get('/cookie/text', { Cookie: cookies })),
    get('/cookie/int'),
    get('/cookie/int', { Cookie: 'visits=3' }),

    get('/attribute/optional?user=ann'),
    get('/request'),
    get('/request?a=1&a=2', { 'X-Tag': ['a', 'b'] }),
    get('/web-request?a=1', { 'X-Tag': 'a' }),
  ),
  suite(problemDetails, refusals),
  suite(errorDetails, refusals),
];
