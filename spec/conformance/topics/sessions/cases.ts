import { type Configuration, differs, get, head, sequence, suite } from '../../harness/cases.js';
import { contextPath, defaults, problemDetails } from '../../harness/configurations.js';
import { showsMessages, withOurSessionCookie, BOOTS_COOKIE } from '../../harness/sessionConfigurations.js';

const visit = (...paths: string[]) => sequence(...paths.map((path) => get(path)));
const unknown = { Cookie: 'JSESSIONID=0123456789ABCDEF0123456789ABCDEF' };

const tuned: Configuration = {
  name: 'tuned',
  properties: {
    'server.servlet.session.timeout': '600',
    'server.servlet.session.cookie.name': 'APPJSESSIONID',
    'server.servlet.session.cookie.path': '/open',
    'server.servlet.session.cookie.domain': 'localhost',
    'server.servlet.session.cookie.secure': 'true',
    'server.servlet.session.cookie.http-only': 'false',
    'server.servlet.session.cookie.same-site': 'strict',
    'server.servlet.session.cookie.partitioned': 'true',
  },
  options: {
    session: {
      timeout: 600,
      cookie: {
        name: 'APPJSESSIONID',
        path: '/open',
        domain: 'localhost',
        secure: true,
        httpOnly: false,
        sameSite: 'strict',
        partitioned: true,
      },
    },
  },
};

const noSameSite: Configuration = {
  name: 'noSameSite',
  concession: BOOTS_COOKIE,
  options: { session: { cookie: { sameSite: false } } },
};

export const suites = [
  suite(
    withOurSessionCookie(showsMessages),
    visit('/none', '/peek', '/requested'),
    visit('/open', '/open', '/peek', '/requested', '/none'),
    head('/open'),
    visit('/set?name=a&value=1', '/set?name=b&value=2', '/set?name=a&value=3', '/all'),
    visit('/set?name=a&value=1', '/remove?name=a', '/remove?name=never', '/all'),
    visit('/set?name=a&value=1', '/set?name=a', '/all'),
    visit('/set?name=__proto__&value=1', '/set?name=&value=', '/all'),
    visit('/append?item=a', '/append?item=b', '/all'),
    visit('/timeout', '/prolong?seconds=60', '/timeout', '/prolong?seconds=-1', '/timeout'),

    ['/peek', '/requested', '/adopted', '/open'].map((path) => get(path, unknown)),
    get('/adopted', { Cookie: 'JSESSIONID=../../etc' }),
    get('/requested', { Cookie: 'jsessionid=0123456789ABCDEF0123456789ABCDEF' }),

    visit('/end', '/peek'),
    visit('/set?name=a&value=1', '/end', '/requested', '/all'),
    visit('/renew', '/open'),
    visit('/set?name=a&value=1', '/renew', '/all'),
    visit('/open', '/use-ended'),
    visit('/open', '/end-twice'),
    visit('/change'),
    visit('/login', '/open'),
    visit('/set?name=a&value=1', '/login', '/all', '/change', '/requested'),

    visit('/cookies', '/cookies'),
    visit('/flushed', '/all'),
    visit('/too-late'),
    visit('/open', '/too-late'),
    visit('/throw', '/all'),
    visit('/send-error', '/open'),
    visit('/handled', '/all'),
    visit('/set?name=a&value=1', '/handled'),

    visit('/required'),
    visit('/open', '/required'),
    visit('/set?name=user&value=ada', '/required', '/optional'),
    visit('/set?name=user&value=', '/required'),
    visit('/optional'),
    visit('/set?name=n&value=41', '/number'),
    visit('/scoped', '/scoped?value=1', '/scoped', '/all'),
  ),
  suite(withOurSessionCookie(problemDetails), visit('/required'), visit('/set?name=n&value=many', '/number')),
  suite(withOurSessionCookie(contextPath), visit('/shop/open', '/shop/login', '/shop/open')),
  suite(withOurSessionCookie(tuned), visit('/open', '/open', '/timeout'), get('/requested', unknown)),
  suite(noSameSite, visit('/open', '/open')),
  suite(
    defaults,
    differs('The session cookie is SameSite=Lax', get('/open'), {
      status: 200,
      headers: {
        'content-type': 'text/plain;charset=UTF-8',
        'set-cookie': ['JSESSIONID=<session>; Path=/; HttpOnly; SameSite=Lax'],
      },
      text: 'new=true',
    }),
    differs('A session id never travels in a URL', get('/requested;jsessionid=0123'), {
      status: 200,
      headers: { 'content-type': 'text/plain;charset=UTF-8' },
      text: 'sent=false valid=false',
    }),
  ),
];
