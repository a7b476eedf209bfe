import {
  accept,
  type Case,
  differs,
  get,
  head,
  options,
  post,
  send,
  sequence,
  suite,
} from '../../harness/cases.js';

/** The request, and then what the twin noted of it. */
const reported = (...cases: Case[]) => cases.map((each) => sequence(each, get('/calls')));

const STEPS = 'The steps of a dispatch';
const TO_THE_MAPPING = ['doService', 'doDispatch', 'checkMultipart', 'getHandler'];
const noted = (...json: string[]) => ({ status: 200, headers: { 'content-type': 'application/json' }, json });

const FORM = 'application/x-www-form-urlencoded';
const upload = (path: string) =>
  post(
    path,
    'multipart/form-data; boundary=b',
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\ntea\r\n--b--\r\n',
  );

export const suites = [
  suite(
    { name: 'reporting' },
    get('/calls'),
    reported(
      ...[
        'text',
        'view',
        'unnamed',
        'forward',
        'redirect',
        'handled',
        'shown',
        'escaped',
        'sent',
        'nowhere',
      ].map((path) => get(`/${path}`)),
      ...['POST', 'PUT', 'PATCH', 'DELETE', 'PROPFIND'].map((method) => send(method, '/text')),
      head('/text'),
      options('/view'),
      options('/options'),
      send('POST', '/view'),
      get('/view', { 'Accept-Language': 'fr' }),
      get('/text?hidden'),
      get('/text?hidden=gone'),
      get('/view?intercept'),
      get('/view?intercept=c'),
      get('/shown?intercept'),
      get('/escaped?intercept'),
      upload('/upload'),
      upload('/uploadForward'),
    ),
    sequence(
      upload('/nowhere'),
      differs(
        STEPS,
        get('/calls'),
        noted(
          'service REQUEST POST /nowhere',
          ...TO_THE_MAPPING,
          'processHandlerException NoResourceFoundException true',
          'cleanupMultipart',
          'dispatched 404',
          'service ERROR GET /error',
          ...TO_THE_MAPPING,
          'dispatched 404',
        ),
      ),
    ),
  ),
  suite(
    { name: 'component' },
    reported(get('/text'), get('/handled'), get('/nowhere'), options('/view')),
    sequence(
      get('/text?intercept'),
      differs(
        STEPS,
        get('/calls'),
        noted(
          'getHandlerAdapter RequestMappingHandlerAdapter',
          'preHandle e',
          'postHandle e',
          'afterCompletion e',
        ),
      ),
    ),
  ),
  suite(
    { name: 'logging' },
    reported(
      post('/json', 'application/json', '{"tea":"thé"}'),
      post('/json', 'application/json', ['{"tea":', '"Sencha"}']),
      post('/json', 'application/json', '{"tea":"longer than the limit of the cache"}'),
      post('/json', 'application/json', '{"tea":'),
      post('/text', 'application/json', '{"never":"read"}'),
      post('/form', FORM, 'name=green+tea&size=2'),
      post('/form', FORM, 'name=th%C3%A9'),
      post('/form?size=2', FORM, 'name=tea'),
      upload('/upload'),
      ...['created', 'written', 'view', 'redirect', 'handled', 'shown', 'escaped', 'sent', 'nowhere'].map(
        (path) => get(`/${path}`),
      ),
      get('/view', accept('text/html')),
      head('/text'),
      get('/created', { 'X-Copy': 'no' }),
    ),
    sequence(
      differs('A forward keeps a cached body', get('/forward'), {
        status: 200,
        headers: {
          'content-language': 'en-US',
          'content-type': 'text/plain;charset=UTF-8',
          'x-logged': 'yes',
        },
        text: 'text',
      }),
      get('/calls'),
    ),
  ),
  suite(
    { name: 'wrapping' },
    get('/tenant'),
    get('/tenant', { 'X-Tenant': 'tin' }),
    get('/gold'),
    get('/name?name=tea'),
    get('/name'),
    get('/names?name=tea'),
    post('/form', FORM, 'name=tea'),
    post('/v1/json', 'application/json', '{"tea":"Sencha"}'),
    upload('/v1/upload'),
    ...[
      'items/7',
      'view',
      'unnamed',
      'forward',
      'redirect',
      'created',
      'sent',
      'handled',
      'escaped',
      'nowhere',
    ].map((path) => get(`/v1/${path}`)),
  ),
];
