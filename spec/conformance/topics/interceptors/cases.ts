import { type Case, differs, get, head, options, send, sequence, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';
import { lastResort, lastResortAnswer } from '../../harness/differences.js';

const WHOLE = 'A body is sent when the dispatch ends';

/** The second answer lists every call that the interceptors got during the first request. */
const traced = (request: Case) => sequence(request, get('/journal'));
const each = (prefix: string, ...paths: string[]) => paths.map((path) => traced(get(prefix + path)));

export const suites = [
  suite(
    defaults,
    each(
      '/work/',
      'page',
      'body',
      'open',
      'handled',
      'unhandled',
      'argument',
      'forward',
      'broken-view',
      'nowhere',
    ),
    each('/quiet/', 'a', 'b', 'a/deeper'),
    [send('POST', '/work/page'), options('/work/page'), head('/work/unhandled')].map(traced),

    ['b', 'c'].flatMap((name) => [
      ...each(`/work/page?${name}.pre=`, 'stop', 'deny', 'redirect', 'handled', 'unhandled'),
      ...each(`/work/page?${name}.post=`, 'swap', 'handled', 'unhandled'),
      ...each(`/work/page?${name}.after=`, 'unhandled'),
    ]),
    each('/work/page?', 'b.post=header', 'c.pre=stop&b.after=unhandled'),
    each(
      '/work/',
      'unhandled?b.after=handled',
      'nowhere?b.pre=deny',
      'nowhere?b.pre=handled',
      'argument?b.pre=deny',
    ),

    // Interceptor a also surrounds /error, where it does the same again.
    each('/work/page?a.pre=', 'stop', 'deny', 'redirect', 'handled'),
    each('/work/page?a.', 'post=swap', 'post=handled', 'after=unhandled'),
    traced(lastResort(500, get('/work/page?a.pre=unhandled'))),
    traced(differs(WHOLE, get('/work/page?a.post=unhandled'), lastResortAnswer(500))),

    // Spring has sent a body by the time of postHandle.
    differs(WHOLE, get('/work/body?b.post=header'), {
      status: 200,
      headers: { 'content-type': 'text/plain;charset=UTF-8', 'x-post': 'b' },
      text: 'body',
    }),
    differs(WHOLE, get('/work/body?b.post=handled'), {
      status: 409,
      headers: { 'content-language': 'en-US', 'content-type': 'text/html;charset=UTF-8', 'x-view': 'sorry' },
      json: {},
    }),
    differs(WHOLE, get('/work/body?b.post=unhandled'), {
      status: 500,
      headers: { 'content-type': 'application/json' },
      json: { timestamp: '<time>', status: 500, error: 'Internal Server Error', path: '/work/body' },
    }),
  ),
];
