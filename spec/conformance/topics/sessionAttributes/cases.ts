import { differs, get, sequence, suite } from '../../harness/cases.js';
import { showsMessages, withOurSessionCookie } from '../../harness/sessionConfigurations.js';

/** Each case ends with a look at what is in the session. */
const visit = (prefix: string, ...paths: string[]) =>
  sequence(...paths.map((path) => get(path.startsWith('/') ? path : `/${prefix}/${path}`)), get('/session'));

export const suites = [
  suite(
    withOurSessionCookie(showsMessages),
    visit('named', 'show'),
    visit('named', 'start', 'show'),
    visit('named', 'start', 'edit?item=tea', 'edit?count=2'),
    visit('named', 'edit?item=tea'),
    visit('named', 'bare?item=tea', 'bare?count=2'),
    visit('named', 'start', 'frozen?item=tea'),
    visit('named', 'start', 'checked?item=tea&count=many', 'checked'),
    visit('named', 'start', 'finish', 'show'),
    visit('named', 'start', 'finish', 'edit'),
    visit('named', 'finish'),
    visit('named', 'step?value=1', 'step?value=2'),
    visit('named', 'step?value=1', 'step'),
    visit('named', 'returned'),
    visit('named', 'redirect', 'show'),
    visit('named', 'redirect-model'),
    visit('named', 'step?value=1', 'flash', 'show'),
    visit('named', 'step?value=1', 'throw'),
    visit('named', 'step?value=1', 'body'),
    differs('A body is sent when the dispatch ends', get('/named/body'), {
      status: 200,
      headers: {
        'content-type': 'text/plain;charset=UTF-8',
        'set-cookie': ['JSESSIONID=<session>; Path=/; HttpOnly; SameSite=Lax'],
      },
      text: 'body',
    }),
    visit('named', 'handled'),
    visit('named', 'cached'),
    visit('named', 'direct', 'show'),
    visit('named', 'step?value=1', 'direct'),
    visit('named', 'start', '/plain'),

    visit('typed', 'show'),
    visit('typed', 'edit'),
    visit('typed', 'start', 'show', 'edit?item=tea'),
    visit('typed', 'start', 'finish', 'show'),
    visit('typed', '/named/start', 'start', 'finish'),

    visit('seeded', 'edit?count=1', 'edit?item=tea', 'edit'),
    visit('seeded', 'edit?item=tea', 'finish', 'edit'),
    visit('seeded', '/named/start', 'edit?count=3'),
  ),
];
