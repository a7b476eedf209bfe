import { type Configuration, differs, get, post, send, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';

const FORM = 'application/x-www-form-urlencoded';

const bindingErrors: Configuration = {
  name: 'bindingErrors',
  properties: {
    'spring.web.error.include-message': 'always',
    'spring.web.error.include-binding-errors': 'always',
  },
  options: { error: { includeMessage: 'always', includeBindingErrors: 'always' } },
};

/** Tomcat refuses brackets in a URL unless they are escaped. */
const ask = (path: string, query: string) => get(`${path}?${encodeURI(query)}`);
const each = (path: string, ...queries: string[]) => queries.map((query) => ask(path, query));

const JSON_TYPE = { 'content-type': 'application/json' };
const BAD_REQUEST = { timestamp: '<time>', status: 400, error: 'Bad Request' };

/** Pins what we bind: the form's fields, its errors and the suppressed fields. */
function binds(entry: string, path: string, query: string, form: object, errors = [], suppressed = []) {
  return differs(entry, ask(path, query), {
    status: 200,
    headers: JSON_TYPE,
    json: [{ gift: true, ...form }, errors, suppressed],
  });
}

const NAMES = 'A form binds only what it names';
const INDEXES = "A bad index is the client's mistake";
const required = (...fields: string[]) => fields.map((field) => [field, 'required', '']);

const differences = [
  binds(NAMES, '/order', 'unknown=1&address.unknown=1', {}),
  ...['note.length=1', 'lines.sku=A', 'tips.cook=5'].map((query) => binds(NAMES, '/order', query, {})),
  binds(NAMES, '/required', '', {}, required('note', 'address.city', 'gift')),
  binds(
    NAMES,
    '/required',
    'note= &address.city=&gift=no',
    { gift: false },
    required('note', 'address.city'),
  ),
  binds(NAMES, '/required', 'age=x&note=a&gift=no', { gift: false, note: 'a' }, [
    ...required('address.city'),
    ['age', 'typeMismatch', 'x'],
  ]),
  ...['_tags=on&tags[0]=a', '_tags=on&tags[]=a'].map((query) =>
    binds(NAMES, '/order', query, { tags: ['a'] }),
  ),
  binds("A binder's rules cover a list's elements", '/disallowed', 'tags[0]=a', {}, [], ['tags[0]']),
  binds("A binder's rules cover a list's elements", '/trimmed', 'tags= a &tags= ', { tags: ['a', null] }),
  binds(INDEXES, '/order', 'note[0]=a', {}, [['note[0]', 'typeMismatch', 'a']]),
  binds(INDEXES, '/order', 'lines[x].sku=A', { lines: [] }, [['lines[x].sku', 'typeMismatch', 'A']]),
  binds(INDEXES, '/order', 'tags[-1]=a', { tags: [] }, [['tags[-1]', 'typeMismatch', 'a']]),
  differs(INDEXES, ask('/order', 'tags[256]=a'), {
    status: 400,
    headers: JSON_TYPE,
    json: { ...BAD_REQUEST, path: '/order' },
  }),
];

/** Pins the error for one value that does not convert. */
function mismatch(query: string, type: string, cause: string, from = 'java.lang.String') {
  const parameters = new URLSearchParams(query);
  const [field] = parameters.keys();
  const spellings = [...new Set([field, field.replace(/\[.*/, '')])];
  const subjects = [...spellings.map((spelling) => `order.${spelling}`), ...spellings, type];
  const error = {
    arguments: [{ arguments: null, code: field, codes: [`order.${field}`, field], defaultMessage: field }],
    bindingFailure: true,
    code: 'typeMismatch',
    codes: [...subjects.map((subject) => `typeMismatch.${subject}`), 'typeMismatch'],
    defaultMessage: `Failed to convert property value of type '${from}' to required type '${type}' for property '${field}'; ${cause}`,
    field,
    objectName: 'order',
    rejectedValue: parameters.getAll(field).join(),
  };
  const message = "Validation failed for object='order'. Error count: 1";
  return differs('An error names a type by its class', ask('/thrown', query), {
    status: 400,
    headers: JSON_TYPE,
    json: { ...BAD_REQUEST, path: '/thrown', message, errors: [error] },
  });
}

export const suites = [
  suite(
    defaults,
    each(
      '/order',
      '',
      'note=a&age=3&gift=off&size=LARGE',
      'Note=a',
      'note=',
      'note= a ',
      'note=a&note=b',
      'age=',
      'age=1&age=2',
      'age=x&age=2',
      'age=1.5',
      'gift=',
      'gift=maybe',
      'size=',
      'size=large',
      'size=x&gift=x&age=x',
      'class.name=x',
      // Nested objects, lists and maps.
      'address.city=Oslo',
      'address=Oslo',
      'address=',
      'tags=a',
      'tags=a&tags=b',
      'tags=a, b',
      'tags=a,b&tags=c',
      'tags=',
      'tags[]=a&tags[]=b',
      'tags[]=a&tags=b',
      'tags[1]=b&tags[0]=a',
      'tags[2]=c',
      'tags[0]=z&tags=a&tags=b',
      'codes=1,2',
      'codes=1,x',
      'codes=1&codes=x',
      'codes=1,,2',
      'codes[0]=x',
      'lines[0].sku=A&lines[0].quantity=2',
      'lines[1].sku=B',
      'lines[0].quantity=x',
      'tags[0=a',
      'tips[cook]=5',
      "tips['a.b']=5",
      'tips[cook]=x',
      'tips[cook]=',
      // Markers and defaults.
      '_gift=on',
      '_gift=on&gift=on',
      '_tags=on',
      '_tips=on',
      '_note=on',
      '_unknown=on',
      '_address.city=on',
      '!age=18',
      '!age=18&age=3',
      '!age=18&age=',
      '!gift=yes&_gift=on',
      '!age=x',
    ),
    post('/order', FORM, 'note=a+b%C3%A9&lines%5B0%5D.sku=A'),
    post('/order?note=query&age=3', FORM, 'note=body'),
    send('PUT', '/order', { 'Content-Type': FORM }, 'note=a'),
    post('/order', 'application/json', '{"note":"a"}'),
    get('/order', { Note: 'header', 'X-Trace': 't1', Priority: 'u=1' }),
    get('/order?note=query', { Note: 'header' }),
    get('/order?_gift=on', { Gift: 'yes', Age: 'x' }),
    get('/order', { Tags: ['a', 'b'], 'x-trace': 't1' }),
    each(
      '/allowed',
      'note=a&age=3',
      'address.city=Oslo&lines[0].sku=A&lines[0].quantity=2',
      '_gift=on&!age=3&tags[]=a',
      'unknown=1',
    ),
    each(
      '/disallowed',
      'note=a&age=3',
      'Age=3',
      '_gift=on&!age=3',
      'lines[0].sku=A&lines[0].quantity=2',
      'tags=a',
    ),
    each(
      '/required',
      'note=a&address.city=b&gift=no',
      '!note=a&address.city=b&_gift=on',
      'note=&note=a&address.city=b&gift=no',
    ),
    each('/trimmed', 'note= a ', 'note= ', 'note= a &note= b ', 'tags=a, b', 'address.city= Oslo '),
    each('/edited', 'note=a&lines[0].sku=A&lines[1].sku=B', 'note=bad'),
    each('/prefixed', 'has-gift=on', '_gift=on&!age=3'),
    each(
      '/shown',
      'field=age&age=007',
      'field=age&age=x',
      'field=age',
      'field=gift',
      'field=size&size=SMALL',
      'field=codes&codes=1&codes=2',
      'field=codes&codes=1&codes=x',
      'field=lines[0].quantity&lines[0].sku=A',
    ),
    get('/binder/7?local=a', { Tag: 't' }),
    ...[
      '/binder/7',
      '/binder/bad',
      '/asked?asked=a&suffix=s',
      '/asked?asked=a',
      '/asked',
      '/returning?returning=a',
      '/thrown?age=x',
      '/page?name=address',
      '/page?name=refused',
      '/page/text',
    ].map((target) => get(target)),
    post('/body', 'application/json', '{"city":"Oslo"}'),
    differences,
  ),
  suite(
    bindingErrors,
    each('/thrown', 'age=x', 'age=3000000000'),
    mismatch('codes[0]=x', 'java.lang.Integer', 'For input string: "x"'),
    mismatch('tips[cook]=x', 'java.lang.Integer', 'For input string: "x"'),
    mismatch('gift=maybe', 'java.lang.Boolean', 'Invalid boolean value [maybe]'),
    mismatch('gift=', 'java.lang.Boolean', 'A value is required'),
    mismatch('age=x&age=2', 'java.lang.Integer', 'For input string: "x"', 'java.lang.String[]'),
    each('/required/thrown', 'address.city=b&gift=no'),
  ),
  suite(
    problemDetails,
    ask('/thrown', 'age=x'),
    differs(INDEXES, ask('/thrown', 'tags[256]=a'), {
      status: 400,
      headers: { 'content-type': 'application/problem+json' },
      json: {
        title: 'Bad Request',
        status: 400,
        detail: 'A list index is too high: limits.listIndex is 256',
      },
    }),
  ),
];
